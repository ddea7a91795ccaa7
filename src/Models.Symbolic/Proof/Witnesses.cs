namespace BirthModels.Symbolic;

/// <summary>A counterexample, with the case and the attempt at a point in it that gave it.</summary>
internal sealed record Witness(Case Case, int Attempt, Counterexample Counterexample);

/// <summary>
/// Tries one claim at points, on a budget of its own: to refute it, to check its proof, or as evidence.
/// </summary>
internal sealed class Witnesses(Setting setting, Expr.Comparison claim, ValueList<Definition> definitions)
{
    private const int Attempts = 40;

    private readonly Budget budget = new(Budget.Default / 4);
    private int agreements;

    /// <summary>The limit that cut the trials short, if one did.</summary>
    public LimitException? Limit { get; private set; }

    /// <summary>A counterexample among the simplest points of one case.</summary>
    public Witness? Against(CaseResult suspect) => First(Pairs([suspect], 0, 3));

    /// <summary>A counterexample in any of some cases. The first few are searched longest.</summary>
    public Witness? Against(List<CaseResult> suspects)
    {
        agreements = 0;
        return First([
            .. Pairs(suspects.Take(4), 0, 12),
            .. Pairs(suspects.Skip(4), 0, 4),
            .. Pairs(suspects.Take(8), 12, Attempts),
        ]);
    }

    /// <summary>
    /// Why identities on these cases are still no proof, or null. The range must have a point, and every proviso a point
    /// that meets it. Evaluating there, and in the last case, also checks the algebra.
    /// </summary>
    public string? Doubt(List<CaseResult> holding)
    {
        (bool hasPoint, bool isContradicted) = (false, false);
        HashSet<Proviso> met = [];
        Limit = Budget.Met(() =>
        {
            foreach (CaseResult result in holding)
            {
                if (hasPoint && met.IsSupersetOf(result.Provisos) && !ReferenceEquals(result, holding[^1]))
                    continue;
                TrialResult? outcome = FirstOutcome(result.Case);
                isContradicted |= outcome == TrialResult.Differs;
                hasPoint |= outcome == TrialResult.Agrees;
                met.UnionWith(outcome == TrialResult.Agrees ? result.Provisos : []);
            }
        });
        if (isContradicted)
            return "the algebra finds an identity that a numeric check contradicts; please report this fault";
        return hasPoint && holding.TrueForAll(result => met.IsSupersetOf(result.Provisos))
            ? null
            : Limit?.Message
                ?? "no point was found at which its conditions hold and both sides have a value, so its range may be empty";
    }

    /// <summary>What numbers say about a claim that no counterexample was found for.</summary>
    public string? Evidence(List<CaseResult> suspects)
    {
        if (agreements > 0)
            return $"the two sides agree at all {agreements} points tried, which proves nothing";
        var compared = new List<(Trial Trial, double Left, double Right)>();
        Budget.Met(() =>
            compared.AddRange(
                from pair in Pairs(suspects.Take(4), 1, 4)
                let trial = Trial.At(setting, pair.Result.Case, pair.Attempt, budget)
                let sides = trial?.Estimate(claim)
                where sides is not null
                select (trial, sides.Value.Left, sides.Value.Right)
            )
        );
        foreach ((Trial trial, double left, double right) in compared)
        {
            if (Math.Abs(left - right) <= 1e-7 * Math.Abs(left))
                continue;
            string point = string.Join(' ', trial.Coordinates().Select(given => $"{given.Name}={given.Value}"));
            return $"in floating point the two sides differ: {Numbers.Rounded(left, 8)} "
                + $"and {Numbers.Rounded(right, 8)} at {point}";
        }
        return compared.Count == 0
            ? null
            : $"in floating point the two sides agree to 7 digits at all {compared.Count} points tried, which proves nothing";
    }

    private static IEnumerable<(CaseResult Result, int Attempt)> Pairs(
        IEnumerable<CaseResult> results,
        int from,
        int to
    ) => results.SelectMany(result => Enumerable.Range(from, to - from).Select(attempt => (result, attempt)));

    /// <summary>The simplest points come last, since too much coincides at them.</summary>
    private TrialResult? FirstOutcome(Case within) =>
        Enumerable
            .Range(3, Attempts)
            .Select(attempt => Trial.At(setting, within, attempt % Attempts, budget)?.Run(claim, definitions).Result)
            .FirstOrDefault(outcome => outcome is TrialResult.Agrees or TrialResult.Differs);

    private Witness? First(IEnumerable<(CaseResult Result, int Attempt)> pairs)
    {
        Witness? found = null;
        Limit = Budget.Met(() =>
            found = pairs.Select(pair => At(pair.Result, pair.Attempt)).OfType<Witness>().FirstOrDefault()
        ) ?? Limit;
        return found;
    }

    private Witness? At(CaseResult suspect, int attempt)
    {
        if (Trial.At(setting, suspect.Case, attempt, budget) is not { } trial)
            return null;
        (TrialResult outcome, Func<(Figure Left, Figure Right)>? figures) = trial.Run(claim, definitions);
        agreements += outcome == TrialResult.Agrees ? 1 : 0;

        // A point at which a side is undefined by chance says nothing about a case on which it is defined.
        if (
            outcome != TrialResult.Differs
            && !(outcome == TrialResult.Undefined && suspect.Failure is UndefinedException)
        )
        {
            return null;
        }
        (Figure left, Figure right) = figures!();
        return new(suspect.Case, attempt, new(trial.Coordinates(), left, right));
    }
}
