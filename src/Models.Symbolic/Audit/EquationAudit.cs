namespace BirthModels.Symbolic;

/// <summary>
/// Judges printed equations one after another, on one thread. They share the model's derived cells, and a corrected
/// form that several have in common is proved once.
/// </summary>
internal sealed class EquationAudit
{
    private const int ShallowDepth = 3;

    private readonly Dictionary<Conjecture, Judgement> judgements = [];
    private readonly Workspaces shared = new();

    public EquationFinding Check(PrintedEquation equation) =>
        equation switch
        {
            { Kind: EquationKind.Approximation, Conjecture: { } conjecture } => Approximation(equation, conjecture),
            { Conjecture: { } conjecture, Corrected: { Conjecture: { } mended } corrected } => Identity(
                equation,
                conjecture,
                JudgeSuspect(Narrowed(equation, conjecture))
            ) with
            {
                Correction = Identity(corrected, mended, Judge(Narrowed(corrected, mended))),
            },
            { Conjecture: { } conjecture } => WithRepairs(equation, conjecture),
            { Kind: EquationKind.Illegible } => new(equation, ClaimVerdict.Illegible),
            _ => new(equation, ClaimVerdict.Definition),
        };

    public static Expr? Both(Expr? one, Expr? other) =>
        (one, other) switch
        {
            (null, _) or (_, null) => one ?? other,
            (_, Expr.Logical { Connective: Connective.And } more) => Both(Both(one, more.Left), more.Right),
            _ => new Expr.Logical(Connective.And, one, other),
        };

    private static Conjecture Narrowed(PrintedEquation equation, Conjecture conjecture) =>
        conjecture with
        {
            Condition = Both(conjecture.Condition, equation.Unstated),
        };

    private static Judgement Bounded(Judgement judgement) =>
        judgement.IsRunaway ? throw new InputException($"{judgement.Reason}.") : judgement;

    private Judgement Judge(Conjecture conjecture) =>
        judgements.GetValueOrDefault(conjecture)
        ?? (judgements[conjecture] = Bounded(new Prover(conjecture, shared).Judge()));

    /// <summary>
    /// A counterexample at any depth will do, so a claim that is thought false gets a quick search first.
    /// </summary>
    private Judgement JudgeSuspect(Conjecture conjecture)
    {
        Judgement shallow = Judge(conjecture with { Depth = Math.Min(conjecture.Depth, ShallowDepth) });
        return shallow.Standing == Standing.Refuted ? shallow : Judge(conjecture);
    }

    private EquationFinding WithRepairs(PrintedEquation equation, Conjecture conjecture)
    {
        Conjecture narrowed = Narrowed(equation, conjecture);
        Prover prover = new(narrowed, shared);
        Judgement judgement = Bounded(prover.Judge());
        EquationFinding finding = Identity(equation, conjecture, judgement);
        if (!finding.IsFault)
            return finding;
        ValueList<ProvedRepair> repairs = RepairSearch.Find(prover, narrowed);
        return finding with
        {
            Repairs = repairs,
            Grounds =
            [
                .. finding.Grounds,
                .. judgement.HoldsWhere is { } region
                    ? new[] { $"To the depth of the check, it holds for {region}." }
                    : [],
                .. repairs.Select(repair => $"A proved repair: {repair.Edit}."),
            ],
        };
    }

    /// <summary>
    /// The judgement is on the claim under its unstated condition, which must then be shown to be needed.
    /// </summary>
    private EquationFinding Identity(PrintedEquation equation, Conjecture conjecture, Judgement judgement)
    {
        EquationFinding finding = Found(equation, judgement);
        if (equation.Unstated is not { } unstated || judgement.Standing != Standing.Proved)
            return finding;

        Judgement bare = JudgeSuspect(conjecture);
        string condition = Printer.Text(unstated);
        string[] gaps = [.. bare.Exceptions.Except(judgement.Exceptions)];
        if (bare.Standing == Standing.Proved && gaps.Length == 0)
            return Found(equation, bare) with { Grounds = [$"It holds also without the added condition {condition}."] };
        return finding with
        {
            Condition = unstated,
            WithoutCondition = bare.Counterexample,
            Grounds =
            [
                $"It holds under {condition}, which the paper leaves unsaid.",
                bare switch
                {
                    { Counterexample: { } counterexample } => $"Without that, it fails {Describe(counterexample)}.",
                    { Standing: Standing.Proved } =>
                        $"Without that, it has no value where {string.Join(", or where ", gaps)}.",
                    _ => $"Whether it needs that is undecided: {bare.Reason}.",
                },
            ],
        };
    }

    private static EquationFinding Found(PrintedEquation equation, Judgement judgement) =>
        judgement switch
        {
            { Standing: Standing.Proved } => new(equation, ClaimVerdict.Proved) { Scope = judgement.Scope },
            { Counterexample: { } counterexample } => new(equation, ClaimVerdict.Refuted)
            {
                Counterexample = counterexample,
                Grounds = [$"It fails {Describe(counterexample)}."],
            },
            _ => new(equation, ClaimVerdict.Undecided)
            {
                Grounds =
                [
                    $"It is undecided: {judgement.Reason}{(judgement.Evidence is { } seen ? $"; {seen}" : "")}.",
                ],
            },
        };

    private EquationFinding Approximation(PrintedEquation equation, Conjecture conjecture)
    {
        ValueList<MeasuredError> errors = [.. equation.Points.Select(point => Measure(conjecture, point))];
        string? proved =
            errors.All(error => Math.Abs(error.Relative) < 1e-12)
            && Judge(conjecture) is { Standing: Standing.Proved, Scope: var scope }
                ? scope
                : null;
        return new(equation, ClaimVerdict.Approximate)
        {
            Scope = proved,
            Errors = errors,
            Grounds = proved is not null
                ? ["It is offered as an approximation, and is proved to be exact."]
                :
                [
                    .. errors.Select(error =>
                        $"At {error.At} it gives {Numbers.Rounded(error.Right)} for {Numbers.Rounded(error.Left)}, "
                        + $"an error of {Numbers.Rounded(100 * error.Relative, Math.Abs(error.Relative) < 0.99 ? 2 : 6)}%."
                    ),
                ],
        };
    }

    private static MeasuredError Measure(Conjecture conjecture, ParameterValues point)
    {
        double Side(Expr side) =>
            FigureAudit.Evaluate(conjecture, side, point)
            ?? throw new InputException(
                $"{Printer.Text(side)} is undefined at {point}. Measure the approximation at another point."
            );
        ValueList<Expr> sides = conjecture.Claim.Children();
        return new(point, Side(sides[0]), Side(sides[^1]));
    }

    private static string Describe(Counterexample counterexample) =>
        (
            counterexample.At.Count == 0
                ? "as it stands"
                : $"at {string.Join(' ', counterexample.At.Select(pair => $"{pair.Name}={pair.Value}"))}"
        ) + $": the left side is {counterexample.Left.Text}, and the right side {counterexample.Right.Text}";
}
