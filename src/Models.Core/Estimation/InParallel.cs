using System.Runtime.ExceptionServices;

namespace BirthModels.Core;

/// <summary>Independent pieces of work whose results keep their order, whatever the number of threads.</summary>
internal static class InParallel
{
    public const int AllThreads = -1;

    public static T[] Map<T>(int count, int threads, Func<int, T> work)
    {
        if (count == 1 || threads == 1)
            return [.. Enumerable.Range(0, count).Select(work)];
        T[] results = new T[count];
        try
        {
            Parallel.For(0, count, new ParallelOptions { MaxDegreeOfParallelism = threads }, index =>
                results[index] = work(index)
            );
        }
        catch (AggregateException failure)
        {
            // Callers are promised an InputException, not one wrapped in another.
            ExceptionDispatchInfo.Throw(failure.InnerExceptions[0]);
        }
        return results;
    }
}
