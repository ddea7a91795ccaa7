namespace BirthModels.Core;

/// <summary>
/// The numbers of a process for one group of fecund women, with nothing degenerate left in them: every outcome has a
/// chance above 0, no two are alike, and none is both uncounted and free of rest. The unit of time is the power of
/// two nearest the window, so that no choice of unit can overflow.
/// </summary>
internal sealed class Process
{
    public const int NotCounted = -1;

    public Process(ProcessModel model, Distribution distribution, int group)
    {
        double window = distribution.Values[Model.Window],
            unit = window > 0 ? Math.ScaleB(1, -Math.ILogB(window)) : 1;
        Window = Typed.Of(window).Times(unit);
        InEquilibrium = model.Start == Start.Equilibrium;
        StaysFecund = distribution.ValueOf(model.StaysFecund);
        TurnsSterile = Typed.Complement(StaysFecund);

        int size = model.Outcomes.Count,
            kept = 0;
        (double[] chances, Typed[] rests, int[] counts) = (new double[size], new Typed[size], new int[size]);
        double keptChance = 0;
        foreach (Outcome outcome in model.Outcomes.AsSpan())
        {
            double chance = distribution.ChanceOf(outcome);
            Typed rest = Typed.Of(distribution.ValueOf(outcome.Rest, group)).Times(unit);
            int count = outcome.Count is null ? NotCounted : model.Counts.AsSpan().IndexOf(outcome.Count);

            // An uncounted conception with no rest changes nothing: leaving it out only thins the rate.
            if (chance <= 0 || (count == NotCounted && rest.High == 0))
                continue;
            int place = 0;
            while (place < kept && (counts[place] != count || rests[place] != rest))
                place++;
            (rests[place], counts[place], kept) = (rest, count, Math.Max(kept, place + 1));
            chances[place] += chance;
            keptChance += chance;
        }
        Array.Resize(ref chances, kept);
        Array.Resize(ref rests, kept);
        Array.Resize(ref counts, kept);
        (Chances, Rests, Counts) = (chances, rests, counts);
        Rate = distribution.ValueOf(model.Rate) / unit * keptChance;
        for (int outcome = 0; outcome < kept; outcome++)
        {
            chances[outcome] /= keptChance;
            MeanRest += chances[outcome] * rests[outcome].High;
            CountedChance += counts[outcome] == NotCounted ? 0 : chances[outcome];
        }
    }

    public double Rate { get; }

    public Typed Window { get; }

    public bool InEquilibrium { get; }

    public double StaysFecund { get; }

    public double TurnsSterile { get; }

    public double[] Chances { get; }

    public Typed[] Rests { get; }

    /// <summary>The index of the count that each outcome adds to, or <see cref="NotCounted"/>.</summary>
    public int[] Counts { get; }

    public double MeanRest { get; }

    public double CountedChance { get; }

    /// <summary>The mean count in equilibrium, for a woman who stays fecund.</summary>
    public double ExpectedTotal => CountedChance * Window.High / ((1 / Rate) + MeanRest);

    public bool CountsNothing => Rate == 0 || Window.High == 0 || CountedChance == 0;

    /// <summary>The most counted conceptions that fit: the last must start strictly inside the window.</summary>
    public int LastTotal
    {
        get
        {
            if (CountsNothing)
                return 0;
            Typed rest = ShortestRest(count: null)!.Value;
            double whole = Math.Round(Window.High / rest.High);
            return whole > Limits.Cells
                ? CellSource.Unbounded
                : (int)whole + ((Window - rest.Times(whole)).High > 0 ? 1 : 0);
        }
    }

    /// <summary>Whether the window has room for these counts, with the longest of their rests sticking out.</summary>
    public bool HasRoomFor(ReadOnlySpan<int> at)
    {
        Typed slack = Window,
            longest = default;
        for (int count = 0; count < at.Length; count++)
        {
            if (at[count] == 0)
                continue;
            if (ShortestRest(count) is not { } rest)
                return false;
            slack -= rest.Times(at[count]);
            longest = rest.High > longest.High ? rest : longest;
        }
        return (slack + longest).High > 0;
    }

    /// <summary>The most conceptions with one outcome that can matter at this rate.</summary>
    public double MostThatMatter(int outcome, double rate)
    {
        double rest = Rests[outcome].High,
            room = (Window.High / rest) + 2;

        // One more multiplies a term by at most about mean / (its number): it is drawn at the rate × the chance, and
        // its rest takes away exposure in which nothing was to happen.
        double mean = rate * Chances[outcome] * Window.High * Math.Exp(Math.Min(rate * rest, 700));
        return Math.Min(room, mean + (12 * Math.Sqrt(mean)) + 40);
    }

    /// <summary>Among the outcomes of one count, or of all counts.</summary>
    private Typed? ShortestRest(int? count)
    {
        Typed? shortest = null;
        for (int outcome = 0; outcome < Rests.Length; outcome++)
        {
            if (
                Counts[outcome] != NotCounted
                && Counts[outcome] == (count ?? Counts[outcome])
                && !(shortest?.High <= Rests[outcome].High)
            )
            {
                shortest = Rests[outcome];
            }
        }
        return shortest;
    }
}
