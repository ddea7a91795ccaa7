namespace BirthModels.Core;

/// <summary>
/// The papers' method of moments. A count model matches the mean, then the zero cell, then the variance and the higher
/// moments, one for each free parameter; an interval model matches its moments in order.
/// </summary>
internal static class MomentMethod
{
    public static Solution Solve(Model model, ParameterValues given, ObservedMoments observed) =>
        Solve(Specification.Of(model, given), observed);

    /// <summary>
    /// Solves the equations. A resample gives the whole sample's solution as <paramref name="near"/>, to save the
    /// search.
    /// </summary>
    public static Solution Solve(Specification specification, ObservedMoments observed, double[]? near = null)
    {
        ValueList<MomentTarget> targets = Targets(specification, observed);
        double[] known = [.. targets.Take(specification.Dimension).Select(target => target.Observed ?? 0)];
        return (specification.Model, known) switch
        {
            (MonthlyIntervalModel { HasWastage: false }, [var mean, var variance]) =>
                MitraBanerjeeMoments.WithoutWastage(mean, variance),
            (ControlledIntervalModel, [var mean, var variance, var third]) => MitraBanerjeeMoments.WithControl(
                mean,
                variance,
                third
            ),
            (MonthlyIntervalModel, [var mean, var variance, var third, var fourth]) => MitraBanerjeeMoments.WithWastage(
                mean,
                variance,
                third,
                fourth
            ),
            (MonthlyCountModel, _) when specification.Free.Any(slot => specification.Slots[slot].IsWhole) =>
                NearestWholeRest(specification, observed, targets),
            _ => Search(specification, observed, targets, near),
        };
    }

    /// <summary>Names the solutions after the first, if there are any.</summary>
    public static ValueList<Caveat> Others(ValueList<ParameterValues> solutions) =>
        solutions.Count < 2
            ? []
            :
            [
                new(
                    CaveatKind.SeveralSolutions,
                    "The equations have more than one admissible solution. They also hold at "
                        + string.Join(
                            " and at ",
                            solutions
                                .Skip(1)
                                .Select(values =>
                                    string.Join(
                                        ' ',
                                        values
                                            .Names.Where(name => values.List(name) != solutions[0].List(name))
                                            .Select(name =>
                                                $"{name}={string.Join(',', values.List(name).Select(value => Numbers.Rounded(value)))}"
                                            )
                                    )
                                )
                        )
                        + ". Maximum likelihood can choose between them."
                ),
            ];

    /// <summary>
    /// The figures in the order in which they are matched, less any that no free parameter moves, as v does not the
    /// mean.
    /// </summary>
    public static ValueList<MomentTarget> Targets(Specification specification, ObservedMoments observed)
    {
        ValueList<MomentTarget> targets = MomentTarget.For(specification.Model, observed);
        if (specification.Rate is not { } rate || !specification.Slots[rate].IsFree)
            targets = Moving(specification, observed, targets);
        if (specification.Dimension > targets.Count)
        {
            throw new InputException(
                $"The method of moments has {Numbers.Exact(targets.Count)} equations, "
                    + $"too few for {specification.FreeLabels}. "
                    + "Give some of them values, or use maximum likelihood."
            );
        }
        return targets.Take(specification.Dimension).FirstOrDefault(target => target.Observed is null) is { } lacking
            ? throw new InputException(
                $"Estimating {specification.FreeLabels} needs the {lacking.Name} too. Give it, or fix a parameter."
            )
            : targets;
    }

    private static ValueList<MomentTarget> Moving(
        Specification specification,
        ObservedMoments observed,
        ValueList<MomentTarget> targets
    )
    {
        if (specification.Model is MonthlyCountModel or BetaGeometricModel)
            return targets;
        SearchSpace space = new(specification, SizesOf(observed), specification.Free);
        (Distribution Distribution, Moments Moments)[] trials =
        [
            .. space
                .Starts(4)
                .Select(at => specification.At(space.PointAt(at, specification.Blank())))
                .Select(trial => (trial, trial.Moments())),
        ];
        ValueList<MomentTarget> moving =
        [
            .. targets.Where(target =>
                trials.Select(trial => target.Fitted(trial.Distribution, trial.Moments)).ToArray() is var values
                && values.Max() - values.Min() > 1e-8 * target.Size
            ),
        ];
        return moving.Count < specification.Dimension ? targets : moving;
    }

