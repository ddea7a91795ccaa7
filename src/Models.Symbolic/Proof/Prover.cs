namespace BirthModels.Symbolic;

/// <summary>
/// Proves or refutes a conjecture, and then tries other claims over the same range, with the model's derived cells
/// kept from one to the next. One prover belongs to one thread.
/// </summary>
internal sealed class Prover
{
    /// <summary>A derived form with more terms than this is not shown.</summary>
    private const int LongestDerived = 400;

    private readonly Conjecture conjecture;
    private readonly Workspaces workspaces;
    private readonly long spentBefore;
    private readonly Setting symbolic;
    private readonly Lazy<Setting?> enumerated;
    private readonly Dictionary<Setting, Search> searches = [];
    private (Search Search, Case Case, Screen Screen)? refuted;

    /// <exception cref="InputException">A fixed value, a range or the depth is not allowed.</exception>
    public Prover(Conjecture conjecture, Workspaces? shared = null)
    {
        (this.conjecture, workspaces, symbolic) = (conjecture, shared ?? new(), new(conjecture));
        (spentBefore, enumerated) = (Budget.Spent, new(symbolic.Enumerated));
    }

    /// <summary>The steps of algebra spent so far, on judging, screening and proving.</summary>
    public long Work => Budget.Spent - spentBefore + (refuted?.Screen.Spent ?? 0);

    private Budget Budget => workspaces.Budget;

    public static Judgement Judge(Conjecture conjecture) => new Prover(conjecture).Judge();

    /// <summary>A formula at given values, correct to double precision; null if it is undefined there.</summary>
    /// <exception cref="InputException">A value is missing, or the formula is beyond the class or a limit.</exception>
    public static double? Evaluate(Conjecture context, Expr formula, IReadOnlyDictionary<string, Rational> values)
    {
        Evaluator evaluator = new(new([], new Budget()), Parameters.Of(context with { Claim = formula }));
        try
        {
            return evaluator.EvaluateAt(formula, values.Select(given => (given.Key, given.Value)));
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
        (Judgement judgement, bool leavesTheClass) = JudgeIn(symbolic);
        if (judgement.Standing == Standing.Undecided && leavesTheClass && enumerated.Value is { } oneByOne)
            (judgement, _) = JudgeIn(oneByOne);
        return judgement with { Work = Work };
    }

    /// <summary>Whether another claim is proved over the same range, within so many steps.</summary>
    public bool Proves(Expr claim, ValueList<Definition> definitions, long work = Budget.Default)
    {
        Budget.Renew(work);
        return OrDefault(() => (In(symbolic) ?? In(enumerated.Value)) == true);

        bool? In(Setting? setting) =>
            setting is null ? null : new Inquiry(SearchIn(setting), Equation(claim), definitions).Proves();
    }

    /// <summary>After a refutation: false if another claim fails at the counterexample or a few other points.</summary>
    public bool Survives(Expr claim, ValueList<Definition> definitions) =>
        OrDefault(() => refuted?.Screen.Passes(Equation(claim), definitions) ?? true);

    /// <summary>
    /// After a refutation: a formula at one point where the claim fails; null if it has no value there.
    /// </summary>
    public double? Estimate(Expr formula, ValueList<Definition> definitions) =>
        OrDefault(() => refuted?.Screen.Estimate(formula, definitions));

    /// <summary>After a refutation: the closed form of the model's side, around the counterexample.</summary>
    public Expr? Derived()
    {
        Expr? side = Equation(conjecture.Claim)
            .Terms.Where(term => symbolic.Words.Dependencies(term).Any(Vocabulary.IsOfModel))
            .MinBy(term => term.Size());
        if (side is null || refuted is not var (search, around, _))
            return null;
        Budget.Renew(Budget.Default / 8);
        return OrDefault(() =>
            search.Cover(around, frame => search.Evaluator.Evaluate(side, frame)).First().Result
                is { Body.Count: <= LongestDerived } value
                ? ClosedForms.InElapsedTime(value)
                : null
        );
    }

    private static Expr.Comparison Equation(Expr claim) =>
        claim is Expr.Comparison chain && chain.Relations.All(relation => relation == Relation.Equal)
            ? chain
            : throw new InputException($"'{Printer.Text(claim)}' is not an equation. Write a claim as LEFT = RIGHT.");

    /// <summary>A candidate for a repair may be nonsense, or run away; that only rules it out.</summary>
    private static T? OrDefault<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (Exception failure) when (failure is AlgebraException or InputException)
        {
            return default;
        }
    }

    private (Judgement Judgement, bool LeavesTheClass) JudgeIn(Setting setting)
    {
        // Whoever asks for a deep proof expects to wait a little longer.
        Budget.Renew(Budget.Default * Math.Clamp(conjecture.Depth / 13, 1, 6));
        (Search search, Expr.Comparison claim) = (SearchIn(setting), Equation(conjecture.Claim));
        Inquiry inquiry = new(search, claim, conjecture.Definitions);
        Judgement judgement = inquiry.Judge(stopsOutsideTheClass: setting.Slots(unknown => unknown.IsWhole) != 0);
        if (inquiry.Refutation is { } witness)
        {
            Screen screen = new(setting, inquiry, witness, trial => trial.Run(claim, conjecture.Definitions).Result);
            refuted = (search, witness.Case, screen);
        }
        return (judgement, inquiry.LeavesTheClass);
    }

    private Search SearchIn(Setting setting)
    {
        if (!searches.TryGetValue(setting, out Search? search) || search.Workspace.Ring.IsCrowded)
            searches[setting] = search = new(setting, workspaces.For(setting.Words));
        return search;
    }
}
