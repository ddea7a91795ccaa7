using MathNet.Numerics.RootFinding;

namespace BirthModels.Core;

/// <summary>
/// The short method of the extended Singh and Yadava model. It replaces the groups' rests by one mean rest, which
/// leaves one equation in the rate: eq 14 for a trial rate, eqs 10 and 11 for a better mean rest, eq 13 once for the
/// rate, and eq 5 for the fecund share.
/// </summary>
internal static class SinghYadavaShortcut
{
    public static Solution Solve(Model model, ParameterValues given, ObservedMoments observed) =>
        Solve(Specification.Of(model, given), observed);

    public static Solution Solve(Specification specification, ObservedMoments observed)
    {
        if (
            specification
                is not
                {
                    Model: ProcessModel { Start: Start.Equilibrium, Outcomes: [var outcome] } model,
                    Rate: { } rate,
                    Fecund: { } fecund,
                }
            || specification.Free != [rate, fecund]
            || specification.Given.Has(Model.Shape)
            || specification.At(specification.Blank()).ValueOf(model.StaysFecund) != 1
        )
        {
            throw new InputException(
                "The shortcut estimates m and alpha of singh-yadava-extended, with h, pi and T given and no shape. "
                    + "Give just those, or use the method of moments."
            );
        }
        double zeroShare = observed.ZeroShare
            ?? throw new InputException("The shortcut needs the share of women with no birth.");
        if (observed.Mean == 0)
            return new Unsolved("No woman had a birth, so the rate cannot be told from sterility.");

        double[] point = specification.Blank();
        Distribution known = specification.At(point);
        double window = known.Values[Model.Window],
            target = window * (1 - zeroShare) / observed.Mean;
        double[] rests = [.. known.Shares.Select((_, group) => known.ValueOf(outcome.Rest, group))];
        double meanRest = known.Shares.Zip(rests, (share, rest) => share * rest).Sum();
        if (RateAt(meanRest, window, target) is not { } trial)
            return NoRate(14, meanRest, window, target);

        double[] births = [.. known.Shares.Zip(rests, (share, rest) => share / (1 + (trial * rest)))];
        double[] birthShares = [.. births.Select(part => part / births.Sum())];
        double restPerBirth = birthShares.Zip(rests, (share, rest) => share * rest).Sum();
        if (RateAt(restPerBirth, window, target) is not { } refined)
            return NoRate(13, restPerBirth, window, target);

        (point[rate], point[fecund]) = (refined, 1);
        double share = (1 - zeroShare) / specification.At(point).AtLeast(1);
        if (share > 1 + Limits.SumTolerance)
        {
            return new Unsolved(
                $"Eq 5 gives a fecund share of {Numbers.Rounded(share)}, above 1: fewer women are without a birth than "
                    + $"the rate {Numbers.Rounded(refined)} allows. Fix the share at 1 and use the method of moments."
            );
        }
        point[fecund] = Math.Min(1, share);
        return new Solved(specification.ValuesAt(point))
        {
            Steps =
            [
                new("hBar", meanRest, "the mean rest across women"),
                new("trialRate", trial, "the trial rate, from eq 14"),
                .. birthShares.Select(
                    (part, group) =>
                        new Step($"piStar[{Numbers.Exact(group + 1)}]", part, "the group's share of births, from eq 11")
                ),
                new("hBarPrime", restPerBirth, "the mean rest across births, from eq 10"),
            ],
        };
    }

    /// <summary>Solves target = rest + (1 − exp(−m (T − rest))) / m, whose right side falls from T to the rest.</summary>
    private static double? RateAt(double rest, double window, double target)
    {
        double part = (target - rest) / (window - rest);
        return
            rest < target
            && target < window
            && Brent.TryFindRoot(
                x => (-Elementary.ExpM1(-x) / x) - part,
                1 - part,
                2 / part,
                1e-14,
                200,
                out double root
            )
            ? root / (window - rest)
            : null;
    }

    private static Unsolved NoRate(int equation, double rest, double window, double target) =>
        new(
            $"No rate meets eq {Numbers.Exact(equation)}: its left side is {Numbers.Rounded(target)}, and must lie between "
                + $"the mean rest {Numbers.Rounded(rest)} and the window {Numbers.Rounded(window)}."
        );
}
