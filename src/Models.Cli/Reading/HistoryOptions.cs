using System.CommandLine;
using BirthModels.Data;

namespace BirthModels.Cli;

/// <summary>The options that name the columns of a birth history that is not laid out as DHS's.</summary>
internal sealed class HistoryOptions
{
    private readonly Option<string[]> births = TableOptions.Columns(
        "--birth-columns",
        "Dates of birth: a list or a pattern such as 'birth*', or one column for one row a birth"
    );
    private readonly Option<string> id = TableOptions.Column("--id-column", "The woman's identifier");
    private readonly Option<string> interview = TableOptions.Column("--interview-column", "The date of interview");
    private readonly Option<string> interviewDate = new("--interview-date")
    {
        Description = "One date for every interview",
        HelpName = "YYYY-MM",
    };
    private readonly Option<string> age = TableOptions.Column("--age-column", "Her age in years at the interview");
    private readonly Option<string> born = TableOptions.Column("--born-column", "Her own date of birth");
    private readonly Option<string> union = TableOptions.Column("--union-column", "The date of her first union");
    private readonly Option<string> inUnion = TableOptions.Column(
        "--in-union-column",
        "Whether she is in union: 1 or 0, or her marital status in words"
    );
    private readonly Option<string[]> deathAges = TableOptions.Columns(
        "--death-age-columns",
        "Each child's age at death in months; blank for the living"
    );
    private readonly Option<string[]> deathDates = TableOptions.Columns(
        "--death-date-columns",
        "Each child's date of death; blank for the living"
    );
    private readonly Option<DateStyle?> dates = new("--dates")
    {
        Description = "How dates are written, where they do not show it",
        HelpName = "dmy|mdy|codes|excel",
    };

    public TableOptions Table { get; } = new();

    public IEnumerable<Option> All =>
        [.. Table.All, births, id, interview, interviewDate, age, born, union, inUnion, deathAges, deathDates, dates];

    public HistoryColumns Read(ParseResult parsed)
    {
        (Option, Option)[] rivals = [(interview, interviewDate), (age, born), (deathAges, deathDates)];
        foreach ((Option one, Option other) in rivals)
        {
            if (parsed.GetResult(one) is not null && parsed.GetResult(other) is not null)
            {
                throw new InputException(
                    $"{one.Name} and {other.Name} are two ways to say one thing. Give one of them."
                );
            }
        }
        return new()
        {
            Births = TableOptions.Split(parsed.GetValue(births)),
            Id = parsed.GetValue(id),
            Interview = parsed.GetValue(interview),
            InterviewDate = parsed.GetValue(interviewDate),
            Age = parsed.GetValue(age),
            Born = parsed.GetValue(born),
            Union = parsed.GetValue(union),
            InUnion = parsed.GetValue(inUnion),
            DeathAges = TableOptions.Split(parsed.GetValue(deathAges)),
            DeathDates = TableOptions.Split(parsed.GetValue(deathDates)),
            Dates = parsed.GetValue(dates),
            Weight = parsed.GetValue(Table.Weight),
            Cluster = parsed.GetValue(Table.Cluster),
            Strata = parsed.GetValue(Table.Strata),
            DecimalMark = parsed.GetValue(Table.Decimal),
            Sheet = parsed.GetValue(Table.Sheet),
        };
    }
}
