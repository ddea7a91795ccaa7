namespace BirthModels.Symbolic;

/// <summary>One step in narrowing all values down to those that a claim is about: a condition, or an index.</summary>
internal sealed record Stage(Expr? Condition, IndexRange? Index);

/// <summary>
/// The range of a conjecture: its unknowns, the conditions on them, its indices, and all that in words.
/// </summary>
internal sealed class Setting
{
    public const int DeepestDepth = 500;

    private static readonly Expr Zero = Trees.Whole(0),
        One = Trees.Whole(1);

    private readonly Conjecture conjecture;
    private readonly List<Expr> real = [],
        whole = [],
        bounds = [],
        edges = [];

    public Setting(Conjecture conjecture, bool isHeldToDepth = true)
    {
        if (conjecture.Depth is < 1 or > DeepestDepth)
        {
            throw new InputException(
                $"The depth must be from 1 to {DeepestDepth}, not {conjecture.Depth}. "
                    + $"The usual one is {Conjecture.DefaultDepth}."
            );
        }
        this.conjecture = conjecture;
        Words = Parameters.Of(conjecture);
        if (conjecture.Model is { } model)
        {
            Parameters.RequireInRange(model, Words);
            foreach (Parameter parameter in model.Parameters)
                LimitToRange(parameter);
            LimitTogether(model);
        }
        foreach (Unknown unknown in Words.Unknowns)
            LimitToRange(unknown);
        if (isHeldToDepth)
            LimitToDepth();
        Stages = InOrder([.. real, .. whole, .. bounds, .. Conjuncts(conjecture.Condition)]);
    }

    public Vocabulary Words { get; }

    public int Depth => conjecture.Depth;

    public bool HasDepthBound => bounds.Count > 0;

    /// <summary>Each condition comes as soon as the indices in it have values.</summary>
    public ValueList<Stage> Stages { get; }

    /// <summary>Formulas that are 0 where a parameter is at an end of its range.</summary>
    public IReadOnlyList<Expr> Edges => edges;

    /// <summary>Whether a rest is fixed at 0, so that no window bounds the counts.</summary>
    public bool HasZeroRest { get; private set; }

    /// <summary>A bit for the slot of each unknown that passes a test.</summary>
    public uint Slots(Func<Unknown, bool> test) =>
        Words.Unknowns.Index().Aggregate(0u, (mask, entry) => test(entry.Item) ? mask | (2u << entry.Index) : mask);

    /// <summary>
    /// The same conjecture with its whole-number unknowns taken one by one to the depth, or null if it has none.
    /// </summary>
    public Setting? Enumerated()
    {
        Expr depth = Trees.Whole(Depth);
        IndexRange[] ranges =
        [
            .. Words
                .Unknowns.Where(unknown => unknown.IsWhole)
                .Select(unknown => new IndexRange(
                    unknown.Name,
                    conjecture.Variables.Any(variable => variable.Name == unknown.Name) ? Zero : One,
                    unknown.Name == Model.Window
                    && Rests().FirstOrDefault() is { } rest
                    && !Words.Dependencies(rest).Contains(Model.Window)
                        ? new Expr.Binary(Operator.Multiply, depth, rest)
                        : depth
                )),
        ];
        return ranges.Length == 0 ? null : new(conjecture with { Ranges = [.. ranges, .. conjecture.Ranges] });
    }

    /// <summary>The range in words. An index is cut if it had no upper end somewhere.</summary>
    public string Describe(bool isIndexCut)
    {
        string?[] parts =
        [
            Listed(
                "all real ",
                real.Where(IsOnUnknowns)
                    .Select(Printer.Text)
                    .Concat(
                        Words
                            .Unknowns.Where(unknown => unknown.IsSigned)
                            .Select(unknown => $"{unknown.Name} of either sign")
                    )
            ),
            Listed("all whole ", whole.Where(IsOnUnknowns).Select(Printer.Text)),
            Listed(
                "",
                conjecture.Fixed.Select(entry =>
                    $"{entry.Name} = {string.Join(",", entry.Values.Select(Printer.Text))}"
                )
            ),
            Listed("", conjecture.Ranges.Select(Printer.Text)) is { } ranges && isIndexCut
                ? $"{ranges} (an index with no upper end is followed to depth {Depth})"
                : Listed("", conjecture.Ranges.Select(Printer.Text)),
            conjecture.Condition is { } condition ? $"when {Printer.Text(condition)}" : null,
            bounds.Count > 0
                ? $"every region and border with {string.Join(" and ", bounds.Select(Printer.Text))} (depth {Depth})"
                : null,
        ];
        return Listed("", parts.OfType<string>(), "; ") ?? "the numbers as given";

        static string? Listed(string lead, IEnumerable<string> items, string separator = ", ") =>
            string.Join(separator, items.Distinct()) is { Length: > 0 } text ? lead + text : null;
    }

