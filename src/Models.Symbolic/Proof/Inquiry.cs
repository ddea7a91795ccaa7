namespace BirthModels.Symbolic;

/// <summary>One attempt at one claim in one setting: the findings, and the verdict that they support.</summary>
internal sealed class Inquiry(Search search, Expr.Comparison claim, ValueList<Definition> definitions)
{
    /// <summary>The steps spent after a counterexample, on a better one and on where the claim does hold.</summary>
    private const long Afterwards = Budget.Default / 5;

    private const int Attempts = 40, MostCasesTried = 60, MostExceptionsListed = 6;

    private readonly List<CaseResult> holding = [], failing = [], excusable = [];
    private readonly Budget trials = new(Budget.Default / 4);
    private int agreements;
    private LimitException? trialLimit;

    public IReadOnlyList<CaseResult> Holding => holding;

    public IReadOnlyList<CaseResult> Failing => failing;

    /// <summary>The case and the attempt that gave the counterexample.</summary>
    public (CaseResult CaseResult, int Attempt)? Refutation { get; private set; }

    private Budget Budget => search.Workspace.Ring.Budget;

    /// <summary>Whether the claim is proved; null if it left the class. It stops at the first case that fails.</summary>
    public bool? Proves()
    {
        foreach (CaseResult finding in Findings())
        {
            if (!Record(finding))
                return finding.Failure is UnsupportedException ? null : false;
        }
        Excuse();
        return failing.Count == 0 && Doubt() is null;
    }

    /// <summary>With <paramref name="stopsIfUnsupported"/>, the first case outside the class ends the search.</summary>
    public Judgement Judge(bool stopsIfUnsupported)
    {
        LimitException? limit = Attempt(() =>
        {
            bool isRefuted = false;
            foreach (CaseResult finding in Findings().Where(finding => !Record(finding)))
            {
                if (!isRefuted && failing.Count <= MostCasesTried && !search.IsOnEdge(finding.Region) && Refute([finding], 3) is not null)
                {
                    isRefuted = true;
                    Budget.Renew(Afterwards);
                }
                if (stopsIfUnsupported && finding.Failure is UnsupportedException)
                    throw new LimitException(finding.Failure.Message);
            }
        });
        Budget.Renew(Afterwards);
        Excuse();
        if (limit is { IsOfWork: true } && failing.Count == 0)
        {
            // Numbers are far cheaper than symbols, and may still refute it.
            Attempt(() => failing.AddRange(search.Cases().Take(4).Select(found => new CaseResult(found.Case, limit, [], []))));
        }
        Judgement open = new(Standing.Undecided, search.Setting.Describe(search.IsIndexCut));
        List<CaseResult> ranked = failing;
        Attempt(() => ranked = [.. failing.OrderBy(finding => search.IsOnEdge(finding.Region))
            .ThenByDescending(finding => finding.Region.Dimension).ThenBy(finding => finding.Case.Offsets.Sum()).Take(MostCasesTried)]);
        agreements = 0;
        if ((Refute(ranked.Take(4), 12) ?? Refute(ranked.Skip(4), 4) ?? Refute(ranked.Take(8), Attempts, from: 12)) is { } counterexample)
        {
            string? holdsWhere = null;
            Budget.Renew(Afterwards / 5);
            if (limit is null)
                Attempt(() => holdsWhere = new TrueRange(search, holding, failing).Describe());
            return open with { Standing = Standing.Refuted, Counterexample = counterexample, HoldsWhere = holdsWhere };
        }
        if (failing.Count > 0 || limit is not null)
        {
            limit ??= trialLimit;
            bool isUnsupported = ranked.Exists(finding => finding.Failure is UnsupportedException);
            return open with
            {
                Reason = limit is not null && !isUnsupported ? limit.Message : Obstacle(ranked),
                HitLimit = limit is not null && !isUnsupported,
                IsRunaway = limit is { IsOfWork: false } && !isUnsupported,
                Evidence = Evidence(ranked),
            };
        }
        if (Doubt() is { } doubt)
            return open with { Reason = doubt };
        ValueList<string> exceptions = Exceptions();
        return open with
        {
            Standing = Standing.Proved,
            Scope = exceptions.Count == 0 ? open.Scope : $"{open.Scope}; except where {string.Join(", or ", exceptions)}",
            Exceptions = exceptions,
        };
    }

