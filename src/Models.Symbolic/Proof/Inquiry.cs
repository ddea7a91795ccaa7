namespace BirthModels.Symbolic;

/// <summary>
/// One attempt at one claim in one setting: the result on each case, and the verdict that they support.
/// </summary>
internal sealed class Inquiry(Search search, Expr.Comparison claim, ValueList<Definition> definitions)
{
    /// <summary>The steps spent after a counterexample, on the rest of the range.</summary>
    private const long Afterwards = Budget.Default / 5;

    /// <summary>The steps spent on saying where a refuted claim does hold.</summary>
    private const long OnTrueRange = Budget.Default / 25;

    private const int MostCasesTried = 60;

    private readonly List<CaseResult> holding = [],
        failing = [],
        excusable = [];
    private readonly Witnesses witnesses = new(search.Setting, claim, definitions);

    public IReadOnlyList<CaseResult> Holding => holding;

    public IReadOnlyList<CaseResult> Failing => failing;

    public Witness? Refutation { get; private set; }

    public bool LeavesTheClass => failing.Exists(result => result.Failure is UnsupportedException);

    private Budget Budget => search.Workspace.Ring.Budget;

    /// <summary>Whether the claim is proved; null if it left the class. It stops at the first case that fails.</summary>
    public bool? Proves()
    {
        if (Results().Any(result => !Record(result)))
            return LeavesTheClass ? null : false;
        Excuse();
        return failing.Count == 0 && Doubt() is null;
    }

    /// <summary>
    /// With <paramref name="stopsOutsideTheClass"/>, the first case that is outside it ends the search.
    /// </summary>
    public Judgement Judge(bool stopsOutsideTheClass)
    {
        bool isCovered = false;
        LimitException? limit = Budget.Met(() => isCovered = Cover(stopsOutsideTheClass));
        Budget.Renew(Afterwards);
        Excuse();
        Judgement open = new(Standing.Undecided, search.Setting.Describe(search.IsIndexCut));
        if (isCovered && failing.Count == 0)
            return Doubt() is { } doubt ? open with { Reason = doubt } : Proved(open.Scope);

        List<CaseResult> suspects = failing;
        Budget.Met(() => suspects = Suspects(limit));
        Refutation = witnesses.Against(suspects) ?? Refutation;
        if (Refutation is not null)
            return Refuted(open.Scope, Refutation.Counterexample, isCovered);

        limit = LeavesTheClass ? null : limit ?? witnesses.Limit;
        return open with
        {
            Reason = limit?.Message ?? Wording.Obstacle(failing),
            HitLimit = limit is not null,
            IsRunaway = limit is { IsOfWork: false },
            Evidence = witnesses.Evidence(suspects),
        };
    }

    private IEnumerable<CaseResult> Results() =>
        search.Results(claim, new Evaluator(search.Workspace, search.Setting.Words with { Definitions = definitions }));

    /// <summary>Goes through the cases, and says whether it reached their end.</summary>
    private bool Cover(bool stopsOutsideTheClass)
    {
        foreach (CaseResult failure in Results().Where(result => !Record(result)))
        {
            if (Refutation is null && failing.Count <= MostCasesTried && !search.IsOnEdge(failure.Region))
            {
                Refutation = witnesses.Against(failure);
                if (Refutation is not null)
                    Budget.Renew(Afterwards);
            }
            if (stopsOutsideTheClass && failure.Failure is UnsupportedException)
                return false;
        }
        return true;
    }

    /// <summary>Files a result, and says whether it leaves a proof possible.</summary>
    private bool Record(CaseResult result)
    {
        List<CaseResult> kind =
            result.Holds ? holding
            : IsExcusable(result) ? excusable
            : failing;
        kind.Add(result);
        Budget.Spend(100);
        return kind != failing;
    }

    /// <summary>
    /// A formula may be undefined at the end of a parameter's range, as 1/theta is; at a kink that it differentiates;
    /// and at single values of a whole or signed unknown that it divides by, as 1/(k − 1) is. The scope then says so.
    /// </summary>
    private bool IsExcusable(CaseResult result)
    {
        if (result.Failure is not UndefinedException { Message: var cause } || result.Region.Equations.Count == 0)
            return false;
        uint tied = result.Region.Equations.Aggregate(0u, (all, own) => all | own.Value.Mask | (1u << own.Slot));
        uint special = search.Setting.Slots(unknown => unknown.IsWhole || unknown.IsSigned);
        return cause == UndefinedException.Kink
            || (cause == UndefinedException.Division && (tied & special) != 0)
            || search.IsOnEdge(result.Region);
    }

    /// <summary>Only a border of what is proved is excused, never a part as large as the rest.</summary>
    private void Excuse()
    {
        int largest = holding.Select(result => result.Region.Dimension).DefaultIfEmpty(-1).Max();
        failing.AddRange(excusable.Where(result => result.Region.Dimension >= largest));
        excusable.RemoveAll(result => result.Region.Dimension >= largest);
    }

    /// <summary>
    /// The failures that would make the best counterexamples: inside the ranges, open, with low indices.
    /// </summary>
    private List<CaseResult> Suspects(LimitException? limit)
    {
        // Where symbols ran out of work, numbers may still refute the claim.
        if (failing.Count == 0 && limit is { IsOfWork: true })
            return [.. search.Cases().Take(4).Select(found => new CaseResult(found.Case, limit, [], []))];
        return
        [
            .. failing
                .OrderBy(result => search.IsOnEdge(result.Region))
                .ThenByDescending(result => result.Region.Dimension)
                .ThenBy(result => result.Case.Offsets.Sum())
                .Take(MostCasesTried),
        ];
    }

    /// <summary>Why an identity on every case is still no proof, or null.</summary>
    private string? Doubt() =>
        holding.Count > 0 ? witnesses.Doubt(holding)
        : search.Setting.HasDepthBound ? $"its range is empty within depth {search.Setting.Depth}, so it says nothing"
        : "its range is empty, so it says nothing";

    private Judgement Proved(string scope)
    {
        ValueList<string> exceptions = Wording.Exceptions(search.Workspace.Ring, excusable, holding);
        string whole = exceptions.Count == 0 ? scope : $"{scope}; except where {string.Join(", or ", exceptions)}";
        return new(Standing.Proved, whole) { Exceptions = exceptions };
    }

    private Judgement Refuted(string scope, Counterexample counterexample, bool isCovered)
    {
        string? holdsWhere = null;
        Budget.Renew(OnTrueRange);
        if (isCovered)
            Budget.Met(() => holdsWhere = new TrueRange(search, holding, failing).Describe());
        return new(Standing.Refuted, scope) { Counterexample = counterexample, HoldsWhere = holdsWhere };
    }
}
