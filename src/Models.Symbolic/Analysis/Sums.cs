namespace BirthModels.Symbolic;

/// <summary>Sums over whole numbers: term by term where the count is definite, and otherwise in closed form.</summary>
internal static class Sums
{
    /// <summary>So many terms of a series may come before they all follow one formula.</summary>
    private const int MostLeadingTerms = 200;

    /// <summary>The sum from low up to high, or 0 if there are no terms; a null upper bound is infinite.</summary>
    public static Value Sum(this Oracle oracle, Value low, Value? high, BoundFormula term)
    {
        low = Functions.Plain(low);
        if (!Integers.IsWhole(low))
            low = oracle.Ring.Constant(oracle.Pin(low, "the lower bound of a sum"));
        if (high is null)
            return Infinite(oracle, low, term);
        high = oracle.Floor(high);
        if (oracle.Exceeds(low, high))
            return oracle.Ring.Zero;
        if ((high - low).Constant is null && Symbolic(oracle, low, high, term) is { } closed)
            return closed;
        return TermByTerm(oracle, low, oracle.Pin(high - low + 1, "the number of terms in a sum"), term);
    }

    /// <summary>Halving keeps the partial sums short.</summary>
    private static Value TermByTerm(Oracle oracle, Value first, int count, BoundFormula term) =>
        count == 1
            ? term(first, oracle)
            : TermByTerm(oracle, first, count / 2, term)
                + TermByTerm(oracle, first + (count / 2), count - (count / 2), term);

    private static Value Infinite(Oracle oracle, Value low, BoundFormula term)
    {
        Value leading = oracle.Ring.Zero;
        for (int n = 0; n < MostLeadingTerms; n++)
        {
            if (Uniform(oracle, low + n, null, term) is { } tail)
                return leading + tail;
            leading += term(low + n, oracle);
        }
        throw new UnsupportedException(
            $"a series whose terms follow no one formula after the first {MostLeadingTerms}"
        );
    }

    private static Value? Symbolic(Oracle oracle, Value low, Value high, BoundFormula term)
    {
        try
        {
            if (Uniform(oracle, low, high, term) is { } whole)
                return whole;

            // The first and the last term often stand apart, as where 0^0 is 1.
            return oracle.Exceeds(high, low + 1) && Uniform(oracle, low + 1, high - 1, term) is { } inner
                ? term(low, oracle) + inner + term(high, oracle)
                : null;
        }
        catch (UnsupportedException)
        {
            return null;
        }
    }

    /// <summary>The sum, if one formula gives all its terms.</summary>
    private static Value? Uniform(Oracle oracle, Value low, Value? high, BoundFormula term)
    {
        Value origin = low.Constant is null ? low : oracle.Ring.Zero;
        Throughout range = new(oracle, low - origin, high is null ? null : high - origin);
        try
        {
            return Series.Sum(oracle, term(origin + range.Variable, range), range.Slot, range.Low, range.High);
        }
        catch (VariesException varies) when (varies.Slot == range.Slot)
        {
            return null;
        }
    }

    private sealed class VariesException(int slot) : Exception
    {
        public int Slot => slot;
    }

    /// <summary>Answers for all the values of an index at once, where they have the same answer.</summary>
    private sealed class Throughout(Oracle outer, Value low, Value? high) : Binder(outer, isWhole: true)
    {
        public Value Low => low;

        public Value? High => high;

        protected override bool? DecideOwn(Polynomial polynomial)
        {
            if (
                polynomial.PowersOf(Slot) is not [var constant, var slope]
                || Outer.IsPositive(constant + (slope * low)) is not { } first
            )
            {
                return null;
            }
            bool? changes =
                high is null ? Outer.IsPositive(first ? -slope : slope)
                : Outer.IsPositive(constant + (slope * high)) is { } last ? last != first
                : null;
            return changes == true ? throw new VariesException(Slot)
                : changes is null ? null
                : first;
        }
    }
}