    private static LimitException? Attempt(Action work)
    {
        try
        {
            work();
            return null;
        }
        catch (LimitException limit)
        {
            return limit;
        }
    }

    private static string Obstacle(List<CaseResult> failures) =>
        failures.Find(finding => finding.Failure is UnsupportedException)?.Failure is { } unsupported
            ? $"it needs {unsupported.Message}, and that is outside the class that the algebra decides"
        : failures[0].Region.Assumed is [var (value, _), ..]
            ? $"it turns on the sign of {Formulas.Brief(value)}, which is not linear, and no counterexample was found"
        : failures[0].Failure is { } undefined ? $"a side or a range has no value on part of the range ({undefined.Message})"
        : "the two sides do not reduce to the same form, and no counterexample was found";

    private IEnumerable<CaseResult> Findings() =>
        search.Findings(claim, new Evaluator(search.Workspace, search.Setting.Words with { Definitions = definitions }));

    /// <summary>Files a finding, and says whether a proof is still possible.</summary>
    private bool Record(CaseResult finding)
    {
        List<CaseResult> kind = finding.Holds ? holding : IsExcusable(finding) ? excusable : failing;
        kind.Add(finding);
        Budget.Spend(100);
        return kind != failing;
    }

    /// <summary>
    /// A formula may be undefined at the end of a parameter's range, as 1/theta is; at a kink that it differentiates;
    /// and at single values of a whole or signed unknown that it divides by, as 1/(k − 1) is. The scope then says so.
    /// </summary>
    private bool IsExcusable(CaseResult finding)
    {
        uint special = search.Setting.Slots(unknown => unknown.IsWhole || unknown.IsSigned);
        return finding.Failure is UndefinedException { Message: var cause } && finding.Region.Equations.Count > 0
            && (cause == UndefinedException.Kink || search.IsOnEdge(finding.Region) || (cause == UndefinedException.Division
                && finding.Region.Equations.Any(equation => ((equation.Value.Mask | (1u << equation.Slot)) & special) != 0)));
    }

    /// <summary>Only a border of what is proved is excused, never a part as large as the rest.</summary>
    private void Excuse()
    {
        int largest = holding.Select(finding => finding.Region.Dimension).DefaultIfEmpty(-1).Max();
        failing.AddRange(excusable.Where(finding => finding.Region.Dimension >= largest));
        excusable.RemoveAll(finding => finding.Region.Dimension >= largest);
    }

    private Counterexample? Refute(IEnumerable<CaseResult> findings, int attempts, int from = 0)
    {
        Counterexample? found = null;
        trialLimit = Attempt(() =>
        {
            foreach ((CaseResult finding, int attempt) in findings.SelectMany(finding => Enumerable.Range(from, attempts - from).Select(attempt => (finding, attempt))))
            {
                if (Trial.At(search.Setting, finding.Case, attempt, trials) is not { } trial)
                    continue;
                (TrialResult result, Func<(Figure Left, Figure Right)>? figures) = trial.Run(claim, definitions);
                agreements += result == TrialResult.Agrees ? 1 : 0;

                // A point at which a side is undefined by chance says nothing about a case on which it is defined.
                if (result == TrialResult.Differs || (result == TrialResult.Undefined && finding.Failure is UndefinedException))
                {
                    (Figure left, Figure right) = figures!();
                    (found, Refutation) = (new(trial.Coordinates(), left, right), (finding, attempt));
                    return;
                }
            }
        }) ?? trialLimit;
        return found;
    }

