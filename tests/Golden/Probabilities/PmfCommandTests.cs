using System.Text.Json.Nodes;

namespace BirthModels.Tests;

public class PmfCommandTests
{
    [Fact]
    public void Pmf_Text_ShowsCellsAndMoments() =>
        Assert.Equal(
            """
            singh-1963 p=0.5 h=1 alpha=1 T=2
            births   probability
                 0  0.2500000000
                 1  0.5000000000
                 2  0.2500000000
            mean 1, variance 0.5

            """,
            Births.Run("pmf singh-1963 p=1/2 h=1 α=1 T=2").HasStatus(0).Output
        );

    [Fact]
    public void Pmf_Csv_HasAColumnForEachCount()
    {
        // With T below both rests, a birth has chance mT/(1 + mh) = 1/2, which theta splits.
        string csv = Births.Run("pmf singh-1978 m=1 θ=1/4 h₁=1 h2=1 a1=1 T=1 --format csv").HasStatus(0).Output;

        string[][] rows = [.. csv.TrimEnd().Split('\n').Select(line => line.Split(','))];
        Assert.Equal(["died,survived", "0,0", "0,1", "1,0"], rows.Select(row => $"{row[0]},{row[1]}"));
        Assert.All(rows[1..].Zip([0.5, 0.125, 0.375]), pair =>
            Close.Relative(pair.Second, double.Parse(pair.First[2], CultureInfo.InvariantCulture), 1e-14)
        );
    }

    [Fact]
    public void Pmf_InfiniteMoments_AreNullAndTheCutIsNoted()
    {
        Births.Outcome run = Births.Run("pmf beta-geometric a=1.5 b=1 --format json").HasStatus(0);

        Close.Relative(3, (double)run.Json["mean"]!, 1e-14);
        Assert.Null(run.Json["variance"]);
        Assert.Contains("cut after 10,000 cells", run.Notes, StringComparison.Ordinal);
    }

    [Fact]
    public void Pmf_CommaLocale_GivesTheSameOutput()
    {
        const string Line = "pmf singh-yadava-extended m=0.65 h=1,1.75 pi=0.4,0.6 alpha=0.9 T=7";
        string expected = Births.Run(Line).HasStatus(0).Output;
        var commas = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (commas.NumberFormat.NumberDecimalSeparator, commas.NumberFormat.NumberGroupSeparator) = (",", ".");
        CultureInfo.CurrentCulture = commas;
        try
        {
            Assert.Equal(expected, Births.Run(Line).Output);
        }
        finally
        {
            CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        }
    }

