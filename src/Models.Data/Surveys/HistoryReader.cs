namespace BirthModels.Data;

/// <summary>Streams the women of a birth-history file, whether its cells hold DHS's codes or their labels.</summary>
internal sealed class HistoryReader
{
    private const int LongestLife = 110 * 12,
        FirstUnknownAge = 997;

    private readonly Table table;
    private readonly HistoryLayout layout;
    private readonly SurveyRequest request;
    private readonly DateReader dates;
    private readonly Dictionary<int, NumberReader> numbers = [];
    private readonly RowFilter[] filters;
    private readonly int?[] groups;
    private readonly int? interviewDate;
    private readonly bool needsSurvival,
        hasMaritalCodes,
        hasUnionCodes;

    public HistoryReader(Table table, HistoryLayout layout, SurveyRequest request)
    {
        (this.table, this.layout, this.request) = (table, layout, request);
        int?[] dated =
        [
            layout.Interview,
            layout.Born,
            layout.Union,
            .. layout.Slots.SelectMany(slot => new[] { slot.Date, slot.DeathDate }),
        ];

        // Nepal's century-month codes, in its own calendar, are as large as our years.
        DateStyle? style = request.Columns.Dates ?? (layout.IsDhs ? DateStyle.Codes : null);
        dates = new(table, dated.OfType<int>(), style, request.Columns.DecimalMark);
        filters = [.. request.Where.Select(condition => RowFilter.Parse(table, condition))];
        groups =
        [
            .. request.Groups.Select(name => IsDerived(name) ? (int?)null : table.Column(name, "--by or --keep")),
        ];
        interviewDate = request.Columns.InterviewDate is not { } typed
            ? null
            : DateReader.Unambiguous(typed)
                ?? throw new InputException(
                    $"--interview-date takes a month, such as 2015-03; not {Field.Quote(typed)}."
                );
        needsSurvival = request.Measure is BirthCount { BySurvival: true };
        string status = layout.InUnion is { } column ? table.Headings[column] : "";
        (hasMaritalCodes, hasUnionCodes) = (Heading.AreSame(status, "v501"), Heading.AreSame(status, "v502"));
    }

    public IEnumerable<Woman> Women() => layout.IsLong ? Gathered(Rows()) : Rows();

    private bool IsDerived(string name) =>
        (name == SurveyColumns.Order && request.Measure is BirthIntervals)
        || (name is SurveyColumns.Age or SurveyColumns.AgeGroup && table.Find(name) is null);

    private IEnumerable<Woman> Rows()
    {
        RowTally shortRows = new();
        long lastRow = 0;
        while (table.MoveNext())
        {
            if (
                !table.IsDataSet
                && (lastRow == 0 ? SampleHeader.IsUnits(table.Cells) : table[0].Written is "Total" or "TOTAL")
            )
            {
                table.Notes.Add($"Passed over row {table.Row}, which holds units or totals.");
                continue;
            }
            table.RequireAligned();
            lastRow = table.Row;
            if (table.Width < table.Headings.Count)
                shortRows.Add(layout.IsDhs ? throw CutOff(table.Row) : table.Row);
            yield return Read();
        }
        if (shortRows.Count == 1 && shortRows.First == lastRow)
            throw CutOff(lastRow);
        if (shortRows.Count > 0)
            table.Notes.Add($"Shorter than the header, and taken to end in blanks: {shortRows}.");
    }

    private InputException CutOff(long row) =>
        table.Fault(
            $"it has fewer cells than the header's {table.Headings.Count}, so the file is cut off or damaged. "
                + "Fetch or export it again.",
            row
        );

