using System.Text;
using System.Xml;
using ExcelDataReader;
using ExcelDataReader.Exceptions;

namespace BirthModels.Data;

/// <summary>The rows of an Excel workbook, a sheet at a time.</summary>
internal sealed class SheetRows : RowSource
{
    private readonly string name;
    private readonly IExcelDataReader reader;

    public SheetRows(InputFile file)
    {
        // The library asks for Windows-1252 before it has seen the file.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        name = file.Name;
        reader = Guarded(() => ExcelReaderFactory.CreateReader(file.Seekable(), new() { LeaveOpen = true }));
        if (reader.ResultsCount == 0)
            throw Unreadable(null);
    }

    public override int Width => reader.FieldCount;

    public override string? Sheet => reader.Name;

    public override int SheetCount => reader.ResultsCount;

    public override Field this[int column] =>
        reader.GetValue(column) switch
        {
            // The library gives an error such as #DIV/0! as null too.
            null => default,
            double number => new(null, number),
            int number => new(null, number),
            DateTime date => new(date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture)),
            var other => Field.Of(Convert.ToString(other, CultureInfo.InvariantCulture)),
        };

    public override bool MoveNext()
    {
        Row++;
        return Guarded(reader.Read);
    }

    public override bool NextSheet()
    {
        Row = 0;
        return Guarded(reader.NextResult);
    }

    public override void Dispose() => reader.Dispose();

    private T Guarded<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InvalidPasswordException failure)
        {
            throw new InputException($"{name} is protected by a password. Save a copy without one.", failure);
        }
        catch (Exception failure)
            when (failure
                    is ExcelReaderException
                        or InvalidDataException
                        or XmlException
                        or FormatException
                        or ArgumentException
                        or InvalidOperationException
                        or NotSupportedException
                        or OverflowException
            )
        {
            throw Unreadable(failure);
        }
    }

    private InputException Unreadable(Exception? failure) =>
        new(
            $"{name} is an archive or an office document, but not a whole Excel workbook. "
                + "If it is a zip archive, unpack it; if it was cut off, fetch it again; or save the table as .xlsx or CSV.",
            failure
        );
}
