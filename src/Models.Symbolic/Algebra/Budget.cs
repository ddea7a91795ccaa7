namespace BirthModels.Symbolic;

/// <summary>
/// Counts steps of algebra, and stops runaway input. A step is about one operation on one term, so that the same input
/// meets the limit on every machine. docs/algebra.md states these limits.
/// </summary>
internal sealed class Budget(long steps = Budget.Default)
{
    public const long Default = 50_000_000;

    /// <summary>The terms of a sum or a product, the values of an index, and the delayed terms of an inverse.</summary>
    public const int Terms = 100_000;

    /// <summary>The terms of one polynomial.</summary>
    public const int PolynomialTerms = 1_000_000;

    /// <summary>The power of a symbol.</summary>
    public const int Power = 16_000;

    /// <summary>The size of a number.</summary>
    public const int Bits = 400_000;

    /// <summary>The order of a derivative or a moment, and the height of a tower of exponentials.</summary>
    public const int Order = 100;

    private long allowed = steps,
        end = steps;

    public long Spent { get; private set; }

    public static LimitException Beyond(string what, long limit) =>
        new($"{what} is beyond the limit of {Numbers.Grouped(limit)}");

    /// <summary>Does work that may be cut short, and gives the limit that did so, if one did.</summary>
    public static LimitException? Met(Action work)
    {
        try
        {
            work();
            return null;
        }
        catch (LimitException limit)
        {
            return limit;
        }
    }

    public void Spend(long work)
    {
        Spent += work;
        if (Spent > end)
        {
            throw new LimitException($"the work is beyond the limit of {Numbers.Grouped(allowed)} steps of algebra")
            {
                IsOfWork = true,
            };
        }
    }

    /// <summary>Starts a new allowance, for the next job that shares the same caches.</summary>
    public void Renew(long work) => (allowed, end) = (work, Spent + work);
}
