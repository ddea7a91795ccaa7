namespace BirthModels.Core;

/// <summary>
/// The closed form, as differences of Poisson partial moments, with a running bound on what the differences lose.
/// Both functions are conditional on the outcomes of the conceptions.
/// </summary>
/// <remarks>
/// The chance that one more conception follows a history within the window is P(X ≥ N + 1) from marriage, where X is
/// Poisson with mean rate × slack. In equilibrium it is G(history) − Σ chance × G(history and one more), over
/// 1 + rate × mean rest, where G is E (X − N)⁺. Turning sterile at a uniform time averages either over the window.
/// </remarks>
internal sealed class QuickForm
{
    private readonly Process process;
    private readonly double rate;
    private readonly ClosedFormWeights weights;

    // Neighbouring histories share their partial moments. A slot keeps the last that fell on it.
    private readonly PartialMoments[] recent;
    private readonly int[] strides;

    public QuickForm(Process process, double rate, int mostSlots)
    {
        (this.process, this.rate, weights) = (process, rate, new(process, rate));
        double exposure = rate * process.Window.High;
        strides = new int[process.Rests.Length];
        double slots = 1;
        for (int outcome = strides.Length - 1; outcome >= 0; outcome--)
        {
            // Odd, so that it never vanishes modulo the number of slots.
            strides[outcome] = (int)(slots % mostSlots) | 1;
            slots =
                strides[outcome]
                * Math.Ceiling(Math.Min(process.Window.High / process.Rests[outcome].High, (2 * exposure) + 30));
        }
        slots = strides.Length == 1 ? 4 : Math.Clamp(slots, 4, mostSlots);
        recent = new PartialMoments[System.Numerics.BitOperations.RoundUpToPowerOf2((uint)slots)];
    }

    public double Underflow => weights.Underflow;

    /// <summary>The chance that the window holds these conceptions, one or more, and no other.</summary>
    public Bounded Exactly(History history)
    {
        int conceptions = history.Conceptions,
            slot = SlotOf(history);

        // Far above its order, a partial moment is nearly its polynomial, and those cancel exactly: leave them out.
        bool byExcess = rate * history.Slack.High > conceptions;
        Bounded sum = Followed(conceptions, history.Slack, slot, byExcess).Times(-1);
        double lastRest = 0;
        for (int outcome = 0; outcome < strides.Length; outcome++)
        {
            if (history.Numbers[outcome] == 0)
                continue;
            double isLast = (double)history.Numbers[outcome] / conceptions;
            Bounded reached = Followed(
                conceptions - 1,
                history.Slack + process.Rests[outcome],
                slot - strides[outcome],
                byExcess
            );
            sum = sum.Plus(reached.Times(isLast));
            lastRest += isLast * process.Rests[outcome].High;
        }

        // Under the integral the polynomials leave the mean time from the last conception to the next.
        double stay = byExcess ? weights.OfIntegral * (1 + (rate * lastRest)) : 0;
        return sum.Plus(new(stay, 8 * Bounded.Rounding * stay));
    }

    /// <summary>The chance that one more conception follows these within the window.</summary>
    public Bounded Followed(History history) =>
        Followed(history.Conceptions, history.Slack, SlotOf(history), byExcess: false);

    private Bounded Followed(int conceptions, Typed slack, int slot, bool byExcess)
    {
        if (!process.InEquilibrium)
            return Weighted(conceptions + 1, slack, slot, byExcess);
        Bounded sum = Weighted(conceptions, slack, slot, byExcess);
        for (int outcome = 0; outcome < strides.Length; outcome++)
        {
            Bounded further = Weighted(
                conceptions + 1,
                slack - process.Rests[outcome],
                slot + strides[outcome],
                byExcess
            );
            sum = sum.Plus(further.Times(-process.Chances[outcome]));
        }
        return sum.Times(weights.OverCycle);
    }

    private Bounded Weighted(int order, Typed slack, int slot, bool byExcess)
    {
        double mean = rate * slack.High;
        if (mean <= 0 && !byExcess)
            return default;
        ref PartialMoments moments = ref recent[slot & (recent.Length - 1)];
        if (moments.Mean != mean || moments.Order != order || moments.Roundings == 0)
            moments = PartialMoments.Of(order, mean, process.InEquilibrium);
        return weights.Of(moments, byExcess);
    }

    private int SlotOf(History history)
    {
        int slot = 0;
        for (int outcome = 0; outcome < strides.Length; outcome++)
            slot += history.Numbers[outcome] * strides[outcome];
        return slot;
    }
}
