namespace BirthModels.Data;

/// <summary>Text whose first lines can be studied before it is read from the start, even from a pipe.</summary>
internal sealed class ReplayedText : TextReader
{
    private const int StudiedLength = 1 << 18,
        StudiedLines = 60,
        StudiedLineLength = 2000;

    private readonly TextReader rest;
    private readonly string start;
    private int position;

    public ReplayedText(TextReader text)
    {
        char[] block = new char[StudiedLength];
        (rest, start) = (text, new string(block, 0, text.ReadBlock(block)));
        FirstLines =
        [
            .. start
                .Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries)
                .Where(line => !string.IsNullOrWhiteSpace(line))
                .Take(StudiedLines)
                .Select(line => line[..Math.Min(line.Length, StudiedLineLength)]),
        ];
    }

    /// <summary>The beginnings of the first lines that are not blank.</summary>
    public IReadOnlyList<string> FirstLines { get; }

    public override int Peek() => position < start.Length ? start[position] : rest.Peek();

    public override int Read() => position < start.Length ? start[position++] : rest.Read();

    public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

    public override int Read(Span<char> buffer)
    {
        int count = Math.Min(buffer.Length, start.Length - position);
        start.AsSpan(position, count).CopyTo(buffer);
        position += count;
        return count + rest.ReadBlock(buffer[count..]);
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
            rest.Dispose();
        base.Dispose(disposing);
    }
}