    /// <summary>A woman's rows need not be together, so a long file's women are all held until its end.</summary>
    private List<Woman> Gathered(IEnumerable<Woman> rows)
    {
        OrderedDictionary<string, Woman> women = [];
        foreach (Woman row in rows)
        {
            if (row.Id.IsMissing)
                throw table.Fault(layout.Id!.Value, "it is blank, so the birth has no mother. Fill it in.");
            if (!women.TryGetValue(row.Id.Text, out Woman? known))
            {
                women[row.Id.Text] = row;
                continue;
            }
            if (Disagree(known, row))
            {
                throw table.Fault(
                    $"woman {row.Id.Quoted} has other dates or values of her own in row {known.Row}. "
                        + "Her rows must agree in every column that is about her; if they are two women, "
                        + "give them different identifiers."
                );
            }
            women[row.Id.Text] = known with
            {
                Interview = known.Interview ?? row.Interview,
                Union = known.Union ?? row.Union,
                Age = known.Age ?? row.Age,
                Weight = known.Weight ?? row.Weight,
                IsInUnion = known.IsInUnion ?? row.IsInUnion,
                Births = [.. known.Births, .. row.Births],
                HasUndatedBirth = known.HasUndatedBirth || row.HasUndatedBirth,
            };
        }
        return [.. women.Values];
    }

    /// <summary>What is about the woman may be given on her first row only, but may not change.</summary>
    private static bool Disagree(Woman known, Woman row)
    {
        return Differ(known.Interview, row.Interview)
            || Differ(known.Union, row.Union)
            || Differ(known.Age, row.Age)
            || Differ(known.Weight, row.Weight)
            || Differ(known.IsInUnion, row.IsInUnion)
            || (known.IsChosen != row.IsChosen && row.Interview is not null)
            || known.Groups.Zip(row.Groups).Any(pair => !pair.Second.IsBlank && pair.First != pair.Second);

        static bool Differ<T>(T? one, T? other)
            where T : struct => one is not null && other is not null && !one.Equals(other);
    }

    private Woman Read()
    {
        int? interview = interviewDate ?? Date(layout.Interview);
        int? age = layout.Age is { } column ? (int?)Amount(column) : (interview - Date(layout.Born)) / 12;
        List<Birth> births = [];
        bool hasUndated = false;
        foreach (BirthSlot slot in layout.Slots.AsSpan())
        {
            if (dates.Read(slot.Date) is not { } date)
            {
                hasUndated |=
                    IsFilled(slot.Date) || IsFilled(slot.Multiple) || IsFilled(slot.DeathAge ?? slot.DeathDate);
            }
            else if (interview - date is < 0 or > LongestLife)
            {
                throw Impossible(slot.Date, date > interview ? "after" : "a lifetime before");
            }
            else
            {
                births.Add(new(date, Multiple(slot.Multiple), needsSurvival ? DiedInInfancy(slot, date) : false));
            }
        }
        return new(table.Row, layout.Id is { } id ? table[id] : new(null, table.Row), interview)
        {
            Age = age,
            IsInUnion = IsInUnion(),
            Union = Date(layout.Union),
            Weight = layout.Weight is { } weight ? Amount(weight) : null,
            Cluster = Shown(layout.Cluster, asCode: true),
            Stratum = Shown(layout.Stratum, asCode: true),
            Groups = [.. groups.Select(Group)],
            Births = new([.. births]),
            HasUndatedBirth = hasUndated,
            ChildrenEverBorn = layout.ChildrenEverBorn is { } children ? (int?)Amount(children) : null,
            IsChosen = filters.All(filter => filter.Keeps(table)),
        };

        Field Group(int? group, int index) =>
            group is null ? Derived(request.Groups[index], age) : Shown(group, request.ShowsCodes);
    }

    private InputException Impossible(int column, string when) =>
        table.Fault(column, $"the birth, {table[column].Quoted}, is {when} the interview. Correct one of the dates.");

    private static Field Derived(string name, int? age) =>
        (name, age) switch
        {
            (SurveyColumns.Age, { } years) => new(null, years),
            (SurveyColumns.AgeGroup, { } years) => new(new Band(years / 5 * 5, (years / 5 * 5) + 4).ToString()),
            _ => default,
        };

