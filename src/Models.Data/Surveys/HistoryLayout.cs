using System.IO.Enumeration;
using System.Text.RegularExpressions;

namespace BirthModels.Data;

/// <summary>The columns that describe one birth.</summary>
internal sealed record BirthSlot(
    int Date,
    int? Multiple = null,
    int? Alive = null,
    int? DeathAge = null,
    int? DeathDate = null
);

/// <summary>
/// Where a file keeps each part of a birth history. A part that the request does not need is left null.
/// </summary>
internal sealed partial record HistoryLayout(ValueList<BirthSlot> Slots, bool IsLong, bool IsDhs)
{
    public int? Id { get; init; }

    public int? Interview { get; init; }

    public int? Age { get; init; }

    public int? Born { get; init; }

    public int? Union { get; init; }

    public int? InUnion { get; init; }

    public int? Weight { get; init; }

    /// <summary>What the weights must be divided by: DHS stores six decimals without their point.</summary>
    public double WeightScale { get; init; } = 1;

    public int? Cluster { get; init; }

    public int? Stratum { get; init; }

    public int? ChildrenEverBorn { get; init; }

    /// <summary>The previewed row that names the column of births or of interviews.</summary>
    public static int? Header(Table table, HistoryColumns named) =>
        table
            .Preview.Index()
            .Where(row =>
                row.Item.Cells.Any(cell => Heading.AreSame(cell.Text, named.Interview ?? "v008"))
                || (
                    row.Item.Cells.Count(cell => !cell.IsBlank) > 1
                    && row.Item.Cells.Any(cell => IsAmong(cell.Text, named.Births))
                )
            )
            .Select(row => (int?)row.Index)
            .FirstOrDefault();

    public static HistoryLayout Of(Table table, SurveyRequest request)
    {
        HistoryColumns named = request.Columns;
        HistoryLayout layout = named.Births.Count > 0 ? NamedSlots(table, named) : DhsSlots(table, named);
        HistoryChecks.RequireWomen(table, layout, request);
        bool needsUnion =
            request.Measure is BirthCount { SinceMarriage: true } or BirthIntervals { StartsAtUnion: true };
        bool hasUnionRules = request is { Measure: BirthCount, AllWomen: false };
        bool needsAge =
            request.Ages is not null
            || request.Groups.Any(name =>
                name is SurveyColumns.Age or SurveyColumns.AgeGroup && table.Find(name) is null
            );
        int? weight = request.IsWeighted || request.IsPerWoman ? Column(named.Weight, "--weight", "v005") : null;
        layout = layout with
        {
            Id = Column(named.Id, "--id-column", "caseid"),
            Interview = named.InterviewDate is null ? Column(named.Interview, "--interview-column", "v008") : null,
            Age = needsAge ? Column(named.Age, "--age-column", named.Born is null ? ["v012"] : []) : null,
            Born = needsAge ? Column(named.Born, "--born-column", "v011") : null,
            Union = needsUnion || hasUnionRules ? Column(named.Union, "--union-column", "v509") : null,
            InUnion = hasUnionRules ? Column(named.InUnion, "--in-union-column", "v501", "v502") : null,
            Weight = weight,
            WeightScale = weight is { } column && Heading.AreSame(table.Headings[column], "v005") ? 1e6 : 1,
            Cluster = request.IsPerWoman ? Column(named.Cluster, "--cluster", "v021", "v001") : null,
            Stratum = request.IsPerWoman ? Column(named.Strata, "--strata", "v022", "v023") : null,
            ChildrenEverBorn = layout.IsDhs ? table.Find("v201") : null,
        };
        Require(
            named.InterviewDate is null,
            layout.Interview,
            "the date of interview (v008)",
            "--interview-column, or give one --interview-date"
        );
        Require(layout.IsLong, layout.Id, "the mother's identifier, which one row a birth needs", "--id-column");
        Require(
            needsAge,
            layout.Age ?? layout.Born,
            "the woman's age (v012) or date of birth (v011)",
            "--age-column or --born-column"
        );
        Require(needsUnion, layout.Union, "the date of first union (v509)", "--union-column");
        Require(request.IsWeighted, weight, "the weight (v005)", "--weight");
        if (layout.IsDhs)
        {
            Require(
                hasUnionRules,
                layout.Union,
                "the date of first union (v509)",
                "--union-column, or take --all-women"
            );
            Require(hasUnionRules, layout.InUnion, "marital status (v501)", "--in-union-column, or take --all-women");
        }
        foreach (BirthSlot slot in layout.Slots)
        {
            Require(
                request.Measure is BirthCount { BySurvival: true },
                slot.DeathAge ?? slot.DeathDate,
                "each child's age at death (b7)",
                "--death-age-columns or --death-date-columns"
            );
        }
        return layout;

        int? Column(string? name, string option, params string[] usual) =>
            name is not null
                ? table.Column(name, option)
                : usual.Select(table.Find).FirstOrDefault(found => found is not null);

        void Require(bool isNeeded, int? found, string what, string mend)
        {
            if (isNeeded && found is null)
                throw new InputException($"{table.Name} has no column for {what}. Name it with {mend}.");
        }
    }

