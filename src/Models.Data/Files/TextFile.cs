using System.Text;

namespace BirthModels.Data;

/// <summary>
/// Decodes every text file that is read: UTF-8, UTF-16 and UTF-32, with or without a mark, and Windows-1252.
/// </summary>
internal static class TextFile
{
    private const int LongestWholeText = 1 << 24;

    /// <summary>
    /// UTF-8, in which a byte that is not valid is read as Windows-1252. Deciding byte by byte needs no second pass, so
    /// it works on a pipe, and when the first accent comes on the last line.
    /// </summary>
    public static Encoding Utf8OrWindows { get; } =
        Encoding.GetEncoding("utf-8", EncoderFallback.ReplacementFallback, new WindowsFallback());

    /// <summary>The whole of a small file, such as a model or claims file, with \n ending its lines.</summary>
    public static string ReadAll(string path, Func<Stream>? standardInput = null)
    {
        using InputFile file = InputFile.Open(path, standardInput);
        using TextReader reader = Open(file);
        StringBuilder text = new();
        Span<char> block = stackalloc char[4096];
        while (reader.Read(block) is > 0 and var count)
        {
            if (text.Append(block[..count]).Length > LongestWholeText)
            {
                throw new InputException(
                    $"{file.Name} is over 16 MB, which is too long for its kind. Is it the right file?"
                );
            }
        }
        string whole = text.Replace("\r\n", "\n").Replace('\r', '\n').ToString();
        return string.IsNullOrWhiteSpace(whole) ? throw Empty(file) : whole.TrimStart('\uFEFF');
    }

    /// <summary>Streams the file's text, without its byte-order mark.</summary>
    public static TextReader Open(InputFile file)
    {
        if (file.Head.IsEmpty)
            throw Empty(file);
        if (KnownBinary(file.Head) is { } kind)
            throw new InputException($"{file.Name} is {kind}.");
        (Encoding encoding, int mark) = file.Head switch
        {
            [0xEF, 0xBB, 0xBF, ..] => (Utf8OrWindows, 3),
            [0xFF, 0xFE, 0, 0, ..] => (Encoding.UTF32, 4),
            [0, 0, 0xFE, 0xFF, ..] => (new UTF32Encoding(bigEndian: true, byteOrderMark: false), 4),
            [0xFF, 0xFE, ..] => (Encoding.Unicode, 2),
            [0xFE, 0xFF, ..] => (Encoding.BigEndianUnicode, 2),
            _ => (Unmarked(file.Head), 0),
        };
        string start = encoding.GetString(file.Head[mark..]);
        if (start.Count(IsBinary) > 2 + (start.Length / 50))
        {
            throw new InputException(
                $"{file.Name} is not text, nor any other kind of file that is read here. Save it as UTF-8 text."
            );
        }
        file.ReadExactly(stackalloc byte[mark]);
        return new StreamReader(file, encoding, detectEncodingFromByteOrderMarks: false, 1 << 16, leaveOpen: true);
    }

    public static InputException Empty(InputFile file) =>
        new($"{file.Name} is empty. Check that it was saved, or that the command that writes it worked.");

    private static bool IsBinary(char letter) => letter < ' ' && !char.IsWhiteSpace(letter);

    /// <summary>Text in UTF-16 is mostly ASCII here, so every other byte is 0.</summary>
    private static Encoding Unmarked(ReadOnlySpan<byte> head)
    {
        int even = 0,
            odd = 0;
        for (int i = 0; i + 1 < head.Length; i += 2)
            (even, odd) = (even + (head[i] == 0 ? 1 : 0), odd + (head[i + 1] == 0 ? 1 : 0));
        return Math.Abs(odd - even) <= head.Length / 8 ? Utf8OrWindows
            : odd > even ? Encoding.Unicode
            : Encoding.BigEndianUnicode;
    }

    private static string? KnownBinary(ReadOnlySpan<byte> head) =>
        head switch
        {
            [0x1F, 0x8B, ..] or [0xFD, 0x37, 0x7A, 0x58, ..] or [0x28, 0xB5, 0x2F, 0xFD, ..] =>
                "compressed. Unpack it first; if it is one of R's .rds or .RData files, export it with write.csv",
            [0x50, 0x4B, 3, 4, ..] => "a zip archive or an office document, not text. Unpack it, or save it as text",
            _ when head.StartsWith("%PDF-"u8) => "a PDF document. Copy what it holds into a text file",
            _ when head.StartsWith("$FL2"u8) || head.StartsWith("$FL3"u8) =>
                "an SPSS file. Save it as CSV or as Stata .dta",
            _ when head.IndexOf("SAS FILE"u8) is >= 0 and < 100 && head[0] == 0 =>
                "a SAS file. Save it as CSV or as Stata .dta",
            _ => null,
        };

    private sealed class WindowsFallback : DecoderFallback
    {
        public override int MaxCharCount => 4;

        public override DecoderFallbackBuffer CreateFallbackBuffer() => new Letters();

        private sealed class Letters : DecoderFallbackBuffer
        {
            private static readonly Encoding Windows = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;
            private string letters = "";
            private int next;

            public override int Remaining => letters.Length - next;

            public override bool Fallback(byte[] bytesUnknown, int index)
            {
                (letters, next) = (Windows.GetString(bytesUnknown), 0);
                return true;
            }

            public override char GetNextChar() => next < letters.Length ? letters[next++] : '\0';

            public override bool MovePrevious() => next > 0 && --next >= 0;
        }
    }
}
