namespace BirthModels.Symbolic;

/// <summary>A kind of slip. Its cost orders the repairs: the commoner and smaller the slip, the lower.</summary>
internal sealed record SlipKind(string Name, int Cost)
{
    public static SlipKind Sign { get; } = new("wrong sign", 2);

    public static SlipKind OffByOne { get; } = new("off by one", 2);

    public static SlipKind Subscript { get; } = new("wrong subscript", 2);

    public static SlipKind Complement { get; } = new("x for 1 - x", 2);

    public static SlipKind Coefficient { get; } = new("wrong coefficient", 3);

    public static SlipKind Number { get; } = new("wrong number", 3);

    public static SlipKind Symbol { get; } = new("wrong symbol", 3);

    public static SlipKind Exponent { get; } = new("wrong exponent", 3);

    public static SlipKind Factorial { get; } = new("lost or extra factorial", 3);

    public static SlipKind Bracket { get; } = new("misplaced bracket", 3);

    public static SlipKind Swap { get; } = new("swapped", 3);

    public static SlipKind Operation { get; } = new("wrong operation", 4);

    public static SlipKind ExtraFactor { get; } = new("extra factor", 3);

    public static SlipKind ExtraTerm { get; } = new("extra term", 3);

    public static SlipKind LostFactor { get; } = new("lost factor", 4);

    public static SlipKind LostTerm { get; } = new("lost term", 5);

    /// <summary>The same kind of slip, in a place or a form in which it is less likely.</summary>
    public SlipKind Dearer(int by) => this with { Cost = Cost + by };
}

/// <summary>
/// The mend of one slip: a subtree of the claim or of a definition, found by reference, and what it should be.
/// </summary>
internal sealed record Slip(SlipKind Kind, Expr Printed, Expr Meant)
{
    /// <summary>What makes this the same slip as one in a different subtree, if anything does.</summary>
    public object? Habit { get; init; }
}

/// <summary>Slips that are mended together.</summary>
internal sealed record Mend(ValueList<Slip> Slips, int Cost)
{
    public Mend(Slip slip)
        : this([slip], slip.Kind.Cost) { }

    /// <summary>Both mends; null if they would change the same subtree.</summary>
    public Mend? And(Mend other) =>
        Slips.Any(slip => other.Slips.Any(rival => ReferenceEquals(slip.Printed, rival.Printed)))
            ? null
            : new([.. Slips, .. other.Slips], Cost + other.Cost);

    public Expr ApplyTo(Expr formula) => Apply(formula, Slips);

    private static Expr Apply(Expr formula, ValueList<Slip> slips)
    {
        foreach (Slip slip in slips.AsSpan())
        {
            if (!ReferenceEquals(slip.Printed, formula))
                continue;
            return slips.Count == 1
                ? slip.Meant
                : Apply(slip.Meant, [.. slips.Where(other => !ReferenceEquals(other, slip))]);
        }

        // This runs for every candidate, so the usual nodes avoid building lists of children.
        return formula switch
        {
            Expr.Number or Expr.Name => formula,
            Expr.Binary binary => (Apply(binary.Left, slips), Apply(binary.Right, slips)) is var (left, right)
            && !(ReferenceEquals(left, binary.Left) && ReferenceEquals(right, binary.Right))
                ? new Expr.Binary(binary.Operator, left, right)
                : formula,
            _ => ApplyToChildren(formula, slips),
        };
    }

    private static Expr ApplyToChildren(Expr formula, ValueList<Slip> slips) =>
        formula.MapChildren(child => Apply(child, slips));
}
