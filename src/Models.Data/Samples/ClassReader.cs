using System.Text.RegularExpressions;

namespace BirthModels.Data;

/// <summary>Reads a column of counts or intervals: 3, 5+, 18-23, &lt;12, 60 or more, [12,18), 2.5 years.</summary>
internal sealed partial class ClassReader(Table table, int column, Model model, TimeUnit? unit, DecimalMark? mark)
{
    private const string Figure = @"[0-9](?:[0-9.,]*[0-9])?";
    private const double DaysInMonth = 365.25 / 12,
        Largest = 1e8;

    private readonly NumberReader numbers = new(table, column, mark);

    /// <summary>The sum of the single values read, in the file's unit, which a Total row may state.</summary>
    public double Sum { get; private set; }

    /// <summary>Whether any single value had a fraction.</summary>
    public bool SawFraction { get; private set; }

    public Band Read()
    {
        // A Stata code that is labelled 18-23 stands for that class.
        Field cell =
            table[column] is { Stored: not null } coded && new Field(coded.Written) is { IsNumeric: true } label
                ? label
                : table[column];
        if ((cell.Stored ?? numbers.Parse(cell.Text)) is { } value)
            return Single(value, unit, cell);
        string text = NumberReader.Plain(cell.Text).ToLowerInvariant();
        TimeUnit? own = model.IsInterval ? UsualNames.Unit(text) ?? unit : null;
        text = (model.IsInterval ? UnitWord() : BirthWord()).Replace(text, " ").Trim();
        if (text is "none" or "childless" or "nil" && !model.IsInterval)
            return 0;
        if (numbers.Parse(text) is { } bare)
            return Single(bare, own, cell);

        Match match = Class().Match(text);
        if (!match.Success)
        {
            throw table.Fault(
                column,
                $"{cell.Quoted} is not a number or a class such as 18-23, <12 or 5+. "
                    + (
                        Date().IsMatch(text)
                            ? "A spreadsheet may have turned a class into a date: format the column as text, and type it again."
                            : "Correct it, or remove the row."
                    )
            );
        }
        int low = Start("from") ?? After("above") ?? 0;
        int? high = (Start("below") ?? After("to")) - 1;
        return high < low
            ? throw table.Fault(column, $"the class {cell.Quoted} holds no whole number of {Counted}. Correct it.")
            : new(low, high);

        int? Start(string name) =>
            match.Groups[name] is { Success: true } edge ? Rounded(Value(edge), own, cell) : null;

        // A class that includes its last value reaches up to the next that could be written with as many decimals.
        int? After(string name)
        {
            if (match.Groups[name] is not { Success: true } edge)
                return null;
            int markAt = edge.ValueSpan.LastIndexOfAny('.', ',');
            bool isWholeMonths = own is null or TimeUnit.Months && double.IsInteger(Value(edge));
            int decimals = !isWholeMonths && markAt >= 0 && Value(edge) < 1000 ? edge.Length - markAt - 1 : 0;
            return Rounded(Value(edge) + Math.Pow(10, -decimals), own, cell);
        }

        double Value(Group edge) =>
            numbers.Parse(edge.Value)
            ?? throw table.Fault(column, $"{cell.Quoted} is not a class of numbers. Correct it.");
    }

    private string Counted => model.IsInterval ? model.Counts[0] : "births";

    private Band Single(double value, TimeUnit? own, Field cell)
    {
        (Sum, SawFraction) = (Sum + value, SawFraction || !double.IsInteger(value));
        return Rounded(value, own, cell);
    }

    private int Rounded(double value, TimeUnit? own, Field cell)
    {
        // Only a normal wait can end before it starts.
        if (value < 0 && model is not ControlledIntervalModel)
        {
            throw table.Fault(
                column,
                $"{cell.Quoted} is negative. Correct it; if it is a code for a missing value, write NA."
            );
        }
        if (Math.Abs(value) > Largest)
            throw table.Fault(column, $"{cell.Quoted} is far too large for a number of {Counted}. Correct it.");
        bool isRounded = own is not null && !(own == TimeUnit.Months && model is BetaGeometricModel);
        if (!isRounded && Math.Abs(value - Math.Round(value)) > 1e-9)
        {
            throw table.Fault(
                column,
                $"{cell.Quoted} is not a whole number of {Counted}. "
                    + (
                        Counted == "months"
                            ? "Name the intervals' unit, and they are rounded to months: --unit years, months, weeks or days."
                            : $"Correct it; if this is not the column of {Counted}, name that with --count-column."
                    )
            );
        }
        double months = own switch
        {
            TimeUnit.Years => value * 12,
            TimeUnit.Weeks => value * 7 / DaysInMonth,
            TimeUnit.Days => value / DaysInMonth,
            _ => value,
        };

        // Halves go up, also when a conversion leaves them a hair short.
        return (int)Math.Floor(months + 0.5 + 1e-9);
    }

    [GeneratedRegex(
        $"""
            ^(?: (?<from>{Figure}) \s* (?: \+ | (?:or|and|&) \s* (?:more|over|above|up|longer|higher|\+) | plus )
               | (?: >= | => | ≥ | at\ least ) \s* (?<from>{Figure})
               | (?: > | over | above | more\ than ) \s* (?<above>{Figure})
               | (?: <= | ≤ | up\ ?to | at\ most ) \s* (?<to>{Figure})
               | (?<to>{Figure}) \s* (?:or|and|&) \s* (?:less|fewer|under|below)
               | (?: < | under | below | less\ than | fewer\ than ) \s* (?<below>{Figure})
               | (?<from>{Figure}) \s* (?: -+ | to | \.\. | ~ ) \s* (?: (?:<|under) \s* (?<below>{Figure}) | (?<to>{Figure}) )
               | (?: \[ (?<from>[0-9.]+) | \( (?<above>[0-9.]+) ) \s* [,;] \s*
                 (?: (?<to>[0-9.]+) \] | (?<below>[0-9.]+) \) | inf [\])] )
            )$
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Class();

    [GeneratedRegex(@"(?<![a-z])(months?|mths|mos?|cycles?|years?|yrs?|weeks?|wks|days?)\b\.?")]
    private static partial Regex UnitWord();

    [GeneratedRegex(@"(?<![a-z])(births?|child(ren)?)\b")]
    private static partial Regex BirthWord();

    [GeneratedRegex(
        @"^[0-9]{4}-[0-9]{2}-[0-9]{2}|\b(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)\b|^[0-9]+/[0-9]+/"
    )]
    private static partial Regex Date();
}
