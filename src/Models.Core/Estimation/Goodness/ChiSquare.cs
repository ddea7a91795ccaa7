using MathNet.Numerics;

namespace BirthModels.Core;

/// <summary>Pearson's test of fit.</summary>
/// <param name="Value">The statistic.</param>
/// <param name="Df">The degrees of freedom: the classes, less one, less the parameters estimated; never below 0.</param>
public sealed record ChiSquare(double Value, int Df)
{
    /// <summary>The chance of so large a value if the model is true; null with no degree of freedom.</summary>
    public double? P => Df > 0 ? Tail(Value, Df) : null;

    /// <summary>The classes that were compared, after pooling.</summary>
    internal ValueList<PooledClass> Classes { get; init; }

    /// <summary>The design effect by which Pearson's sum was divided; null without a survey design.</summary>
    internal double? DesignEffect { get; init; }

    internal static ChiSquare Pearson(IEnumerable<(double Observed, double Expected)> classes, int estimated)
    {
        (double Observed, double Expected)[] used =
        [
            .. classes.Where(entry => entry.Observed > 0 || entry.Expected > 0),
        ];
        return new(
            used.Sum(entry => Math.Pow(entry.Observed - entry.Expected, 2) / entry.Expected),
            Math.Max(0, used.Length - 1 - estimated)
        );
    }

    /// <summary>The upper tail of a chi-square variable; with no degree of freedom it is 0 for certain.</summary>
    internal static double Tail(double value, int df) =>
        value <= 0 ? 1
        : df == 0 || double.IsPositiveInfinity(value) ? 0
        : SpecialFunctions.GammaUpperRegularized(df / 2.0, value / 2);
}

/// <summary>Cells that count as one class in a test of fit.</summary>
internal sealed record PooledClass(ValueList<int> Cells, string Label, double Observed, double Expected);
