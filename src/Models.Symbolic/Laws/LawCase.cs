namespace BirthModels.Symbolic;

/// <summary>The probabilities under test, and the absolute error that each may have beyond the relative one.</summary>
internal sealed record Subject(Func<Distribution, Func<ValueList<int>, double>> Cells, double Tolerance)
{
    /// <summary>Ours, which promise relative accuracy down to 1e-250, and so face the degenerate cases too.</summary>
    public static Subject Product { get; } =
        new(
            distribution =>
            {
                CellSource source = CellSource.Of(distribution, keepsTiny: false);
                return at => source.Cell(at.AsSpan()).Value;
            },
            Tolerance: 1e-250
        )
        {
            TakesEveryCase = true,
        };

    public Func<Distribution, Moments> Moments { get; init; } = distribution => distribution.Moments();

    public bool TakesEveryCase { get; init; }
}

/// <summary>The function under test threw, which counts against it.</summary>
internal sealed class SubjectException(string message, Exception inner) : Exception(message, inner);

/// <summary>One case: a distribution, and what the subject makes of its cells.</summary>
internal sealed class LawCase(Subject subject, Distribution distribution, long seed)
{
    /// <summary>A heavy tail is followed this far.</summary>
    private const int MostTotals = 400,
        MostJointTotals = 30;

    public Distribution Distribution => distribution;

    public ParameterValues Values => distribution.Values;

    public long Seed => seed;

    /// <summary>The process's own cells, which say what is possible and how much lies beyond the table.</summary>
    public ProbabilityTable Support =>
        field ??= distribution.Table(
            CellSource.Of(distribution, keepsTiny: false) switch
            {
                { LastTotal: CellSource.Unbounded, FirstTotal: var first } => first
                    + (distribution.Model.Counts.Count > 1 ? MostJointTotals : MostTotals),
                _ => null,
            }
        );

    /// <summary>The subject's value for each cell of the support.</summary>
    public IReadOnlyList<Cell> Cells => field ??= CellsAt(distribution);

    public Moments Moments => subject.Moments(distribution);

    /// <summary>The relative accuracy that the product promises.</summary>
    public double Accuracy => Values.Has(Model.Shape) ? 1e-8 : 1e-10;

    /// <summary>The error allowed in a sum of cells, each weighted by 1 at most.</summary>
    public double AllowedInSum(double size) => (Accuracy * Math.Abs(size)) + (subject.Tolerance * Support.Cells.Count);

    /// <summary>The subject's values for the same cells, under other values of the parameters.</summary>
    public IReadOnlyList<Cell> CellsAt(Distribution other)
    {
        Func<ValueList<int>, double> probability = subject.Cells(other);
        return [.. Support.Cells.Select(cell => cell with { P = Ask(probability, cell.At) })];
    }

    /// <summary>Holds each of the subject's cells to what another reading gives.</summary>
    public IEnumerable<Agreement> Against(Func<ValueList<int>, double> expected) =>
        Against(Cells.Select(cell => expected(cell.At)));

    public IEnumerable<Agreement> Against(IEnumerable<double> expected) => Cells.Zip(expected, Compare);

    public Agreement Compare(Cell cell, double expected) =>
        new($"P({cell.At})", cell.P, expected, (Accuracy * Math.Abs(expected)) + subject.Tolerance);

    private static double Ask(Func<ValueList<int>, double> probability, ValueList<int> at)
    {
        try
        {
            return probability(at);
        }
        catch (Exception failure)
        {
            throw new SubjectException($"P({at}) threw {failure.GetType().Name}: {failure.Message}", failure);
        }
    }
}
