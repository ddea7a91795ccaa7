namespace BirthModels.Symbolic;

/// <summary>Answers for all large values of a variable, which are all that a Laplace transform needs.</summary>
internal sealed class Large(Oracle outer) : Binder(outer)
{
    protected override bool? DecideOwn(Polynomial polynomial)
    {
        // Delayed terms die away, so the highest power among the others decides.
        Polynomial lasting = Ring.Zero.Body;
        foreach ((Monomial part, Polynomial block) in polynomial.Collect(Monomial.ExponentialBit))
        {
            Value exponent = Ring.Exponent(part.Exponential);
            int? growth =
                block.PowersOf(Slot) is not null && Calculus.Slope(exponent, Slot) is { } slope
                    ? Outer.Sign(slope)
                    : null;
            if (growth is null or 1 || (growth == 0 && exponent.DependsOn(Slot)))
                return null;
            lasting += growth == 0 ? block.Times(1, part) : Ring.Zero.Body;
        }
        return
            lasting.PowersOf(Slot)!.Reverse().Select(power => Outer.Sign(power)).FirstOrDefault(sign => sign != 0)
                is { } leading
            ? leading > 0
            : null;
    }

    // A divisor that varies with the variable has no zeros far enough out.
    protected override void NoteOwn(Proviso proviso)
    {
        if (proviso.Kind != ProvisoKind.NonZero)
            base.NoteOwn(proviso);
    }
}
