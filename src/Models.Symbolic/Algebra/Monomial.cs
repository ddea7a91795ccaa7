using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace BirthModels.Symbolic;

/// <summary>
/// A product of whole powers of symbols, negative ones too, times one exponential. Slot 0 holds the number that the
/// <see cref="Ring"/> gave to the exponential's exponent, and each other slot the power of one symbol.
/// </summary>
internal readonly record struct Monomial(Vector256<short> Low, Vector256<short> High)
{
    public const int Slots = 32;
    public const int ExponentialSlot = 0;
    public const uint ExponentialBit = 1;

    private const int Half = Slots / 2;

    public int Exponential => Low[ExponentialSlot];

    /// <summary>One bit for each slot that is not 0.</summary>
    public uint Used => ~Agreement(this, default);

    public bool HasNegativePower => ((Low | High).ExtractMostSignificantBits()) != 0;

    public int this[int slot] => slot < Half ? Low[slot] : High[slot - Half];

    /// <summary>
    /// Adds slot by slot. The numbers of two exponentials cannot be added: see <see cref="Ring.Multiply"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Monomial operator +(in Monomial x, in Monomial y)
    {
        Monomial sum = new(x.Low + y.Low, x.High + y.High);
        Vector256<short> largest = Vector256.Max(
            Vector256.Abs(sum.Low.WithElement(ExponentialSlot, (short)0)),
            Vector256.Abs(sum.High)
        );
        return Vector256.GreaterThanAny(largest, Vector256.Create((short)Budget.Power)) ? throw TooHigh() : sum;
    }

    public static Monomial operator -(in Monomial x, in Monomial y) => x + new Monomial(-y.Low, -y.High);

    public static Monomial Of(int slot, long power) =>
        slot != ExponentialSlot && Math.Abs(power) > Budget.Power
            ? throw TooHigh()
            : default(Monomial).With(slot, (int)power);

    public static Monomial Min(in Monomial x, in Monomial y) =>
        new(Vector256.Min(x.Low, y.Low), Vector256.Min(x.High, y.High));

    /// <summary>Orders by exponential, then by each power in turn. Multiplying by symbols keeps this order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Compare(in Monomial x, in Monomial y)
    {
        uint different = ~Agreement(x, y);
        uint less =
            Vector256.LessThan(x.Low, y.Low).ExtractMostSignificantBits()
            | (Vector256.LessThan(x.High, y.High).ExtractMostSignificantBits() << Half);
        return different == 0 ? 0
            : (less & different & (0 - different)) != 0 ? -1
            : 1;
    }

    public static IEnumerable<int> SlotsIn(uint mask)
    {
        for (; mask != 0; mask &= mask - 1)
            yield return BitOperations.TrailingZeroCount(mask);
    }

    public Monomial With(int slot, int power) =>
        slot < Half
            ? new(Low.WithElement(slot, (short)power), High)
            : new(Low, High.WithElement(slot - Half, (short)power));

    /// <summary>The part in those slots where the filter is −1, that is, has every bit set.</summary>
    public Monomial Within(in Monomial filter) => new(Low & filter.Low, High & filter.High);

    public Monomial Without(in Monomial filter) => new(Low & ~filter.Low, High & ~filter.High);

    public override int GetHashCode()
    {
        Vector256<long> words = (Low + (High * 101)).AsInt64();
        return ((((((words[0] * 8191) + words[1]) * 8191) + words[2]) * 8191) + words[3]).GetHashCode();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Agreement(in Monomial x, in Monomial y) =>
        Vector256.Equals(x.Low, y.Low).ExtractMostSignificantBits()
        | (Vector256.Equals(x.High, y.High).ExtractMostSignificantBits() << Half);

    private static LimitException TooHigh() => Budget.Beyond("the power of a symbol", Budget.Power);
}
