namespace BirthModels.Symbolic;

internal enum SymbolKind
{
    Real,
    Whole,
    Log,
    Gamma,
}

/// <summary>
/// A variable, or the logarithm or gamma function of a polynomial. Mask has a bit for each symbol in it.
/// </summary>
internal sealed record Symbol(SymbolKind Kind, string Name, Polynomial? Argument, uint Mask);

/// <summary>
/// The symbols, exponents and factors of one job, each kept once, and the job's budget. It belongs to one thread.
/// Symbols count as independent: what is 0 as a polynomial in them is 0 for all values, which is all that a proof needs.
/// </summary>
internal sealed class Ring
{
    /// <summary>Indices are mostly small, and arithmetic on them then allocates nothing.</summary>
    private const int SmallWholes = 64;

    private readonly Value?[] wholes = new Value?[2 * SmallWholes],
        plainSymbols = new Value?[Monomial.Slots];
    private readonly List<Symbol> symbols = [new(SymbolKind.Real, "", null, 0)];
    private readonly List<Value> exponents = [];
    private readonly List<int> heights = [];
    private readonly Dictionary<Value, int> exponentNumbers = [];
    private readonly Dictionary<int, int> exponentSums = [];
    private readonly Dictionary<Polynomial, Factor> factors = [];

    public Ring(Budget budget)
    {
        Budget = budget;
        (Zero, One) = (Constant(0), Constant(1));
        NumberOf(Zero);
    }

    public Budget Budget { get; }

    public Value Zero { get; }

    public Value One { get; }

    /// <summary>Enclosures of the exponentials that were evaluated, by their number and precision.</summary>
    public Dictionary<(int Exponential, int Precision), Ball?> Enclosures { get; } = [];

    public Dictionary<(Block, Block), Block?> BlockSums { get; } = [];

    /// <summary>Whether a long run of jobs should move to a new ring before this one is full.</summary>
    public bool IsCrowded =>
        exponents.Count > short.MaxValue / 2
        || symbols.Count > Monomial.Slots * 3 / 4
        || factors.Count + BlockSums.Count > 100_000;

    public uint Variables { get; private set; }

    public uint WholeVariables { get; private set; }

    public uint Logs { get; private set; }

    public uint Gammas { get; private set; }

    public Symbol this[int slot] => symbols[slot];

    public Value Constant(Rational number) =>
        number.ToInt() is >= -SmallWholes and < SmallWholes and var whole
            ? wholes[whole + SmallWholes] ??= Polynomial.Term(this, number, default)
            : Polynomial.Term(this, number, default);

    public Value Symbol(int slot) => plainSymbols[slot] ??= Symbol(slot, 1);

    public Value Symbol(int slot, int power) => Polynomial.Term(this, 1, Monomial.Of(slot, power));

    public int Variable(string name, bool isWhole = false) =>
        SlotOf(isWhole ? SymbolKind.Whole : SymbolKind.Real, name, null);

    public Value Function(SymbolKind kind, Polynomial argument) => Symbol(SlotOf(kind, "", argument));

    public Value Exponent(int number) => exponents[number];

    /// <summary>The number of an exponent. Equal exponents get one number, however they are written.</summary>
    public int NumberOf(Value exponent)
    {
        exponent = exponent.Expanded();
        if (exponentNumbers.TryGetValue(exponent, out int number))
            return number;
        number = exponent.IsPolynomial
            ? -1
            : exponents.FindIndex(known => !known.IsPolynomial && (known - exponent).IsZero);
        if (number < 0)
        {
            number =
                exponents.Count < short.MaxValue
                    ? exponents.Count
                    : throw Budget.Beyond("the number of different exponentials", short.MaxValue);
            int height = exponent
                .Factors.ToArray()
                .Select(entry => entry.Factor.Polynomial)
                .Append(exponent.Body)
                .SelectMany(part => part.Monomials.ToArray())
                .Select(term => heights[term.Exponential] + 1)
                .DefaultIfEmpty()
                .Max();
            heights.Add(
                height <= Budget.Order ? height : throw Budget.Beyond("the nesting of exponentials", Budget.Order)
            );
            exponents.Add(exponent);
        }
        return exponentNumbers[exponent] = number;
    }

    public Monomial Multiply(in Monomial x, in Monomial y)
    {
        if (x.Exponential == 0 || y.Exponential == 0)
            return x + y;
        int pair = (x.Exponential << 16) | y.Exponential;
        if (!exponentSums.TryGetValue(pair, out int sum))
            exponentSums[pair] = sum = NumberOf(exponents[x.Exponential] + exponents[y.Exponential]);
        return (x + y).With(Monomial.ExponentialSlot, sum);
    }

    public Factor FactorOf(Polynomial primitive)
    {
        if (!factors.TryGetValue(primitive, out Factor? factor))
            factors[primitive] = factor = new(primitive, factors.Count);
        return factor;
    }

    private int SlotOf(SymbolKind kind, string name, Polynomial? argument)
    {
        for (int known = 1; known < symbols.Count; known++)
        {
            if (symbols[known].Kind == kind && symbols[known].Name == name && Equals(symbols[known].Argument, argument))
                return known;
        }
        int slot =
            symbols.Count < Monomial.Slots
                ? symbols.Count
                : throw new UnsupportedException(
                    $"more than {Monomial.Slots - 1} different names, logarithms and factorials"
                );
        uint bit = 1u << slot;
        symbols.Add(new(kind, name, argument, bit | (argument?.Mask ?? 0)));
        Variables |= argument is null ? bit : 0;
        WholeVariables |= kind == SymbolKind.Whole ? bit : 0;
        Logs |= kind == SymbolKind.Log ? bit : 0;
        Gammas |= kind == SymbolKind.Gamma ? bit : 0;
        return slot;
    }
}

/// <summary>A sum with no common factor in its terms, and its first term positive. Its ring keeps one of each.</summary>
internal sealed class Factor(Polynomial polynomial, int number)
{
    private readonly List<Polynomial> powers = [polynomial];

    public Polynomial Polynomial => powers[0];

    public int Number => number;

    public Polynomial Pow(int power)
    {
        // A power of a sum in d independent terms has binom(power + d, d) of them.
        int independent = Math.Min(Polynomial.Count - 1, System.Numerics.BitOperations.PopCount(Polynomial.Mask));
        if (
            power > 8
            && Enumerable.Range(1, independent).Aggregate(1.0, (terms, d) => terms * (power + d) / d)
                > Budget.PolynomialTerms
        )
        {
            throw Budget.Beyond("the number of terms in a polynomial", Budget.PolynomialTerms);
        }
        while (powers.Count < power)
            powers.Add(powers[^1] * powers[0]);
        return powers[power - 1];
    }
}
