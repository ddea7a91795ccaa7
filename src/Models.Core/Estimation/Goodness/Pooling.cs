namespace BirthModels.Core;

/// <summary>How cells are joined for a test of fit.</summary>
/// <param name="LeastExpected">Cells are joined until each class expects this many women.</param>
/// <param name="Pools">If any are given, just these are joined. Each is one or more blocks of cells.</param>
internal sealed record Pooling(
    double LeastExpected = Pooling.UsualLeast,
    ValueList<ValueList<ValueList<Band>>> Pools = default
)
{
    public const double UsualLeast = 5;

    /// <summary>The indices of the cells in each class.</summary>
    public List<List<int>> Classes(ValueList<FitCell> cells, IReadOnlyList<double> expected) =>
        Pools.Count > 0 ? AsGiven(cells)
        : cells[0].At.Count == 1 ? InRuns(expected)
        : SmallTogether(expected);

    /// <summary>Reads pools such as <c>4+</c> and <c>0-1</c>, or for two counts <c>1,2+ 2+,0+</c>.</summary>
    public static ValueList<ValueList<ValueList<Band>>> Parse(IEnumerable<string> pools) =>
        [
            .. pools.Select(pool =>
                (ValueList<ValueList<Band>>)
                    [
                        .. pool.Split(' ', StringSplitOptions.RemoveEmptyEntries)
                            .Select(block =>
                                (ValueList<Band>)
                                    [.. block.Trim('(', ')').Split(',').Select(text => ParseBand(text, pool))]
                            ),
                    ]
            ),
        ];

    private static Band ParseBand(string text, string pool) =>
        Band.TryParse(text)
        ?? throw new InputException(
            $"The pool '{pool}' cannot be read. Write it as 4+ or 0-1, and for two counts as '1,2+ 2+,0+'."
        );

    private List<List<int>> AsGiven(ValueList<FitCell> cells)
    {
        List<List<int>> classes = [];
        foreach (ValueList<ValueList<Band>> pool in Pools)
        {
            string name = string.Join(' ', pool);
            if (pool.Any(block => block.Count != cells[0].At.Count))
            {
                throw new InputException(
                    $"The pool '{name}' needs {Numbers.Exact(cells[0].At.Count)} value(s) in each "
                        + "block, one for each count."
                );
            }
            List<int> Where(Func<Band, Band, bool> test) =>
                [
                    .. Enumerable
                        .Range(0, cells.Count)
                        .Where(cell => pool.Any(block => block.Zip(cells[cell].At, test).All(holds => holds))),
                ];
            // The last cell is open only to take the tail, so a pool that reaches its first value takes it whole.
            List<int> inside = Where((band, cell) => band.Holds(cell.High is null ? cell.Low : cell));
            if (
                Where((band, cell) => band.Meets(cell)).Except(inside).Select(cell => cells[cell]).FirstOrDefault() is
                { } cut
            )
            {
                throw new InputException(
                    $"The pool '{name}' splits the cell {cut.Label}. Pool whole cells of the table."
                );
            }
            if (inside.Count == 0 || classes.Exists(other => other.Intersect(inside).Any()))
            {
                throw new InputException(
                    $"The pool '{name}' {(inside.Count == 0 ? "holds no cell of the table" : "overlaps another")}. "
                        + "Change it, or leave it out."
                );
            }
            classes.Add(inside);
        }
        return
        [
            .. classes
                .Concat(
                    Enumerable
                        .Range(0, cells.Count)
                        .Except(classes.SelectMany(pool => pool))
                        .Select(cell => new List<int> { cell })
                )
                .OrderBy(pool => pool[0]),
        ];
    }

    /// <summary>Neighbours are joined from the left; what is left over at the end joins the last class.</summary>
    private List<List<int>> InRuns(IReadOnlyList<double> expected)
    {
        List<List<int>> classes = [];
        (List<int> run, double sum) = ([], 0);
        for (int cell = 0; cell < expected.Count; cell++)
        {
            run.Add(cell);
            if ((sum += expected[cell]) < LeastExpected)
                continue;
            classes.Add(run);
            (run, sum) = ([], 0);
        }
        if (classes.Count == 0)
            return [run];
        classes[^1].AddRange(run);
        return classes;
    }

    /// <summary>A table of several counts has no one order, so its small cells form one class.</summary>
    private List<List<int>> SmallTogether(IReadOnlyList<double> expected)
    {
        int[] rising = [.. Enumerable.Range(0, expected.Count).OrderBy(cell => expected[cell])];
        int small = rising.Count(cell => expected[cell] < LeastExpected);
        if (small > 0 && rising.Take(small).Sum(cell => expected[cell]) < LeastExpected)
            small++;
        return
        [
            .. rising
                .Skip(small)
                .Order()
                .Select(cell => new List<int> { cell })
                .Append([.. rising.Take(small).Order()])
                .Where(pool => pool.Count > 0),
        ];
    }
}
