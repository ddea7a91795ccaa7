namespace BirthModels.Tests;

public class CommandLineTests
{
    [Theory]
    [InlineData("modles", "Did you mean 'models'?")]
    [InlineData("models sing-1968", "Did you mean 'singh-1968'?")]
    [InlineData("models --fromat json", "Did you mean '--format'?")]
    [InlineData("models --format xml", "--format takes one of text, json, csv")]
    [InlineData("pmf singh-1968 m=1", "has no parameter 'm'. Its parameters are")]
    [InlineData("simulate singh-1968 --women 2.5", "--women takes a whole number")]
    public void Run_WrongCommandLine_NamesTheMend(string line, string phrase) => Births.Run(line).IsRefused(phrase);

    [Fact]
    public void Run_RefusedAfterTheFileIsRead_GivesOneMessage()
    {
        Births.Outcome outcome = Births.Run("fit singh-1968 - h=2 T=7", "births,women\n0,10\n1,20\n5,3\n");
        outcome.IsRefused("cannot give births 5 (row 4), which the data show for 3 women");
        Assert.Single(outcome.Notes.TrimEnd().Split('\n'));
    }

    [Fact]
    public void Run_WomenAsRWritesThem_AreRead() =>
        Assert.Equal(
            "births,women\n0,1000\n",
            Births.Run("simulate singh-1968 lambda=1 h=1 alpha=0 T=1 --women 1e+03 --format csv").Output
        );
}
