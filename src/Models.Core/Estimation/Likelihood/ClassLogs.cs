namespace BirthModels.Core;

/// <summary>
/// The log-probabilities of classes under one distribution, given that an interval reaches the shortest kept.
/// </summary>
internal sealed class ClassLogs
{
    /// <summary>How many totals past its corner an open class of several counts is searched for a possible cell.</summary>
    private const int LongestSearch = 50;

    private const double Negligible = 36;

    private readonly LogTable table;
    private readonly double logKept;

    public ClassLogs(Distribution distribution, int? shortest, bool wantsMost = true)
    {
        table = distribution.LogCells(wantsMost);
        logKept = shortest is { } least ? table.LogAtLeast(least) : 0;
    }

    public static bool HoldsZero(ValueList<Band> at) => at.All(band => band.Low <= 0);

    /// <summary>The log-probability of a class among all women, from that among the fecund.</summary>
    public static double WithSterility(double logIfFecund, double fecund, bool holdsZero) =>
        fecund == 1 ? logIfFecund
        : holdsZero ? Math.Log(1 - fecund + (fecund * Math.Exp(logIfFecund)))
        : Math.Log(fecund) + logIfFecund;

    /// <summary>A class of one band is of the total count.</summary>
    public double Of(ValueList<Band> at) =>
        double.IsNegativeInfinity(logKept)
            ? logKept
            : at switch
            {
                [{ High: null } open] => table.LogAtLeast(open.Low),
                [{ IsSingle: true } single] => table.LogTotal(single.Low),
                // A first class takes in whatever lies below it, as the tail of a normal wait does.
                [var band] => table.LogBetween(band.Low <= 0 ? int.MinValue : band.Low, band.Top),
                _ => OfBlock(at),
            } - logKept;

    private double OfBlock(ValueList<Band> at)
    {
        int[] corner = new int[at.Count];
        (int first, long last) = (0, 0);
        for (int index = 0; index < corner.Length; index++)
            (first, last) = (first + (corner[index] = at[index].Low), last + at[index].Top);
        double sum = table[new ValueList<int>(corner)];
        for (int total = first + 1; total <= last && table.LogAtLeast(total) > sum - Negligible; total++)
        {
            if (double.IsNegativeInfinity(sum) && total > first + LongestSearch)
                break;
            foreach (ValueList<int> cell in Cells(at, 0, total))
                sum = Add(sum, table[cell]);
        }
        return sum;
    }

    private static IEnumerable<ValueList<int>> Cells(ValueList<Band> at, int from, int total) =>
        from == at.Count - 1
            ? at[from].Holds(total)
                ?
                [
                    [total],
                ]
                : []
            : Enumerable
                .Range(at[from].Low, Math.Max(0, Math.Min(total, at[from].Top) - at[from].Low + 1))
                .SelectMany(value =>
                    Cells(at, from + 1, total - value).Select(rest => (ValueList<int>)[value, .. rest])
                );

    private static double Add(double first, double second) =>
        double.IsNegativeInfinity(Math.Min(first, second))
            ? Math.Max(first, second)
            : Math.Max(first, second) + Elementary.Log1P(Math.Exp(-Math.Abs(first - second)));
}
