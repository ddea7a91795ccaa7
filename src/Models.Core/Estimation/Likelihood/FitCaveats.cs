namespace BirthModels.Core;

/// <summary>Puts into words what the data cannot tell.</summary>
internal static class FitCaveats
{
    /// <summary>The months under which an interval between two births is shorter than a pregnancy.</summary>
    public const int Pregnancy = 9;

    /// <summary>Estimates are on a ridge if they are this strongly correlated, and one of them is poorly known.</summary>
    private const double RidgeCorrelation = 0.8;

    public static IEnumerable<Caveat> Of(Likelihood likelihood, MaximumLikelihood found, SurveyDesign design) =>
        [
            .. ShortIntervals(likelihood.Specification, likelihood.Evidence),
            .. NotIdentified(likelihood, found),
            .. found.Estimates.Values.Where(estimate => estimate.Status == EstimateStatus.OnBound).Select(OnBound),
            .. Ridge(likelihood, found),
            .. OtherPeaks(likelihood, found),
            .. Design(design, found.Covariance),
            .. Approximations(likelihood),
        ];

    private static IEnumerable<Caveat> ShortIntervals(Specification specification, Evidence evidence)
    {
        Observation[] tooShort =
        [
            .. evidence.Seen.Where(seen => seen.At[0].Top < Pregnancy).OrderBy(seen => seen.At[0].Top),
        ];
        if (
            specification.Model is not (MonthlyIntervalModel or ControlledIntervalModel)
            || !specification.Slots[0].IsFree
            || tooShort.Length == 0
            || evidence.Shortest is not null
        )
        {
            yield break;
        }
        yield return new(
            CaveatKind.ShortIntervals,
            $"{Numbers.Rounded(tooShort.Sum(seen => seen.Women))} of {Numbers.Rounded(evidence.Women, 10)} intervals "
                + $"are under {Pregnancy} months, "
                + $"shorter than a pregnancy; the shortest is {tooShort[0].Place}. "
                + (
                    specification.Model is MonthlyIntervalModel
                        ? "The shortest interval alone pins the rest m. "
                        : "They pull the delay down and its variance up. "
                )
                + $"If they are errors, --shortest {Pregnancy} leaves them out and fits the others given that they are "
                + "that long."
        );
    }

    private static IEnumerable<Caveat> NotIdentified(Likelihood likelihood, MaximumLikelihood found)
    {
        ILookup<bool, string> names = found
            .Estimates.Where(entry => entry.Value.Status == EstimateStatus.NotIdentified)
            .ToLookup(entry => likelihood.Specification.Slots[entry.Key].Parameter is null, entry => entry.Value.Name);
        if (names[false].ToArray() is { Length: > 0 } parameters)
        {
            yield return new(
                CaveatKind.NotIdentified,
                $"{Prose.List(parameters)} {(parameters.Length > 1 ? "are" : "is")} not identified: "
                    + "other values fit these data exactly as well, "
                    + (
                        parameters is ["m"] && likelihood.Evidence.Shortest is { } shortest
                            ? $"because a rest under {shortest} months leaves no mark on the intervals that are kept. "
                                + "The other estimates hold for any such m."
                            : $"so no estimate is given. Fix {(parameters.Length > 1 ? "one or more of them" : "it")} from "
                                + "other knowledge."
                    )
            );
        }
        if (names[true].Any())
        {
            yield return new(
                CaveatKind.Separation,
                $"Separation: there is no finite estimate for {Prose.List(names[true].Distinct())}. "
                    + "The likelihood rises or stays level as the "
                    + "coefficient grows without limit, as when no woman of a category had a birth, or none seems sterile. "
                    + "Join that category to another, or leave the covariate out."
            );
        }
    }

    private static Caveat OnBound(Estimate estimate) =>
        new(
            CaveatKind.OnBound,
            estimate switch
            {
                { Name: Model.Shape, Value: double.PositiveInfinity } =>
                    "shape is on its bound, infinity: the data show no variation in the rate across women. "
                        + "Only its lower limit is known.",
                { Value: double.PositiveInfinity } =>
                    $"{estimate.Name} has no finite estimate: the likelihood keeps rising towards its bound, infinity. "
                        + "Only its lower limit is known.",
                _ =>
                    $"{estimate.Name} is on its bound, {Prose.Value(estimate.Value ?? 0)}, so it has no standard error "
                        + "and its interval is one-sided. Any other standard error holds it there.",
            }
        );

