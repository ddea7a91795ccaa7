namespace BirthModels.Symbolic;

/// <summary>Derivatives and limits of piecewise formulas at a point, from their form on each side of it.</summary>
internal static class Derivatives
{
    /// <summary>How often l'Hôpital's rule is tried.</summary>
    private const int DeepestZero = 24;

    public static Value Differentiate(this Oracle oracle, Value point, int order, BoundFormula formula)
    {
        Beside right = new(oracle, point, 1);
        Value above = formula(right.Variable, right);
        if (right.Borders.Count == 0)
            return oracle.Substitute(Orders(above).Last(), right.Slot, point);

        // On a border, the two sides and the point itself must join smoothly.
        Value actual = formula(point, oracle);
        Beside left = new(oracle, point, -1);
        Value[] fromAbove = [.. Orders(above).Select(AtPoint)],
            fromBelow = [.. Orders(formula(left.Variable, left)).Select(AtPoint)];
        return fromAbove
            .Zip(fromBelow, (x, y) => x - y)
            .Append(fromAbove[0] - actual)
            .All(gap => IsZeroOn(oracle, right.Borders, gap))
            ? fromAbove[^1]
            : throw new UndefinedException(UndefinedException.Kink);

        Value AtPoint(Value value) => oracle.Substitute(value, right.Slot, point);

        IEnumerable<Value> Orders(Value value)
        {
            yield return value;
            for (int n = 0; n < order; n++)
                yield return value = Calculus.Derivative(value, right.Slot);
        }
    }

    /// <summary>The limit from both sides, or from above where the formula has no value below.</summary>
    public static Value Limit(this Oracle oracle, Value point, BoundFormula formula)
    {
        Beside right = new(oracle, point, 1),
            left = new(oracle, point, -1);
        Value above = formula(right.Variable, right),
            limit = oracle.LimitOf(above, right.Slot, point),
            below;
        try
        {
            below = formula(left.Variable, left);
        }
        catch (UndefinedException)
        {
            return limit;
        }
        return below.Equals(above) || IsZeroOn(oracle, right.Borders, limit - oracle.LimitOf(below, left.Slot, point))
            ? limit
            : throw new UndefinedException("a limit that differs from its two sides");
    }

    /// <summary>The limit of a value as one of its variables tends to a point, by l'Hôpital's rule.</summary>
    public static Value LimitOf(this Oracle oracle, Value value, int slot, Value point)
    {
        (Value free, Polynomial numerator, ValueList<(Factor Factor, int Power)> divisors) = value.Separate(slot);
        Value cleared = oracle.Ring.Symbol(
            slot,
            -numerator.Monomials.ToArray().Aggregate(0, (least, term) => Math.Min(least, term[slot]))
        );
        Value top = numerator * cleared,
            bottom = divisors.Aggregate(cleared, (so, divisor) => so * Value.Of(divisor.Factor, divisor.Power));
        for (int n = 0; n < DeepestZero; n++)
        {
            (Value above, Value below) = (At(top), At(bottom));
            if (!oracle.Vanishes(below))
                return free * above / below;
            if (oracle.Sign(above) != 0)
                throw new UndefinedException(UndefinedException.Division);
            (top, bottom) = (Calculus.Derivative(top, slot), Calculus.Derivative(bottom, slot));
        }
        throw new UnsupportedException($"a limit of 0/0 to an order above {DeepestZero}");

        Value At(Value part)
        {
            try
            {
                return oracle.Substitute(part, slot, point);
            }
            catch (UndefinedException)
            {
                throw new UnsupportedException("a limit at which a logarithm or an exponent is infinite");
            }
        }
    }

    /// <summary>Whether a value is 0, given that each border is.</summary>
    private static bool IsZeroOn(Oracle oracle, List<Value> borders, Value value) =>
        Functions.Plain(value).IsZero
        || borders.Exists(border =>
            Functions.Plain(border) is { IsPolynomial: true } plain
            && Monomial
                .SlotsIn(plain.Mask & oracle.Ring.Variables)
                .Any(slot =>
                    plain.Body.PowersOf(slot) is [var constant, { Constant: { } slope }]
                    && Functions.Plain(oracle.Substitute(value, slot, (Value)constant / -slope)).IsZero
                )
        );

    /// <summary>Answers for the points just above or just below one point.</summary>
    private sealed class Beside(Oracle outer, Value point, int side) : Binder(outer)
    {
        /// <summary>The values asked about that are 0 at the point itself.</summary>
        public List<Value> Borders { get; } = [];

        protected override bool? DecideOwn(Polynomial polynomial)
        {
            Value value = polynomial;
            for (int order = 0, direction = 1; order < DeepestZero && !value.IsZero; order++, direction *= side)
            {
                Value there = Outer.Substitute(value, Slot, point);
                if (Outer.Sign(there) is not 0 and var sign)
                    return sign is null ? null : sign == direction;
                if (order == 0)
                    Borders.Add(there);
                value = Calculus.Derivative(value, Slot);
            }
            return value.IsZero ? false : null;
        }

        protected override void NoteOwn(Proviso proviso)
        {
            Value there = Outer.Substitute(proviso.Value, Slot, point);
            if (proviso.Kind == ProvisoKind.Positive)
                Outer.RequirePositive(there, "a series that diverges");
            else if (Outer.Vanishes(there))
                Borders.Add(there);
        }
    }
}
