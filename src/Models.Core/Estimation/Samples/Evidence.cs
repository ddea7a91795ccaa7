namespace BirthModels.Core;

/// <summary>
/// A sample as one model reads it. Its units are the rows of a survey, or else the classes of a table. Units that
/// are left out keep their place with a weight of 0, so that a survey's design stays whole.
/// </summary>
internal sealed class Evidence
{
    private Evidence(
        Sample sample,
        ValueList<string> counts,
        ValueList<Observation> classes,
        int? shortest,
        double[] weights
    )
    {
        (Sample, Counts, Shortest, Weights) = (sample, counts, shortest, weights);
        double[] women = WomenByClass(weights);
        Classes = [.. classes.Select((seen, index) => seen with { Women = women[index] })];
        Seen = [.. Classes.Where(seen => seen.Women > 0)];
        Women = women.Sum();
    }

    public Sample Sample { get; }

    /// <summary>The model's counts in its order, or one name if only their total is known.</summary>
    public ValueList<string> Counts { get; }

    /// <summary>The sample's classes, each with its weighted women.</summary>
    public ValueList<Observation> Classes { get; }

    /// <summary>The classes that hold women.</summary>
    public ValueList<Observation> Seen { get; }

    /// <summary>The women that each unit stands for. Survey weights are scaled so that they average 1.</summary>
    public double[] Weights { get; }

    public double Women { get; }

    /// <summary>The shortest interval that is kept. Every probability is conditional on reaching it.</summary>
    public int? Shortest { get; }

    public ValueList<Caveat> Caveats { get; private init; }

    public WomanRows? Rows => Sample.Rows;

    public bool HasWindows => Rows is { Windows.Count: > 0 };

    public static Evidence Of(Model model, Sample sample, int? shortest = null, bool totalsOnly = false)
    {
        if (shortest is not null && !model.IsInterval)
        {
            throw new InputException(
                $"A shortest interval applies to interval models, and {model.Name} counts births. Leave it out."
            );
        }
        if (shortest < 1)
            throw new InputException("The shortest interval to keep must be 1 or more.");
        (ValueList<string> counts, Func<ValueList<Band>, ValueList<Band>> align) = Alignment(model, sample, totalsOnly);
        Observation[] classes =
        [
            .. sample.Observations.Select(seen => WithinLimits(model, seen with { At = align(seen.At) })),
        ];
        bool[] isKept = [.. classes.Select(seen => shortest is not { } least || IsKept(seen, least))];
        double kept = classes.Where((_, index) => isKept[index]).Sum(seen => seen.Women);
        double[] weights = sample.Rows is not { } rows
            ? [.. classes.Select((seen, index) => isKept[index] ? seen.Women : 0)]
            :
            [
                .. rows.Classes.Select(
                    (index, row) =>
                        isKept[index] ? rows.Frequencies[row] * (rows.Weights.Count > 0 ? rows.Weights[row] : 1) : 0
                ),
            ];
        double scale = sample.Rows is { Weights.Count: > 0 } ? kept / weights.Sum() : 1;
        if (!(kept > 0 && double.IsFinite(scale)))
        {
            throw new InputException(
                kept > 0
                    ? "Every weight is 0. Check the column of weights."
                    : $"No interval is {shortest} or longer. Lower the shortest interval."
            );
        }

        List<Caveat> caveats = [];
        if (counts.Count < Math.Max(model.Counts.Count, sample.Counts.Count))
        {
            caveats.Add(
                new(
                    CaveatKind.LeftOut,
                    "Only the total count is fitted: the split into "
                        + $"{Prose.List(sample.Counts.Count > 1 ? sample.Counts : model.Counts)} is not in "
                        + (
                            sample.Counts.Count > 1
                                ? totalsOnly
                                    ? "every model."
                                    : "the model."
                                : "the data."
                        )
                )
            );
        }
        if (shortest is not null)
        {
            caveats.Add(
                new(
                    CaveatKind.LeftOut,
                    $"{Numbers.Rounded(sample.Women - kept, 10)} of {Numbers.Rounded(sample.Women, 10)} intervals "
                        + $"ended or were censored before {shortest} {model.Counts[0]} and are left out. "
                        + $"The likelihood is conditional on reaching {shortest}."
                )
            );
        }
        double[] scaled = [.. weights.Select(weight => weight * scale)];
        return new(sample, counts, [.. classes], shortest, scaled) { Caveats = [.. caveats] };
    }

    public Evidence Reweighted(double[] weights) => new(Sample, Counts, Classes, Shortest, weights);

    public int ClassOf(int unit) => Rows?.Classes[unit] ?? unit;

    public double[] WomenByClass(double[] weights)
    {
        double[] women = new double[Sample.Observations.Count];
        for (int unit = 0; unit < weights.Length; unit++)
            women[ClassOf(unit)] += weights[unit];
        return women;
    }

    public Sizes Sizes()
    {
        ObservedMoments moments = ObservedMoments.Of(Seen);
        return new(
            moments.Mean,
            Math.Sqrt(moments.Variance ?? 0),
            Seen.Max(seen => seen.At.Sum(band => band.Low)),
            Rows is { Windows.Count: > 0 } rows ? rows.Windows.Average() : null
        );
    }

    private static (ValueList<string>, Func<ValueList<Band>, ValueList<Band>>) Alignment(
        Model model,
        Sample sample,
        bool totalsOnly
    )
    {
        if (sample.Counts.Count == 1)
            return (model.Counts.Count == 1 ? model.Counts : sample.Counts, at => at);
        if (model.IsInterval || (model.Counts.Count > 1 && model.Counts.Count != sample.Counts.Count && !totalsOnly))
        {
            throw new InputException(
                $"The data give {Prose.List(sample.Counts)}, but {model.Name} is of {Prose.List(model.Counts)}. "
                    + "Name the columns to use."
            );
        }
        if (model.Counts.Count == 1 || totalsOnly)
        {
            return (["births"], at =>
                [
                    new Band(
                        at.Sum(band => band.Low),
                        at.Any(band => band.High is null) ? null : at.Sum(band => band.High)
                    ),
                ]
            );
        }
        int[] order =
        [
            .. model.Counts.Select(count =>
                sample.Counts.ToList().FindIndex(name => name.Equals(count, StringComparison.OrdinalIgnoreCase))
            ),
        ];
        return (model.Counts, at => order.Contains(-1) ? at : [.. order.Select(index => at[index])]);
    }

    private static Observation WithinLimits(Model model, Observation seen)
    {
        double limit =
            model is BetaGeometricModel ? Limits.Cells
            : model.IsInterval ? Limits.Months
            : Limits.Conceptions;
        return seen.At.Any(band =>
            Math.Abs((double)(band.High ?? band.Low)) > limit || (band.Low < 0 && !model.IsInterval)
        )
            ? throw new InputException(
                $"The class {seen.Place} is outside 0 to {Numbers.Grouped(limit)} {Prose.List(model.Counts)}. "
                    + "Is it a code for a missing value, or in another unit?"
            )
            : seen;
    }

    private static bool IsKept(Observation seen, int shortest) =>
        seen.At[0].Low >= shortest
        || (
            seen.At[0].Top >= shortest && !seen.IsCensored && seen.Women > 0
                ? throw new InputException(
                    $"The class {seen.Place} lies on both sides of the shortest interval, {shortest}. "
                        + "Choose the first value of a class."
                )
                : false
        );
}
