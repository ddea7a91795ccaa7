namespace BirthModels.Core;

/// <summary>
/// The interval is m + 1 + Y, where Y is the months lost before the successful one. By what the first month brings,
/// f(y) = q f(y − 1) + r f(y − k) with f(0) = p, and the tail obeys the same rule. Every term is positive.
/// </summary>
internal sealed class MonthlyIntervalCells : CellSource
{
    private readonly double birth,
        loss,
        nothing,
        lossMonths,
        shortest;
    private readonly Recurrence cells,
        tails;

    /// <summary>Moments take any m and k, as the moment estimators need; cells take whole ones.</summary>
    public MonthlyIntervalCells(double m, double k, double p, double r)
    {
        double q = Math.Max(0, (Typed.One - Typed.Of(p) - Typed.Of(r)).High);

        // A loss that takes no time is as if that month's draw were made again.
        (birth, loss, nothing) = k == 0 ? (p / (p + q), 0, q / (p + q)) : (p, r, q);
        (lossMonths, shortest) = (k == 0 ? 1 : k, m + 1);
        cells = new(earlier => earlier.Count == 0 ? birth : Step(earlier, beforeStart: Mass.Zero));
        tails = new(earlier => earlier.Count == 0 ? Mass.One : Step(earlier, beforeStart: Mass.One));
    }

    public override int FirstTotal => (int)shortest;

    public override int LastTotal => nothing + loss == 0 ? FirstTotal : Unbounded;

    public static MonthlyIntervalCells Of(MonthlyIntervalModel model, ParameterValues values) =>
        model.HasWastage
            ? new(values["m"], values["k"], values["p"], values["r"])
            : new(values["m"], 0, values["p"], 0);

    public override Mass Total(int total) => total < FirstTotal ? Mass.Zero : cells[total - FirstTotal];

    public override Mass AtLeast(int total) => total <= FirstTotal ? Mass.One : tails[total - FirstTotal];

    public override (double Mean, double[] Central) Moments(int order)
    {
        // Y is 0, or one lost step and a fresh copy of Y; expand the power of that sum.
        double[] raw = new double[order + 1];
        raw[0] = 1;
        for (int power = 1; power <= order; power++)
        {
            for (int ofStep = 1; ofStep <= power; ofStep++)
            {
                double step = (nothing + (loss * Elementary.Power(lossMonths, ofStep))) / birth;
                raw[power] += MomentConversions.Choose(power, ofStep) * step * raw[power - ofStep];
            }
        }
        return (shortest + raw[1], MomentConversions.CentralFromRaw(raw));
    }

    private Mass Step(List<Mass> earlier, Mass beforeStart)
    {
        int back = (int)Math.Ceiling(lossMonths);
        return (earlier[^1] * nothing) + ((back <= earlier.Count ? earlier[^back] : beforeStart) * loss);
    }
}
