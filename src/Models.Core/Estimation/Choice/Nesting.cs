namespace BirthModels.Core;

/// <summary>
/// Decides by trial whether one model contains another: it does if it reproduces the other's exact probabilities at
/// arbitrary values. That needs no list of special cases, so it holds across names and for model files, and the
/// trial shows which of the larger model's parameters end on a bound or lose their meaning.
/// </summary>
internal static class Nesting
{
    private const int Trials = 2,
        MostCells = 600;

    public static RatioTest? Test(Candidate smaller, Candidate larger)
    {
        if (smaller.Result is not Fit { Evidence: { } evidence } small || larger.Result is not Fit large)
            return null;
        int df = large.Specification.Dimension - small.Specification.Dimension;
        double statistic = 2 * (large.LogLikelihood - small.LogLikelihood) ?? 0;
        if (df <= 0 || statistic < -1e-6 || Embedding(small, large.Specification, evidence) is not { } statuses)
            return null;

        statistic = statistic < 1e-8 ? 0 : statistic;
        string[] With(EstimateStatus status) =>
            [
                .. statuses
                    .Where(entry => entry.Value == status)
                    .Select(entry => large.Specification.Slots[entry.Key].Label),
            ];
        static int Whole(Fit fit) => fit.Specification.Slots.Count(slot => slot is { IsFree: true, IsWhole: true });
        string[] bound = With(EstimateStatus.OnBound),
            lost = With(EstimateStatus.NotIdentified);
        string mixture = $"an equal mixture of chi-square on {Numbers.Exact(df - 1)} and {Numbers.Exact(df)} df";
        double mixed = (ChiSquare.Tail(statistic, df - 1) + ChiSquare.Tail(statistic, df)) / 2;
        (double? p, string basis) = (lost, bound) switch
        {
            _ when new SurveyDesign(evidence).IsComplex => (
                (double?)null,
                "no p-value: under a survey design the ratio is not chi-square; use the intervals or AIC"
            ),
            ([_, ..], _) => (
                null,
                $"no p-value: the smaller model leaves {Prose.List(lost)} not identified, so the ratio is not chi-square"
            ),
            _ when Whole(large) > Whole(small) => (
                null,
                "no p-value: the ratio is not chi-square for a whole-number parameter"
            ),
            (_, []) => (ChiSquare.Tail(statistic, df), $"chi-square on {Numbers.Exact(df)} df"),
            _ when bound.Length == 1 || df == 1 => (
                mixed,
                $"{mixture}, as the smaller model puts {Prose.List(bound)} on a bound"
            ),
            _ => (mixed, $"at most that of {mixture}, as the smaller model puts {Prose.List(bound)} on bounds"),
        };
        return new(smaller.Name, larger.Name, statistic, df, p, basis);
    }

    /// <summary>
    /// The status of each of the larger model's parameters where it equals the smaller; null if it cannot.
    /// </summary>
    private static IReadOnlyDictionary<int, EstimateStatus>? Embedding(
        Fit small,
        Specification larger,
        Evidence evidence
    )
    {
        Specification smaller = small.Specification;
        Likelihood source = new TableLikelihood(
            smaller,
            evidence,
            evidence.Sizes() with
            {
                Window = null,
            },
            evidence.Weights
        );
        SearchSpace space = source.SpaceOf(source.Continuous);
        double[] template =
        [
            .. smaller.Slots.Select(slot => slot.Given ?? (slot.IsWhole ? small.Values[slot.Label] : 0)),
        ];
        ValueList<ValueList<Band>> cells = Cells(
            smaller.Model,
            evidence,
            (int)Math.Min(source.Sizes.Longest + 3, (evidence.Shortest ?? 0) + MostCells)
        );
        IReadOnlyDictionary<int, EstimateStatus>? statuses = null;
        foreach (double[] start in space.Starts(Trials + 1).Where((_, index) => index != 1))
        {
            double[] shares = source.Shares(space.PointAt(start, template), cells);
            Sample exact = new(
                evidence.Counts,
                cells.Zip(shares, (at, share) => new Observation(at, share)).Where(seen => seen.Women > 0)
            );
            Likelihood trial = Likelihood.Of(larger, Evidence.Of(larger.Model, exact, evidence.Shortest), new());
            double ceiling = shares.Where(share => share > 0).Sum(share => share * Math.Log(share)) / shares.Sum();
            if (
                PeakSearch.All(trial, PeakSearch.Level) is not [var best, ..] peaks
                || best.Value < ceiling - PeakSearch.Level
            )
            {
                return null;
            }
            statuses ??= new Diagnosis(trial, peaks).Statuses;
        }
        return statuses;
    }

    private static ValueList<ValueList<Band>> Cells(Model model, Evidence evidence, int last)
    {
        int first = evidence.Shortest ?? 0;
        Band lowest = model.IsInterval && first == 0 ? new Band(-1, 0) : first;
        return Partition.Grid(
            evidence.Counts.Select(_ =>
                (List<Band>)
                    [
                        lowest,
                        .. Enumerable.Range(first + 1, last - first - 1).Select(value => (Band)value),
                        Band.AtLeast(last),
                    ]
            )
        );
    }
}
