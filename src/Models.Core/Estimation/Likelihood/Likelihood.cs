namespace BirthModels.Core;

/// <summary>A point and its log-likelihood per woman.</summary>
internal sealed record Peak(double[] Point, double Value, bool HasConverged = true);

/// <summary>
/// The log-likelihood of the evidence, per woman, so that tolerances hold for any number of women. It may be used
/// from several threads.
/// </summary>
internal abstract class Likelihood(Specification specification, Evidence evidence, Sizes sizes)
{
    public Specification Specification { get; } = specification;

    public Evidence Evidence { get; } = evidence;

    public Sizes Sizes { get; } = sizes;

    /// <summary>The free slots that are not whole numbers.</summary>
    public IEnumerable<int> Continuous => Specification.Free.Where(slot => !Specification.Slots[slot].IsWhole);

    public virtual Predictors Predictors => Predictors.None;

    /// <summary>
    /// A smaller sample of the same kind in which to look for starting values; null if this one is small.
    /// </summary>
    public virtual Likelihood? Thinned() => null;

    public static Likelihood Of(Specification specification, Evidence evidence, FitOptions options) =>
        evidence.HasWindows || options.HasCovariates
            ? RowLikelihood.Of(
                Predictors.Of(specification, evidence, options),
                specification,
                evidence,
                options.Threads
            )
            : new TableLikelihood(specification, evidence, evidence.Sizes(), evidence.Weights);

    public abstract double Value(double[] point);

    /// <summary>The log-probability of each unit of the evidence; 0 for one without weight.</summary>
    public abstract double[] UnitLogs(double[] point);

    /// <summary>The share of women that the model expects in each class.</summary>
    public abstract double[] Shares(double[] point, ValueList<ValueList<Band>> classes);

    /// <summary>Makes the likelihoods of resamples from their weights, sharing what work they can.</summary>
    public abstract Func<double[], Likelihood> Resampler();

    public virtual Slope SlopeAt(SearchSpace space, double[] template, double[] at, double value) =>
        Slope.Of(
            moved => Value(space.PointAt(moved, template)),
            space.Axes,
            at,
            value,
            [.. Enumerable.Range(0, at.Length)]
        );

    public SearchSpace SpaceOf(IEnumerable<int> moving) => new(Specification, Sizes, moving);

    /// <summary>The axis of a slot over its whole range, whatever the other free slots are.</summary>
    public Axis AxisOf(int slot) => Axes.For(Specification, Sizes, slot, other => !Specification.Slots[other].IsFree);

    /// <summary>The peak that is reached from a point by moving in the space.</summary>
    public Peak ClimbFrom(double[] point, SearchSpace space, double tolerance = Climb.Tolerance)
    {
        (double[] at, double value, bool hasConverged) = Climb.From(
            new(
                space.Axes,
                moved => Value(space.PointAt(moved, point)),
                (moved, height) => SlopeAt(space, point, moved, height)
            ),
            space.CoordinatesOf(point),
            tolerance
        );
        return new(space.PointAt(at, point), value, hasConverged);
    }
}