    private static IEnumerable<Expr> Conjuncts(Expr? condition) =>
        condition switch
        {
            null => [],
            Expr.Logical { Connective: Connective.And } both => Conjuncts(both.Left).Concat(Conjuncts(both.Right)),
            _ => [condition],
        };

    private static Expr Sum(IEnumerable<Expr> terms) =>
        terms.Aggregate((sum, term) => new Expr.Binary(Operator.Add, sum, term));

    private bool IsOnUnknowns(Expr formula) =>
        Words.Dependencies(formula).Overlaps(Words.Unknowns.Select(unknown => unknown.Name));

    private bool IsOnIndices(Expr formula) =>
        Words.Dependencies(formula).Overlaps(conjecture.Ranges.Select(range => range.Name));

    private Rational? ConstantOf(Expr formula) =>
        formula is Expr.Name name
        && !Words.Fixed.ContainsKey(name.Text)
        && Words.Unknowns.Any(unknown => unknown.Name == name.Text)
            ? null
            : Parameters.Plain(Words, formula)?.Constant;

    private bool Varies(Expr formula) => IsOnIndices(formula) || (IsOnUnknowns(formula) && ConstantOf(formula) is null);

    private ValueList<Expr> ValuesOf(Quantity quantity) =>
        quantity.Name is not { } name
            ? [Formulas.Of(Rational.Of(quantity.Constant))]
            : Words.Fixed.GetValueOrDefault(name, [new Expr.Name(name)]);

    private IEnumerable<Expr> Rests() =>
        (
            conjecture.Model switch
            {
                ProcessModel process => process.Outcomes.SelectMany(outcome => ValuesOf(outcome.Rest)),
                MonthlyCountModel monthly => monthly
                    .Parameters.Where(parameter => parameter.Role == Role.Rest)
                    .SelectMany(rest => ValuesOf(rest.Name)),
                _ => [],
            }
        ).Distinct();

    /// <summary>A symbolic rate, rest or window is positive, though a fixed one may be 0.</summary>
    private void LimitToRange(Parameter parameter)
    {
        foreach (Expr value in ValuesOf(parameter.Name).Where(Varies))
        {
            bool mayBeLowest =
                !parameter.ExcludesLowest
                && (!IsOnUnknowns(value) || parameter.Role is Role.Chance or Role.Shares or Role.Variance);
            Limit(
                value,
                parameter.IsWhole && (!mayBeLowest || parameter.Lowest > 0) ? One : Zero,
                isClosed: mayBeLowest || parameter.IsWhole,
                isChance: parameter.Highest == 1,
                parameter.IsWhole
            );
        }
    }

    private void LimitToRange(Unknown unknown)
    {
        Expr name = new Expr.Name(unknown.Name);
        VariableRange? range = conjecture.Variables.FirstOrDefault(variable => variable.Name == unknown.Name)?.Range;
        bool isLimited =
            conjecture.Model?.Parameters.Any(parameter =>
                parameter.Name == unknown.Name || (range is null && ValuesOf(parameter.Name).Contains(name))
            ) == true;
        if (!isLimited && !unknown.IsSigned)
        {
            Limit(
                name,
                Zero,
                isClosed: range is not (VariableRange.Positive or VariableRange.Time),
                range == VariableRange.Chance,
                unknown.IsWhole
            );
        }
    }

    private void Limit(Expr value, Expr lowest, bool isClosed, bool isChance, bool isWhole)
    {
        (isWhole ? whole : real).Add(
            isChance
                ? new Expr.Comparison(
                    [lowest, value, One],
                    [isClosed ? Relation.LessOrEqual : Relation.Less, Relation.LessOrEqual]
                )
                : Formulas.Compare(value, isClosed ? Relation.GreaterOrEqual : Relation.Greater, lowest)
        );
        AddEdge(isClosed ? value : null, lowest);
        AddEdge(isChance ? One : null, value);
    }

