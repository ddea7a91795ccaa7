namespace BirthModels.Core;

/// <summary>
/// The moments of a count or an interval. The higher ones are central, and divide by the number of women.
/// </summary>
/// <param name="Mean">The mean.</param>
/// <param name="Variance">The second central moment, if known.</param>
/// <param name="Third">The third central moment, if known.</param>
/// <param name="Fourth">The fourth central moment, if known.</param>
public sealed record ObservedMoments(double Mean, double? Variance = null, double? Third = null, double? Fourth = null)
{
    /// <summary>The share of women with no birth, if known.</summary>
    public double? ZeroShare { get; init; }

    /// <summary>The mean, then each central moment.</summary>
    internal ValueList<double?> InOrder => [Mean, Variance, Third, Fourth];

    internal static ObservedMoments Of(Sample sample) => Of(sample.Observations);

    /// <summary>Of the total count, with a class taken at its midpoint and an open class at its least value.</summary>
    internal static ObservedMoments Of(IReadOnlyList<Observation> classes)
    {
        (double Value, double Women)[] totals =
        [
            .. classes.Select(seen =>
                (seen.At.Sum(band => (band.Low + (double)(band.High ?? band.Low)) / 2), seen.Women)
            ),
        ];
        double women = totals.Sum(total => total.Women);
        double Average(Func<double, double> term) => totals.Sum(total => total.Women / women * term(total.Value));
        double mean = Average(value => value);
        double Central(int order) => Average(value => Math.Pow(value - mean, order));
        return new(mean, Central(2), Central(3), Central(4)) { ZeroShare = Average(value => value == 0 ? 1 : 0) };
    }

    internal void RequirePossible()
    {
        if (!InOrder.Append(ZeroShare).All(moment => double.IsFinite(moment ?? 0)))
            throw new InputException("Every moment must be a finite number.");
        if (Mean < 0 || Variance < 0 || Fourth < 0)
        {
            throw new InputException(
                "A mean, a variance or a fourth moment cannot be negative. Check their order and signs."
            );
        }
        if (ZeroShare is < 0 or > 1)
            throw new InputException("The share of women with no birth must be from 0 to 1.");
    }
}
