using System.Text;
using BirthModels.Data;

namespace BirthModels.Tests;

public class TextFileTests
{
    private const string Words = "name = \"Skellefteå – “côte”\"\n";

    [Theory]
    [InlineData(65001, false)]
    [InlineData(65001, true)]
    [InlineData(1200, false)]
    [InlineData(1200, true)]
    [InlineData(1201, false)]
    [InlineData(1201, true)]
    [InlineData(12000, true)]
    [InlineData(1252, false)]
    public void ReadAll_AnyEncoding_GivesTheText(int codePage, bool hasMark)
    {
        Encoding encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        string late = new string('#', 200_000) + "\n" + Words;
        foreach (string text in new[] { Words, late })
        {
            Assert.Equal(
                text,
                Read([.. hasMark ? encoding.GetPreamble() : [], .. encoding.GetBytes(text.ReplaceLineEndings("\r\n"))])
            );
        }
    }

    [Fact]
    public void ReadAll_Utf8AcrossBlocks_IsNotTakenForWindows1252()
    {
        string text = string.Concat(Enumerable.Repeat("aλ€", 50_000));
        Assert.Equal(text, Read(Encoding.UTF8.GetBytes(text)));
    }

    [Fact]
    public void ReadAll_AccentInTheLastByte_IsKept() => Assert.Equal("Umeå", Read([.. "Ume"u8, 0xE5]));

    [Fact]
    public void ReadAll_NoText_SaysWhatItIs()
    {
        using Scratch scratch = new();
        Reading.IsRefused(() => TextFile.ReadAll(scratch.PathOf("absent.toml")), "no file", "absent.toml");
        Reading.IsRefused(() => TextFile.ReadAll(scratch.PathOf("")), "is a folder");
        Reading.IsRefused(() => Read([]), "standard input is empty");
        Reading.IsRefused(() => Read([0xEF, 0xBB, 0xBF, 10]), "is empty");
        Reading.IsRefused(() => Read([0x1F, 0x8B, 8, 0]), "compressed");
        Reading.IsRefused(() => Read([.. "$FL2@(#) IBM SPSS"u8]), "SPSS");
        Reading.IsRefused(() => Read([.. Enumerable.Range(0, 999).Select(i => (byte)(i * i))]), "not text");
    }

    private static string Read(byte[] bytes) => TextFile.ReadAll("-", () => new MemoryStream(bytes));
}
