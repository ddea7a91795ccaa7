namespace BirthModels.Symbolic;

/// <summary>
/// Proves or refutes a conjecture, and then tries other claims over the same range, with the model's derived cells
/// kept from one to the next. One prover belongs to one thread.
/// </summary>
internal sealed class Prover
{
    /// <summary>The steps that screening one claim at one point may take.</summary>
    private const long ScreeningWork = Budget.Default / 50;

    private readonly Conjecture conjecture;
    private readonly Workspaces workspaces;
    private readonly Budget budget, screening = new();
    private readonly long spentBefore;
    private readonly List<Setting> settings;
    private readonly Dictionary<Setting, Search> searches = [];
    private readonly List<(CaseResult CaseResult, int Attempt, Trial? Trial)> screens = [];
    private (Search Search, Inquiry Inquiry)? last;
    private Trial? generic;

    /// <exception cref="InputException">A fixed value, a range or the depth is not allowed.</exception>
    public Prover(Conjecture conjecture, Workspaces? shared = null)
    {
        (this.conjecture, settings, workspaces) = (conjecture, [new Setting(conjecture)], shared ?? new());
        (budget, spentBefore) = (workspaces.Budget, workspaces.Budget.Spent);
    }

    /// <summary>The steps of algebra spent so far, on judging, screening and proving.</summary>
    public long Work => budget.Spent - spentBefore + screening.Spent;

    public static Judgement Judge(Conjecture conjecture) => new Prover(conjecture).Judge();

    /// <summary>A formula at given values, correct to double precision; null if it is undefined there.</summary>
    /// <exception cref="InputException">A value is missing, or the formula is outside the class or beyond a limit.</exception>
    public static double? Evaluate(Conjecture context, Expr formula, IReadOnlyDictionary<string, Rational> values)
    {
        Vocabulary words = Parameters.Of(context with { Claim = formula });
        try
        {
            return new Evaluator(new([], new Budget()), words).EvaluateAt(formula, values.Select(given => (given.Key, given.Value)));
        }
        catch (UndefinedException)
        {
            return null;
        }
        catch (AlgebraException failure)
        {
            throw new InputException($"{Printer.Text(formula)} cannot be evaluated: {failure.Message}.", failure);
        }
    }

    /// <summary>Whole-number unknowns stay symbolic if the algebra allows, and are otherwise taken one by one.</summary>
    public Judgement Judge()
    {
        Judgement? judgement = null;
        foreach (Setting setting in Settings())
        {
            budget.Renew(Budget.Default);
            Search search = SearchIn(setting);
            Inquiry inquiry = new(search, Equation(conjecture.Claim), conjecture.Definitions);
            (judgement, last) = (inquiry.Judge(stopsIfUnsupported: setting.Slots(unknown => unknown.IsWhole) != 0), (search, inquiry));
            if (judgement.Standing != Standing.Undecided || !inquiry.Failing.Any(finding => finding.Failure is UnsupportedException))
                break;
        }
        return judgement! with { Work = Work };
    }

    /// <summary>After a refutation: false if another claim fails at the counterexample or at one of a few other points.</summary>
    public bool Survives(Expr claim, ValueList<Definition> definitions)
    {
        if (last is not (var search, { Refutation: var (refuted, attempt) } inquiry))
            return true;
        if (screens.Count == 0)
        {
            screens.Add((refuted, attempt, null));
            screens.AddRange(Spread(inquiry.Failing).Concat(Spread(inquiry.Holding)).Select((finding, n) => (finding, 3 + n, (Trial?)null)));
        }
        try
        {
            for (int i = 0; i < screens.Count; i++)
            {
                screening.Renew(ScreeningWork);
                if (screens[i].Trial is not { IsCrowded: false })
                    screens[i] = screens[i] with { Trial = Trial.At(search.Setting, screens[i].CaseResult.Case, screens[i].Attempt, screening) };
                TrialResult? result = screens[i].Trial?.Run(Equation(claim), definitions).Result;
                if (result == TrialResult.Differs || (result == TrialResult.Undefined && (i == 0 || screens[i].CaseResult.Region.Equations.Count == 0)))
                    return false;
            }
            return true;
        }
        catch (Exception failure) when (failure is LimitException or InputException)
        {
            return false;
        }

        static IEnumerable<CaseResult> Spread(IReadOnlyList<CaseResult> findings) =>
            Enumerable.Range(0, Math.Min(findings.Count, 4)).Select(n => findings[findings.Count <= 4 ? n : n * (findings.Count - 1) / 3]);
    }

    /// <summary>After a refutation: a formula at one point, of no special values, where the claim fails; null if it has none.</summary>
    public double? Estimate(Expr formula, ValueList<Definition> definitions)
    {
        if (last is not (var search, { Refutation: var (refuted, attempt) }))
            return null;
        try
        {
            screening.Renew(ScreeningWork * 10);
            if (generic is not { IsCrowded: false })
            {
                generic = Enumerable.Range(Points.Irregular, 4).Append(attempt).Select(own => Trial.At(search.Setting, refuted.Case, own, screening))
                    .FirstOrDefault(trial => trial?.Run(Equation(conjecture.Claim), conjecture.Definitions).Result is TrialResult.Differs or TrialResult.Undefined);
            }
            screening.Renew(ScreeningWork);
            return generic?.ValueOf(formula, definitions);
        }
        catch (Exception failure) when (failure is AlgebraException or InputException)
        {
            return null;
        }
    }

    /// <summary>Whether another claim is proved over the same range, within so many steps.</summary>
    public bool Proves(Expr claim, ValueList<Definition> definitions, long work = Budget.Default)
    {
        budget.Renew(work);
        try
        {
            return Settings().Select(setting => new Inquiry(SearchIn(setting), Equation(claim), definitions).Proves())
                .FirstOrDefault(isProved => isProved is not null) == true;
        }
        catch (Exception failure) when (failure is LimitException or InputException)
        {
            return false;
        }
    }

    /// <summary>After a refutation: the closed form of the model's side, on the counterexample's region and indices.</summary>
    public Expr? Derived()
    {
        if (last is not (var search, { Refutation: var (finding, _) }))
            return null;
        Expr? side = Equation(conjecture.Claim).Terms.Where(term => search.Setting.Words.Dependencies(term).Any(Vocabulary.IsOfModel))
            .OrderBy(term => term.Size()).FirstOrDefault();
        budget.Renew(Budget.Default / 8);
        try
        {
            return side is null ? null : RegionOracle.Cover(search.Workspace.Ring, search.Workspace.Memo, finding.Region, oracle =>
                search.Evaluator.Evaluate(side, new(oracle, finding.Case.Indices)) is { Body.Count: <= 400 } value ? ClosedForms.InElapsedTime(value) : null).First().Result;
        }
        catch (LimitException)
        {
            return null;
        }
    }

    private static Expr.Comparison Equation(Expr claim) => claim is Expr.Comparison chain && chain.Relations.All(relation => relation == Relation.Equal)
        ? chain : throw new InputException($"'{Printer.Text(claim)}' is not an equation. Write a claim as LEFT = RIGHT.");

    private IEnumerable<Setting> Settings()
    {
        yield return settings[0];
        if (settings.Count == 1 && settings[0].Enumerated() is { } enumerated)
            settings.Add(enumerated);
        if (settings.Count > 1)
            yield return settings[1];
    }

    private Search SearchIn(Setting setting)
    {
        if (!searches.TryGetValue(setting, out Search? search) || search.Workspace.Ring.IsCrowded)
            searches[setting] = search = new(setting, workspaces.For(setting.Words));
        return search;
    }
}
