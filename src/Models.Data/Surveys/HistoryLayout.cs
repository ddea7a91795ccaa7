using System.IO.Enumeration;
using System.Text.RegularExpressions;

namespace BirthModels.Data;

/// <summary>The columns that describe one birth.</summary>
internal sealed record BirthSlot(int Date, int? Multiple, int? Alive, int? DeathAge, int? DeathDate);

/// <summary>Where a file keeps each part of a birth history. A part that the request does not need is left null.</summary>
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
    public static int? Header(Table table, HistoryColumns named) => table.Preview.Index()
        .Where(row => row.Item.Cells.Any(cell => Heading.AreSame(cell.Text, named.Interview ?? "v008")
            || named.Births.Any(pattern => Matches(pattern, cell.Text) || Heading.AreSame(pattern, cell.Text)) && row.Item.Cells.Count(other => !other.IsBlank) > 1))
        .Select(row => (int?)row.Index).FirstOrDefault();

    public static HistoryLayout Of(Table table, SurveyRequest request)
    {
        HistoryColumns named = request.Columns;
        HistoryLayout layout = named.Births.Count > 0 ? NamedSlots(table, named) : DhsSlots(table, named);
        bool needsUnion = request.Measure is BirthCount { SinceMarriage: true } or BirthIntervals { StartsAtUnion: true };
        bool hasUnionRules = request is { Measure: BirthCount, AllWomen: false };
        bool needsAge = request.Ages is not null || request.Groups.Any(name => name is SurveyColumns.Age or SurveyColumns.AgeGroup && table.Find(name) is null);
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
        Require(layout.Interview is not null || named.InterviewDate is not null, "the date of interview (v008)", "--interview-column, or give one --interview-date");
        Require(!layout.IsLong || layout.Id is not null, "the mother's identifier, which one row a birth needs", "--id-column");
        Require(!needsAge || (layout.Age ?? layout.Born) is not null, "the woman's age (v012) or date of birth (v011)", "--age-column or --born-column");
        Require(!needsUnion || layout.Union is not null, "the date of first union (v509)", "--union-column");
        Require(!request.IsWeighted || weight is not null, "the weight (v005)", "--weight");
        Require(!(hasUnionRules && layout.IsDhs) || layout.Union is not null, "the date of first union (v509)", "--union-column, or take --all-women");
        Require(!(hasUnionRules && layout.IsDhs) || layout.InUnion is not null, "marital status (v501)", "--in-union-column, or take --all-women");
        Require(
            request.Measure is not BirthCount { BySurvival: true } || layout.Slots.All(slot => (slot.DeathAge ?? slot.DeathDate) is not null),
            "each child's age at death (b7)", "--death-age-columns or --death-date-columns");
        return layout;

        int? Column(string? name, string option, params string[] usual) =>
            name is not null ? table.Column(name, option) : usual.Select(table.Find).FirstOrDefault(found => found is not null);

        void Require(bool isMet, string what, string mend)
        {
            if (!isMet)
                throw new InputException($"{table.Name} has no column for {what}. Name it with {mend}.");
        }
    }

    public string Describe(Table table) => string.Join(", ", new (string Role, int? Column)[]
        {
            ("interview", Interview), ("age", Age), ("woman's birth", Age is null ? Born : null), ("in union", InUnion),
            ("first union", Union), ("weight", Weight), ("cluster", Cluster), ("stratum", Stratum),
        }
        .Where(part => part.Column is not null)
        .Select(part => $"{part.Role} {table.Called(part.Column!.Value)}")
        .Append($"births {table.Called(Slots[0].Date)}{(IsLong ? " (one row a birth)" : Slots.Count > 1 ? $" to {table.Called(Slots[^1].Date)}" : "")}"));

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
            throw new InputException(table.Find("hv005") is not null || table.Find("mv005") is not null
                ? $"{table.Name} is a DHS file of households or of men. Birth histories are in the women's file, which has IR in its name."
                : $"{table.Name} has no dates of birth under DHS's names (b3_01, b3_02, …). For another kind of birth history, "
                    + $"name the columns with --birth-columns and --interview-column. {table.ColumnList()}");
        }
        slots = slots is [0, _, ..] ? slots[1..] : slots;
        if (slots[0] > 0 && slots[^1] != slots.Length)
            throw new InputException($"{table.Name} lacks some of the columns b3_01 to b3_{slots[^1]:00}, and so some births. Export them all.");
        return new(WithDeaths(table, named, [.. slots.Select(slot => new BirthSlot(columns[("3", slot)], At("0", slot), At("5", slot), At("7", slot), null))]), IsLong: slots is [0], IsDhs: true);

        int? At(string variable, int slot) => columns.TryGetValue((variable, slot), out int column) ? column : null;
    }

    private static HistoryLayout NamedSlots(Table table, HistoryColumns named)
    {
        int[] dates = Expand(table, named.Births, "--birth-columns");
        return new(WithDeaths(table, named, [.. dates.Select(date => new BirthSlot(date, null, null, null, null))]), IsLong: dates.Length == 1, IsDhs: false);
    }

    private static ValueList<BirthSlot> WithDeaths(Table table, HistoryColumns named, BirthSlot[] slots)
    {
        int[] ages = Matching(named.DeathAges, "--death-age-columns"), dates = Matching(named.DeathDates, "--death-date-columns");
        return [.. slots.Select((slot, i) => ages.Length > 0 ? slot with { DeathAge = ages[i] } : dates.Length > 0 ? slot with { DeathAge = null, DeathDate = dates[i] } : slot)];

        int[] Matching(ValueList<string> names, string option) => Expand(table, names, option) is var found && (found.Length == 0 || found.Length == slots.Length)
            ? found
            : throw new InputException($"{option} names {found.Length} columns, but there are {slots.Length} of births. Name one for each, in the same order.");
    }

    /// <summary>A pattern's columns come in the order of their numbers, birth2 before birth10, wherever they stand.</summary>
    private static int[] Expand(Table table, ValueList<string> names, string option) =>
    [
        .. names.SelectMany(name => Enumerable.Range(0, table.Headings.Count)
            .Where(column => Matches(name, table.Headings[column]))
            .OrderBy(column => table.Headings[column].Length).ThenBy(column => table.Headings[column], StringComparer.OrdinalIgnoreCase)
            .ToArray() is { Length: > 0 } matching ? matching : [table.Column(name, option)]).Distinct(),
    ];

    private static bool Matches(string pattern, string heading) =>
        pattern.AsSpan().ContainsAny('*', '?') && FileSystemName.MatchesSimpleExpression(pattern, heading);

    // Stata's b3_01 is B3$01 in SPSS, and b3.01 once R has read that.
    [GeneratedRegex(@"^[bB]([0357])(?:[_$. ]([0-9]{1,2}))?$")]
    private static partial Regex DhsName();
}
