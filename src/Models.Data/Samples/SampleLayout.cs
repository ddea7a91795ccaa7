namespace BirthModels.Data;

/// <summary>Which column plays which part in a list of women.</summary>
/// <param name="Counts">The columns of births or intervals.</param>
/// <param name="CountNames">What the sample calls each.</param>
internal sealed record SampleLayout(ValueList<int> Counts, ValueList<string> CountNames)
{
    public int? Frequency { get; init; }

    /// <summary>The column that tells closed intervals from censored ones.</summary>
    public int? Ending { get; init; }

    /// <summary>Whether 1 in that column means censored.</summary>
    public bool MarksCensored { get; init; }

    public TimeUnit? Unit { get; init; }

    public static SampleLayout Of(Table table, int? header, Model model, SampleColumns columns)
    {
        PreviewRow? units = SampleHeader.Start(table, header);
        HashSet<int> taken = [.. columns.Named.Select(table.Find).OfType<int>()];
        SampleLayout layout =
            columns.Counts.Count > 0 ? NamedCounts(table, model, columns.Counts) : UsualCounts(table, model, taken);
        taken.UnionWith(layout.Counts);
        int? frequency = Choose(table, columns.Frequency, "--frequency-column", UsualNames.Frequency, taken);
        layout = layout with { Frequency = frequency };
        if (!model.IsInterval)
        {
            return columns is { Unit: null, Event: null, Censored: null }
                ? layout
                : throw new InputException(
                    $"--unit, --event-column and --censored-column describe intervals, but {model.Name} counts births. "
                        + "Leave them out."
                );
        }
        if (columns is { Event: not null, Censored: not null })
        {
            throw new InputException(
                "--event-column and --censored-column say the same thing in opposite ways. Give one."
            );
        }
        return WithEnding(layout, table, columns, taken) with
        {
            Unit = columns.Unit
                ?? UsualNames.Unit(table.Headings[layout.Counts[0]])
                ?? UsualNames.Unit(units?[layout.Counts[0]].Text ?? ""),
        };
    }

    /// <summary>Whether a column counts births of some kind, or months, and so does not mark groups of women.</summary>
    public static bool IsOutcome(string heading, Model model) =>
        model.IsInterval
            ? UsualNames.Interval(heading) == UsualNames.Sure
            : UsualNames.Fate(heading) is not null || UsualNames.Births(heading) == UsualNames.Sure;

    public string Describe(Table table) =>
        string.Join(
            ", ",
            Counts
                .Zip(CountNames, (column, name) => $"{name} from column {table.Called(column)}")
                .Append(Frequency is { } frequency ? $"women from column {table.Called(frequency)}" : "one to a row")
                .Concat(
                    Ending is { } ending
                        ? [$"censored where column {table.Called(ending)} is {(MarksCensored ? 1 : 0)}"]
                        : []
                )
        );

    private static SampleLayout WithEnding(SampleLayout layout, Table table, SampleColumns columns, HashSet<int> taken)
    {
        string option = columns.Censored is null ? "--event-column" : "--censored-column";
        string? named = columns.Censored ?? columns.Event;
        int? ending = Choose(
            table,
            named,
            option,
            name => Math.Max(UsualNames.Event(name), UsualNames.Censored(name)),
            taken
        );
        bool isCalledCensored =
            named is null && ending is { } column && UsualNames.Censored(table.Headings[column]) > 0;
        return layout with { Ending = ending, MarksCensored = columns.Censored is not null || isCalledCensored };
    }

    private static SampleLayout NamedCounts(Table table, Model model, ValueList<string> names)
    {
        ValueList<int> counts = [.. names.Select(name => table.Column(name, "--count-column"))];
        if (counts.Distinct().Count() < counts.Count)
            throw new InputException("--count-column names a column twice. Name each once.");
        if (counts.Count > 1 && (model.IsInterval || (model.Counts.Count > 1 && counts.Count != model.Counts.Count)))
        {
            throw new InputException(
                $"--count-column names {counts.Count} columns, but {model.Name} counts {model.Counts}. "
                    + "Name one for each."
            );
        }
        if (counts is [var only])
            return Alone(table, model, only);
        if (model.Counts.Count == 1)
            return new(counts, [.. counts.Select(column => table.Headings[column])]);
        string?[] meant =
        [
            .. counts.Select(column =>
                model.Counts.FirstOrDefault(count => UsualNames.Count(table.Headings[column], count) > 0)
            ),
        ];
        return new(
            counts,
            meant.OfType<string>().Distinct().Count() == counts.Count ? [.. meant.OfType<string>()] : model.Counts
        );
    }

