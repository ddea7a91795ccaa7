using nietras.SeparatedValues;

namespace BirthModels.Data;

/// <summary>The rows of text whose cells are separated by commas, semicolons, tabs or bars.</summary>
internal sealed class DelimitedRows(TextReader text, char separator, string name) : RowSource
{
    private SepReader? reader;

    public override int Width => reader!.Current.ColCount;

    public override char Separator => separator;

    public override Field this[int column] => Unquoted(reader!.Current[column].Span);

    /// <summary>A cell's text without the quotes around it.</summary>
    public static Field Unquoted(ReadOnlySpan<char> cell) =>
        cell.Trim() is ['"', .. var inside, '"']
            ? Field.Of(
                inside.Contains('"') ? inside.ToString().Replace("\"\"", "\"", StringComparison.Ordinal) : inside
            )
            : Field.Of(cell);

    public override bool MoveNext()
    {
        try
        {
            reader ??= Sep.New(separator)
                .Reader(options => options with { HasHeader = false, DisableColCountCheck = true })
                .From(text);
            if (!reader.MoveNext())
                return false;
        }
        catch (NotSupportedException failure)
        {
            throw new InputException(
                $"{name}, row {Row + 1}: it runs on for millions of characters. "
                    + "Look there for a quote (\") that is not closed.",
                failure
            );
        }
        SepReader.Row row = reader.Current;

        // Sep reads the first row ahead, and then gives it the second's number.
        Row = Row == 0 ? 1 : row.LineNumberFrom;
        if (row.Span.ContainsAny('\n', '\r'))
            RequireClosedQuotes(row);
        return true;
    }

    public override void Dispose()
    {
        reader?.Dispose();
        text.Dispose();
    }

    /// <summary>A stray quote would swallow the rows after it into one cell.</summary>
    private void RequireClosedQuotes(SepReader.Row row)
    {
        for (int column = 0; column < row.ColCount; column++)
        {
            ReadOnlySpan<char> cell = row[column].Span;
            if (cell.ContainsAny('\n', '\r') && (cell.Trim(' ') is not ['"', .., '"'] || cell.Count('"') % 2 == 1))
            {
                throw new InputException(
                    $"{name}, row {Row}: a quote (\") opens in column {column + 1} and is not closed. "
                        + "Close it or remove it."
                );
            }
        }
    }
}
