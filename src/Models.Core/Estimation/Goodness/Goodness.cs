namespace BirthModels.Core;

/// <summary>The women observed and expected in one cell.</summary>
/// <param name="At">A band for each count. The last is open, so that the totals agree.</param>
/// <param name="Observed">The women observed. With censoring, the women that a life table places there.</param>
/// <param name="Expected">The women that the fitted model expects.</param>
public sealed record FitCell(ValueList<Band> At, double Observed, double Expected)
{
    internal string Label => At.Count > 1 ? $"({At})" : At.ToString();
}

/// <summary>How well a model meets the data.</summary>
/// <param name="Cells">Observed beside expected.</param>
/// <param name="ChiSquare">The test of fit, over pooled cells.</param>
public sealed record Goodness(ValueList<FitCell> Cells, ChiSquare ChiSquare)
{
    /// <summary>The share of women who would have to change cell for the two columns to agree.</summary>
    public double Dissimilarity =>
        Cells.Sum(cell => Math.Abs(cell.Observed - cell.Expected)) / 2 / Cells.Sum(cell => cell.Observed);

    /// <summary>At given values, of which some number were estimated from the sample.</summary>
    internal static Goodness Of(Distribution distribution, Sample sample, int estimated, Pooling? pooling = null)
    {
        Specification specification = Specification.Of(distribution.Model, distribution.Values);
        Evidence evidence = Evidence.Of(distribution.Model, sample);
        return Of(
            Likelihood.Of(specification, evidence, new()),
            specification.Blank(),
            estimated,
            pooling ?? new(),
            new(evidence)
        );
    }

    internal static Goodness Of(
        Likelihood likelihood,
        double[] point,
        int estimated,
        Pooling pooling,
        SurveyDesign design
    )
    {
        Evidence evidence = likelihood.Evidence;
        ValueList<FitCell> cells = Tabulate(likelihood, point);
        int[] cellOf = [.. evidence.Classes.Select(seen => seen.Women > 0 ? IndexOf(cells, seen) : -1)];
        double[] women = new double[cells.Count],
            censored = new double[cells.Count];
        foreach ((int index, Observation seen) in evidence.Classes.Index().Where(entry => cellOf[entry.Index] >= 0))
            (seen.IsCensored ? censored : women)[cellOf[index]] += seen.Women;

        Goodness goodness =
            censored.Sum() > 0
                ? LifeTable.Of(cells, women, censored, estimated, pooling)
                : Uncensored(
                    [.. cells.Select((cell, index) => cell with { Observed = women[index] })],
                    estimated,
                    pooling
                );
        if (!design.IsComplex || goodness.ChiSquare.Classes.Count < 2)
            return goodness;
        double effect = DesignEffect(evidence, design, goodness.ChiSquare.Classes, cellOf);
        ChiSquare plain = goodness.ChiSquare;
        return goodness with { ChiSquare = plain with { Value = plain.Value / effect, DesignEffect = effect } };
    }

    internal static string LabelOf(ValueList<FitCell> cells, List<int> pool) =>
        cells[0].At.Count == 1 && pool[^1] - pool[0] == pool.Count - 1
            ? new Band(cells[pool[0]].At[0].Low, cells[pool[^1]].At[0].High).ToString()
            : string.Join(' ', pool.Select(cell => cells[cell].Label));

    private static Goodness Uncensored(ValueList<FitCell> cells, int estimated, Pooling pooling)
    {
        ValueList<PooledClass> classes =
        [
            .. pooling
                .Classes(cells, [.. cells.Select(cell => cell.Expected)])
                .Select(pool => new PooledClass(
                    [.. pool],
                    LabelOf(cells, pool),
                    pool.Sum(cell => cells[cell].Observed),
                    pool.Sum(cell => cells[cell].Expected)
                )),
        ];
        ChiSquare test = ChiSquare.Pearson(classes.Select(pool => (pool.Observed, pool.Expected)), estimated);
        return new(cells, test with { Classes = classes });
    }

    /// <summary>
    /// The cells with their expected women, less the impossible ones below the first class or off the table.
    /// </summary>
    private static ValueList<FitCell> Tabulate(Likelihood likelihood, double[] point)
    {
        Evidence evidence = likelihood.Evidence;
        ValueList<ValueList<Band>> partition = Partition.Of(likelihood.Specification.Model, evidence);
        bool takesLowerTail =
            likelihood.Specification.Model.IsInterval && evidence.Shortest is null && partition.Count > 1;
        double[] shares = likelihood.Shares(
            point,
            takesLowerTail
                ?
                [
                    [partition[0][0] with { Low = int.MinValue }],
                    .. partition.Skip(1),
                ]
                : partition
        );
        return
        [
            .. partition
                .Zip(shares, (at, share) => new FitCell(at, 0, share * evidence.Women))
                .Where(
                    (cell, index) =>
                        cell.Expected > 0
                        || (index > 0 && cell.At.Count == 1)
                        || evidence.Seen.Any(seen => Holds(cell, seen))
                ),
        ];
    }

    /// <summary>
    /// The cell that holds a class's least value; the first cell for one censored before the table starts.
    /// </summary>
    private static int IndexOf(ValueList<FitCell> cells, Observation seen) =>
        cells.Index().FirstOrDefault(cell => Holds(cell.Item, seen)).Index;

    private static bool Holds(FitCell cell, Observation seen)
    {
        for (int axis = 0; axis < seen.At.Count; axis++)
        {
            if (!cell.At[axis].Holds(seen.At[axis].Low))
                return false;
        }
        return true;
    }

    /// <summary>Rao and Scott's first-order correction: the mean design effect of the classes' shares.</summary>
    private static double DesignEffect(
        Evidence evidence,
        SurveyDesign design,
        ValueList<PooledClass> classes,
        int[] cellOf
    )
    {
        double measured = 0,
            simple = 0;
        foreach (PooledClass pool in classes)
        {
            bool[] isInside =
            [
                .. evidence.Classes.Select((seen, index) => !seen.IsCensored && pool.Cells.Contains(cellOf[index])),
            ];
            double women = evidence.Classes.Where((_, index) => isInside[index]).Sum(seen => seen.Women);
            double share = women / evidence.Women;
            if (women == 0)
                continue;
            double[] scores =
            [
                .. evidence.Weights.Select((_, unit) => (isInside[evidence.ClassOf(unit)] ? 1 : 0) - share),
            ];
            measured += design.Variance([scores])[0, 0] / women;
            simple += 1 - share;
        }
        return measured > 0 && simple > 0 ? measured / simple : 1;
    }
}
