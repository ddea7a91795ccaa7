namespace BirthModels.Data;

/// <summary>Turns the birth histories of a DHS women's file, in CSV or Stata's format, into a sample to fit.</summary>
public static class SurveyFile
{
    private const int LongestWindow = 1200;

    /// <summary>Women by their deliveries in a window before the interview, of those in union since it opened.</summary>
    /// <param name="path">The women's file.</param>
    /// <param name="windowMonths">The window's length.</param>
    /// <param name="ages">The women's ages in completed years; all, if left out.</param>
    /// <param name="weighted">Whether a woman counts by her survey weight.</param>
    /// <param name="bySurvival">Whether to count died and survived apart, in a window that ends a year earlier.</param>
    /// <exception cref="InputException">
    /// The file is missing, cut off or of another kind, or no woman is left.
    /// </exception>
    public static SampleReading Births(
        string path,
        int windowMonths,
        Band? ages = null,
        bool weighted = false,
        bool bySurvival = false
    ) =>
        AsSample(
            path,
            new(new BirthCount(windowMonths, BySurvival: bySurvival)) { Ages = ages, IsWeighted = weighted }
        );

    /// <summary>The months between deliveries, and from the last to the interview, which is censored.</summary>
    /// <param name="path">The women's file.</param>
    /// <param name="windowMonths">
    /// The months before the interview in which an interval must have begun; any, if left out.
    /// </param>
    /// <param name="ages">The women's ages in completed years; all, if left out.</param>
    /// <param name="weighted">Whether a woman counts by her survey weight.</param>
    /// <exception cref="InputException">
    /// The file is missing, cut off or of another kind, or no woman is left.
    /// </exception>
    public static SampleReading Intervals(
        string path,
        int? windowMonths = null,
        Band? ages = null,
        bool weighted = false
    ) => AsSample(path, new(new BirthIntervals(IntervalKind.All, windowMonths)) { Ages = ages, IsWeighted = weighted });

    internal static Tabulation Tabulate(string path, Func<Stream>? standardInput, SurveyRequest request)
    {
        if (request.Measure.Window is < 1 or > LongestWindow)
            throw new InputException($"The window is in months, from 1 to {LongestWindow}: 84 is seven years.");
        using Table table = Table.Open(path, standardInput, request.Columns.Sheet, sheet =>
            HistoryLayout.Header(sheet, request.Columns) >= 0
        );
        table.StartBelow(HistoryLayout.Header(table, request.Columns) ?? 0);
        HistoryLayout layout = HistoryLayout.Of(table, request);
        return new Tabulator(table, layout, request).Run();
    }

    private static SampleReading AsSample(string path, SurveyRequest request)
    {
        Tabulation tabulation = Tabulate(path, standardInput: null, request);
        IEnumerable<Observation> cells = tabulation.Rows.Select(row => new Observation(
            row.IsClosed ? row.At : [Band.AtLeast(row.At[0].Low + 1)],
            row.Women
        )
        {
            IsCensored = !row.IsClosed,
        });
        return new(new(tabulation.Counts, cells), [.. tabulation.Notes, tabulation.Account]);
    }
}