    /// <summary>
    /// One column for a model with several counts is their total, unless it is plainly just one of them.
    /// </summary>
    private static SampleLayout Alone(Table table, Model model, int column) =>
        model.Counts.Count == 1 ? new([column], model.Counts)
        : model.Counts.Any(count => UsualNames.Count(table.Headings[column], count) > 0) ? throw NoCounts(table, model)
        : new([column], [model.Counts.Contains("births") ? "total" : "births"]);

    private static SampleLayout UsualCounts(Table table, Model model, HashSet<int> taken)
    {
        Func<string, int> usual = model.IsInterval ? UsualNames.Interval : UsualNames.Births;
        if (table.Headings is ["at", "at2", ..] && table.IsDataSet)
        {
            return NamedCounts(
                table,
                model,
                [.. table.Headings.Where(heading => Heading.Words(heading) is ["at", ..])]
            );
        }

        if (model.Counts.Count > 1 && Each(model.Counts) is { } several)
            return several;
        string name = model.Counts is [var only] ? only : "births";
        int? single = Best(
            table,
            "--count-column",
            heading => Heading.AreSame(heading, name) ? UsualNames.Sure : usual(heading),
            taken
        );
        if (
            model is { IsInterval: false, Counts.Count: 1 }
            && (single is null || usual(table.Headings[single.Value]) < UsualNames.Sure)
            && Each([UsualNames.Died, UsualNames.Survived]) is { } bySurvival
        )
        {
            return bySurvival;
        }

        // A file's only column will do, unless its name says that it is something else.
        Func<string, int> otherKind = model.IsInterval ? UsualNames.Births : UsualNames.Interval;
        if (table.Headings is [var alone] && UsualNames.Frequency(alone) == 0 && otherKind(alone) < UsualNames.Sure)
            single ??= 0;
        return single is { } column ? Alone(table, model, column) : throw NoCounts(table, model);

        SampleLayout? Each(ValueList<string> counts)
        {
            int[] found = [.. counts.Select(ColumnOf).OfType<int>().Distinct()];
            return found.Length == counts.Count ? new([.. found], counts) : null;
        }

        int? ColumnOf(string count) =>
            Best(table, "--count-column", heading => UsualNames.Count(heading, count), taken);
    }

    private static InputException NoCounts(Table table, Model model)
    {
        if (table.Headings.All(heading => heading.Length == 0))
        {
            return new(
                $"{table.Name} has no header. Add a first row such as '{model.Counts},women', "
                    + "or give --count-column 1 --frequency-column 2."
            );
        }
        if (table.Find("v008") is not null)
        {
            return new(
                $"{table.Name} holds birth histories. Turn them into a table first: "
                    + "births tabulate FILE --window 84 | births fit MODEL - ..."
            );
        }
        string wanted = model.IsInterval ? "intervals" : string.Join(" and ", model.Counts);
        return new(
            $"{table.Name} has no column of {wanted}, which {model.Name} needs, under a usual name. "
                + $"Name it with --count-column. {table.ColumnList()}"
        );
    }

    private static int? Choose(Table table, string? named, string option, Func<string, int> rank, HashSet<int> taken) =>
        named is null ? Best(table, option, rank, taken)
        : named == SampleColumns.None && table.Find(named) is null ? null
        : table.Column(named, option);

    private static int? Best(Table table, string option, Func<string, int> rank, HashSet<int> taken) =>
        Enumerable
            .Range(0, table.Headings.Count)
            .Where(column => !taken.Contains(column))
            .GroupBy(column => rank(table.Headings[column]))
            .Where(same => same.Key > 0)
            .MaxBy(same => same.Key)
            ?.ToArray() switch
        {
            null => null,
            [var only] => only,
            var several => throw new InputException(
                $"{table.Name}: "
                    + $"{string.Join(" and ", several.Select(column => $"column {column + 1} ({table.Called(column)})"))} "
                    + $"could each be meant. Choose one with {option}."
            ),
        };
}
