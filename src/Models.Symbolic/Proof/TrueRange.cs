namespace BirthModels.Symbolic;

/// <summary>
/// Finds a short condition under which a refuted claim is proved, from the results on all of its range.
/// </summary>
internal sealed class TrueRange(Search search, List<CaseResult> holding, List<CaseResult> failing)
{
    private const int MostSeeds = 12,
        MostAlternatives = 2;

    private int lastObstacle;

    private Ring Ring => search.Workspace.Ring;

    /// <summary>
    /// Starts from a case that holds, and drops each of its conditions that is not needed to keep failures out.
    /// </summary>
    public string? Describe()
    {
        var found = new List<(CaseResult Seed, List<Clause> Clauses)>();
        IEnumerable<CaseResult> seeds = holding
            .OrderByDescending(result => result.Region.Dimension)
            .ThenBy(result => result.Region.Constraints.Count)
            .Where(result => result.Region.Dimension >= failing[0].Region.Dimension || !search.IsOnEdge(result.Region));
        try
        {
            foreach (
                CaseResult seed in seeds
                    .Where(seed => !found.Exists(known => Covers(known.Clauses, seed)))
                    .Take(MostSeeds)
            )
            {
                if (Widened(ClausesOf(seed)) is not { } clauses)
                    continue;
                found.RemoveAll(known => Covers(clauses, known.Seed));
                found.Add((seed, clauses));
            }
        }
        catch (LimitException) when (found.Count > 0)
        {
            // What was found so far is true, though more may be.
        }
        IEnumerable<List<Clause>> alternatives =
            found.Count == 0
                ? OnEdges()
                : found
                    .Select(known => known.Clauses)
                    .OrderByDescending(clauses => holding.Count(result => Covers(clauses, result)));
        return
            string.Join(", or ", alternatives.Select(Words).Distinct().Take(MostAlternatives)) is { Length: > 0 } text
            ? text
            : null;
    }

    private static IEnumerable<(string Name, Rational Value)> IndicesOf(CaseResult result)
    {
        for (Binding? binding = result.Case.Indices; binding is not null; binding = binding.Next)
        {
            if (binding.Value.Constant is { } value)
                yield return (binding.Name, value);
        }
    }

    private static bool Implies(Region region, Constraint constraint) =>
        constraint.IsStrict ? region.IsPositive(constraint.Form) == true : region.IsPositive(-constraint.Form) == false;

    private static bool Covers(List<Clause> clauses, CaseResult result) =>
        clauses.TrueForAll(clause =>
            clause is IndexClause index
                ? index.Admits(result)
                : Implies(result.Region, ((RegionClause)clause).Constraint)
        );

    private List<Clause> ClausesOf(CaseResult seed) =>
        [
            .. seed
                .Region.Constraints.Where(constraint =>
                    !failing.TrueForAll(result => Implies(result.Region, constraint))
                )
                .Select(constraint => new RegionClause(constraint with { Form = constraint.Form.Primitive() }))
                .Distinct(),
            .. IndicesOf(seed)
                .Where(index => search.Setting.Stages.Any(stage => stage.Index?.Name == index.Name))
                .SelectMany(index =>
                    new[] { new IndexClause(index.Name, index.Value, 1), new IndexClause(index.Name, index.Value, -1) }
                ),
        ];

    private List<Clause>? Widened(List<Clause> clauses)
    {
        if (!Suffices(clauses))
            return null;
        foreach (
            Clause clause in clauses
                .OfType<RegionClause>()
                .Reverse()
                .Concat<Clause>(clauses.OfType<IndexClause>())
                .ToList()
        )
        {
            if (clauses.FindAll(other => other != clause) is var fewer && Suffices(fewer))
                clauses = fewer;
        }
        foreach (
            RegionClause strict in clauses.OfType<RegionClause>().Where(clause => clause.Constraint.IsStrict).ToList()
        )
        {
            if (
                clauses.ConvertAll(other =>
                    other == strict ? new RegionClause(strict.Constraint with { IsStrict = false }) : other
                )
                    is var closed
                && Suffices(closed)
            )
            {
                clauses = closed;
            }
        }
        return clauses;
    }

