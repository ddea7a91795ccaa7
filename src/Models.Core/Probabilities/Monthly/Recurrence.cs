namespace BirthModels.Core;

/// <summary>A sequence from index 0, each term made from the earlier ones when it is first needed.</summary>
internal sealed class Recurrence(Func<List<Mass>, Mass> next)
{
    private readonly List<Mass> terms = [];

    public Mass this[long index]
    {
        get
        {
            if (index > 2L * Limits.Cells)
            {
                throw new InputException(
                    $"An interval of over {Numbers.Grouped(Limits.Cells)} months is beyond the limit. Is it in another unit?"
                );
            }

            while (terms.Count <= index)
                terms.Add(next(terms));
            return terms[(int)index];
        }
    }
}
