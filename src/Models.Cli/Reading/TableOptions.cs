using System.CommandLine;
using BirthModels.Data;

namespace BirthModels.Cli;

/// <summary>The options that mean the same for a table to fit and for a survey to tabulate.</summary>
internal sealed class TableOptions
{
    public Option<string> Weight { get; } = Column("--weight", "The column of survey weights");

    public Option<string> Cluster { get; } = Column("--cluster", "The column of sampling clusters");

    public Option<string> Strata { get; } = Column("--strata", "The column of sampling strata");

    public Option<string[]> Where { get; } =
        new("--where")
        {
            Description = "Keep only the rows with one of these values; may be repeated",
            HelpName = "COLUMN=A,B",
        };

    public Option<DecimalMark?> Decimal { get; } =
        new("--decimal")
        {
            Description = "The decimal mark, where the file's numbers do not show it",
            HelpName = "point|comma",
        };

    public Option<string> Sheet { get; } =
        new("--sheet") { Description = "The sheet of a workbook", HelpName = "NAME" };

    public IEnumerable<Option> All => [Weight, Cluster, Strata, Where, Decimal, Sheet];

    public static Option<string> Column(string name, string description) =>
        new(name) { Description = description, HelpName = "COLUMN" };

    public static Option<string[]> Columns(string name, string description) =>
        new(name) { Description = description, HelpName = "A,B" };

    /// <summary>The names in an option that takes commas and may be repeated.</summary>
    public static ValueList<string> Split(string[]? lists) =>
        [
            .. (lists ?? []).SelectMany(list =>
                list.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
            ),
        ];
}