    private void LimitTogether(Model model)
    {
        if (
            model.ExclusiveChances.Select(chance => ValuesOf(chance)[0]).Where(chance => chance != Zero).ToList() is
            { Count: > 1 } chances
        )
        {
            Order(Sum(chances), One);
        }
        foreach ((string shorter, string longer) in model.OrderedRests.Zip(model.OrderedRests.Skip(1)))
        {
            foreach (Expr first in ValuesOf(shorter))
            {
                foreach (Expr second in ValuesOf(longer))
                    Order(first, second);
            }
        }
        if (Words.Fixed.TryGetValue(Model.Shares, out ValueList<Expr> shares) && ConstantOf(Sum(shares)) != 1)
            real.Add(Formulas.Compare(Sum(shares), Relation.Equal, One));

        void Order(Expr lesser, Expr greater)
        {
            if (
                !Varies(new Expr.Binary(Operator.Subtract, greater, lesser))
                && ConstantOf(new Expr.Binary(Operator.Subtract, greater, lesser)) >= 0
            )
            {
                return;
            }
            real.Add(Formulas.Compare(lesser, Relation.LessOrEqual, greater));
            AddEdge(greater, lesser);
        }
    }

    private void AddEdge(Expr? greater, Expr lesser)
    {
        if (greater is not null && new Expr.Binary(Operator.Subtract, greater, lesser) is var gap && !IsOnIndices(gap))
            edges.Add(gap);
    }

    /// <summary>A window that is a fixed multiple of a rest is followed that far, whatever the depth.</summary>
    private void LimitToDepth()
    {
        Expr[] rests = [.. Rests().Where(rest => ConstantOf(rest) != 0)];
        HasZeroRest = rests.Length < Rests().Count();
        if (rests.Length == 0 || (HasZeroRest && !NeedsBoundedWindow()))
            return;
        IEnumerable<Expr> times = ValuesOf(Model.Window)
            .Concat(
                conjecture
                    .Variables.Where(variable =>
                        variable.Range == VariableRange.Time
                        && Words.Unknowns.Any(unknown => unknown.Name == variable.Name)
                    )
                    .Select(variable => new Expr.Name(variable.Name))
            );
        foreach (Expr time in times.Distinct())
        {
            (Expr Pause, Rational? Ratio)[] ratios =
            [
                .. rests.Select(rest => (rest, ConstantOf(new Expr.Binary(Operator.Divide, time, rest)))),
            ];
            Expr reach = Formulas.Of(ratios.Select(entry => entry.Ratio?.Ceiling() ?? 0).Append(Depth).Max());
            bounds.AddRange(
                ratios
                    .Where(entry => entry.Ratio is null && !HasShorter(entry.Pause, rests))
                    .Select(entry =>
                        Formulas.Compare(
                            time,
                            Relation.LessOrEqual,
                            entry.Pause == Trees.Whole(1)
                                ? reach
                                : new Expr.Binary(Operator.Multiply, reach, entry.Pause)
                        )
                    )
                    .Where(IsOnUnknowns)
            );
        }
    }

    private bool HasShorter(Expr rest, Expr[] among) =>
        conjecture.Model!.OrderedRests is [var shorter, var longer]
        && ValuesOf(longer).Contains(rest)
        && ValuesOf(shorter) is [var least]
        && least != rest
        && among.Contains(least);

    /// <summary>
    /// With a rest of 0 the depth is in counts, unless moments, floors or uncounted rests give endless pieces.
    /// </summary>
    private bool NeedsBoundedWindow() =>
        (
            conjecture.Model is ProcessModel process
            && process.Outcomes.Any(outcome =>
                outcome.Count is null && ValuesOf(outcome.Rest).Any(rest => ConstantOf(rest) != 0)
            )
        )
        || conjecture
            .Ranges.Select(range => range.High)
            .Append(conjecture.Claim)
            .Append(conjecture.Condition)
            .OfType<Expr>()
            .Any(part =>
                Words.Dependencies(part).Overlaps(["Mean", "Variance", "Central", "Raw", "Mgf", "floor", "ceil"])
            );

    private ValueList<Stage> InOrder(List<Expr> conditions)
    {
        var stages = new List<Stage>();
        List<IndexRange> waiting = [.. conjecture.Ranges];
        while (true)
        {
            stages.AddRange(conditions.Where(IsReady).Distinct().Select(condition => new Stage(condition, null)));
            conditions.RemoveAll(IsReady);
            if (waiting.Count == 0)
                return [.. stages];
            IndexRange next = waiting.Find(range => IsReady(range.Low) && IsReady(range.High))
                ?? throw new InputException(
                    $"The range {Printer.Text(waiting[0])} depends on its own index, or is given twice. "
                        + "Let each range use only other indices."
                );
            waiting.Remove(next);
            stages.Add(new(null, next));
        }

        bool IsReady(Expr formula) =>
            waiting.Count == 0 || !Words.Dependencies(formula).Overlaps(waiting.Select(range => range.Name));
    }
}
