namespace BirthModels.Symbolic;

internal enum ProvisoKind
{
    /// <summary>A divisor whose zeros could not be located.</summary>
    NonZero,

    /// <summary>What a series or an integral needs in order to converge.</summary>
    Positive,

    /// <summary>The difference of two pieces that both apply. A proof must show that it is 0.</summary>
    Zero,
}

/// <summary>Something that a result depends on, and that was not settled when it was computed.</summary>
internal sealed record Proviso(ProvisoKind Kind, Value Value);

/// <summary>
/// Answers every question that makes a formula piecewise. A result holds wherever all the answers given on the way to
/// it hold. The outermost oracle stands for a region; one inside it speaks for a variable that an integral, a sum or
/// a derivative binds, and passes on questions about the others.
/// </summary>
internal abstract class Oracle(Ring ring, Memo memo, int level)
{
    public Ring Ring => ring;

    public Memo Memo => memo;

    /// <summary>How many bound variables are in use.</summary>
    public int Level => level;

    /// <summary>Whether a polynomial is positive; null if that cannot be decided.</summary>
    public abstract bool? Decide(Polynomial polynomial);

    /// <summary>
    /// Takes a value whose sign cannot be decided as positive or as not, and has the other case tried too.
    /// </summary>
    public abstract bool Assume(Value value);

    public abstract void Note(Proviso proviso);
}

/// <summary>An oracle for one bound variable.</summary>
internal abstract class Binder(Oracle outer, bool isWhole = false) : Oracle(outer.Ring, outer.Memo, outer.Level + 1)
{
    public int Slot { get; } = outer.Ring.Variable(FormattableString.Invariant($"#{outer.Level}"), isWhole);

    public Value Variable => Ring.Symbol(Slot);

    protected Oracle Outer => outer;

    public sealed override bool? Decide(Polynomial polynomial) =>
        polynomial.DependsOn(Slot) ? DecideOwn(polynomial) : outer.Decide(polynomial);

    public sealed override bool Assume(Value value) =>
        value.DependsOn(Slot)
            ? throw new UnsupportedException("a condition that is not linear in a bound variable")
            : outer.Assume(value);

    public sealed override void Note(Proviso proviso)
    {
        if (proviso.Kind == ProvisoKind.Zero || !proviso.Value.DependsOn(Slot))
            outer.Note(proviso);
        else
            NoteOwn(proviso);
    }

    protected abstract bool? DecideOwn(Polynomial polynomial);

    protected virtual void NoteOwn(Proviso proviso) =>
        throw new UnsupportedException(
            proviso.Kind == ProvisoKind.NonZero
                ? "a divisor that may vanish inside a sum or an integral"
                : "a series that may diverge inside a sum or an integral"
        );
}
