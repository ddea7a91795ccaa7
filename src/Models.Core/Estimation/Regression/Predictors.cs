namespace BirthModels.Core;

/// <summary>
/// The two linear predictors of a fit. A search works with centred and scaled covariates; results are reported for
/// the covariates as they stand in the file.
/// </summary>
internal sealed record Predictors(Predictor Rate, Predictor Fecund)
{
    /// <summary>
    /// On the log or logit scale, for a standard unit of a covariate, a larger error means no information.
    /// </summary>
    private const double LargestError = 25;

    public static Predictors None { get; } = new(new([], [], 0, null), new([], [], 0, null));

    public bool IsEmpty => !Columns.Any();

    public IEnumerable<Regressor> Columns => Rate.Columns.Concat(Fecund.Columns);

    public static Predictors Of(Specification specification, Evidence evidence, FitOptions options)
    {
        Predictor Build(ValueList<string> names, int? target, string what, int firstSlot)
        {
            if (names.Count > 0 && target is null)
            {
                throw new InputException(
                    $"{specification.Model.Name} has no {what} of its own for covariates to act on. Choose another model."
                );
            }
            Slot? slot = target is { } index ? specification.Slots[index] : null;
            if (
                names.Count > 0
                && slot is { Given: { } given, Parameter: { } parameter }
                && (given == 0 || given == parameter.Highest)
            )
            {
                throw new InputException(
                    $"{slot.Label}={Numbers.Exact(given)} leaves covariates nothing to change. "
                        + "Leave it out, to have it estimated."
                );
            }
            return new(
                names.Select(name => Find(evidence, name)),
                evidence.Weights,
                firstSlot,
                slot is { IsFree: true } ? target : null
            );
        }

        Predictor rate = Build(options.Covariates, specification.Rate, "rate", specification.Slots.Count);
        return new(
            rate,
            Build(
                options.FecundCovariates,
                specification.Fecund,
                "fecund share",
                specification.Slots.Count + rate.Columns.Count
            )
        );
    }

    /// <summary>Whether a slot is a coefficient, or the intercept that goes with some.</summary>
    public bool IsLinear(int slot) =>
        Columns.Any(column => column.Slot == slot)
        || (slot == Rate.Intercept && Rate.Columns.Count > 0)
        || (slot == Fecund.Intercept && Fecund.Columns.Count > 0);

    /// <summary>False for a coefficient that runs off without limit, as it does under separation.</summary>
    public bool IsDetermined(int slot, double[] point, double standardError) =>
        Math.Abs(point[slot]) < LargestError
        && standardError * Columns.First(column => column.Slot == slot).Unit < LargestError;

    /// <summary>The point for a woman whose covariates are all 0, with coefficients per unit of their columns.</summary>
    public double[] Reported(SearchSpace space, double[] coordinates, double[] template)
    {
        double[] point = space.PointAt(coordinates, template);
        if (IsEmpty)
            return point;
        double[] reported = space.PointAt(
            [
                .. coordinates.Zip(space.Axes, (coordinate, axis) =>
                    coordinate
                    - ((Predictor[])[Rate, Fecund])
                        .Where(predictor => predictor.Intercept == axis.Slot)
                        .SelectMany(predictor => predictor.Columns)
                        .Sum(column => point[column.Slot] * column.Centre / column.Unit)
                ),
            ],
            template
        );
        foreach (Regressor column in Columns)
            reported[column.Slot] /= column.Unit;
        return reported;
    }

    private static Covariate Find(Evidence evidence, string name) =>
        evidence.Rows?.Covariates.FirstOrDefault(covariate =>
            covariate.Name.Equals(name, StringComparison.OrdinalIgnoreCase)
        )
        ?? throw new InputException($"The sample has no covariate '{name}'. Read the file with that column.");
}
