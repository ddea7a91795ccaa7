namespace BirthModels.Data;

/// <summary>A file or a pipe, read once from its start. Its first bytes can be looked at beforehand.</summary>
internal sealed class InputFile : Stream
{
    /// <summary>The path that stands for standard input.</summary>
    public const string StandardInput = "-";

    private const int HeadLength = 4096;

    private readonly Stream rest;
    private readonly byte[] head;
    private FileStream? copy;
    private int headRead;

    /// <summary>Takes the stream over, and closes it when disposed.</summary>
    public InputFile(Stream stream, string name)
    {
        (rest, Name) = (stream, name);
        byte[] first = new byte[HeadLength];
        head = first[..stream.ReadAtLeast(first, HeadLength, throwOnEndOfStream: false)];
    }

    /// <summary>What messages call it: its path, or "standard input".</summary>
    public string Name { get; }

    /// <summary>The first few thousand bytes, or all of a shorter file.</summary>
    public ReadOnlySpan<byte> Head => head;

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    /// <summary>Opens a path, or standard input for "-" if there is a way to it.</summary>
    public static InputFile Open(string path, Func<Stream>? standardInput = null)
    {
        if (path == StandardInput && standardInput is not null)
            return new(standardInput(), "standard input");
        if (Directory.Exists(path))
            throw new InputException($"'{path}' is a folder. Name a file in it.");
        try
        {
            // A spreadsheet program keeps its file open for writing.
            return new(new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, 1 << 16), path);
        }
        catch (Exception failure)
            when (failure is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw new InputException($"There is no file '{path}'. Check its name and its folder.", failure);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"Cannot read '{path}': {failure.Message}", failure);
        }
    }

    /// <summary>The whole file for random access: itself if it is on disk, or else a temporary copy.</summary>
    public Stream Seekable()
    {
        if (rest.CanSeek && rest.Position == head.Length)
        {
            rest.Position = 0;
            return rest;
        }
        copy = new(
            Path.GetTempFileName(),
            FileMode.Open,
            FileAccess.ReadWrite,
            FileShare.None,
            1 << 16,
            FileOptions.DeleteOnClose
        );
        CopyTo(copy);
        copy.Position = 0;
        return copy;
    }

    public override int Read(Span<byte> buffer)
    {
        if (headRead == head.Length)
            return head.Length < HeadLength ? 0 : rest.Read(buffer);
        int count = Math.Min(buffer.Length, head.Length - headRead);
        head.AsSpan(headRead, count).CopyTo(buffer);
        headRead += count;
        return count;
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override void Flush() { }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            rest.Dispose();
            copy?.Dispose();
        }
        base.Dispose(disposing);
    }
}
