using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace BirthModels.Core;

/// <summary>The curvature at a peak, and the covariance of the estimates that follows from it.</summary>
internal sealed class Information
{
    /// <summary>Per woman, a smaller curvature is no more than the noise of differences.</summary>
    private const double Faint = 1e-6;

    private readonly Likelihood likelihood;
    private readonly SearchSpace space;
    private readonly double[] point,
        at;
    private readonly Slope slope;

    public Information(Likelihood likelihood, SearchSpace space, Peak peak)
    {
        (this.likelihood, this.space, point, at) = (likelihood, space, peak.Point, space.CoordinatesOf(peak.Point));
        slope = likelihood.SlopeAt(space, point, at, peak.Value);
    }

    /// <summary>Whether every parameter is held firmly, by curvature or by a slope against its bound.</summary>
    public bool IsFirm()
    {
        int[] all = [.. Enumerable.Range(0, at.Length)],
            inside = [.. all.Where(index => Side(index) == 0)];
        if (
            all.Except(inside)
                .Any(index => space.Axes[index].IsOpen(Side(index)) || Side(index) * slope.Gradient[index] < 1e-5)
        )
        {
            return false;
        }
        if (inside.Length == 0)
            return true;
        (Matrix<double> inverse, Matrix<double> lost) = Invert(inside, Faint);
        // Differences give a curved ridge a little curvature that it does not have, so strong correlation is suspect too.
        bool IsSharp(int place) =>
            lost.Row(place).InfinityNorm() < 1e-3
            && inverse[place, place] * Math.Max(0.1, -slope.Hessian[inside[place], inside[place]]) < 100;
        return Enumerable
            .Range(0, inside.Length)
            .All(place =>
                likelihood.Specification.Slots[space.Axes[inside[place]].Slot].Parameter is null || IsSharp(place)
            );
    }

    /// <summary>The slots whose coordinate is on a wall of the box.</summary>
    public IEnumerable<int> OnWalls() =>
        Enumerable.Range(0, at.Length).Where(index => Side(index) != 0).Select(index => space.Axes[index].Slot);

    /// <summary>
    /// The covariance of the reported values, by slot. A parameter on its bound is held there. Directions without
    /// curvature are left out, and a value that moves along one has an undefined variance.
    /// </summary>
    public Covariance CovarianceOf(IReadOnlyDictionary<int, EstimateStatus> statuses, SurveyDesign design)
    {
        int size = point.Length;
        bool IsHeld(int index) =>
            space.Axes[index] is var axis
            && !likelihood.Predictors.IsLinear(axis.Slot)
            && (
                Side(index) != 0
                || (
                    statuses.GetValueOrDefault(axis.Slot) == EstimateStatus.NotIdentified
                    && -slope.Hessian[index, index] < Faint
                )
            );
        int[] loose = [.. Enumerable.Range(0, at.Length).Where(index => !IsHeld(index))];
        if (loose.Length == 0)
            return new(Matrix<double>.Build.Dense(size, size), Matrix<double>.Build.Dense(size, size), KishEffect());

        (Matrix<double> inverse, Matrix<double> lost) = Invert(
            loose,
            statuses.Values.Contains(EstimateStatus.NotIdentified) ? 10 * Faint : Faint / 10
        );
        double women = likelihood.Evidence.Women,
            effect = 1;
        Matrix<double> plain = inverse / women,
            robust = plain;
        if (design.IsComplex)
        {
            Matrix<double> scores = design.Variance(
                loose.Select(index =>
                    Slope.Along(moved => likelihood.UnitLogs(space.PointAt(moved, point)), space.Axes, at, index)
                )
            );
            robust = plain * scores * plain;
            int rank = lost.EnumerateColumns().Count(direction => direction.InfinityNorm() == 0);
            effect = rank > 0 ? (plain * scores).Trace() / rank : KishEffect();
        }
        Matrix<double> change = Matrix<double>.Build.DenseOfColumnArrays(
            loose.Select(index =>
                Slope.Along(moved => likelihood.Predictors.Reported(space, moved, point), space.Axes, at, index)
            )
        );
        (plain, robust) = (change * plain.TransposeAndMultiply(change), change * robust.TransposeAndMultiply(change));
        Matrix<double> drift = change * lost;
        for (int slot = 0; slot < size; slot++)
        {
            if (drift.Row(slot).InfinityNorm() > 1e-3 * change.Row(slot).InfinityNorm())
                plain[slot, slot] = robust[slot, slot] = double.NaN;
        }
        return new(plain, robust, effect);
    }

    /// <summary>Kish's effect of unequal weights, for when no estimate has a variance to measure the design by.</summary>
    private double KishEffect() =>
        likelihood.Evidence is { Rows: { } rows } evidence
            ? evidence.Weights.Select((weight, row) => weight > 0 ? weight * weight / rows.Frequencies[row] : 0).Sum()
                / evidence.Women
            : 1;

    private int Side(int index) =>
        at[index] <= space.Axes[index].Low + 1e-12 ? -1
        : at[index] >= space.Axes[index].High - 1e-12 ? 1
        : 0;

    /// <summary>A generalised inverse of the information, and as columns the unit directions that it leaves out.</summary>
    private (Matrix<double> Inverse, Matrix<double> Lost) Invert(int[] indices, double least)
    {
        Matrix<double> scale = Matrix<double>.Build.DenseOfDiagonalArray([
            .. indices.Select(index => 1 / Math.Sqrt(Math.Max(1e-14, Math.Abs(slope.Hessian[index, index])))),
        ]);
        Matrix<double> information = Matrix<double>.Build.Dense(indices.Length, indices.Length, (i, j) =>
            -slope.Hessian[indices[i], indices[j]]
        );
        Evd<double> parts = (scale * information * scale).Evd(Symmetricity.Symmetric);
        Matrix<double> directions = scale * parts.EigenVectors;
        double[] values = [.. parts.EigenValues.Select(value => value.Real)];
        Matrix<double> Diagonal(Func<double, double> entry) =>
            Matrix<double>.Build.DenseOfDiagonalArray([.. values.Select(entry)]);
        return (
            directions * Diagonal(value => value > least ? 1 / value : 0) * directions.Transpose(),
            directions.NormalizeColumns(2) * Diagonal(value => value > least ? 0 : 1)
        );
    }
}

/// <summary>Covariances by slot.</summary>
/// <param name="Plain">From the observed information.</param>
/// <param name="Robust">From the survey's design; the same as the plain one if there is none.</param>
/// <param name="MeanEffect">The mean ratio of the two, over all directions.</param>
internal sealed record Covariance(Matrix<double> Plain, Matrix<double> Robust, double MeanEffect)
{
    public double? StandardError(int slot) =>
        Robust[slot, slot] is > 0 and < double.PositiveInfinity and var variance ? Math.Sqrt(variance) : null;

    public double Effect(int slot) =>
        Robust[slot, slot] / Plain[slot, slot] is > 0 and < double.PositiveInfinity and var ratio ? ratio : MeanEffect;

    public double Correlation(int first, int second) =>
        Plain[first, second] / Math.Sqrt(Plain[first, first] * Plain[second, second]);
}
