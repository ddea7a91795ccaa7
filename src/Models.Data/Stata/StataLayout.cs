namespace BirthModels.Data;

internal enum StataType
{
    Text,
    LongText,
    Byte,
    Int,
    Long,
    Float,
    Double,
}

/// <summary>A variable, and where it lies in each row.</summary>
internal sealed record StataVariable(string Name, StataType Type, int Offset, int Size, string Format, string LabelSet);

/// <summary>
/// What comes before the data in a Stata file, after Stata's "help dta", "help dta_117" and "help dta_114".
/// </summary>
internal sealed record StataLayout(int Release, long Rows, ValueList<StataVariable> Variables, long DataStart)
{
    public bool IsTagged => Release >= 117;

    public int RowSize => Variables.Count == 0 ? 0 : Variables[^1].Offset + Variables[^1].Size;

    public long DataEnd => DataStart + (Rows * RowSize);

    public static bool Recognises(ReadOnlySpan<byte> head) =>
        head.StartsWith("<stata_dta>"u8) || head is [>= 102 and <= 115, 1 or 2, 1, ..];

    public static int NameSize(int release) => release >= 118 ? 129 : 33;

    public static StataLayout Read(StataBytes bytes)
    {
        bool isTagged = bytes.Take(1)[0] == '<';
        bytes.Position = 0;
        StataLayout layout = isTagged ? Tagged(bytes) : Untagged(bytes);
        if (layout.RowSize == 0)
            throw bytes.Fault("is a Stata file without variables. Save it again with its data.");
        long present = bytes.Remaining / layout.RowSize;
        return layout.Rows < 0 ? throw bytes.Damaged()
            : present >= layout.Rows ? layout
            : throw bytes.Fault(
                $"is cut off: it holds {Numbers.Grouped(present)} of its {Numbers.Grouped(layout.Rows)} rows. "
                    + "Fetch or save it again."
            );
    }

    private static StataLayout Untagged(StataBytes bytes)
    {
        byte[] start = bytes.Take(4);
        int release = start[0] >= 110 ? start[0] : throw Unsupported(bytes, Numbers.Exact(start[0]));
        bytes.IsBigEndian = start[1] == 1;
        int count = (int)bytes.Whole(2);
        long rows = bytes.Whole(4);
        bytes.Skip(81 + 18);
        (StataType, int)[] types =
        [
            .. bytes.Take(count).Select(code => UntaggedType(code, release) ?? throw bytes.Damaged()),
        ];
        string[] names = bytes.Texts(count, NameSize(release));
        bytes.Skip(2L * (count + 1));
        string[] formats = bytes.Texts(count, release >= 114 ? 49 : 12),
            labelSets = bytes.Texts(count, NameSize(release));
        bytes.Skip(81L * count);
        for (bool hasMore = true; hasMore;)
        {
            hasMore = bytes.Whole(1) != 0;
            bytes.Skip(bytes.Whole(4));
        }
        return new(release, rows, Place(names, types, formats, labelSets), bytes.Position);
    }

    /// <summary>Walks the sections and checks each tag. The file's map is not used: some writers get it wrong.</summary>
    private static StataLayout Tagged(StataBytes bytes)
    {
        bytes.Expect("<stata_dta><header><release>");
        string stated = bytes.Texts(1, 3)[0];
        int release = stated is "117" or "118" or "119"
            ? int.Parse(stated, CultureInfo.InvariantCulture)
            : throw Unsupported(bytes, stated);
        bytes.Expect("</release><byteorder>");
        bytes.IsBigEndian = bytes.Accept("MSF");
        bytes.Expect(bytes.IsBigEndian ? "</byteorder><K>" : "LSF</byteorder><K>");
        int countSize = release == 119 ? 4 : 2;
        int count = bytes.Whole(countSize) is <= 1_000_000 and var few ? (int)few : throw bytes.Damaged();
        bytes.Expect("</K><N>");
        long rows = bytes.Whole(release == 117 ? 4 : 8);
        bytes.Expect("</N><label>");
        bytes.Skip(bytes.Whole(release == 117 ? 1 : 2));
        bytes.Expect("</label><timestamp>");
        bytes.Skip(bytes.Whole(1));
        bytes.Expect("</timestamp></header><map>");
        bytes.Skip(14 * 8);
        bytes.Expect("</map><variable_types>");
        (StataType, int)[] types =
        [
            .. bytes.Take(2L * count).Chunk(2).Select(code => TaggedType(bytes.Whole(code)) ?? throw bytes.Damaged()),
        ];
        bytes.Expect("</variable_types><varnames>");
        string[] names = bytes.Texts(count, NameSize(release));
        bytes.Expect("</varnames><sortlist>");
        bytes.Skip((count + 1L) * countSize);
        bytes.Expect("</sortlist><formats>");
        string[] formats = bytes.Texts(count, release == 117 ? 49 : 57);
        bytes.Expect("</formats><value_label_names>");
        string[] labelSets = bytes.Texts(count, NameSize(release));
        bytes.Expect("</value_label_names><variable_labels>");
        bytes.Skip(count * (release == 117 ? 81L : 321L));
        bytes.Expect("</variable_labels><characteristics>");
        while (bytes.Accept("<ch>"))
        {
            bytes.Skip(bytes.Whole(4));
            bytes.Expect("</ch>");
        }
        bytes.Expect("</characteristics><data>");
        return new(release, rows, Place(names, types, formats, labelSets), bytes.Position);
    }

    // Format 110, which R's write.dta gives by default, names its types by letters.
    private static (StataType, int)? UntaggedType(int code, int release) =>
        release == 110
            ? code > 127
                ? (StataType.Text, code - 127)
                : Numeric("bilfd".IndexOf((char)code, StringComparison.Ordinal))
            : code is >= 1 and <= 244
                ? (StataType.Text, code)
                : Numeric(code - 251);

    private static (StataType, int)? TaggedType(long code) =>
        code is >= 1 and <= 2045 ? (StataType.Text, (int)code)
        : code == 32768 ? (StataType.LongText, 8)
        : Numeric(65530 - code);

    private static (StataType, int)? Numeric(long rank) =>
        rank switch
        {
            0 => (StataType.Byte, 1),
            1 => (StataType.Int, 2),
            2 => (StataType.Long, 4),
            3 => (StataType.Float, 4),
            4 => (StataType.Double, 8),
            _ => null,
        };

    private static ValueList<StataVariable> Place(
        string[] names,
        (StataType Type, int Size)[] types,
        string[] formats,
        string[] labelSets
    )
    {
        var variables = new StataVariable[names.Length];
        for (int i = 0, offset = 0; i < names.Length; offset += types[i++].Size)
            variables[i] = new(names[i], types[i].Type, offset, types[i].Size, formats[i], labelSets[i]);
        return new(variables);
    }

    private static InputException Unsupported(StataBytes bytes, string release) =>
        bytes.Fault(
            $"is in Stata format {Field.Quote(release)}; formats 110 to 119 are read. In Stata, save it with: saveold NAME, "
                + "version(13)"
        );
}
