using BirthModels.Data;

namespace BirthModels.Tests;

/// <summary>
/// The fixtures were written by haven, foreign and pandas; the scripts beside them state their contents.
/// </summary>
public class StataTests
{
    public static TheoryData<string> Fixtures =>
        [
            "foreign-110",
            "foreign-114",
            "haven-113",
            "haven-114",
            "haven-115",
            "haven-117",
            "haven-118",
            "haven-119",
            "pandas-114",
            "pandas-117",
            "pandas-118",
            "pandas-119",
        ];

    [Theory]
    [MemberData(nameof(Fixtures))]
    public void Read_AnyFormat_GivesValuesLabelsAndMissingCodes(string name)
    {
        Dictionary<string, Field[]> columns = Columns(Bytes(name));
        Assert.Equal([-127, 100, null], columns["small"].Select(cell => cell.Stored));
        Assert.Equal([-32767, 32740, null], columns["medium"].Select(cell => cell.Stored));
        Assert.Equal([-2147483647, 2147483620, null], columns["large"].Select(cell => cell.Stored));
        Assert.Equal([0.1, -2.5, null], columns["single"].Select(cell => cell.Stored));
        Assert.Equal([0.1, 1e300, null], columns["precise"].Select(cell => cell.Stored));
        Assert.Equal([name[0] == 'p' ? "Umeå" : "Umea", "two words", ""], columns["word"].Select(cell => cell.Text));
        Assert.Equal(["urban", "rural", name[0] == 'h' ? "9" : ""], columns["place"].Select(cell => cell.Text));
    }

    [Theory]
    [InlineData("haven-117")]
    [InlineData("haven-118")]
    [InlineData("haven-119")]
    public void Read_LongTextsAndDates_AreResolved(string name)
    {
        Dictionary<string, Field[]> columns = Columns(Bytes(name));
        Assert.Equal([new string('x', 2100), "", "short"], columns["story"].Select(cell => cell.Text));
        Assert.Equal(["2015-03-21", "1959-12-31", ""], columns["date"].Select(cell => cell.Text));
    }

    [Theory]
    [InlineData("haven-114")]
    [InlineData("haven-117")]
    public void Read_CutAnywhere_SaysSo(string name)
    {
        byte[] whole = Bytes(name);
        for (int length = 12; length < whole.Length; length += 41)
            Reading.IsRefused(() => Columns(whole[..length]), "cut off");
    }

    [Theory]
    [InlineData("pandas-114")]
    [InlineData("haven-117")]
    public void Read_AnyByteDamaged_ReadsOrRefuses(string name)
    {
        byte[] whole = Bytes(name);
        int refused = 0;
        for (int position = 0; position < whole.Length; position += position < 160 ? 1 : 7)
        {
            byte[] damaged = [.. whole];
            damaged[position] ^= 0xFF;
            if (Record.Exception(() => Columns(damaged)) is { } failure)
            {
                Assert.IsType<InputException>(failure);
                refused++;
            }
        }
        Assert.NotEqual(0, refused);
    }

    [Fact]
    public void Read_NewerFormat_SaysHowToSaveIt() =>
        Reading.IsRefused(() => Columns([.. "<stata_dta><header><release>121</release>"u8]), "'121'", "saveold");

    private static byte[] Bytes(string name) =>
        File.ReadAllBytes(Repository.PathOf($"tests/Golden/Data/fixtures/{name}.dta"));

    private static Dictionary<string, Field[]> Columns(byte[] bytes)
    {
        using Table table = Table.Open("-", () => new MemoryStream(bytes), sheet: null, _ => true);
        table.StartBelow(0);
        List<Field[]> rows = [];
        while (table.MoveNext())
            rows.Add([.. table.Cells]);
        return table
            .Headings.Index()
            .DistinctBy(column => column.Item)
            .ToDictionary(
                column => column.Item,
                column => rows.Select(row => row.ElementAtOrDefault(column.Index)).ToArray()
            );
    }
}
