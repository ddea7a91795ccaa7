using BirthModels.Cli;
using BirthModels.Symbolic;

namespace BirthModels.Tests;

public class LawsCommandTests
{
    private static readonly string Example = Repository.PathOf("examples/three-outcomes.toml");

    [Fact]
    public void Laws_TheExampleFile_HoldsEveryLawAndProvesItsReductions()
    {
        var laws = Births.Run(["laws", Example, "--cases", "3", "--format", "json"]).HasStatus(0).Json[
            "laws"
        ]!.AsArray();

        Assert.All(laws, law => Assert.True((bool)law!["holds"]!));
        Assert.Superset(
            new HashSet<string>
            {
                "normalisation",
                "moments",
                "exact-inverse",
                "simulation",
                "no-secondary-sterility-proved",
                "poisson-proved",
            },
            laws.Select(law => (string)law!["name"]!).ToHashSet()
        );
    }

    [Fact]
    public void Laws_MomentsThatAreInfinite_AreUndecidedAndNotPassed()
    {
        Births.Outcome run = Births.Run("laws beta-geometric a=0.5 --cases 1").HasStatus(3);

        Assert.Contains("moments is undecided", run.Output, StringComparison.Ordinal);
    }

    [Fact]
    public void Describe_LawThatFails_ShowsTheCounterexampleWithStatusOne()
    {
        LawOptions options = new() { Cases = 2 };
        Report report = LawsCommand.Describe(
            Catalogue.MitraBanerjeeNoWastage,
            options,
            Laws.CheckFunction(Catalogue.MitraBanerjeeNoWastage, (_, _) => 2, options)
        );
        using StringWriter text = new();

        report.Text(text);

        Assert.Equal(ExitStatus.Failed, report.Status);
        Assert.Contains(
            "process fails at m=1 p=0.5: P(2) is 2, and should be 0.5",
            text.ToString(),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Laws_UnknownParameter_IsRefused() =>
        Births.Run("laws singh-1968 aplha=1").IsRefused("Did you mean 'alpha'?");
}