    /// <summary>A claim that holds on no whole case may still hold at the end of a range, as at alpha = 1.</summary>
    private IEnumerable<List<Clause>> OnEdges() =>
        from edge in search.Edges(failing[0].Region)
        let form = edge.IsPolynomial && edge.HasVariables ? Linear.Of(edge.Body, failing[0].Region.Size) : null
        where
            form is not null
            && failing.Exists(result => result.Region.Slice(form) is { } slice && !IsWithoutFecundWomen(slice))
        let clauses = new List<Clause>
        {
            new RegionClause(new(form, IsStrict: false)),
            new RegionClause(new(-form, IsStrict: false)),
        }
        where Suffices(clauses)
        select clauses;

    /// <summary>Nearly every formula is right when no woman is fecund, which is not worth saying.</summary>
    private bool IsWithoutFecundWomen(Region region) =>
        region.Equations.Any(equation =>
            equation.Value.Mask == 0
            && equation.Value[0].IsZero
            && Ring[equation.Slot].Name
                == (search.Setting.Words.Model is ProcessModel process ? process.Fecund.Name : "alpha")
        );

    /// <summary>The case that stood in the way last time is the likeliest to do so again.</summary>
    private bool Suffices(List<Clause> clauses)
    {
        int obstacle = IsRuledOut(failing[lastObstacle], clauses)
            ? failing.FindIndex(result => !IsRuledOut(result, clauses))
            : lastObstacle;
        lastObstacle = Math.Max(obstacle, 0);
        return obstacle < 0;
    }

    /// <summary>Whether a failing case is outside the clauses, or shown to hold on what is left of it.</summary>
    private bool IsRuledOut(CaseResult result, List<Clause> clauses)
    {
        Ring.Budget.Spend(result.Region.Corners * (long)clauses.Count);
        Constraint[] constraints = [.. clauses.OfType<RegionClause>().Select(clause => clause.Constraint)];
        if (
            !clauses.OfType<IndexClause>().All(index => index.Admits(result, ifUnknown: true))
            || Array.Exists(constraints, constraint => Implies(result.Region, constraint.Opposite))
        )
        {
            return true;
        }
        Ring.Budget.Spend(20L * result.Region.Corners * constraints.Length);
        Region? left = constraints.Aggregate((Region?)result.Region, (region, constraint) => region?.Cut(constraint));
        return left is null || (result.Failure is null && result.Gaps.All(gap => search.IsZero(left, gap)));
    }

    private string Words(List<Clause> clauses) =>
        string.Join(
            " and ",
            clauses
                .Select(
                    (clause, place) =>
                    {
                        int twin = clauses.IndexOf(clause.Mirror);
                        return twin >= 0 && twin < place
                            ? null
                            : clause switch
                            {
                                IndexClause index =>
                                    $"{index.Name} {(twin >= 0 ? "=" : index.Side > 0 ? ">=" : "<=")} {index.Bound}",
                                _ => Printer.Text(
                                    Formulas.Inequality(
                                        ((RegionClause)clause).Constraint.Form.In(Ring),
                                        twin >= 0 ? Relation.Equal
                                            : ((RegionClause)clause).Constraint.IsStrict ? Relation.Greater
                                            : Relation.GreaterOrEqual
                                    )
                                ),
                            };
                    }
                )
                .OfType<string>()
        );

    private abstract record Clause
    {
        /// <summary>The clause that makes an equation with this one.</summary>
        public abstract Clause Mirror { get; }
    }

    private sealed record RegionClause(Constraint Constraint) : Clause
    {
        public override Clause Mirror => new RegionClause(Constraint with { Form = -Constraint.Form });
    }

    /// <summary>The index is at the bound, or on one side of it.</summary>
    private sealed record IndexClause(string Name, Rational Bound, int Side) : Clause
    {
        public override Clause Mirror => this with { Side = -Side };

        public bool Admits(CaseResult result, bool ifUnknown = false) =>
            Binding.Find(result.Case.Indices, Name)?.Constant is { } value ? (value - Bound).Sign != -Side : ifUnknown;
    }
}
