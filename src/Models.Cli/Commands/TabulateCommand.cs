using System.CommandLine;
using BirthModels.Data;

namespace BirthModels.Cli;

internal sealed class TabulateCommand
{
    private readonly Argument<string> file = new("FILE")
    {
        Description = "A DHS women's file as CSV or Stata .dta, or another birth history; - for standard input",
    };
    private readonly Option<int?> window = new("--window")
    {
        Description = "The months before the interview in which births count",
        HelpName = "MONTHS",
    };
    private readonly Option<string> ages = new("--age")
    {
        Description = "The women's ages at the interview",
        HelpName = "25-29",
    };
    private readonly Option<bool> weighted = new("--weighted")
    {
        Description = "Count each woman by her survey weight",
    };
    private readonly Option<bool> bySurvival = new("--by-survival")
    {
        Description = "Split births by death in infancy; the window ends 12 months earlier",
    };
    private readonly Option<bool> sinceMarriage = new("--since-marriage")
    {
        Description = "Open the window at the first union; without --window it runs to the interview",
    };
    private readonly Option<int?> gestation = new("--gestation")
    {
        Description = "Open it this long after the union, so that births stand for conceptions",
        HelpName = "MONTHS",
    };
    private readonly Option<IntervalKind?> intervals = new("--intervals")
    {
        Description = "Birth intervals in place of counts",
        HelpName = "closed|open|all",
    };
    private readonly Option<string> orders = new("--order")
    {
        Description = "The order of the birth that ends the interval; 1 runs from the first union",
        HelpName = "2-3",
    };
    private readonly Option<string> classes = new("--classes")
    {
        Description = "Group the intervals: dhs, or a list such as 0-23,24-35,36+",
        HelpName = "LIST",
    };
    private readonly Option<Twins> twins = new("--twins")
    {
        Description = "Count a delivery once, or each twin as DHS's reports do",
        HelpName = "once|each",
    };
    private readonly Option<bool> allWomen = new("--all-women")
    {
        Description = "Keep women whatever their marital history",
    };
    private readonly Option<string[]> groups = TableOptions.Columns(
        "--by",
        "Split the table by these columns, or by age, age_group or order"
    );
    private readonly Option<bool> perWoman = new("--per-woman")
    {
        Description = "One row a woman, or an interval, with weight, cluster and stratum",
    };
    private readonly Option<string[]> kept = TableOptions.Columns(
        "--keep",
        "The columns that each woman's row carries, as covariates; implies --per-woman"
    );
    private readonly Option<bool> codes = new("--codes")
    {
        Description = "Show Stata's codes in place of their labels",
    };
    private readonly Option<bool> mothersOnly = new("--mothers-only")
    {
        Description = "Accept a file of births, which has no childless women",
    };
    private readonly HistoryOptions history = new();

    private enum Twins
    {
        Once,
        Each,
    }

    public static Command Create(Terminal terminal) => new TabulateCommand().Build(terminal);

    private Command Build(Terminal terminal)
    {
        Command command = new("tabulate", "Turn a survey's birth histories into a table that fit reads")
        {
            file,
            window,
            ages,
            weighted,
            bySurvival,
            sinceMarriage,
            gestation,
            intervals,
            orders,
            classes,
            twins,
            allWomen,
            groups,
            perWoman,
            kept,
            codes,
            mothersOnly,
        };
        foreach (Option option in history.All)
            command.Options.Add(option);
        command.SetAction(parsed =>
        {
            Tabulation tabulation = SurveyFile.Tabulate(
                parsed.GetRequiredValue(file),
                terminal.OpenInput,
                Request(parsed)
            );
            TabulationReport report = new(tabulation);
            report.WriteNotes(terminal.Notes);
            return report.Report.Write(parsed, terminal);
        });
        return command;
    }

