namespace BirthModels.Data;

/// <summary>What follows the data in a Stata file: long texts (strLs) and value labels.</summary>
internal sealed class StataAppendix
{
    private readonly StataBytes bytes;
    private readonly StataLayout layout;
    private readonly Dictionary<string, Dictionary<double, string>> labelSets = [];
    private Dictionary<(long Variable, long Row), (long Start, long Length)>? longTexts;

    /// <summary>Reads to the very end, so that a file that is cut off is refused before any of it is used.</summary>
    public StataAppendix(StataBytes bytes, StataLayout layout)
    {
        (this.bytes, this.layout) = (bytes, layout);
        if (!layout.IsTagged)
        {
            for (bytes.Position = layout.DataEnd; bytes.Remaining > 0;)
                ReadLabelSet();
            return;
        }
        WalkLongTexts(index: null);
        bytes.Expect("</strls><value_labels>");
        while (bytes.Accept("<lbl>"))
        {
            ReadLabelSet();
            bytes.Expect("</lbl>");
        }
        bytes.Expect("</value_labels></stata_dta>");
    }

    public Dictionary<double, string>? LabelsOf(StataVariable variable) =>
        labelSets.GetValueOrDefault(variable.LabelSet);

    /// <summary>The text that a cell refers to. The index is built only if such a column is wanted.</summary>
    public string LongText(ReadOnlySpan<byte> reference)
    {
        if (bytes.Whole(reference) == 0)
            return "";
        if (longTexts is null)
            WalkLongTexts(longTexts = []);

        // The variable's number takes 3 bytes in format 119, but R's haven gives it 2, as in 118.
        foreach (
            int split in layout.Release switch
            {
                117 => [4],
                118 => [2],
                _ => (int[])[3, 2],
            }
        )
        {
            if (
                longTexts.TryGetValue((bytes.Whole(reference[..split]), bytes.Whole(reference[split..])), out var place)
            )
            {
                bytes.Position = place.Start;
                return StataBytes.Text(bytes.Take(place.Length));
            }
        }
        throw bytes.Damaged();
    }

    private void WalkLongTexts(Dictionary<(long, long), (long, long)>? index)
    {
        bytes.Position = layout.DataEnd;
        bytes.Expect("</data><strls>");
        while (bytes.Accept("GSO"))
        {
            (long, long) key = (bytes.Whole(4), bytes.Whole(layout.Release == 117 ? 4 : 8));
            bytes.Skip(1);
            long length = bytes.Whole(4);
            index?[key] = (bytes.Position, length);
            bytes.Skip(length);
        }
    }

    private void ReadLabelSet()
    {
        bytes.Skip(4);
        string name = bytes.Texts(1, StataLayout.NameSize(layout.Release))[0];
        bytes.Skip(3);
        (long count, long textLength) = (bytes.Whole(4), bytes.Whole(4));
        (byte[] offsets, byte[] codes, byte[] text) = (
            bytes.Take(4 * count),
            bytes.Take(4 * count),
            bytes.Take(textLength)
        );
        Dictionary<double, string> labels = [];
        for (int i = 0; i < offsets.Length; i += 4)
        {
            long offset = bytes.Whole(offsets.AsSpan(i, 4));
            if ((offset < text.Length ? StataBytes.Text(text.AsSpan((int)offset)).Trim() : "") is { Length: > 0 } label)
                labels[(int)bytes.Whole(codes.AsSpan(i, 4))] = label;
        }
        if (name.Length > 0)
            labelSets[name] = labels;
    }
}
