using System.Text;

namespace BirthModels.Data;

/// <summary>Reads the parts of a Stata file. No length that the file states is trusted beyond the file's own.</summary>
internal sealed class StataBytes(Stream stream, string name)
{
    private readonly long length = stream.Length;

    public bool IsBigEndian { get; set; }

    public long Position
    {
        get => stream.Position;
        set => stream.Position = value;
    }

    public long Remaining => length - Position;

    /// <summary>Text up to its first NUL. Formats before 118 do not state their encoding.</summary>
    public static string Text(ReadOnlySpan<byte> bytes) =>
        TextFile.Utf8OrWindows.GetString(bytes.IndexOf((byte)0) is >= 0 and var end ? bytes[..end] : bytes);

    /// <summary>An unsigned number of up to eight bytes, in the file's byte order.</summary>
    public long Whole(ReadOnlySpan<byte> bytes)
    {
        long value = 0;
        for (int i = 0; i < bytes.Length; i++)
            value = (value << 8) | bytes[IsBigEndian ? i : bytes.Length - 1 - i];
        return value;
    }

    public long Whole(int size) => Whole(Take(size));

    public byte[] Take(long count)
    {
        Require(count);
        byte[] bytes = count <= Array.MaxLength ? new byte[count] : throw Damaged();
        stream.ReadExactly(bytes);
        return bytes;
    }

    public void Fill(Span<byte> bytes) => stream.ReadExactly(bytes);

    public string[] Texts(int count, int size) =>
        [.. Take((long)count * size).Chunk(size).Select(bytes => Text(bytes))];

    public void Skip(long count)
    {
        Require(count);
        Position += count;
    }

    /// <summary>Passes over the tag if it comes next.</summary>
    public bool Accept(string tag)
    {
        if (Take(tag.Length).AsSpan().SequenceEqual(Encoding.ASCII.GetBytes(tag)))
            return true;
        Position -= tag.Length;
        return false;
    }

    public void Expect(string tag)
    {
        if (!Accept(tag))
            throw Damaged();
    }

    public InputException Fault(string message) => new($"{name} {message}");

    public InputException Damaged() =>
        Fault(
            $"starts like a Stata file, but is damaged near byte {Numbers.Grouped(Position)}. Fetch or save it again."
        );

    private void Require(long count)
    {
        if (count < 0)
            throw Damaged();
        if (count > Remaining)
        {
            throw Fault(
                $"is cut off: this Stata file ends too early, after {Numbers.Grouped(length)} bytes. "
                    + "Fetch or save it again."
            );
        }
    }
}
