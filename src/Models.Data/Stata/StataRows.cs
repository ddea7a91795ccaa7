namespace BirthModels.Data;

/// <summary>The rows of a Stata .dta file, read a block at a time. Row 0 holds the variables' names.</summary>
internal sealed class StataRows : RowSource
{
    private const int BlockSize = 1 << 20;

    private readonly StataBytes bytes;
    private readonly StataLayout layout;
    private readonly StataAppendix appendix;
    private readonly Dictionary<double, string>?[] labels;
    private readonly byte[] block;
    private readonly int rowSize,
        rowsInBlock;
    private int rowStart;

    public StataRows(InputFile file)
    {
        bytes = new(file.Seekable(), file.Name);
        layout = StataLayout.Read(bytes);
        appendix = new(bytes, layout);
        labels = [.. layout.Variables.Select(appendix.LabelsOf)];
        (rowSize, rowsInBlock) = (layout.RowSize, (int)Math.Min(layout.Rows, Math.Max(1, BlockSize / layout.RowSize)));
        block = new byte[rowsInBlock * rowSize];
        Row = -1;
    }

    public override int Width => layout.Variables.Count;

    public override bool IsDataSet => true;

    public override Field this[int column]
    {
        get
        {
            StataVariable variable = layout.Variables[column];
            if (Row == 0)
                return new(variable.Name);
            ReadOnlySpan<byte> cell = block.AsSpan(rowStart + variable.Offset, variable.Size);
            return variable.Type switch
            {
                StataType.Text => Field.Of(StataBytes.Text(cell)),
                StataType.LongText => Field.Of(appendix.LongText(cell)),
                _ when Number(variable.Type, bytes.Whole(cell)) is { } number => Date(variable.Format, number)
                    is { } date
                    ? new(date)
                    : new(labels[column]?.GetValueOrDefault(number), number),
                _ => default,
            };
        }
    }

    public override bool MoveNext()
    {
        if (++Row == 0 || Row > layout.Rows)
            return Row == 0;
        rowStart = (int)((Row - 1) % rowsInBlock) * rowSize;
        if (rowStart == 0)
        {
            bytes.Position = layout.DataStart + ((Row - 1) * rowSize);
            bytes.Fill(block.AsSpan(0, (int)Math.Min(rowsInBlock, layout.Rows - Row + 1) * rowSize));
        }
        return true;
    }

    public override void Dispose()
    {
        // The file belongs to the table.
    }

    /// <summary>The top of each type's range holds the missing values: . and, since format 113, .a to .z.</summary>
    private double? Number(StataType type, long bits)
    {
        int missingCodes = layout.Release >= 113 ? 27 : 1;
        return type switch
        {
            StataType.Byte when (sbyte)bits <= sbyte.MaxValue - missingCodes => (sbyte)bits,
            StataType.Int when (short)bits <= short.MaxValue - missingCodes => (short)bits,
            StataType.Long when (int)bits <= int.MaxValue - missingCodes => (int)bits,
            StataType.Float
                when BitConverter.Int32BitsToSingle((int)bits) is var single
                    && Math.Abs(single) < Math.ScaleB(1, 127) => AsTyped(single),
            StataType.Double
                when BitConverter.Int64BitsToDouble(bits) is var number && Math.Abs(number) < Math.ScaleB(1, 1023) =>
                number,
            _ => null,
        };
    }

    /// <summary>A float's 0.1 is the 0.1 of the same data in CSV, not 0.10000000149.</summary>
    private static double AsTyped(float single) =>
        float.IsInteger(single)
            ? single
            : double.Parse(single.ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    /// <summary>Stata counts days, months or milliseconds from 1960; only the display format says which.</summary>
    private static string? Date(string format, double number)
    {
        DateTime origin = new(1960, 1, 1);
        DateTime? date = format.AsSpan().TrimStart("%-") switch
        {
            ['t', 'd', ..] or ['d', ..] when Math.Abs(number) < 5e5 => origin.AddDays(number),
            ['t', 'm', ..] when Math.Abs(number) < 2e4 => origin.AddMonths((int)number),
            ['t', 'c' or 'C', ..] when Math.Abs(number) < 5e13 => origin.AddMilliseconds(number),
            _ => null,
        };
        return date?.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);
    }
}