    private bool IsFilled(int? column) => column is { } index && table[index] is { IsMissing: false, IsDash: false };

    private int? Date(int? column) => column is { } index ? dates.Read(index) : null;

    /// <summary>
    /// A cell as it is carried to the output. A number in text becomes a number, whatever its decimal mark.
    /// </summary>
    private Field Shown(int? column, bool asCode)
    {
        if (column is not { } index || table[index] is var cell && cell.IsMissing)
            return default;
        if (cell.Stored is not null)
            return asCode ? cell with { Written = null } : cell;
        bool isCode = cell.Text is ['0', >= '0' and <= '9', ..] or { Length: > 15 } && cell.Text.All(char.IsAsciiDigit);
        return cell.IsNumeric && !isCode && Reader(index).TryRead() is { } number ? new(null, number) : cell;
    }

    private NumberReader Reader(int column) =>
        numbers.TryGetValue(column, out NumberReader? reader)
            ? reader
            : numbers[column] = new(table, column, request.Columns.DecimalMark);

    private double? Amount(int column)
    {
        Field cell = table[column];
        if (cell.IsMissing || cell.IsDash || cell.MeansUnknown)
            return null;
        return Reader(column).Read() is >= 0 and var amount
            ? amount
            : throw table.Fault(
                column,
                $"{cell.Quoted} is negative. Correct it; if it is a code for a missing value, leave it blank."
            );
    }

    /// <summary>The code, also where a label starts with it, as in "1. married" or "2nd of multiple".</summary>
    private static int? Code(Field cell) =>
        (int?)cell.Stored
        ?? (
            cell.Text is [>= '0' and <= '9', .. var rest] text && rest is not [>= '0' and <= '9', ..]
                ? text[0] - '0'
                : null
        );

    private int? Multiple(int? column)
    {
        if (column is not { } index || table[index] is var cell && (cell.IsMissing || cell.IsDash))
            return null;
        return Code(cell)
            ?? (
                Heading.Words(cell.Text) is ["single", ..]
                    ? 0
                    : throw table.Fault(
                        index,
                        $"{cell.Quoted} does not say whether the birth is single (0) or which of a multiple (1, 2, …). "
                            + "Correct it."
                    )
            );
    }

    private bool? DiedInInfancy(BirthSlot slot, int date)
    {
        if ((IsFilled(slot.DeathAge) || IsFilled(slot.DeathDate)) && (slot.DeathAge ?? slot.DeathDate) is { } column)
        {
            double? months = slot.DeathAge is null ? dates.Read(column) - date : Amount(column);
            return months < 0 ? throw table.Fault(column, "the child dies before its birth. Correct one of the dates.")
                : months < FirstUnknownAge ? months < 12
                : null;
        }
        return slot.Alive is { } alive && (table[alive].AsTruth() == false || Code(table[alive]) == 0) ? null : false;
    }

    private bool? IsInUnion()
    {
        if (layout.InUnion is not { } column || table[column] is var cell && (cell.IsMissing || cell.MeansUnknown))
            return null;
        if ((hasMaritalCodes || hasUnionCodes) && Code(cell) is { } code)
            return code == 9 ? null : code == 1 || (code == 2 && hasMaritalCodes);
        if (cell.AsTruth() is { } truth)
            return truth;
        string[] words = Heading.Words(cell.Text);
        if (
            words.Any(word =>
                word
                    is "never"
                        or "not"
                        or "no"
                        or "formerly"
                        or "widowed"
                        or "widow"
                        or "divorced"
                        or "separated"
                        or "deserted"
                        or "single"
                        or "unmarried"
            )
        )
        {
            return false;
        }
        return words.Any(word => word is "married" or "living" or "cohabiting" or "union")
            ? true
            : throw table.Fault(
                column,
                $"{cell.Quoted} does not say whether she is in union. Write 1 or 0, or choose the women with --where."
            );
    }
}
