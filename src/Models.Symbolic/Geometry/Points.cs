namespace BirthModels.Symbolic;

/// <summary>Picks simple rational points inside regions. They illustrate and refute; they never prove.</summary>
internal static class Points
{
    /// <summary>From this attempt on, coordinates are fractions with long terms, among which little coincides.</summary>
    public const int Irregular = 1000;

    /// <summary>
    /// A value for each variable, or null if the whole-number ones found no room. Attempt 0 is the simplest point;
    /// later ones wander further from it, and nearer to the ends of each range.
    /// </summary>
    public static ValueList<Rational>? Pick(Region region, uint wholeVariables, int attempt)
    {
        var point = new Rational[region.Size - 1];
        foreach (int slot in Enumerable.Range(1, point.Length).OrderBy(slot => ((wholeVariables >> slot) & 1) == 0))
        {
            Linear variable = Linear.Unit(slot, region.Size);
            if (Narrowed(region) is not { } narrowed)
                return null;
            region = narrowed;
            (Rational? low, Rational? high) = region.Range(variable);
            Rational value = low is { } only && low == high ? only : Wander(low, high, attempt, slot);
            Rational[] choices =
                ((wholeVariables >> slot) & 1) == 0
                    ? [value]
                    : [.. new[] { value.Ceiling(), value.Floor() }.OrderBy(whole => whole == low || whole == high)];
            (point[slot - 1], Region? slice) = choices
                .Select(choice => (choice, region.Slice(variable - choice)))
                .FirstOrDefault(pick => pick.Item2 is not null);
            if (slice is null)
                return null;
            region = slice;
        }
        return [.. point];
    }

    /// <summary>
    /// A condition such as m h > 5 turns linear once m has its value, and can then guide the choice of h.
    /// </summary>
    private static Region? Narrowed(Region region)
    {
        Region? narrowed = region;
        foreach (
            (Value value, bool isPositive) in region.Assumed.Where(assumed =>
                (assumed.Value.Mask & ~assumed.Value.Ring.Variables) == 0
            )
        )
        {
            Polynomial known = new RegionOracle(value.Ring, new(), region)
                .Restrict(Cleared(value.Body))
                .Expanded()
                .Body;
            if (Linear.Of(known, region.Size) is { } form)
                narrowed = narrowed?.Cut(isPositive ? new(form, IsStrict: true) : new(-form, IsStrict: false));
        }
        return narrowed;

        // Divisors are taken as positive. A wrong guess only wastes the attempt, since every point is checked afresh.
        static Polynomial Cleared(Polynomial numerator) =>
            numerator.Times(
                1,
                default(Monomial)
                    - numerator
                        .Monomials.ToArray()
                        .Aggregate(default(Monomial), (least, term) => Monomial.Min(least, term))
            );
    }

    private static Rational Wander(Rational? low, Rational? high, int attempt, int slot)
    {
        const int Modest = 12;
        ulong turns = (ulong)((attempt * 7919L) + (slot * 104_729L)) * 0x9E3779B97F4A7C15;
        turns = (turns ^ (turns >> 29)) * 0xBF58476D1CE4E5B9;
        Rational value = Rational.SimplestBetween(low, high);
        if (attempt >= Irregular)
        {
            Rational from = low ?? (value - 1),
                unit = ((high ?? (value + 1)) - from) / 1_000_000,
                near = from + (unit * (long)(250_000 + ((turns >> 8) % 500_000)));
            return Rational.SimplestBetween(near, near + (unit * 4));
        }
        for (int step = 0; step < Math.Min((attempt + 1) / 2, 3); step++, turns <<= 1)
        {
            Rational stride = attempt < Modest ? 0 : new Rational(3, 4);
            if (turns >> 63 == 0)
                low = value + (((high ?? ((value.Abs() * 4) + 4)) - value) * stride);
            else
                high = value + (((low ?? ((value.Abs() * -4) - 4)) - value) * stride);
            value = Rational.SimplestBetween(low, high);
        }
        return value;
    }
}
