using System.Text.Json.Nodes;
using BirthModels.Data;

namespace BirthModels.Cli;

/// <summary>
/// Writes a tabulation so that fit can read it in every format. All that is not the table goes to the notes.
/// </summary>
internal sealed class TabulationReport
{
    private readonly Tabulation tabulation;
    private readonly SurveyRequest request;
    private readonly Column[] groups,
        counts,
        details;

    public TabulationReport(Tabulation tabulation)
    {
        (this.tabulation, request) = (tabulation, tabulation.Request);
        counts = [.. tabulation.Counts.Select((name, axis) => new Column(name, row => Value(row.At[axis])))];
        details = [.. Details()];
        groups =
        [
            .. request
                .Groups.Select((name, index) => new Column(name, row => Value(row.Groups[index])))
                .Where(group => !tabulation.DesignColumns.Contains(group.Name))
                .Where(group => !(request.IsPerWoman && group.Name == SurveyColumns.Id)),
        ];
        if (groups.FirstOrDefault(group => counts.Concat(details).Any(own => own.Name == group.Name)) is { } clash)
        {
            throw new InputException(
                $"The result has a column '{clash.Name}' of its own, so it cannot carry the file's. Rename the file's."
            );
        }
    }

    public Report Report =>
        new(output => TextOutput.Table(output, Rows(ForPeople)), Json, () => Rows((_, value) => value));

    private string Things => request.Measure is BirthIntervals ? "intervals" : "women";

    public void WriteNotes(TextWriter notes)
    {
        foreach (string note in tabulation.Notes)
            notes.WriteLine(TextOutput.Printable(note));
        if (tabulation.LeftOut.Count > 0)
        {
            TextOutput.Table(
                notes,
                new(
                    ["", ""],
                    [
                        [tabulation.WomenRead, "women in the file"],
                        .. tabulation.LeftOut.Select(rule => new object[] { rule.Women, $"left out: {rule.Reason}" }),
                        [tabulation.WomenKept, "kept"],
                    ]
                ),
                indent: "  "
            );
        }
        else
        {
            notes.WriteLine(tabulation.Account);
        }
        if (request.Measure is BirthIntervals || (request.IsWeighted && !request.IsPerWoman))
        {
            notes.WriteLine(
                $"{Numbers.Grouped(tabulation.Rows.Sum(row => row.Unweighted))} {Things}"
                    + (
                        request.IsWeighted && !request.IsPerWoman
                            ? $"; weighted, {Numbers.Grouped(tabulation.Rows.Sum(row => row.Women))}."
                            : "."
                    )
            );
        }
    }

    private static object? Value(Field cell) => (object?)cell.Written ?? cell.Stored;

    private static object Value(Band band) => band.IsSingle ? (double)band.Low : band.ToString();

    private static JsonNode? Node(object? value) => value is double number ? number : (string?)value;

    private IEnumerable<Column> Details()
    {
        if (request.Measure is BirthCount { Window: null })
        {
            yield return new(SurveyColumns.WindowInYears, row => row.Window / 12.0);
            yield return new(SurveyColumns.WindowInMonths, row => (double?)row.Window);
        }
        if (request.Measure is BirthIntervals { Kind: not IntervalKind.Closed })
            yield return new(SurveyColumns.Event, row => row.IsClosed ? 1.0 : 0.0);
        foreach ((int index, string name) in tabulation.DesignColumns.Index())
            yield return new(name, row => Value(row.Design[index]));
        if (request.IsPerWoman)
            yield break;
        yield return new(Things, row => row.Women, Places: request.IsWeighted ? 6 : null, Key: "women");
        if (request.Measure is BirthIntervals { Classes.Count: > 0 })
        {
            var totals = tabulation
                .Rows.AggregateBy(row => row.Groups, 0.0, (sum, row) => sum + row.Women)
                .ToDictionary();
            yield return new(
                "percent",
                row => totals[row.Groups] > 0 ? 100 * row.Women / totals[row.Groups] : null,
                Places: 1
            );
        }
    }

    private Column[] Columns() =>
        request.IsPerWoman
            ? [new(SurveyColumns.Id, row => Value(row.Id)), .. counts, .. details, .. groups]
            : [.. groups, .. counts, .. details];

    private Rows Rows(Func<Column, object?, object?> show)
    {
        Column[] columns = Columns();
        return new(
            [.. columns.Select(column => column.Name)],
            tabulation.Rows.Select(row => Array.ConvertAll(columns, column => show(column, column.Value(row))))
        );
    }

    /// <summary>Aligned text is read back at its wide gaps, so no cell may be blank or hold one.</summary>
    private static object? ForPeople(Column column, object? value) =>
        value switch
        {
            double number => column.Places is { } places ? Numbers.Fixed(number, places) : Numbers.Exact(number),
            string text => string.Join(
                ' ',
                TextOutput.Printable(text).Split(' ', StringSplitOptions.RemoveEmptyEntries)
            ),
            _ => "NA",
        };

    private JsonObject Json() =>
        new()
        {
            ["counts"] = JsonOutput.Array(tabulation.Counts, count => count),
            ["weighted"] = request.IsWeighted,
            ["womenRead"] = tabulation.WomenRead,
            ["leftOut"] = JsonOutput.Array(tabulation.LeftOut, rule => new JsonObject
            {
                ["rule"] = rule.Rule,
                ["reason"] = rule.Reason,
                ["women"] = rule.Women,
            }),
            ["womenKept"] = tabulation.WomenKept,
            [request.IsPerWoman ? "rows" : "cells"] = JsonOutput.Array(
                tabulation.Rows,
                request.IsPerWoman ? ListedRow(Columns()) : Cell
            ),
        };

    private static Func<TabulatedRow, JsonNode?> ListedRow(Column[] columns) => row => Members(columns, row);

    private static JsonObject Members(Column[] columns, TabulatedRow row) =>
        new(columns.Select(column => KeyValuePair.Create(column.Key ?? column.Name, Node(column.Value(row)))));

    private JsonObject Cell(TabulatedRow row)
    {
        JsonObject cell = Members(details, row);
        cell.Insert(0, "at", JsonOutput.Array(row.At, band => band.Low));
        if (request.Measure is BirthIntervals { Classes.Count: > 0 })
            cell.Insert(1, "class", row.At[0].ToString());
        if (groups.Length > 0)
            cell.Insert(0, "group", Members(groups, row));
        return cell;
    }

    /// <summary>A column of the result, whose values are doubles, strings or null.</summary>
    /// <param name="Name">Its heading.</param>
    /// <param name="Value">Its value in a row.</param>
    /// <param name="Places">The decimals shown in text; all, if null.</param>
    /// <param name="Key">Its key in JSON, if that is not its heading.</param>
    private sealed record Column(
        string Name,
        Func<TabulatedRow, object?> Value,
        int? Places = null,
        string? Key = null
    );
}
