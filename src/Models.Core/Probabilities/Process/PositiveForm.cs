namespace BirthModels.Core;

/// <summary>
/// The same chances as <see cref="QuickForm"/>, in positive terms alone: the Poisson term of the time spent
/// susceptible, integrated over how much of a rest reaches in at the start of the window and sticks out at its end.
/// </summary>
internal readonly struct PositiveForm(Process process, double rate)
{
    /// <summary>The chance of no conception at all.</summary>
    public Mass None()
    {
        if (!process.InEquilibrium)
            return AfterRest(default);
        Mass sum = Mass.Zero;
        for (int outcome = 0; outcome < process.Rests.Length; outcome++)
            sum += process.Chances[outcome] * AfterRest(process.Rests[outcome]);
        return sum * (1 / (1 + (rate * process.MeanRest)));
    }

    /// <summary>The chance that the window holds these conceptions, one or more, and no other.</summary>
    public Mass Exactly(History history)
    {
        Mass sum = FromAnyStart(history.Conceptions, new Exposure(history.Slack));
        for (int outcome = 0; outcome < process.Rests.Length; outcome++)
        {
            if (history.Numbers[outcome] == 0 || process.Rests[outcome].High == 0)
                continue;
            double isLast = (double)history.Numbers[outcome] / history.Conceptions;
            sum +=
                FromAnyStart(history.Conceptions - 1, new Exposure(history.Slack, StickingOut: process.Rests[outcome]))
                * rate
                * isLast;
        }
        return sum;
    }

    /// <summary>The chance that one more conception follows these within the window.</summary>
    public Mass Followed(History history) =>
        FromAnyStart(history.Conceptions, new Exposure(history.Slack, Cuts: 1)) * rate;

    /// <summary>
    /// The chance of no conception for a woman who is susceptible at the start (weight 1) or anywhere in a rest
    /// (weight rate × its length).
    /// </summary>
    private Mass AfterRest(Typed rest)
    {
        double window = process.Window.High,
            beyond = (process.Window - rest).High;
        double exposed = rate * Math.Max(0, beyond),
            covered = Math.Min(window, rest.High);
        Mass atEnd = Mass.FromLog(-exposed) + (rate * Math.Max(0, -beyond));
        if (process.TurnsSterile == 0)
            return atEnd;
        double waited = exposed > 1e-20 ? -Elementary.ExpM1(-exposed) / rate : Math.Max(0, beyond);
        double overWindow = (covered * (1 + (rate * (rest.High - (covered / 2))))) + waited;
        return (process.StaysFecund * atEnd) + (process.TurnsSterile * overWindow / window);
    }

    private Mass FromAnyStart(int order, Exposure exposure)
    {
        Mass sum = UntilSterile(order, exposure);
        if (!process.InEquilibrium)
            return sum;
        for (int outcome = 0; outcome < process.Rests.Length; outcome++)
        {
            if (process.Rests[outcome].High > 0)
            {
                sum +=
                    UntilSterile(order, exposure with { ReachingIn = process.Rests[outcome] })
                    * rate
                    * process.Chances[outcome];
            }
        }
        return sum * (1 / (1 + (rate * process.MeanRest)));
    }

    private Mass UntilSterile(int order, Exposure exposure) =>
        (process.StaysFecund == 0 ? Mass.Zero : exposure.Poisson(order, rate) * process.StaysFecund)
        + (
            process.TurnsSterile == 0
                ? Mass.Zero
                : (exposure with { Cuts = exposure.Cuts + 1 }).Poisson(order, rate)
                    * (process.TurnsSterile / process.Window.High)
        );
}
