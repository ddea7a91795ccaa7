namespace BirthModels.Core;

/// <summary>The whole analysis by one of the papers' methods.</summary>
internal static class MomentFit
{
    public static FitResult OfBareMoments(Specification specification, ObservedMoments observed, FitMethod method)
    {
        observed.RequirePossible();
        Solution solution = Solve(specification, observed, method);
        if (solution is not Solved solved)
            return new NoFit(((Unsolved)solution).Reason);
        double[] point = specification.PointOf(solved.Values);
        Distribution distribution = specification.At(point);
        Moments moments = distribution.Moments();
        string[] matched =
            method == FitMethod.Shortcut
                ? ["zero cell"]
                :
                [
                    .. MomentMethod
                        .Targets(specification, observed)
                        .Take(specification.Dimension)
                        .Select(target => target.Name),
                ];
        return new Fit(specification, method, solved.Values)
        {
            Estimates =
            [
                .. specification.Free.Select(slot => new Estimate(specification.Slots[slot].Label, point[slot])),
            ],
            Steps = solved.Steps,
            Caveats = solved.Caveats,
            MomentChecks =
            [
                .. MomentTarget
                    .For(specification.Model, observed)
                    .Select(target => new MomentCheck(
                        target.Name,
                        target.Observed,
                        target.Fitted(distribution, moments),
                        matched.Contains(target.Name)
                    )),
            ],
        };
    }

    public static FitResult Of(Specification specification, Evidence evidence, FitOptions options)
    {
        RequireMoments(specification, evidence, options);
        Likelihood likelihood = Likelihood.Of(specification, evidence, options);
        if (!specification.Model.IsInterval)
            Impossible.RequireNone(specification, evidence);
        FitResult result = OfBareMoments(specification, ObservedMoments.Of(evidence.Seen), options.Method);
        if (result is not Fit fit)
            return result;

        SurveyDesign design = new(evidence);
        double[] point = specification.PointOf(fit.Values);
        double[] whole =
        [
            .. point.Select(
                (value, slot) =>
                    specification.Slots[slot].IsWhole ? Math.Round(value, MidpointRounding.AwayFromZero) : value
            ),
        ];
        double logLikelihood = likelihood.Value(whole) * evidence.Women;
        fit = fit with
        {
            LogLikelihood = double.IsFinite(logLikelihood) ? logLikelihood : null,
            Goodness = Goodness.Of(likelihood, whole, specification.Dimension, options.Pooling, design),
            Caveats = [.. fit.Caveats, .. Caveats(likelihood, point, whole)],
        };
        if (options.Bootstrap == 0)
            return fit;
        double[][] points = Bootstrap.Run(design, options, weights =>
            Solve(specification, ObservedMoments.Of(evidence.Reweighted(weights).Seen), options.Method, point)
                is Solved solved
                ? specification.PointOf(solved.Values)
                : null
        );
        return fit with
        {
            Estimates =
            [
                .. fit.Estimates.Zip(specification.Free, (estimate, slot) =>
                    Bootstrap.Summarise(estimate, slot, points)
                ),
            ],
            Caveats = [.. fit.Caveats, .. Bootstrap.Caveats(options.Bootstrap, points.Length)],
            Intervals = "bootstrap",
        };
    }

    private static Solution Solve(
        Specification specification,
        ObservedMoments observed,
        FitMethod method,
        double[]? near = null
    ) =>
        method == FitMethod.Shortcut
            ? SinghYadavaShortcut.Solve(specification, observed)
            : MomentMethod.Solve(specification, observed, near);

    private static void RequireMoments(Specification specification, Evidence evidence, FitOptions options)
    {
        bool isInterval = specification.Model.IsInterval;
        Observation? vague = evidence.Seen.FirstOrDefault(seen =>
            isInterval ? seen.At[0].High is null : !seen.IsSingle && ClassLogs.HoldsZero(seen.At)
        );
        string? obstacle = vague switch
        {
            _ when evidence.HasWindows || options.HasCovariates => "Each woman has her own window or covariates",
            _ when evidence.Shortest is not null => "Short intervals are left out",
            null => null,
            { IsCensored: true } => $"The class {vague.Place} is censored",
            _ => $"The class {vague.Place} is {(isInterval ? "open-ended" : "more than the zero cell")}",
        };
        if (obstacle is not null)
        {
            throw new InputException(
                $"{obstacle}, so the data do not give the moments that the papers' methods need. "
                    + "Use maximum likelihood (--method ml)."
            );
        }
    }

    private static IEnumerable<Caveat> Caveats(Likelihood likelihood, double[] point, double[] whole)
    {
        (Specification specification, Evidence evidence) = (likelihood.Specification, likelihood.Evidence);
        if (evidence.Seen.FirstOrDefault(seen => !seen.IsSingle) is { } wide)
        {
            yield return new(
                CaveatKind.Approximation,
                $"For the moments, a class such as {wide.Place} counts at its midpoint, "
                    + "or at its least value if it is open. Maximum likelihood uses it as it stands."
            );
        }
        string[] rounded =
        [
            .. specification
                .Free.Where(slot => Math.Abs(point[slot] - whole[slot]) > 1e-9)
                .Select(slot => $"{specification.Slots[slot].Label}={Numbers.Exact(whole[slot])}"),
        ];
        if (rounded.Length > 0)
        {
            yield return new(
                CaveatKind.Approximation,
                $"Expected numbers need whole months, and use {Prose.List(rounded)}."
            );
        }
        double impossible = likelihood
            .UnitLogs(whole)
            .Zip(evidence.Weights)
            .Where(unit => !double.IsFinite(unit.First))
            .Sum(unit => unit.Second);
        if (impossible > 0)
        {
            yield return new(
                CaveatKind.Approximation,
                $"At these estimates what was seen of {Prose.Women(Math.Round(impossible, 3))} is impossible, "
                    + "so there is no log-likelihood."
            );
        }
    }
}
