namespace BirthModels.Symbolic;

/// <summary>What a paper prints, as its claims file gives it. <see cref="PaperAudit.Of(Paper)"/> checks it.</summary>
public sealed record Paper
{
    internal Paper(string id, string citation) => (Id, Citation) = (id, citation);

    /// <summary>The name of its claims file, without the extension.</summary>
    public string Id { get; }

    /// <summary>How it is cited, as in "Singh &amp; Singh (1980)".</summary>
    public string Citation { get; }

    internal string Title { get; init; } = "";

    internal string Note { get; init; } = "";

    internal ValueList<PrintedEquation> Equations { get; init; }

    internal ValueList<PrintedTable> Tables { get; init; }

    internal ValueList<PrintedFigure> Figures { get; init; }

    /// <summary>Where the model's three readings are compared, besides each table's printed estimates.</summary>
    internal ValueList<Distribution> CrossChecks { get; init; }

    /// <summary>The files that it was read from, which a report must not overwrite.</summary>
    internal ValueList<string> Sources { get; init; }
}

/// <summary>What the claims file says about a claim. Place is its file and line, for messages.</summary>
internal sealed record ClaimLabel(string Id, string About, string Place)
{
    /// <summary>How a garbled or loose passage was read.</summary>
    public string Reading { get; init; } = "";

    public string Note { get; init; } = "";

    public ClaimVerdict? Expected { get; init; }
}

internal enum EquationKind
{
    Identity,
    Approximation,
    Definition,
    Illegible,
}

/// <summary>An equation as printed. A definition or an illegible line has no conjecture.</summary>
internal sealed record PrintedEquation(ClaimLabel Label, EquationKind Kind, Conjecture? Conjecture)
{
    /// <summary>A condition that the paper needs but does not state.</summary>
    public Expr? Unstated { get; init; }

    /// <summary>Where an approximation's error is measured.</summary>
    public ValueList<ParameterValues> Points { get; init; }

    public PrintedEquation? Corrected { get; init; }
}

/// <summary>A number from the prose, or a row of them that cannot be recomputed.</summary>
internal sealed record PrintedFigure(ClaimLabel Label, ValueList<PrintedNumber> Printed)
{
    /// <summary>The model and the definitions, with the formula that should give the number as the claim.</summary>
    public Conjecture? Formula { get; init; }

    public ParameterValues Assumed { get; init; } = ParameterValues.None;

    public ValueList<NamedNumber> Inputs { get; init; }

    /// <summary>Why it cannot be recomputed, if there is no formula.</summary>
    public string Obstacle { get; init; } = "";
}
