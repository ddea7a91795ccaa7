namespace BirthModels.Symbolic;

/// <summary>A few points of a refuted claim's range, at which thousands of other claims can be tried quickly.</summary>
internal sealed class Screen(Setting setting, Inquiry inquiry, Witness witness, Func<Trial, TrialResult> original)
{
    /// <summary>The steps that one claim may take at one point.</summary>
    private const long Work = Budget.Default / 50;

    private readonly Budget budget = new();

    /// <summary>The counterexample, then points in cases that failed and in cases that held.</summary>
    private readonly (Case Case, int Attempt, Trial? Trial)[] points =
    [
        (witness.Case, witness.Attempt, null),
        .. Spread(inquiry.Failing)
            .Concat(Spread(inquiry.Holding))
            .Select((result, n) => (result.Case, 3 + n, (Trial?)null)),
    ];

    private Trial? irregular;

    public long Spent => budget.Spent;

    public bool Passes(Expr.Comparison claim, ValueList<Definition> definitions)
    {
        for (int i = 0; i < points.Length; i++)
        {
            budget.Renew(Work);
            if (points[i].Trial is not { IsCrowded: false })
                points[i].Trial = Trial.At(setting, points[i].Case, points[i].Attempt, budget);
            TrialResult? outcome = points[i].Trial?.Run(claim, definitions).Result;

            // A claim may be excused on a border, but not at the counterexample.
            bool mustBeDefined = i == 0 || points[i].Case.Region.Equations.Count == 0;
            if (outcome == TrialResult.Differs || (outcome == TrialResult.Undefined && mustBeDefined))
                return false;
        }
        return true;
    }

    /// <summary>
    /// A formula at one point where the claim fails, and where no two simple terms are equal by chance.
    /// </summary>
    public double? Estimate(Expr formula, ValueList<Definition> definitions)
    {
        budget.Renew(10 * Work);
        if (irregular is not { IsCrowded: false })
        {
            irregular = Enumerable
                .Range(Points.Irregular, 4)
                .Append(witness.Attempt)
                .Select(attempt => Trial.At(setting, witness.Case, attempt, budget))
                .FirstOrDefault(trial =>
                    trial is not null && original(trial) is TrialResult.Differs or TrialResult.Undefined
                );
        }
        budget.Renew(Work);
        return irregular?.ValueOf(formula, definitions);
    }

    private static IEnumerable<CaseResult> Spread(IReadOnlyList<CaseResult> results) =>
        results.Count <= 4 ? results : Enumerable.Range(0, 4).Select(n => results[n * (results.Count - 1) / 3]);
}