    private static IEnumerable<Caveat> Ridge(Likelihood likelihood, MaximumLikelihood found)
    {
        int[] slots =
        [
            .. likelihood.Continuous.Where(slot =>
                found.Estimates[slot].Status == EstimateStatus.Interior && !likelihood.Predictors.IsLinear(slot)
            ),
        ];
        bool IsChance(int slot) => likelihood.AxisOf(slot) is { Scale: Scale.Linear, IsRest: false };
        bool IsVague(int slot) =>
            found.Estimates[slot] is { Low: { } low, High: { } high }
            && (IsChance(slot) ? high - low > 0.3 : high > 2 * low);
        bool AreShares(int first, int second) =>
            likelihood.Specification.Entries(Model.Shares).Intersect([first, second]).Count() == 2;
        (int First, int Second, double Correlation)[] pairs =
        [
            .. from first in slots
            from second in slots
            where first < second && !AreShares(first, second) && (IsVague(first) || IsVague(second))
            let correlation = found.Covariance.Correlation(first, second)
            where Math.Abs(correlation) > RidgeCorrelation
            orderby Math.Abs(correlation) descending
            select (first, second, correlation),
        ];
        string[] names =
        [
            .. slots
                .Where(slot =>
                    found.Covariance.StandardError(slot) is null
                    || pairs.Any(pair => pair.First == slot || pair.Second == slot)
                )
                .Select(slot => found.Estimates[slot].Name),
        ];
        if (names.Length > 0)
        {
            string correlation = pairs.Length > 0 ? $" (correlation {Numbers.Fixed(pairs[0].Correlation, 2)})" : "";
            yield return new(
                CaveatKind.FlatRidge,
                $"The likelihood has a flat ridge in {Prose.List(names)}{correlation}: "
                    + "values far from the estimates fit almost as well. Rely on the intervals, not on the standard errors."
            );
        }
    }

    private static IEnumerable<Caveat> OtherPeaks(Likelihood likelihood, MaximumLikelihood found)
    {
        Specification specification = likelihood.Specification;
        SearchSpace space = likelihood.SpaceOf(likelihood.Continuous);
        if (
            specification.Free.Any(slot =>
                specification.Slots[slot].IsWhole || found.Estimates[slot].Status == EstimateStatus.NotIdentified
            )
            || found.Estimates.Values.Any(estimate => estimate.Value == double.PositiveInfinity)
            || !likelihood.Predictors.IsEmpty
        )
        {
            yield break;
        }
        double Loss(Peak peak) => (found.Peak.Value - peak.Value) * likelihood.Evidence.Women;
        if (
            found
                .Peaks.Skip(1)
                .FirstOrDefault(peak =>
                    peak.HasConverged && Loss(peak) < found.Cut && !PeakSearch.AreClose(space, peak, found.Peak)
                ) is
            { } other
        )
        {
            IEnumerable<string> values = specification.Free.Select(slot =>
                $"{specification.Slots[slot].Label}={Prose.Value(other.Point[slot])}"
            );
            yield return new(
                CaveatKind.SeveralSolutions,
                $"The likelihood has another peak, lower by {Numbers.Fixed(Math.Abs(Loss(other)), 3)}, at "
                    + $"{string.Join(' ', values)}. The intervals span both."
            );
        }
    }

    private static IEnumerable<Caveat> Design(SurveyDesign design, Covariance covariance)
    {
        if (!design.IsComplex)
            yield break;
        yield return new(
            CaveatKind.SurveyDesign,
            $"Errors and intervals are design-based, from {Numbers.Grouped(design.Clusters)} sampling units in "
                + $"{Numbers.Grouped(design.Strata)} "
                + $"{(design.Strata == 1 ? "stratum" : "strata")}; the mean design effect is "
                + $"{Numbers.Rounded(covariance.MeanEffect, 3)}. "
                + "The log-likelihood is weighted, with weights that average 1. AIC and chi-square are corrected for the "
                + "design, and BIC is not given."
        );
        if (design.LonelyStrata > 0)
        {
            yield return new(
                CaveatKind.SurveyDesign,
                $"Strata with a single cluster ({Numbers.Grouped(design.LonelyStrata)}) are measured from the overall "
                    + "mean, which errs towards larger errors."
            );
        }
        if (design.DegreesOfFreedom < 20)
        {
            yield return new(
                CaveatKind.SurveyDesign,
                "With so few clusters, design-based errors are themselves uncertain and tend to be too small."
            );
        }
    }

    private static IEnumerable<Caveat> Approximations(Likelihood likelihood)
    {
        if (likelihood.Evidence.Women < 30)
        {
            yield return new(
                CaveatKind.Approximation,
                $"The data hold only {Prose.Women(likelihood.Evidence.Women)}, and intervals and tests assume many. "
                    + "If the frequencies are shares, give numbers of women."
            );
        }
    }
}
