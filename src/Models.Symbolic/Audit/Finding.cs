namespace BirthModels.Symbolic;

/// <summary>What an audit says of one claim.</summary>
public enum ClaimVerdict
{
    /// <summary>
    /// An exact identity within the stated scope, perhaps under a condition that the paper leaves unsaid.
    /// </summary>
    Proved,

    /// <summary>False, with a counterexample.</summary>
    Refuted,

    /// <summary>Neither proved nor refuted.</summary>
    Undecided,

    /// <summary>A figure that inputs which round to the printed ones can give.</summary>
    Reproduced,

    /// <summary>A figure that they cannot give.</summary>
    Differs,

    /// <summary>What the paper offers as an approximation; its error is measured.</summary>
    Approximate,

    /// <summary>A line that asserts nothing.</summary>
    Definition,

    /// <summary>A formula that the copy does not determine.</summary>
    Illegible,

    /// <summary>A figure that cannot be recomputed.</summary>
    Unverifiable,
}

/// <summary>The verdict on one equation or figure, with its grounds.</summary>
public abstract record Finding
{
    private protected Finding(ClaimLabel label, ClaimVerdict verdict) => (Label, Verdict) = (label, verdict);

    /// <summary>The claim's id, such as eq-7 or table-1-chi-square.</summary>
    public string Id => Label.Id;

    /// <summary>The verdict.</summary>
    public ClaimVerdict Verdict { get; }

    /// <summary>The verdict that the claims file records, if any.</summary>
    public ClaimVerdict? Expected => Label.Expected;

    /// <summary>The grounds, in sentences for people. Their wording may change between versions.</summary>
    public string Explanation => string.Join(' ', Grounds);

    /// <summary>Whether the verdict is the recorded one or, with no record, is not refuted, differs or undecided.</summary>
    public bool Passes =>
        Expected is { } expected ? Verdict == expected : !IsFault && Verdict != ClaimVerdict.Undecided;

    internal ClaimLabel Label { get; }

    internal ValueList<string> Grounds { get; init; }

    internal bool IsFault => Verdict is ClaimVerdict.Refuted or ClaimVerdict.Differs;
}

internal sealed record EquationFinding(PrintedEquation Equation, ClaimVerdict Outcome)
    : Finding(Equation.Label, Outcome)
{
    /// <summary>What a proof covers, in words; null if there is none.</summary>
    public string? Scope { get; init; }

    public Counterexample? Counterexample { get; init; }

    /// <summary>The unstated condition, unless the claim turns out true without it.</summary>
    public Expr? Condition { get; init; }

    /// <summary>What shows that the condition is needed.</summary>
    public Counterexample? WithoutCondition { get; init; }

    public ValueList<MeasuredError> Errors { get; init; }

    /// <summary>Whether what is offered as an approximation is proved to be exact.</summary>
    public bool IsExact => Verdict == ClaimVerdict.Approximate && Scope is not null;

    /// <summary>The finding on the corrected form that the claims file gives.</summary>
    public EquationFinding? Correction { get; init; }

    /// <summary>What the search finds for a refuted claim, if the claims file gives no corrected form.</summary>
    public ValueList<ProvedRepair> Repairs { get; init; }
}

/// <summary>Both sides of an approximation at one point. The left is the exact one.</summary>
internal sealed record MeasuredError(ParameterValues At, double Left, double Right)
{
    public double Absolute => Right - Left;

    public double Relative => Absolute == 0 ? 0 : Absolute / Math.Abs(Left);
}

internal sealed record FigureFinding(ClaimLabel Claim, ClaimVerdict Outcome, ValueList<PrintedNumber> Printed)
    : Finding(Claim, Outcome)
{
    /// <summary>The recomputed value, with what the rounding of its inputs allows.</summary>
    public Reach? Recomputed { get; init; }

    /// <summary>
    /// For a figure that differs, whether the test of fit comes out otherwise; null if there is no such test.
    /// </summary>
    public bool? ConclusionChanges { get; init; }

    public string PrintedText => string.Join(", ", Printed.Select(number => number.Text));

    public string RecomputedText =>
        Recomputed is { Value: var value } && double.IsFinite(value) ? Printed[0].Beside(value) : "";

    public static FigureFinding Unverifiable(ClaimLabel label, ValueList<PrintedNumber> printed, string reason) =>
        new(label, ClaimVerdict.Unverifiable, printed) { Grounds = [reason] };

    /// <summary>
    /// Compares a printed number with its reach, or failing that with a second way to it, described as in "from …".
    /// </summary>
    public static FigureFinding Compare(
        ClaimLabel label,
        PrintedNumber printed,
        Reach reach,
        (string How, Func<Reach?> Find)? second = null
    )
    {
        FigureFinding Found(ClaimVerdict verdict, params ValueList<string> grounds) =>
            new(label, verdict, [printed]) { Recomputed = reach, Grounds = grounds };
        string Range(Reach range) => $"{printed.Beside(range.Low)} to {printed.Beside(range.High)}";

        if (printed.IsWithin(Reach.Exactly(reach.Value)))
            return Found(ClaimVerdict.Reproduced);
        if (printed.IsWithin(reach))
            return Found(ClaimVerdict.Reproduced, $"The rounding of its inputs allows {Range(reach)}.");
        if (second?.Find() is { } other && printed.IsWithin(other))
        {
            return Found(
                ClaimVerdict.Reproduced,
                $"It follows {second.Value.How}, whose rounding allows {Range(other)}."
            );
        }

        return reach.Low < reach.High
            ? Found(ClaimVerdict.Differs, $"The rounding of its inputs allows only {Range(reach)}.")
            : Found(ClaimVerdict.Differs);
    }
}
