using System.Numerics;

namespace BirthModels.Symbolic;

/// <summary>Form > 0 if it is strict, and otherwise Form ≥ 0.</summary>
internal sealed record Constraint(Linear Form, bool IsStrict)
{
    public Constraint Opposite => new(-Form, !IsStrict);
}

/// <summary>
/// A convex set of parameter values that is never empty, cut out by linear constraints. It keeps its corners and its
/// unbounded directions, by the double description method, so the sign of a linear form on it is read off them exactly.
/// </summary>
internal sealed class Region
{
    private readonly Corner[] corners;
    private readonly BigInteger strict;
    private ValueList<(int Slot, Linear Value)>? equations;

    private Region(
        Corner[] corners,
        ImmutableList<Constraint> constraints,
        BigInteger strict,
        ImmutableList<(Value, bool)> assumed
    ) => (this.corners, Constraints, this.strict, Assumed) = (corners, constraints, strict, assumed);

    public ImmutableList<Constraint> Constraints { get; }

    /// <summary>
    /// Values that are not linear, each taken as positive or as not. The true set may be smaller, or empty.
    /// </summary>
    public ImmutableList<(Value Value, bool IsPositive)> Assumed { get; }

    /// <summary>One more than the number of variables.</summary>
    public int Size => corners[0].At.Coefficients.Count;

    public int Corners => corners.Length;

    public int Dimension => Size - 1 - Equations.Count;

    /// <summary>
    /// On a border, the variables that the others determine. No value holds a variable that is solved for.
    /// </summary>
    public ValueList<(int Slot, Linear Value)> Equations => equations ??= Solve();

    /// <summary>The set on which the variables in the mask are negative, and the others are 0 or more.</summary>
    public static Region Orthant(int variables, uint negative)
    {
        Linear[] axes =
        [
            .. Enumerable
                .Range(0, variables + 1)
                .Select(slot => Linear.Unit(slot, variables + 1) * (((negative >> slot) & 1) == 1 ? -1 : 1)),
        ];
        BigInteger all = (BigInteger.One << axes.Length) - 1,
            strict = negative | 1;
        return new(
            [.. axes.Select((axis, slot) => new Corner(axis, all ^ (BigInteger.One << slot)))],
            [.. axes.Select((axis, slot) => new Constraint(axis, !(strict >> slot).IsEven))],
            strict,
            []
        );
    }

    /// <summary>True if the form is positive throughout, false if it is nowhere, and null if it is in part.</summary>
    public bool? IsPositive(Linear form)
    {
        (bool isEverPositive, bool isEverNegative) = (false, false);
        BigInteger excluded = strict;
        foreach (Corner corner in corners)
        {
            int sign = form.Dot(corner.At).Sign;
            (isEverPositive, isEverNegative) = (isEverPositive || sign > 0, isEverNegative || sign < 0);
            excluded = sign == 0 ? excluded & corner.Tight : excluded;
        }

        // The face on which the form is 0 lies outside the region if a strict constraint is 0 on all of it.
        return !isEverPositive ? false
            : !isEverNegative && !excluded.IsZero ? true
            : null;
    }

    /// <summary>The part that meets a constraint, or null if there is none.</summary>
    public Region? Cut(Constraint constraint)
    {
        BigInteger bit = BigInteger.One << Constraints.Count;
        Rational[] heights = [.. corners.Select(corner => constraint.Form.Dot(corner.At))];
        var kept = new List<Corner>();
        for (int i = 0; i < corners.Length; i++)
        {
            if (heights[i].Sign >= 0)
                kept.Add(heights[i].IsZero ? corners[i] with { Tight = corners[i].Tight | bit } : corners[i]);
            for (int j = 0; j < corners.Length && heights[i].Sign > 0; j++)
            {
                if (heights[j].Sign < 0 && SharedEdge(i, j) is { } edge)
                {
                    kept.Add(
                        new(((corners[j].At * heights[i]) + (corners[i].At * -heights[j])).Primitive(), edge | bit)
                    );
                }
            }
        }
        BigInteger nowStrict = constraint.IsStrict ? strict | bit : strict;
        return kept.Aggregate(nowStrict, (everywhere, corner) => everywhere & corner.Tight).IsZero
            ? new([.. kept], Constraints.Add(constraint), nowStrict, Assumed)
            : null;
    }

    /// <summary>The part on which a form is 0.</summary>
    public Region? Slice(Linear form) => Cut(new(form, IsStrict: false))?.Cut(new(-form, IsStrict: false));

    public Region Assuming(Value value, bool isPositive) =>
        new(corners, Constraints, strict, Assumed.Add((value, isPositive)));

    /// <summary>The bounds of a form on the region; null where it has none.</summary>
    public (Rational? Low, Rational? High) Range(Linear form) => (Least(form), -Least(-form));

    private Rational? Least(Linear form) =>
        corners.Any(corner => corner.At[0].IsZero && form.Dot(corner.At).Sign < 0)
            ? null
            : corners.Where(corner => !corner.At[0].IsZero).Min(corner => form.Dot(corner.At) / corner.At[0]);

    /// <summary>
    /// The constraints along the edge between two corners, or null if a third corner meets them all too.
    /// </summary>
    private BigInteger? SharedEdge(int one, int other)
    {
        BigInteger shared = corners[one].Tight & corners[other].Tight;
        for (int k = 0; k < corners.Length; k++)
        {
            if (k != one && k != other && (corners[k].Tight & shared) == shared)
                return null;
        }
        return shared;
    }

    private ValueList<(int Slot, Linear Value)> Solve()
    {
        BigInteger everywhere = corners.Aggregate(BigInteger.MinusOne, (so, corner) => so & corner.Tight);
        var zeros = new List<(int Slot, Linear Form)>();
        foreach (Constraint constraint in Constraints.Where((_, index) => !(everywhere >> index).IsEven))
        {
            Linear form = zeros.Aggregate(constraint.Form, (so, zero) => so + (zero.Form * so[zero.Slot]));
            if (form.Mask == 0)
                continue;
            int slot = BitOperations.Log2(form.Mask);
            form *= -form[slot].Reciprocal();
            zeros = [.. zeros.Select(zero => (zero.Slot, zero.Form + (form * zero.Form[slot]))), (slot, form)];
        }
        return [.. zeros.Select(zero => (zero.Slot, zero.Form + Linear.Unit(zero.Slot, Size)))];
    }

    /// <summary>
    /// A corner scaled by its entry 0, or a direction if that is 0. Tight has a bit for each constraint that is 0
    /// there.
    /// </summary>
    private readonly record struct Corner(Linear At, BigInteger Tight);
}