    /// <summary>
    /// Why the identities found are still no proof, or null. The range must have a point, and every proviso a point that
    /// meets it; evaluating there, and in the last case, also checks the algebra.
    /// </summary>
    private string? Doubt()
    {
        string? doubt = null;
        HashSet<Proviso> met = [];
        bool hasPoint = false;
        LimitException? limit = Attempt(() =>
        {
            foreach (CaseResult finding in holding.Where(finding => !hasPoint || !met.IsSupersetOf(finding.Provisos) || ReferenceEquals(finding, holding[^1])))
            {
                TrialResult result = Enumerable.Range(0, Attempts)
                    .Select(attempt => Trial.At(search.Setting, finding.Case, (attempt + 3) % Attempts, trials)?.Run(claim, definitions).Result)
                    .FirstOrDefault(result => result is TrialResult.Agrees or TrialResult.Differs) ?? TrialResult.Unknown;
                if (result == TrialResult.Differs)
                    doubt = "the algebra finds an identity that a numeric check contradicts; please report this fault";
                hasPoint |= result == TrialResult.Agrees;
                met.UnionWith(result == TrialResult.Agrees ? finding.Provisos : []);
            }
        });
        return doubt ?? (holding.Count == 0
            ? "its range is empty" + (search.Setting.HasDepthBound ? $" within depth {search.Setting.Depth}" : "") + ", so it says nothing"
            : hasPoint && holding.TrueForAll(finding => met.IsSupersetOf(finding.Provisos)) ? null
            : limit?.Message ?? "no point was found at which its conditions hold and both sides have a value, so its range may be empty");
    }

    private ValueList<string> Exceptions()
    {
        Ring ring = search.Workspace.Ring;
        (string[] Equations, string Cause)[] borders = [.. excusable.Select(finding => (
            finding.Region.Equations.Select(equation => Printer.Text(Formulas.Inequality(
                ring.Symbol(equation.Slot).Body - equation.Value.In(ring), Relation.Equal))).ToArray(), finding.Failure!.Message))];
        Proviso[] provisos = [.. holding.SelectMany(finding => finding.Provisos).Distinct()];
        string[] all =
        [
            .. borders.Where(border => !Array.Exists(borders, wider => wider.Equations.Length < border.Equations.Length && !wider.Equations.Except(border.Equations).Any()))
                .Select(border => $"{string.Join(" and ", border.Equations)} ({border.Cause})")
                .Concat(provisos.Where(proviso => !Array.Exists(provisos, other => IsWithin(proviso, other))).Select(proviso => proviso.Kind == ProvisoKind.NonZero
                    ? $"{Formulas.Brief(proviso.Value)} = 0 ({UndefinedException.Division})" : $"{Formulas.Brief(proviso.Value)} <= 0 (no finite value)"))
                .Distinct(),
        ];
        return all.Length <= MostExceptionsListed ? [.. all] : [.. all[..MostExceptionsListed], $"a side is undefined in one of {all.Length - MostExceptionsListed} more such ways"];

        static bool IsWithin(Proviso zero, Proviso other) => zero.Kind == ProvisoKind.NonZero && other.Kind == ProvisoKind.Positive
            && Signs.PartsOf(other.Value.Factored()).Exists(part => part.Power > 0 && part.Part.Equals(zero.Value.Body));
    }

    private string? Evidence(List<CaseResult> failures)
    {
        if (agreements > 0)
            return $"the two sides agree at all {agreements} points tried, which proves nothing";
        var compared = new List<(Trial Trial, double Left, double Right)>();
        Attempt(() => compared.AddRange(
            from finding in failures.Take(4)
            from attempt in Enumerable.Range(1, 3)
            let trial = Trial.At(search.Setting, finding.Case, attempt, trials)
            let sides = trial?.Estimate(claim)
            where sides is not null
            select (trial, sides.Value.Left, sides.Value.Right)));
        if (compared.Count == 0)
            return null;
        (Trial worst, double left, double right) = compared.MaxBy(point => Math.Abs(point.Left - point.Right) / Math.Max(Math.Abs(point.Left), 1e-300));
        return Math.Abs(left - right) <= 1e-7 * Math.Abs(left)
            ? $"in floating point the two sides agree to 7 digits at all {compared.Count} points tried, which proves nothing"
            : $"in floating point the two sides differ: {Numbers.Rounded(left, 8)} and {Numbers.Rounded(right, 8)} at "
                + string.Join(' ', worst.Coordinates().Select(given => $"{given.Name}={given.Value}"));
    }
}
