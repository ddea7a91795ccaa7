namespace BirthModels.Symbolic;

/// <summary>What the check of an <see cref="Assertion"/> found.</summary>
public sealed record CheckResult
{
    internal CheckResult(Standing verdict, string scope, ValueList<string> readAs) =>
        (Verdict, Scope, ReadAs) = (verdict, scope, readAs);

    /// <summary>Proved, refuted or undecided. Only exact algebra proves.</summary>
    public Standing Verdict { get; }

    /// <summary>The values that the verdict speaks of, in words.</summary>
    public string Scope { get; }

    /// <summary>
    /// The claim as it was read, with every product written out; then a line for each definition, range and condition.
    /// </summary>
    public ValueList<string> ReadAs { get; }

    /// <summary>A point where a refuted claim fails.</summary>
    public Refutation? Counterexample { get; internal init; }

    /// <summary>Where a refuted claim does hold, if it does anywhere.</summary>
    public string? HoldsWhere { get; internal init; }

    /// <summary>Proved claims that differ from a refuted one by a slip or two, the simplest first.</summary>
    public ValueList<Repair> Repairs { get; internal init; }

    /// <summary>Where there is no repair, the model's own closed form around the counterexample.</summary>
    public string? Derived { get; internal init; }

    /// <summary>Why a claim is undecided.</summary>
    public string? Reason { get; internal init; }

    /// <summary>What numbers say about an undecided claim. It is no proof.</summary>
    public string? Evidence { get; internal init; }
}

/// <summary>A point where the sides of a claim differ.</summary>
public sealed record Refutation
{
    internal Refutation(
        ValueList<KeyValuePair<string, string>> at,
        double? left,
        double? right,
        string leftText,
        string rightText
    ) => (At, Left, Right, LeftText, RightText) = (at, left, right, leftText, rightText);

    /// <summary>Every parameter, variable and index, each with an exact value such as 7/2.</summary>
    public ValueList<KeyValuePair<string, string>> At { get; }

    /// <summary>The value of the left side; null if it has none.</summary>
    public double? Left { get; }

    /// <summary>The value of the right side; null if it has none.</summary>
    public double? Right { get; }

    /// <summary>The left side with enough digits to tell it from the right, which may be more than a double has.</summary>
    public string LeftText { get; }

    /// <summary>The right side, to as many digits.</summary>
    public string RightText { get; }
}

/// <summary>A proved claim that is close to a refuted one.</summary>
public sealed record Repair
{
    internal Repair(string edit, string claim) => (Edit, Claim) = (edit, claim);

    /// <summary>What was changed, in words.</summary>
    public string Edit { get; }

    /// <summary>
    /// The mended claim, which proves with everything else unchanged. An edited definition is written into it.
    /// </summary>
    public string Claim { get; }
}
