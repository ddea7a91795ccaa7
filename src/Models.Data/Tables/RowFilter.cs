namespace BirthModels.Data;

/// <summary>One --where: keeps the rows in which a column has one of some values, given as codes or as labels.</summary>
internal sealed record RowFilter(string Condition, int Column, ValueList<string> Values)
{
    public static RowFilter Parse(Table table, string condition) =>
        condition.Split('=', 2) is [var name, var values]
            ? new(
                condition,
                table.Column(name, "--where"),
                [values.Trim(), .. values.Split(',', StringSplitOptions.TrimEntries)]
            )
            : throw new InputException(
                $"--where takes COLUMN=VALUE, such as region=North or v025=1,2; not {Field.Quote(condition)}."
            );

    public bool Keeps(Table table)
    {
        Field cell = table[Column];
        double? number = cell.PlainNumber;
        foreach (string value in Values.AsSpan())
        {
            if (
                value.Equals(cell.Text, StringComparison.OrdinalIgnoreCase)
                || (number is not null && number == Numbers.TryParse(value))
            )
            {
                return true;
            }
        }
        return false;
    }
}
