namespace BirthModels.Tests;

public class CommandLineTests
{
    [Theory]
    [InlineData("modles", "Did you mean 'models'?")]
    [InlineData("models sing-1968", "Did you mean 'singh-1968'?")]
    [InlineData("models --fromat json", "Did you mean '--format'?")]
    [InlineData("models --format xml", "--format takes one of text, json, csv")]
    public void Run_WrongCommandLine_NamesTheMend(string line, string phrase) => Births.Run(line).IsRefused(phrase);
}
