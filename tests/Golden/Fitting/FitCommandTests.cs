using System.Text.Json.Nodes;

namespace BirthModels.Tests;

public class FitCommandTests
{
    [Theory]
    [InlineData("h=2 T=7", "5 (row 7), which the data show for 3 women. Change h")]
    [InlineData("h=1", "needs T")]
    [InlineData("h=1 T=7 lamda=1", "Did you mean 'lambda'?")]
    [InlineData("h=1 T=7 alpha=1.2", "out of range")]
    [InlineData("h=fre T=7", "nor 'free'")]
    [InlineData("h=1 T=7 --bootstrap -5", "resamples")]
    [InlineData("h=1 T=7 --method shortcut", "singh-yadava-extended")]
    [InlineData("h=1 T=7 --shortest 9", "applies to interval models")]
    [InlineData("h=1 T=7 --mean 2", "not both")]
    [InlineData("h=1 T=7 --pool 3-4 --pool 4+", "overlaps")]
    [InlineData("h=1 T=7 --pool many", "cannot be read")]
    public void Fit_WrongInput_NamesTheMend(string arguments, string phrase) =>
        Births.Run($"fit singh-1968 {Fits.Varanasi} {arguments}").IsRefused(phrase);

    [Theory]
    [InlineData("", "0 1 2 3 4+", 3)]
    [InlineData("--min-expected 0", "0 1 2 3 4 5+", 4)]
    [InlineData("--pool 0-1 --pool 3+", "0-1 2 3+", 1)]
    public void Fit_Pooling_SetsTheClassesAndTheDegreesOfFreedom(string pooling, string labels, int df)
    {
        // Poisson with a mean of 1 expects 300 × (1/e) × (1, 1, 1/2, 1/6, 1/24), and 1.1 women beyond.
        JsonNode fit = Fits.Of($"singh-1968 - h=0 alpha=1 T=1 {pooling}", Fits.Table(112, 106, 59, 17, 5, 1));
        JsonNode test = fit["chiSquare"]!;
        JsonArray classes = test["classes"]!.AsArray();
        Assert.Equal(labels.Split(' '), classes.Select(pool => (string)pool!["label"]!));
        Assert.Equal(df, (int)test["df"]!);
        double[] expected = [.. ((double[])[1, 1, 2, 6, 24]).Select(factorial => 300 / Math.E / factorial)];
        Assert.All(fit.Column("expected").Zip([.. expected, 300 - expected.Sum()]), pair =>
            Close.Relative(pair.Second, pair.First, 1e-6)
        );
        Close.Relative(
            classes.Sum(pool => Math.Pow((double)pool!["observed"]!, 2) / (double)pool["expected"]!) - 300,
            (double)test["value"]!,
            1e-7
        );
        Close.Relative(
            fit.Column("observed").Zip(fit.Column("expected"), (seen, fitted) => Math.Max(0, seen - fitted)).Sum()
                / 300,
            (double)fit["dissimilarity"]!,
            1e-9
        );
    }

    [Fact]
    public void Fit_Text_ShowsEstimatesBarsAndTheTest()
    {
        string text = Births.Run($"fit {Fits.SinghSingh}").HasStatus(0).Output;
        Assert.All((string[])["lambda     0.733246", "5+", "██|", "on 3 df", "AIC 1198.695"], phrase =>
            Assert.Contains(phrase, text, StringComparison.Ordinal)
        );
    }

    [Fact]
    public void Fit_Html_HasPlotsAndKeepsTextAsText()
    {
        using Scratch scratch = new();
        string page = scratch.PathOf("fit.html");
        Births.Run($"fit {Fits.SinghSingh} --html \"{page}\"").HasStatus(0);
        Assert.Equal(3, File.ReadAllText(page).Split("<svg").Length - 1);

        Births
            .Run(
                $"fit singh-1968 - h=0 alpha=1 T=1 --covariates g --html \"{page}\"",
                "births,g,women\n0,<a>,9\n1,<a>,9\n1,<script>,9\n2,<script>,9\n"
            )
            .HasStatus(0);
        Assert.Contains("g=&lt;script&gt;", File.ReadAllText(page), StringComparison.Ordinal);
        Assert.DoesNotContain("<script", File.ReadAllText(page), StringComparison.Ordinal);
    }

    [Fact]
    public void Fit_Refused_LeavesAnExistingPage()
    {
        using Scratch scratch = new();
        string page = scratch.Write("fit.html", "earlier");
        Births.Run($"fit singh-1968 {Fits.Varanasi} h=2 T=7 --html \"{page}\"").HasStatus(2);
        Assert.Equal("earlier", File.ReadAllText(page));
    }

    [Fact]
    public void Fit_ModelFile_KeepsExclusiveChancesWithinOne()
    {
        // With no rests the counts are independent Poisson variables, so each chance is its count's share.
        using Scratch scratch = new();
        string model = scratch.Write(
            "three.toml",
            """
            name = "three"
            start = "marriage"
            rate = "m"
            outcome = [{ chance = "x", rest = 0, count = "a" }, { chance = "y", rest = 0, count = "b" },
                { rest = 0, count = "c" }]
            """
        );
        JsonNode fit = Fits.Of($"\"{model}\" - T=1", "a,b,c,women\n1,0,0,30\n0,1,0,10\n1,1,0,10\n");
        Close.Absolute(2.0 / 3, fit.Figure("x"), 1e-7);
        Close.Absolute(1, fit.Figure("x") + fit.Figure("y"), 1e-14);
        Assert.Contains("onBound", fit.Warnings());
    }
}
