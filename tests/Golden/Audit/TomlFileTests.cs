using BirthModels.Data;

namespace BirthModels.Tests;

public class TomlFileTests
{
    [Fact]
    public void Parse_NestedTables_KeepsOrderLinesAndDigits()
    {
        TomlTable file = TomlFile.Parse(
            "a = 0.650\n[[row]]\nx.y = 'one'\n\n[[row]]\nz = { w = [1, 2] }\n[row.sub]\nv = true",
            "f.toml"
        );

        Assert.Equal("0.650", Assert.IsType<TomlValue.Number>(file["a"]).Typed);
        Assert.Equal([2, 5], file.Tables("row").Select(row => row.Place.Line));
        Assert.Equal("one", file.Tables("row")[0]["x"]!.AsTable()["y"]!.AsText());
        Assert.Equal([1, 2], file.Tables("row")[1]["z"]!.AsTable()["w"]!.AsList().Select(item => item.AsNumber()));
        Assert.True(file.Tables("row")[1]["sub"]!.AsTable()["v"]!.AsTruth());
    }

    [Theory]
    [InlineData("\nformat = 2", "line 2: the file is in format 2")]
    [InlineData("format = 'one'", "line 1: format takes a whole number")]
    [InlineData("name = 'a'\nname = 'b'", "line 2")]
    [InlineData("\n\nname = \"\\lambda\"", "'single quotes'")]
    [InlineData("name = “a”", "straight quotes")]
    [InlineData("\nnmae = 'a'", "line 2: the file takes no key 'nmae'. Did you mean 'name'?")]
    [InlineData("name = 3", "line 1: name takes text in quotes, not the number 3.")]
    [InlineData("name = 2011-01-01", "Put the value in quotes")]
    [InlineData("", "has no name. Add a line such as name = 'x'.")]
    public void Parse_FaultyFile_NamesTheLineAndTheMend(string text, string phrase) =>
        Assert.Contains(
            phrase,
            Assert
                .Throws<InputException>(() =>
                    TomlFile.Parse(text, "f.toml").Allowing("format", "name").Require("name", "'x'").AsText()
                )
                .Message
        );

    [Fact]
    public void Parse_RunawayNesting_IsRefused() =>
        Assert.Throws<InputException>(() => TomlFile.Parse($"a = {new string('[', 100_000)}", "f.toml"));
}
