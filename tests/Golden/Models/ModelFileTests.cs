using BirthModels.Data;

namespace BirthModels.Tests;

public class ModelFileTests
{
    private const string Head = "start = \"marriage\"\nrate = \"m\"\n",
        Birth = "[[outcome]]\nrest = \"h\"\ncount = \"births\"\n";

    [Fact]
    public void Parse_FileOfFormatOne_GivesTheRecordItStates()
    {
        ProcessModel expected = new(
            "three-outcomes",
            Start.Equilibrium,
            "m",
            [new("h0", "loss"), new("h1", "died", "births"), new("h2", Count: "births")],
            "a1",
            "a2",
            lists: ["h0", "h1", "h2"]
        );

        ProcessModel model = ModelFile.Parse(
            """
            name = "three-outcomes"
            start = "equilibrium"
            rate = "m"
            fecund = "a1"
            stays_fecund = "a2"
            [[outcome]]
            chance = "loss"
            rest = "h0"
            [[outcome]]
            chance = "died"
            rest = "h1"
            count = "births"
            [[outcome]]
            rest = "h2"
            count = "births"
            """
        );

        Assert.Equal(expected, model);
    }

    [Fact]
    public void Pmf_FileWithConstantsAndGroups_MeetsTheReferenceForSinghAndSingh()
    {
        using Scratch scratch = new();
        string path = scratch.Write(
            "mine.toml",
            "start = 'equilibrium'\nrate = 'λ'\nfecund = 0.9644\n[[outcome]]\nchance = 0.1\nrest = 0.5\n[[outcome]]\nchance = 0.9\nrest = 'h'\ncount = 'births'"
        );

        var json = Births
            .Run(["pmf", path, "lambda=0.73", "h=1,1.75", "pi=0.4,0.6", "T=7", "--format", "json"])
            .HasStatus(0)
            .Json;

        Assert.Equal("mine", (string)json["model"]!);
        Close.Relative(0.3982973550337567, (double)json["cells"]![2]!["p"]!, 1e-10);
    }

    [Fact]
    public void Pmf_CountNamedLikeAFormula_StaysTextInCsv()
    {
        using Scratch scratch = new();
        string path = scratch.Write("mine.toml", Head + "[[outcome]]\nrest = 1\ncount = '=1+1, or so'");

        Assert.StartsWith(
            "\"'=1+1, or so\",p\n",
            Births.Run(["pmf", path, "m=1", "T=1", "--format", "csv"]).Output,
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData(Head + "fecnud = \"a\"\n" + Birth, "line 3", "Did you mean 'fecund'?")]
    [InlineData(Head + Birth + "cuont = \"x\"", "line 6", "Did you mean 'count'?")]
    [InlineData(Head + Birth + "fecund = \"a\"", "line 6", "above the first [[outcome]]")]
    [InlineData("start = \"equilibrum\"\nrate = \"m\"\n" + Birth, "line 1", "Did you mean 'equilibrium'?")]
    [InlineData("start = \"marriage\"\n" + Birth, "line 1", "has no rate")]
    [InlineData(Head, "line 1", "no outcome")]
    [InlineData(Head + "[[outcome]]\nrest = 1", "line 3", "No outcome is counted")]
    [InlineData(Head + "[[outcome]]\ncount = \"births\"", "line 3", "has no rest")]
    [InlineData(Head + Birth + Birth, "line 6", "only one can take what is left")]
    [InlineData(Head + Birth + "chance = \"c\"", "line 6", "must sum to 1")]
    [InlineData(Head + Birth + "chance = 0.9", "line 6", "must sum to 1")]
    [InlineData(Head + Birth + "chance = 0.7\n" + Birth + "chance = 0.7\n" + Birth, "line 10", "sum to 1.4")]
    [InlineData(Head + Birth + "chance = 1.2\n" + Birth, "line 6", "from 0 to 1")]
    [InlineData(Head + Birth + "chance = \"1-theta\"\n" + Birth, "line 6", "takes what the others leave")]
    [InlineData(Head + "[[outcome]]\nrest = -1\ncount = \"births\"", "line 4", "0 or more")]
    [InlineData(Head + "[[outcome]]\nrest = [1, 2]\ncount = \"births\"", "line 4", "pi=0.4,0.6")]
    [InlineData(Head + "[[outcome]]\nrest = \"m\"\ncount = \"births\"", "line 4", "its own name")]
    [InlineData(Head + "[[outcome]]\nrest = \"T\"\ncount = \"births\"", "line 4", "already has a meaning")]
    [InlineData(Head + "[[outcome]]\nrest = 1\ncount = \"\"", "line 5", "a name of one line")]
    [InlineData(Head + "[[outcome]]\nrest = 1\ncount = \"Women\"", "line 5", "cannot name a count")]
    [InlineData("format = 2\n" + Head + Birth, "line 1", "format 2")]
    public void Parse_Fault_NamesTheLineAndTheMend(string text, string line, string mend)
    {
        string message = Assert.ThrowsAny<InputException>(() => ModelFile.Parse(text, "mine.toml")).Message;

        Assert.StartsWith($"mine.toml, {line}:", message, StringComparison.Ordinal);
        Assert.Contains(mend, message, StringComparison.Ordinal);
    }

    [Fact]
    public void Pmf_MissingFile_IsNamed() => Births.Run("pmf no-such-model.toml m=1").IsRefused("no-such-model.toml");
}
