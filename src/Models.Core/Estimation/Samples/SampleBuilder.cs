namespace BirthModels.Core;

/// <summary>Adds rows up by class as they are read, in memory that grows with the classes and not with the rows.</summary>
internal sealed class SampleBuilder(ValueList<string> counts)
{
    private readonly Dictionary<(ValueList<Band> At, bool IsCensored), int> indices = [];
    private readonly List<Observation> classes = [];
    private readonly List<double> women = [];

    /// <summary>Adds a row, and gives the index of its class, as <see cref="WomanRows.Classes"/> wants it.</summary>
    public int Add(ValueList<Band> at, double frequency, long row, bool isCensored = false)
    {
        if (!indices.TryGetValue((at, isCensored), out int index))
        {
            indices[(at, isCensored)] = index = classes.Count;
            classes.Add(new(at, 0) { Row = row, IsCensored = isCensored });
            women.Add(0);
        }
        women[index] += frequency;
        return index;
    }

    public Sample Build(WomanRows? rows = null) =>
        new(counts, classes.Select((observation, index) => observation with { Women = women[index] })) { Rows = rows };
}
