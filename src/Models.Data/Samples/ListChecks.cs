namespace BirthModels.Data;

/// <summary>Watches for a list that reads cleanly but does not mean what it was taken to mean.</summary>
internal sealed class ListChecks(
    Table table,
    SampleLayout layout,
    Model model,
    SampleColumns columns,
    int[] details,
    int[] filtered
)
{
    private const int MostClassesWatched = 10_000,
        MostColumnsWatched = 50;

    private readonly int[] unused =
    [
        .. Enumerable
            .Range(0, table.Headings.Count)
            .Where(column => !layout.Counts.Contains(column) && column != layout.Frequency && column != layout.Ending)
            .Except(details)
            .Except(filtered)
            .Take(MostColumnsWatched),
    ];

    private readonly Dictionary<string, (long Row, double Frequency, Field[] Others)> firstRows = [];
    private readonly RowTally repeats = new();
    private (int Column, long Row)? possibleFrequency;
    private long rows;
    private int previousLow;
    private bool isAscending = true,
        isSerial = true,
        hasClasses;

    public void See(Band first, double frequency, bool isCensored)
    {
        isAscending &= rows == 0 || first.Low > previousLow || (layout.Counts.Count > 1 && first.Low == previousLow);
        (rows, previousLow, hasClasses) = (rows + 1, first.Low, hasClasses || !first.IsSingle);
        isSerial &= frequency == rows;
        if (rows == 1 && layout.Frequency is null && columns.Frequency is null)
        {
            bool hasHeader = !table.Headings.All(string.IsNullOrEmpty);
            possibleFrequency = unused
                .Where(column =>
                    table[column].IsNumeric && !(hasHeader && UsualNames.IsPersonal(table.Headings[column]))
                )
                .Select(column => ((int, long)?)(column, table.Row))
                .FirstOrDefault();
        }
        if (
            layout.Frequency is not null
            || (possibleFrequency is not null && details.Length == 0 && repeats.Count == 0)
        )
        {
            WatchRepeats(frequency, isCensored);
        }
    }

    public void Finish(Sample sample)
    {
        RequireNoHiddenFrequency();
        if (layout.Frequency is { } frequency)
        {
            if (isSerial && repeats.Count > 0 && columns.Frequency is null)
            {
                throw new InputException(
                    $"{table.Name}: column {table.Called(frequency)} runs 1, 2, 3, … like a serial number. "
                        + "If each row is one woman, give --frequency-column none; if it does count women, name it there."
                );
            }
            if (repeats.Count > 0 && !columns.AddsGroups)
                table.Notes.Add($"Added to an earlier row of the same class: {repeats}.");
            if (
                (Math.Abs(sample.Women - 100) < 0.5 || Math.Abs(sample.Women - 1) < 0.005)
                && sample.Observations.Any(seen => !double.IsInteger(seen.Women))
            )
            {
                table.Notes.Add(
                    "Warning: the frequencies add up like shares. Standard errors and tests need numbers of women."
                );
            }
            if (details.Length == 0 && repeats.Count == 0 && !columns.AddsGroups)
                RequireNoOverlap(sample);
        }
        foreach (
            int column in unused.Where(column => columns.Weight is null && UsualNames.IsWeight(table.Headings[column]))
        )
        {
            table.Notes.Add($"Column {table.Called(column)} is not used; --weight would weight the women by it.");
        }
        foreach (int column in unused.Where(column => !model.IsInterval && table.Headings[column] == Model.Window))
        {
            table.Notes.Add(
                $"Column {table.Called(column)} is not used; --window-column would give each woman her own window."
            );
        }
    }

    /// <summary>A frequency table whose second heading is unknown would pass for a handful of women.</summary>
    public void RequireNoHiddenFrequency()
    {
        if (
            possibleFrequency is { } possible
            && details.Length == 0
            && repeats.Count == 0
            && rows >= 3
            && (model.IsInterval ? (isAscending || hasClasses) && rows < MostClassesWatched : isAscending || rows >= 5)
        )
        {
            throw table.Fault(
                $"each class comes once, as in a frequency table, but no column has a usual name for women. If column "
                    + $"{table.Called(possible.Column)} counts them, name it with --frequency-column; "
                    + "if each row is one woman, give --frequency-column none.",
                possible.Row
            );
        }
    }

    private void WatchRepeats(double frequency, bool isCensored)
    {
        string key =
            string.Join(", ", layout.Counts.Concat(details).Select(column => table[column].Text))
            + (isCensored ? ", censored" : "");
        if (!firstRows.TryGetValue(key, out (long Row, double Frequency, Field[] Others) first))
        {
            if (firstRows.Count < MostClassesWatched)
                firstRows[key] = (table.Row, frequency, [.. unused.Select(column => table[column])]);
            return;
        }
        repeats.Add(table.Row);
        if (columns.AddsGroups || isSerial || (frequency == 1 && first.Frequency == 1))
            return;
        int[] differing =
        [
            .. unused.Where(
                (column, index) =>
                    table[column] != first.Others[index] && !SampleLayout.IsOutcome(table.Headings[column], model)
            ),
        ];
        if (differing.Length == 0)
            return;
        int group = differing.OrderBy(column => table[column].IsNumeric).First();
        string name = table.Headings[group] is { Length: > 0 } heading ? heading : Numbers.Exact(group + 1);
        throw table.Fault(
            $"the class {Field.Quote(key)} is also in row {first.Row}, "
                + $"so column {table.Called(group)} splits the table into groups. "
                + (
                    name == Model.Window && !model.IsInterval
                        ? "Give each its own window with --window-column T, fit one"
                        : "Fit one"
                )
                + $" with --where {Field.Quote($"{name}={table[group].Text}")}, compare them with --covariates, "
                + "or add them up with --add-groups."
                + (
                    UsualNames.Frequency(table.Headings[layout.Frequency!.Value]) == UsualNames.Weak
                        ? " If each row is one woman, give --frequency-column none."
                        : ""
                )
        );
    }

    /// <summary>An open class may lie over later intervals, since that is how censoring is often written.</summary>
    private void RequireNoOverlap(Sample sample)
    {
        Observation[] classes = [.. sample.Observations.Where(seen => !(model.IsInterval && seen.At[0].High is null))];
        foreach (Observation wide in classes.Where(seen => !seen.IsSingle).Take(200))
        {
            if (
                classes.FirstOrDefault(other =>
                    other != wide && other.At.Zip(wide.At).All(pair => pair.First.Meets(pair.Second))
                ) is
                { } other
            )
            {
                throw table.Fault(
                    $"its class, {wide.At}, overlaps {other.Place}. A class includes both its ends: "
                        + "write 12-17 or 12-<18 before 18-23.",
                    wide.Row
                );
            }
        }
    }
}
