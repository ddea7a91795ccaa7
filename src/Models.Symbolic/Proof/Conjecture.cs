namespace BirthModels.Symbolic;

/// <summary>
/// A parameter's value as a formula, or one for each group. New names in it become unknowns that are 0 or more.
/// </summary>
internal sealed record FixedParameter(string Name, ValueList<Expr> Values);

internal enum VariableRange
{
    Positive,

    /// <summary>Positive, and held to the depth as the window is.</summary>
    Time,
    Real,
    Chance,

    /// <summary>0, 1, 2, ….</summary>
    Whole,
}

/// <summary>A name that is no parameter of the model, and for all of whose values a claim is made.</summary>
internal sealed record FreeVariable(string Name, VariableRange Range = VariableRange.Positive);

/// <summary>An equation, and everything that says what it means and where it is claimed.</summary>
internal sealed record Conjecture(Model? Model, Expr Claim)
{
    public const int DefaultDepth = 8;

    public ValueList<Definition> Definitions { get; init; }

    public ValueList<IndexRange> Ranges { get; init; }

    public Expr? Condition { get; init; }

    public ValueList<FixedParameter> Fixed { get; init; }

    public ValueList<FreeVariable> Variables { get; init; }

    public int Depth { get; init; } = DefaultDepth;
}

/// <summary>What became of a claim.</summary>
public enum Standing
{
    /// <summary>It is an exact identity on every region and border of its scope.</summary>
    Proved,

    /// <summary>It fails at a counterexample.</summary>
    Refuted,

    /// <summary>Its range is empty, or it lies outside the class that the algebra decides.</summary>
    Undecided,
}

/// <summary>
/// One side of a claim at a point. Its text has enough digits to tell it from the other; null is undefined.
/// </summary>
internal sealed record Figure(double? Value, string Text);

internal sealed record Counterexample(ValueList<(string Name, Rational Value)> At, Figure Left, Figure Right);

/// <summary>A verdict, and in words the exact range that it is about.</summary>
internal sealed record Judgement(Standing Standing, string Scope)
{
    public Counterexample? Counterexample { get; init; }

    /// <summary>For a refuted claim, a condition under which it is proved within the scope.</summary>
    public string? HoldsWhere { get; init; }

    /// <summary>
    /// What a proof leaves out: where a side is undefined, or a series diverges. The scope says so too.
    /// </summary>
    public ValueList<string> Exceptions { get; init; }

    public string? Reason { get; init; }

    public string? Evidence { get; init; }

    /// <summary>Whether it is undecided because a stated limit was met.</summary>
    public bool HitLimit { get; init; }

    /// <summary>
    /// Whether that limit was on the size of something that was asked for, as in 9^9^9, and not on the total work.
    /// </summary>
    public bool IsRunaway { get; init; }

    /// <summary>The steps of algebra that it took.</summary>
    public long Work { get; init; }
}
