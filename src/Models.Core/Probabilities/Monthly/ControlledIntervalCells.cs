using MathNet.Numerics;

namespace BirthModels.Core;

/// <summary>
/// A normal wait plus a geometric number of months, in month-wide bins. With B(j) the bin of the wait alone,
/// f(j) = p B(j − 1) + q f(j − 1), run from so far to the left that nothing earlier counts.
/// </summary>
internal sealed class ControlledIntervalCells : CellSource
{
    // In standard deviations left of the mean: where a table starts, and how much earlier the recurrence must.
    private const double TableStart = 7.6,
        RunUp = 5;

    private readonly Typed delay;
    private readonly double deviation,
        success,
        failure;
    private readonly int origin;
    private readonly Recurrence cells;

    public ControlledIntervalCells(ParameterValues values)
    {
        (delay, deviation) = (Typed.Of(values["delay"]), Math.Sqrt(values["v"]));
        (success, failure) = (values["p"], Typed.Complement(values["p"]));
        FirstTotal = (int)Math.Floor(delay.High - (TableStart * deviation));
        origin = RunUpTo(FirstTotal);
        cells = From(origin);
    }

    public override int FirstTotal { get; }

    public override double BelowFirst => Sum(origin, FirstTotal - 1).Value;

    public override Mass Total(int total) =>
        total >= FirstTotal ? cells[(long)total - origin] : From(RunUpTo(total))[total - RunUpTo(total)];

    public override Mass AtLeast(int total) =>
        total <= origin ? Mass.One : WaitFrom(total - 1.5) + (cells[total - 1L - origin] * (failure / success));

    public override Mass Between(int low, int high)
    {
        if (low >= FirstTotal || high == Unbounded)
            return Sum(low, high);
        int first = RunUpTo(Math.Min(high, FirstTotal));
        Recurrence early = From(first);
        Mass sum = Mass.Zero;
        for (int total = Math.Max(low, first); total <= high; total++)
            sum += early[(long)total - first];
        return sum;
    }

    /// <summary>Those of the continuous interval, not of its bins.</summary>
    public override (double Mean, double[] Central) Moments(int order)
    {
        (double months, double[] geometric) = new MonthlyIntervalCells(0, 0, success, 0).Moments(order);
        double[] normal = new double[order + 1];
        normal[0] = 1;
        for (int power = 2; power <= order; power += 2)
            normal[power] = normal[power - 2] * (power - 1) * deviation * deviation;
        return (delay.High + months, MomentConversions.OfSum(geometric, normal));
    }

    private int RunUpTo(int total) => (int)Math.Max(int.MinValue, total - Math.Ceiling(RunUp * deviation) - 2);

    private Recurrence From(int first) =>
        new(earlier =>
            (WaitBin(first + earlier.Count - 1.0) * success) + (earlier.Count == 0 ? Mass.Zero : earlier[^1] * failure)
        );

    private Mass WaitBin(double centre)
    {
        double low = Distance(centre - 0.5),
            high = Distance(centre + 0.5);
        if (deviation == 0)
            return low <= 0 && high > 0 ? 1 : 0;
        if (low < 0 && high > 0)
        {
            return (
                    SpecialFunctions.Erf(high / deviation / Constants.Sqrt2)
                    + SpecialFunctions.Erf(-low / deviation / Constants.Sqrt2)
                ) / 2;
        }

        (Mass near, Mass far) = low >= 0 ? (Tail(low), Tail(high)) : (Tail(-high), Tail(-low));
        return near.IsZero ? near : near * Math.Max(0, 1 - far.Over(near));
    }

    private Mass WaitFrom(double time) =>
        Distance(time) switch
        {
            var distance when deviation == 0 => distance <= 0 ? 1 : 0,
            >= 0 and var distance => Tail(distance),
            var distance => 1 - Tail(-distance).Value,
        };

    private double Distance(double time) => (new Typed(time, 0) - delay).High;

    /// <summary>The normal tail beyond a distance from the mean; by Laplace's continued fraction where erfc would underflow.</summary>
    private Mass Tail(double distance)
    {
        double z = distance / deviation,
            fraction = z;
        if (z < 20)
            return SpecialFunctions.Erfc(z / Constants.Sqrt2) / 2;
        for (int depth = 12; depth > 0; depth--)
            fraction = z + (depth / fraction);
        return Mass.FromLog((-z * z / 2) - Constants.LogSqrt2Pi - Math.Log(fraction));
    }
}
