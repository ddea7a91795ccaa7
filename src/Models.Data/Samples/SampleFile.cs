namespace BirthModels.Data;

/// <summary>The women in a file, and how they were read.</summary>
/// <param name="Sample">The women.</param>
/// <param name="Notes">Which columns were used, what was assumed, and every row that was left out. Show them.</param>
public sealed record SampleReading(Sample Sample, ValueList<string> Notes);

/// <summary>Reads women by their births or intervals from CSV, TSV, aligned text, Excel, Stata or JSON.</summary>
public static class SampleFile
{
    /// <summary>Reads a frequency table, a two-way table, or one row a woman.</summary>
    /// <param name="path">The file.</param>
    /// <param name="model">The model to be fitted, which says whether to look for births or intervals.</param>
    /// <param name="columns">What the file's headings do not say.</param>
    /// <exception cref="InputException">The file is missing, ambiguous or wrong; the message gives the row.</exception>
    public static SampleReading Read(string path, Model model, SampleColumns? columns = null) =>
        Read(path, standardInput: null, model, columns ?? new());

    internal static SampleReading Read(string path, Func<Stream>? standardInput, Model model, SampleColumns columns)
    {
        using Table table = Table.Open(path, standardInput, columns.Sheet, sheet =>
            SampleHeader.Find(sheet, model, columns) is not null || TwoWayTable.Find(sheet, header: null) is not null
        );
        if (SampleHeader.Sideways(table, model) is [_, ..] sideways)
            table.Turn(sideways);
        int? header = SampleHeader.Find(table, model, columns);
        Sample sample = TwoWayTable.Find(table, header) is { } twoWay
            ? twoWay.Read(model, columns)
            : new ListedWomen(table, SampleLayout.Of(table, header, model, columns), model, columns).Read();
        return new(sample, [.. table.Notes.Distinct()]);
    }

    internal static InputException NoWomen(Table table) =>
        new(
            string.Join(
                ' ',
                [$"{table.Name} holds no women to fit.", .. table.Notes, "Check the file and the options."]
            )
        );
}