    private static Sizes SizesOf(ObservedMoments observed)
    {
        double spread = Math.Sqrt(observed.Variance ?? observed.Mean);
        return new(observed.Mean, spread, observed.Mean + (2 * spread));
    }

    private static Solution Search(
        Specification specification,
        ObservedMoments observed,
        ValueList<MomentTarget> targets,
        double[]? near
    )
    {
        SearchSpace space = new(specification, SizesOf(observed), specification.Free);
        double[] blank = specification.Blank();
        int size = space.Axes.Count;
        MomentEquations equations = new(specification, space, blank, targets);
        double[][] starts = near is not null
            ? [space.CoordinatesOf(near), .. space.Starts(2)]
            :
            [
                .. space
                    .Starts(30 * size)
                    .OrderBy(start => MomentEquations.Size(equations.Misses(start, size)))
                    .Take(2 + (3 * size)),
            ];
        double[][] roots = [.. equations.Roots(size, starts).Take(near is null ? starts.Length : 1)];
        if (roots.Length == 0)
        {
            return new Unsolved(
                near is null ? equations.Obstacle(size, starts) : "The resample has no solution near the sample's."
            );
        }
        if (!roots.All(equations.IsIsolated))
        {
            return new Unsolved(
                $"The {Prose.List(targets.Take(size).Select(target => target.Name))} cannot fix "
                    + $"{specification.FreeLabels}: "
                    + "other values meet the equations equally, so they are not identified. Give one of them a value."
            );
        }
        // Of several solutions, the one that comes nearest to the next moment goes first.
        int checks = Math.Min(size + 1, targets.TakeWhile(target => target.Observed is not null).Count());
        ValueList<ParameterValues> solutions =
        [
            .. roots
                .OrderBy(root => MomentEquations.Size(equations.Misses(root, checks)))
                .Select(root => specification.ValuesAt(space.PointAt(root, blank))),
        ];
        return new Solved(solutions[0]) { Caveats = Others(solutions) };
    }

    /// <summary>
    /// Counts in whole months exist only for a whole rest, which can come near its equation but not meet it.
    /// </summary>
    private static Solution NearestWholeRest(
        Specification specification,
        ObservedMoments observed,
        ValueList<MomentTarget> targets
    )
    {
        if (!specification.Given.Has(Model.Window))
        {
            throw new InputException(
                "The method of moments cannot estimate a window of whole months. Give T, or use maximum likelihood."
            );
        }
        int rest = specification.Entries("h").Single(),
            size = specification.Dimension;
        SearchSpace space = new(specification, SizesOf(observed), specification.Free.Where(slot => slot != rest));
        List<(double Miss, double[] Point)> found = [];
        for (int months = 1; months <= specification.Given[Model.Window]; months++)
        {
            double[] template = specification.Blank();
            template[rest] = months;
            MomentEquations equations = new(specification, space, template, targets);
            if (equations.Roots(size - 1, space.Starts(2)).FirstOrDefault() is { } root)
                found.Add((equations.Misses(root, size)[^1] * targets[size - 1].Size, space.PointAt(root, template)));
        }
        string name = targets[size - 1].Name;
        if (!found.Exists(entry => entry.Miss <= 1e-9) || !found.Exists(entry => entry.Miss >= -1e-9))
        {
            return new Unsolved(
                $"With the equations before it met, no whole h brings the {name} to its observed value."
            );
        }

        (double miss, double[] point) = found.MinBy(entry => Math.Abs(entry.Miss));
        return new Solved(specification.ValuesAt(point))
        {
            Caveats =
            [
                new(
                    CaveatKind.Approximation,
                    $"h is the whole number that comes nearest to the {name}, which it misses by {Numbers.Rounded(miss, 2)}."
                ),
            ],
        };
    }
}