    public string Describe(Table table)
    {
        (string Role, int? Column)[] parts =
        [
            ("interview", Interview),
            ("age", Age),
            ("woman's birth", Age is null ? Born : null),
            ("in union", InUnion),
            ("first union", Union),
            ("weight", Weight),
            ("cluster", Cluster),
            ("stratum", Stratum),
            ("births", Slots[0].Date),
        ];
        return string.Join(
                ", ",
                parts
                    .Where(part => part.Column is not null)
                    .Select(part => $"{part.Role} {table.Called(part.Column!.Value)}")
            )
            + (
                IsLong ? " (one row a birth)"
                : Slots.Count > 1 ? $" to {table.Called(Slots[^1].Date)}"
                : ""
            );
    }

    private static HistoryLayout DhsSlots(Table table, HistoryColumns named)
    {
        Dictionary<(string Variable, int Slot), int> columns = [];
        foreach ((int column, string heading) in table.Headings.Index())
        {
            if (DhsName().Match(heading) is { Success: true } match)
            {
                int slot = match.Groups[2].Success ? int.Parse(match.Groups[2].Value, CultureInfo.InvariantCulture) : 0;
                if (!columns.TryAdd((match.Groups[1].Value, slot), column))
                    throw new InputException($"{table.Name} has the column {Field.Quote(heading)} twice. Remove one.");
            }
        }
        int[] slots = [.. columns.Keys.Where(key => key.Variable == "3").Select(key => key.Slot).Order()];
        if (slots.Length == 0)
        {
            throw new InputException(
                table.Find("hv005") is not null || table.Find("mv005") is not null
                    ? $"{table.Name} is a DHS file of households or of men. Birth histories are in the women's file, "
                        + "which has IR in its name."
                    : $"{table.Name} has no dates of birth under DHS's names (b3_01, b3_02, …). "
                        + "For another kind of birth history, "
                        + $"name the columns with --birth-columns and --interview-column. {table.ColumnList()}"
            );
        }
        slots = slots is [0, _, ..] ? slots[1..] : slots;
        if (slots[0] > 0 && slots[^1] != slots.Length)
        {
            throw new InputException(
                $"{table.Name} lacks some of the columns b3_01 to b3_{slots[^1]:00}, and so some births. "
                    + "Export them all."
            );
        }
        BirthSlot[] births =
        [
            .. slots.Select(slot => new BirthSlot(columns[("3", slot)], At("0", slot), At("5", slot), At("7", slot))),
        ];
        return new(WithDeaths(table, named, births), IsLong: slots is [0], IsDhs: true);

        int? At(string variable, int slot) => columns.TryGetValue((variable, slot), out int column) ? column : null;
    }

    private static HistoryLayout NamedSlots(Table table, HistoryColumns named)
    {
        BirthSlot[] births = [.. Expand(table, named.Births, "--birth-columns").Select(date => new BirthSlot(date))];
        return new(WithDeaths(table, named, births), IsLong: births.Length == 1, IsDhs: false);
    }

    private static ValueList<BirthSlot> WithDeaths(Table table, HistoryColumns named, BirthSlot[] slots)
    {
        bool areDates = named.DeathDates.Count > 0;
        string option = areDates ? "--death-date-columns" : "--death-age-columns";
        int[] deaths = Expand(table, areDates ? named.DeathDates : named.DeathAges, option);
        if (deaths.Length == 0)
            return [.. slots];
        if (deaths.Length != slots.Length)
        {
            throw new InputException(
                $"{option} names {deaths.Length} columns, but there are {slots.Length} of births. Name one for each, "
                    + "in the same order."
            );
        }
        return
        [
            .. slots.Zip(deaths, (slot, death) =>
                slot with
                {
                    DeathAge = areDates ? null : death,
                    DeathDate = areDates ? death : null,
                }
            ),
        ];
    }

    /// <summary>
    /// A pattern's columns come in the order of their numbers, birth2 before birth10, wherever they stand.
    /// </summary>
    private static int[] Expand(Table table, ValueList<string> names, string option) =>
        [
            .. names
                .SelectMany(name =>
                    Enumerable
                        .Range(0, table.Headings.Count)
                        .Where(column => Matches(name, table.Headings[column]))
                        .OrderBy(column => table.Headings[column].Length)
                        .ThenBy(column => table.Headings[column], StringComparer.OrdinalIgnoreCase)
                        .ToArray()
                        is { Length: > 0 } matching
                        ? matching
                        : [table.Column(name, option)]
                )
                .Distinct(),
        ];

    private static bool IsAmong(string heading, ValueList<string> names) =>
        names.Any(name => Matches(name, heading) || Heading.AreSame(name, heading));

    private static bool Matches(string pattern, string heading) =>
        pattern.AsSpan().ContainsAny('*', '?') && FileSystemName.MatchesSimpleExpression(pattern, heading);

    // Stata's b3_01 is B3$01 in SPSS, and b3.01 once R has read that.
    [GeneratedRegex(@"^[bB]([0357])(?:[_$. ]([0-9]{1,2}))?$")]
    private static partial Regex DhsName();
}