    private SurveyRequest Request(ParseResult parsed)
    {
        bool isPerWoman = parsed.GetValue(perWoman) || parsed.GetResult(kept) is not null;
        if (!isPerWoman)
        {
            Refuse(
                parsed,
                "is carried by one row a woman. Add --per-woman",
                history.Table.Cluster,
                history.Table.Strata
            );
        }
        return new(parsed.GetValue(intervals) is { } kind ? Intervals(parsed, kind) : Count(parsed))
        {
            Ages = parsed.GetValue(ages) is { } band ? ParseBand(band, ages) : null,
            AllWomen = parsed.GetValue(allWomen),
            CountsEachTwin = parsed.GetValue(twins) == Twins.Each,
            IsWeighted = parsed.GetValue(weighted) || parsed.GetResult(history.Table.Weight) is not null,
            IsPerWoman = isPerWoman,
            Groups = [.. TableOptions.Split(parsed.GetValue(groups)).Union(TableOptions.Split(parsed.GetValue(kept)))],
            Where = [.. parsed.GetValue(history.Table.Where) ?? []],
            ShowsCodes = parsed.GetValue(codes),
            MothersOnly = parsed.GetValue(mothersOnly),
            Columns = history.Read(parsed),
        };
    }

    private BirthCount Count(ParseResult parsed)
    {
        Refuse(parsed, "is about intervals. Add --intervals closed, open or all", orders, classes);
        BirthCount count = new(
            parsed.GetValue(window),
            parsed.GetValue(sinceMarriage),
            parsed.GetValue(bySurvival),
            parsed.GetValue(gestation) ?? 0
        );
        if (!count.SinceMarriage)
            Refuse(parsed, "moves a window that opens at marriage. Add --since-marriage", gestation);
        return count switch
        {
            { Window: null, SinceMarriage: false } => throw new InputException(
                "Say what to tabulate: --window MONTHS, --since-marriage, or --intervals closed|open|all."
            ),
            { Gestation: < 0 or > 24 } => throw new InputException("--gestation takes 0 to 24 months; 9 is usual."),
            _ => count,
        };
    }

    private BirthIntervals Intervals(ParseResult parsed, IntervalKind kind)
    {
        Refuse(
            parsed,
            "is about counts of births. Leave it out, or leave out --intervals",
            bySurvival,
            sinceMarriage,
            gestation
        );
        ValueList<Band> bands = parsed.GetValue(classes) switch
        {
            null => [],
            "dhs" or "DHS" => BirthIntervals.DhsClasses,
            var list => [.. list.Split(',').Select(band => ParseBand(band, classes))],
        };
        if (bands.Zip(bands.Skip(1)).Any(pair => pair.Second.Low <= pair.First.Top))
        {
            throw new InputException(
                "--classes must rise and not overlap. A class includes both its ends, as in 0-23,24-35,36+."
            );
        }
        Band? wanted = parsed.GetValue(orders) is { } text ? ParseBand(text, orders) : null;
        return wanted is { Low: < 1 }
            ? throw new InputException("--order starts at 1, the interval from the first union to the first birth.")
            : new(kind, parsed.GetValue(window), wanted, bands);
    }

    private static void Refuse(ParseResult parsed, string why, params Option[] options)
    {
        if (options.FirstOrDefault(option => parsed.GetResult(option) is { Implicit: false }) is { } given)
            throw new InputException($"{given.Name} {why}.");
    }

    private static Band ParseBand(string text, Option option)
    {
        string plain = NumberReader.Plain(text).Trim();
        return plain.TrimEnd('+').Split('-').Select(Whole).ToArray() switch
        {
            [{ } low] => plain.EndsWith('+') ? Band.AtLeast(low) : low,
            [{ } low, { } high] when low <= high && !plain.EndsWith('+') => new(low, high),
            _ => throw new InputException(
                $"{option.Name} takes whole numbers, as in 25-29, 30 or 40+, the lower first; "
                    + $"not {Field.Quote(text)}."
            ),
        };

        static int? Whole(string part) =>
            int.TryParse(part.Trim(), NumberStyles.None, CultureInfo.InvariantCulture, out int value) ? value : null;
    }
}
