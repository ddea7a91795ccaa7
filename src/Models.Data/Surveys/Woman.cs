namespace BirthModels.Data;

/// <summary>A live birth. Dates are month codes: January 1900 is 1.</summary>
/// <param name="Date">Its month.</param>
/// <param name="Multiple">
/// 0 for a single birth, 1 for the first of twins, 2 for the second; null if the file does not say.
/// </param>
/// <param name="DiedInInfancy">Whether the child died before 12 months; null if it died at an unknown age.</param>
internal readonly record struct Birth(int Date, int? Multiple, bool? DiedInInfancy)
{
    /// <summary>Twins that are marked as such may be born on either side of a month's end.</summary>
    public bool IsTwinOf(Birth earlier) =>
        Multiple is null ? Date == earlier.Date : Multiple > 1 && Date - earlier.Date <= 1;
}

/// <summary>A woman and her birth history. What the file leaves blank is null.</summary>
internal sealed record Woman(long Row, Field Id, int? Interview)
{
    public int? Age { get; init; }

    public bool? IsInUnion { get; init; }

    public int? Union { get; init; }

    /// <summary>On the file's scale.</summary>
    public double? Weight { get; init; }

    public Field Cluster { get; init; }

    public Field Stratum { get; init; }

    /// <summary>A value for each of the request's groups.</summary>
    public ValueList<Field> Groups { get; init; }

    public ValueList<Birth> Births { get; init; }

    public bool HasUndatedBirth { get; init; }

    /// <summary>The children that she says she has borne, where the file has that apart from the history.</summary>
    public int? ChildrenEverBorn { get; init; }

    /// <summary>Whether her row passes every --where.</summary>
    public bool IsChosen { get; init; } = true;

    /// <summary>
    /// Her deliveries, oldest first, each with its children. Without a mark for twins, they share a month.
    /// </summary>
    public List<List<Birth>> Deliveries()
    {
        List<List<Birth>> deliveries = [];
        foreach (Birth birth in Births.OrderBy(birth => (birth.Date, birth.Multiple)))
        {
            if (deliveries is [.., var last] && birth.IsTwinOf(last[0]))
                last.Add(birth);
            else
                deliveries.Add([birth]);
        }
        return deliveries;
    }
}
