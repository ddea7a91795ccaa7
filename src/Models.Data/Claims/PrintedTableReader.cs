using BirthModels.Symbolic;

namespace BirthModels.Data;

/// <summary>Reads a [[table]]: one fit of a model, as a paper reports it.</summary>
internal static class PrintedTableReader
{
    public static PrintedTable Read(TomlTable table, Model model)
    {
        table.Allowing(
            "id",
            "about",
            "model",
            "assumed",
            "method",
            "estimates",
            "steps",
            "moments",
            "cells",
            "totals",
            "pooled",
            "chi_square",
            "df",
            "reading",
            "note",
            "expect",
            "notes"
        );
        ValueList<PrintedCell> cells = Cells(table, model);
        PrintedTable printed = new(table.Label("table-1"), model)
        {
            Assumed = table["assumed"].AsValues(),
            Method = table["method"]?.AsChoice<PrintedMethod>(),
            Estimates = table["estimates"].AsNamedNumbers(),
            Steps = table["steps"].AsNamedNumbers(),
            Moments = table["moments"]?.AsTable().Allowing(PrintedTable.MomentNames).AsNamedNumbers() ?? [],
            Cells = cells,
            Totals = [.. table.Tables("totals").Select(total => Total(total, model, cells))],
            Classes = Classes(table["pooled"], model, cells),
            ChiSquare = table["chi_square"]?.AsPrinted(),
            Df = table["df"]?.AsPrinted(),
        };
        RequireParts(table, printed);
        RequireValues(table, printed);
        ImmutableDictionary<string, T> ByClaim<T>(string key, Func<TomlValue, T> read) =>
            (table[key]?.AsTable().Allowing([.. printed.ClaimNames]).Values ?? []).ToImmutableDictionary(
                value => value.Place.Key,
                read
            );
        return printed with
        {
            Expected = ByClaim("expect", value => value.AsChoice<ClaimVerdict>()),
            Notes = ByClaim("notes", value => string.Join(' ', value.Words())),
        };
    }

    private static void RequireParts(TomlTable table, PrintedTable printed)
    {
        void Need(string key, bool isThere, string what)
        {
            if (table[key] is { } value && !isThere)
                throw value.Error($"{key} needs {what}. Add that, or leave {key} out.");
        }
        bool hasCounts = printed.Observed.Sum() > 0;
        Need("cells", hasCounts, "at least one observed woman");
        Need("chi_square", hasCounts, "the table's cells");
        Need("df", hasCounts, "the table's cells");
        Need("steps", printed.Method is not null, "a method");
        Need("moments", printed.Moments.Any(moment => moment.Name == "mean"), "a mean");
        Need(
            "moments",
            printed.Method is PrintedMethod.Moments && printed.Model.IsInterval,
            "a model of intervals and method = \"moments\""
        );
        Need("method", hasCounts || printed.Moments.Count > 0, "the cells or the moments to work on");
        if (!printed.ClaimNames.Any() && printed.Moments.Count == 0)
        {
            throw table.Error(
                "this table holds nothing to check. Give its estimates, its expected frequencies or its chi_square."
            );
        }
    }

    private static void RequireValues(TomlTable table, PrintedTable printed)
    {
        table.RequireApart(printed.Assumed, printed.Estimates);
        table["assumed"]?.Explained(() => Validation.RequireConsistent(printed.Model, printed.Assumed));
        table["estimates"]
            ?.Explained(() =>
                printed.Estimates.Select(estimate => printed.Model.ParameterNamed(estimate.Name)).ToList()
            );
        ParameterValues values = (table["estimates"] ?? table).InRange(
            printed.Model,
            Rounding.AsPrinted(printed.Assumed, printed.Estimates)
        );
        if (printed.Cells.Count > 0)
            table.Explained(() => printed.Model.With(values));
    }

    private static ValueList<PrintedCell> Cells(TomlTable table, Model model)
    {
        var cells = new List<PrintedCell>();
        foreach (TomlTable row in table.Tables("cells"))
        {
            ValueList<Band> at = Bands(row.Allowing("at", "observed", "expected").Require("at", "\"0\""), model);
            TomlValue observed = row.Require("observed", "22");
            if (observed.AsPrinted().Value < 0)
                throw observed.Mismatch("a number of women, 0 or more");
            if (cells.Find(other => other.At.Zip(at).All(pair => pair.First.Meets(pair.Second))) is { } earlier)
                throw row.Error($"the cell {at} overlaps the cell {earlier.Place}. Each woman belongs in one.");
            cells.Add(
                new(
                    $"cell-{string.Join('-', at.Select(band => Numbers.Exact(band.Low)))}",
                    at,
                    observed.AsPrinted(),
                    row["expected"]?.AsPrinted()
                )
            );
        }
        return [.. cells];
    }

    private static PrintedCell Total(TomlTable row, Model model, ValueList<PrintedCell> cells)
    {
        ValueList<Band> at = Bands(row.Allowing("at", "observed", "expected").Require("at", "\"*\""), model);
        IEnumerable<string> limits = model
            .Counts.Zip(at)
            .Where(pair => pair.Second != Band.AtLeast(0))
            .Select(pair => $"-{pair.First}-{pair.Second.ToString().Replace("+", "-up", StringComparison.Ordinal)}");
        PrintedCell total = new(
            $"total{string.Concat(limits)}",
            at,
            row["observed"]?.AsPrinted(),
            row["expected"]?.AsPrinted()
        );
        return cells.Any(total.Holds)
            ? total
            : throw row.Error($"the total {total.Place} takes in no cell. Add its cells, or write * for all.");
    }

    private static ValueList<ValueList<int>> Classes(TomlValue? pooled, Model model, ValueList<PrintedCell> cells)
    {
        List<int> alone = [.. Enumerable.Range(0, cells.Count)];
        int Take(TomlValue named)
        {
            ValueList<Band> at = Bands(named, model);
            int[] found = [.. alone.Where(index => cells[index].At == at)];
            return found is [var index] && alone.Remove(index)
                ? index
                : throw named.Error(
                    $"{at} is not a cell of the table, or is pooled twice. Name each cell once, as its at does."
                );
        }
        ValueList<int>[] pools =
        [
            .. (pooled?.AsList() ?? []).Select(pool =>
                pool is TomlValue.List { Items.Count: > 0 } list
                    ? (ValueList<int>)[.. list.Items.Select(Take)]
                    : throw pool.Mismatch("a list of lists of cells, as in [[\"4\", \"5+\"]]")
            ),
        ];
        return [.. alone.Select(index => (ValueList<int>)[index]), .. pools];
    }

    private static ValueList<Band> Bands(TomlValue at, Model model)
    {
        string typed = at is TomlValue.Number number ? number.Typed : at.AsText();
        Band?[] bands =
        [
            .. typed
                .Split(',', StringSplitOptions.TrimEntries)
                .Select(text => text == "*" ? Band.AtLeast(0) : Band.TryParse(text)),
        ];
        return bands.Length == model.Counts.Count && bands.All(band => (band?.High ?? band?.Low) <= Limits.Months)
            ? [.. bands.OfType<Band>()]
            : throw at.Mismatch(
                $"a class such as 3, 5+, 18-23 or * for {string.Join(", then a comma and one for ", model.Counts)}"
            );
    }
}
