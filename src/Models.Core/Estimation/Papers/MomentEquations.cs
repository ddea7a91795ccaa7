using MathNet.Numerics.LinearAlgebra;

namespace BirthModels.Core;

/// <summary>A figure that a model must match.</summary>
/// <param name="Name">What it is, for messages.</param>
/// <param name="Observed">Its value in the data, if known.</param>
/// <param name="Size">A size against which a miss is judged.</param>
/// <param name="Fitted">Its value in a distribution, given the distribution's moments.</param>
internal sealed record MomentTarget(
    string Name,
    double? Observed,
    double Size,
    Func<Distribution, Moments, double> Fitted
)
{
    /// <summary>The figures in the order in which they are used, as more parameters are free.</summary>
    public static ValueList<MomentTarget> For(Model model, ObservedMoments observed)
    {
        double mean = Math.Max(observed.Mean, 1e-3),
            spread = Math.Sqrt(Math.Max(observed.Variance ?? mean, 1e-3));
        MomentTarget zero = new("zero cell", observed.ZeroShare, 1, (distribution, _) => 1 - distribution.AtLeast(1));
        return
        [
            new("mean", observed.Mean, mean, (_, moments) => moments.Mean),
            .. model.IsInterval ? [] : new[] { zero },
            new("variance", observed.Variance, Math.Pow(spread, 2), (_, moments) => moments.Variance),
            new("third moment", observed.Third, Math.Pow(spread, 3), (_, moments) => moments.Third),
            new("fourth moment", observed.Fourth, Math.Pow(spread, 4), (_, moments) => moments.Fourth),
        ];
    }
}

/// <summary>Solves moment equations within the parameters' ranges, by Gauss-Newton steps on their squared misses.</summary>
internal sealed class MomentEquations(
    Specification specification,
    SearchSpace space,
    double[] template,
    ValueList<MomentTarget> targets
)
{
    private const double Met = 1e-9;

    /// <summary>The distinct points that meet the first equations, as coordinates.</summary>
    public IEnumerable<double[]> Roots(int equations, IEnumerable<double[]> starts)
    {
        List<double[]> found = [];
        foreach (double[] start in starts)
        {
            double[] at = Descend(start, [.. Enumerable.Repeat(1.0, equations)], Met * Met * 1e-4);
            if (
                Meets(at, equations)
                && !found.Exists(root => root.Zip(at).All(pair => Math.Abs(pair.First - pair.Second) < 1e-4))
            )
            {
                found.Add(at);
                yield return at;
            }
        }
    }

    /// <summary>Whether the equations hold at no other point nearby.</summary>
    public bool IsIsolated(double[] root) =>
        root.Length == 0 || Jacobian(root, root.Length).Svd(computeVectors: false).S.Minimum() > 1e-7;

    /// <summary>Names the first equation that cannot be met along with those before it, and says by how much.</summary>
    public string Obstacle(int equations, double[][] starts)
    {
        int met = equations - 1;
        while (met > 0 && !Roots(met, starts).Any())
            met--;
        // The equations that can be met are weighted ever more heavily, while the next comes as near as it can.
        double[][] nearest =
        [
            .. (met == 0 ? starts : Roots(met, starts))
                .Take(6)
                .Select(start =>
                    Enumerable
                        .Range(1, 4)
                        .Aggregate(start, (at, power) =>
                            Descend(at, [.. Enumerable.Repeat(Math.Pow(10, power), met), 1], 1e-14)
                        )
                ),
        ];
        double[] best = nearest.MinBy(at => Size([Misses(at, met + 1)[met]]))!;
        double gap = Misses(best, met + 1)[met] * targets[met].Size;
        string name = targets[met].Name,
            observed = Numbers.Rounded(targets[met].Observed ?? 0);
        string given =
            met == 0
                ? $"Whatever the values of {specification.FreeLabels}"
                : $"With the {Prose.List(targets.Take(met).Select(target => target.Name))} met";
        if (!double.IsFinite(gap) || Math.Abs(gap) < Met * targets[met].Size)
            return $"{given}, the {name} cannot be brought to the observed {observed}.";
        double digit = Math.Pow(10, Math.Floor(Math.Log10(Math.Abs(gap))) - 1);
        return $"{given}, the {name} stays at least {Numbers.Rounded(Math.Floor(Math.Abs(gap) / digit) * digit, 2)} "
            + $"{(gap < 0 ? "short of" : "above")} the observed {observed}.";
    }

    /// <summary>How far misses are from 0 in all. Those that are undefined are the furthest.</summary>
    public static double Size(double[] misses) =>
        misses.Any(double.IsNaN) ? double.PositiveInfinity : misses.Sum(Math.Abs);

    public double[] Misses(double[] at, int equations)
    {
        Distribution distribution = specification.At(space.PointAt(at, template));
        Moments moments = distribution.Moments();
        return
        [
            .. targets
                .Take(equations)
                .Select(target => (target.Fitted(distribution, moments) - (target.Observed ?? 0)) / target.Size),
        ];
    }

    private bool Meets(double[] at, int equations) => Misses(at, equations).All(miss => Math.Abs(miss) <= Met);

    private Matrix<double> Jacobian(double[] at, int equations) =>
        Matrix<double>.Build.DenseOfColumnArrays(
            at.Select((_, index) => Slope.Along(moved => Misses(moved, equations), space.Axes, at, index))
        );

    private double[] Descend(double[] start, double[] weights, double tolerance) =>
        Climb
            .From(
                new Surface(
                    space.Axes,
                    at =>
                        -Misses(at, weights.Length).Zip(weights, (miss, weight) => miss * miss * weight * weight).Sum()
                        / 2,
                    (at, _) =>
                    {
                        Matrix<double> weighting = Matrix<double>.Build.DenseOfDiagonalArray(weights);
                        Matrix<double> jacobian = weighting * Jacobian(at, weights.Length);
                        Vector<double> misses = weighting * Vector<double>.Build.Dense(Misses(at, weights.Length));
                        return new(
                            [.. -jacobian.TransposeThisAndMultiply(misses)],
                            (-jacobian.TransposeThisAndMultiply(jacobian)).ToArray()
                        );
                    }
                ),
                start,
                tolerance
            )
            .At;
}
