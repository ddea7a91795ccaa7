using BirthModels.Symbolic;

namespace BirthModels.Tests;

internal static class Steps
{
    /// <summary>What some work is charged against the limit that docs/algebra.md states.</summary>
    public static long StepsOf<T>(this Ring ring, Func<T> work)
    {
        long before = ring.Budget.Spent;
        work();
        return ring.Budget.Spent - before;
    }
}
