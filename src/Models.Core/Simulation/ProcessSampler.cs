namespace BirthModels.Core;

/// <summary>Takes one woman from her marriage through the window, a conception at a time.</summary>
internal sealed class ProcessSampler
{
    // Burn-in, in units of a woman's longest time scale. Each leaves a bias below about 1e-8.
    private const double SettlingSpans = 20,
        RandomSpans = 30;
    private const int RandomParts = 4;

    /// <summary>Above this rate × rest, births come so regularly that their phase is better drawn than waited out.</summary>
    private const double Regular = 10;

    private readonly ProcessModel model;
    private readonly double rate,
        window,
        fecund,
        staysFecund;
    private readonly double? shape;
    private readonly double[] shares,
        chances;
    private readonly int[] counts;
    private readonly (double[] ByOutcome, double Mean, double Longest)[] rests;

    public ProcessSampler(ProcessModel model, Distribution distribution)
    {
        this.model = model;
        (rate, window) = (distribution.ValueOf(model.Rate), distribution.Values[Model.Window]);
        (fecund, staysFecund) = (distribution.ValueOf(model.Fecund), distribution.ValueOf(model.StaysFecund));
        shape = distribution.Values.List(Model.Shape) is [var given] ? given : null;
        shares = [.. distribution.Shares];
        chances = [.. model.Outcomes.Select(distribution.ChanceOf)];
        counts =
        [
            .. model.Outcomes.Select(outcome =>
                outcome.Count is null ? -1 : model.Counts.AsSpan().IndexOf(outcome.Count)
            ),
        ];
        rests =
        [
            .. shares
                .Select(
                    (_, group) => model.Outcomes.Select(outcome => distribution.ValueOf(outcome.Rest, group)).ToArray()
                )
                .Select(lengths =>
                    (
                        lengths,
                        lengths.Zip(chances, (rest, chance) => rest * chance).Sum(),
                        lengths.Where((_, outcome) => chances[outcome] > 0).Max()
                    )
                ),
        ];
    }

    /// <summary>About how many conceptions one woman takes, burn-in included.</summary>
    public double StepsEach =>
        rate == 0
            ? 0
            : rests.Max(rest =>
                (window + BurnIn(new RandomSource(0), rate, rest.Mean, rest.Longest)) / ((1 / rate) + rest.Mean)
            );

    public ValueList<int> Draw(RandomSource random)
    {
        int[] at = new int[model.Counts.Count];
        double herRate = shape is { } k ? rate * random.Gamma(k) / k : rate;

        // At a rate this low she never conceives, and her burn-in would overflow.
        if (random.Uniform() >= fecund || herRate * window < 1e-100)
            return new(at);
        (double[] herRests, double mean, double longest) = rests[Pick(random, shares)];
        double end = random.Uniform() < staysFecund ? window : window * random.Uniform();
        double time = (random.Exponential() / herRate) - BurnIn(random, herRate, mean, longest);
        while (time < end)
        {
            int outcome = Pick(random, chances);
            if (time >= 0 && counts[outcome] >= 0)
                at[counts[outcome]]++;
            time += herRests[outcome] + (random.Exponential() / herRate);
        }
        return new(at);
    }

    private static int Pick(RandomSource random, double[] chances)
    {
        int index = 0;
        for (
            double left = chances.Length == 1 ? 0 : random.Uniform();
            index < chances.Length - 1 && left >= chances[index];
            index++
        )
        {
            left -= chances[index];
        }

        return index;
    }

    /// <summary>The time from marriage to the start of the window.</summary>
    private double BurnIn(RandomSource random, double herRate, double meanRest, double longestRest)
    {
        if (model.Start == Start.Marriage || longestRest == 0)
            return 0;
        double cycle = (1 / herRate) + meanRest,
            span = Math.Max(cycle, longestRest),
            regularity = herRate * longestRest;

        // The phase of her cycle diffuses, and is lost after about regularity² cycles.
        if (regularity <= Regular)
            return (SettlingSpans * span) + (regularity * regularity * cycle);
        double spans = SettlingSpans;
        for (int part = 0; part < RandomParts; part++)
            spans += RandomSpans * random.Uniform();
        return spans * span;
    }
}