    [Theory]
    [InlineData("singh-1968 lambda=1 h=1 alpha=1.2 T=7", "alpha=1.2 is out of range")]
    [InlineData("singh-1968 lambda=-1 h=1 alpha=1 T=7", "must be 0 or more")]
    [InlineData("singh-1968 lambda=NaN h=1 alpha=1 T=7", "not a finite number")]
    [InlineData("singh-1968 lambda=1/0 h=1 alpha=1 T=7", "not a finite number")]
    [InlineData("singh-1968 lambda=0,65 h=1 alpha=1 T=7", "A decimal takes a point")]
    [InlineData("singh-1968 lamda=1 h=1 alpha=1 T=7", "Did you mean 'lambda'?")]
    [InlineData("singh-1968 lambda=1 h=1 alpha=1 t=7", "Did you mean 'T'?")]
    [InlineData("singh-1968 lambda=1 λ=2 h=1 alpha=1 T=7", "lambda is given twice")]
    [InlineData("singh-1968 lambda=1 h=1 T=7", "Add alpha=VALUE")]
    [InlineData("singh-1968 lambda 1", "not a name=value word")]
    [InlineData("singh-1968 lambda=1 h=1 alpha=1 T=1e9", "the limit is 1,000,000")]
    [InlineData("singh-1968 lambda=1e9 h=0 alpha=1 T=1", "conceptions a woman")]
    [InlineData("singh-1968 lambda=1e300 h=1 alpha=1 T=7", "in one unit")]
    [InlineData("singh-1968 lambda=1 h=1 alpha=1 T=7 shape=0", "must be above 0")]
    [InlineData("singh-1968 lambda=1 h=1 alpha=1 T=7 shape=1e-9", "below the limit")]
    [InlineData("singh-1968 lambda=1 h=1 alpha=1 T=7 --up-to -1", "from 0 to")]
    [InlineData("singh-1963 p=0.1 h=1.5 alpha=1 T=7", "a whole number, 1 or more")]
    [InlineData("singh-1963 p=0.1 h=1 alpha=1 T=1e9", "beyond the limit")]
    [InlineData("singh-yadava-extended m=1 h=1,2 pi=0.4,0.5 alpha=1 T=7", "sum to 0.9")]
    [InlineData("singh-yadava-extended m=1 h=1,2 alpha=1 T=7", "Give their shares")]
    [InlineData("singh-yadava-extended m=1 h=1,2,3 pi=0.4,0.6 alpha=1 T=7", "differ in length")]
    [InlineData("singh-yadava-extended m=1 h=1 pi=0.4,0.6 alpha=1 T=7", "no rest differs")]
    [InlineData("singh-singh-1980 lambda=1 theta=0.9 h1=1.5 h2=2,1 pi=0.5,0.5 alpha=1 T=7", "h1 must not exceed h2")]
    [InlineData("singh-1978 m=1 theta=0.5 h1=0.001 h2=0.001 a1=1 T=900 shape=1", "combinations")]
    [InlineData("singh-1978 m=4000 theta=0.5 h1=0 h2=0 a1=1 T=1 shape=20", "combinations")]
    [InlineData("mitra-banerjee m=1 k=1 p=0.6 r=0.6", "p + r is 1.2")]
    [InlineData("mitra-banerjee-no-wastage m=1 p=0", "above 0, up to 1")]
    [InlineData("", "MODEL is missing")]
    public void Pmf_BadInput_IsRefusedWithItsCause(string words, string phrase) =>
        Births.Run($"pmf {words}").IsRefused(phrase);

    [Fact]
    public void Simulate_EachFormat_HoldsEveryWoman()
    {
        // A woman who conceives at once has a birth in months 1, 5 and 9.
        const string Line = "simulate singh-1963 p=1 h=4 alpha=1 T=12 --women 50 --seed 3";

        Assert.Equal("births  women\n     3     50\n", Births.Run(Line).HasStatus(0).Output);
        Assert.Equal("births,women\n3,50\n", Births.Run($"{Line} --format csv").Output);
        Assert.Equal("""[{"at":[3],"women":50}]""", Births.Run($"{Line} --format json").Json["cells"]!.ToJsonString());
    }

    [Fact]
    public void Simulate_HeavyTail_EndsInAnOpenClass() =>
        Assert.Contains(
            "\n1000000+,",
            Births.Run("simulate beta-geometric a=0.05 b=1 --format csv").Output,
            StringComparison.Ordinal
        );

    [Theory]
    [InlineData("0", "1 or more")]
    [InlineData("1000000000000", "fewer women")]
    [InlineData("many", "--women takes a whole number")]
    public void Simulate_BadNumberOfWomen_IsRefused(string women, string phrase) =>
        Births.Run($"simulate singh-yadava-1977 m=1 h=1 T=7 --women {women}").IsRefused(phrase);

    [Fact]
    public void Models_Json_ListsTheContractsParameters()
    {
        Dictionary<string, string> listed = Births.Run("models --format json").Json["models"]!
            .AsArray()
            .ToDictionary(
                model => (string)model!["name"]!,
                model => string.Join(' ', model!["parameters"]!.AsArray().Select(Name))
            );

        Assert.Equal("lambda theta h1 h2 pi alpha T shape", listed["singh-singh-1980"]);
        Assert.Equal("m theta h1 h2 a1 a2 T shape", listed["srivastava-bhattacharya-2011"]);
        Assert.Equal("m k p r", listed["mitra-banerjee"]);

        static string Name(JsonNode? parameter) => (string)parameter!["name"]!;
    }
}
