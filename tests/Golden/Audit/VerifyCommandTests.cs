using System.Text.Json.Nodes;

namespace BirthModels.Tests;

public sealed class VerifyCommandTests : IDisposable
{
    private const string Header = "model = 'singh-yadava-1977'\n";
    private const string TrueMean = "claim = 'Mean = m*T/(1+m*h)'",
        FalseMean = "claim = 'Mean = m*T/(1-m*h)'";

    // With no rest the count is Poisson, and with T=1 its estimate is the mean, 0.8.
    private const string Poisson = """
        [[table]]
        id = "t"
        assumed = "h=0 T=1"
        cells = [
          { at = 0, observed = 45, expected = 44.9 }, { at = 1, observed = 35, expected = 35.9 },
          { at = 2, observed = 15, expected = 14.4 }, { at = 3, observed = 5 },
        ]

        """;

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Verify_WorkedExample_FindsWhatItPlants()
    {
        JsonNode report = Births
            .Run(["verify", Repository.PathOf("examples/my-paper.toml"), "--format", "json"])
            .HasStatus(0)
            .Json;

        Assert.Equal("my-paper", (string?)report["papers"]![0]!["id"]);
        Assert.Equal("T >= h", (string?)Claim(report, "eq-2")["condition"]);
        Assert.Equal(
            ["proved", "refuted", "proved", "approximate", "reproduced", "differs"],
            "eq-1 eq-3 eq-3-corrected eq-4 table-1-m table-1-cell-4"
                .Split(' ')
                .Select(id => (string?)Claim(report, id)["verdict"])
        );
    }

    [Theory]
    [InlineData(TrueMean, 0)]
    [InlineData(FalseMean, 1)]
    [InlineData(FalseMean + "\nexpect = 'refuted'", 0)]
    [InlineData(TrueMean + "\nexpect = 'refuted'", 1)]
    [InlineData(FalseMean + "\nexpect = 'refuted'\ncorrected.claim = 'Mean = m*T'", 1)]
    [InlineData(TrueMean + "\nwhen = 'T < 0'", 3)]
    [InlineData(TrueMean + "\nwhen = 'T < 0'\nexpect = 'proved'", 1)]
    [InlineData("kind = 'illegible'", 0)]
    public void Verify_OneEquation_HasTheStatusOfItsVerdictAndRecord(string keys, int status) =>
        Verify(Equation(keys)).HasStatus(status);

    [Fact]
    public void Verify_ConditionThatIsNotNeeded_IsNotReported() =>
        Assert.Null(Claim(Verify(Equation(TrueMean + "\nunstated = 'T >= h'")).Json, "eq-1")["condition"]);

    [Fact]
    public void Verify_RefutedWithNoCorrection_OffersARepair() =>
        Assert.Equal(
            "Mean = m*T/(1 + m*h)",
            (string?)Claim(Verify(Equation(FalseMean)).Json, "eq-1")["repairs"]![0]!["claim"]
        );

    [Fact]
    public void Verify_OwnDefinition_ReplacesTheFilesInsideOthers() =>
        Verify("let = ['rest = 2*h', 'gap = 1/m + rest']\n" + Equation("claim = 'Mean = T/gap'\nlet = 'rest = h'"))
            .HasStatus(0);

    [Fact]
    public void Verify_ModelFile_IsFoundBesideTheClaimsFile()
    {
        scratch.Write("own.toml", "start = 'marriage'\nrate = 'rho'\n[[outcome]]\nrest = 'g'\ncount = 'births'");

        Verify(Equation("model = 'own.toml'\nclaim = 'P(0) = exp(-rho*T)'")).HasStatus(0);
    }

    [Theory]
    [InlineData("0.8", "2.4", "reproduced")]
    [InlineData("0.8", "2.55", "reproduced")]
    [InlineData("0.8", "2.56", "differs")]
    [InlineData("0.80", "2.42", "reproduced")]
    [InlineData("0.80", "2.43", "differs")]
    [InlineData("'.80'", "2.43", "differs")]
    [InlineData("8.0e-1", "2.43", "differs")]
    public void Verify_Figure_IsJudgedByTheDigitsOfItsInputs(string rate, string printed, string verdict) =>
        Assert.Equal(
            verdict,
            (string?)
                Claim(
                    Verify(
                        $"[[figure]]\nid = 'f'\nformula = 'Mean'\nassumed = 'h=0 T=3'\ninputs.m = {rate}\nprinted = {printed}"
                    ).Json,
                    "f"
                )["verdict"]
        );

    [Fact]
    public void Verify_FigureAtAPeakInsideTheRounding_IsReproduced() =>
        Verify("[[figure]]\nid = 'f'\nformula = '100*x*(2.5 - x)'\ninputs.x = 1\nprinted = 156.25").HasStatus(0);

    [Theory]
    [InlineData("moments")]
    [InlineData("ml")]
    public void Verify_PoissonTable_ReproducesTheMean(string method) =>
        Verify(Poisson + $"method = '{method}'\nestimates.m = 0.8000\ndf = 2").HasStatus(0);

    [Theory]
    [InlineData("1.9", false)]
    [InlineData("19", true)]
    public void Verify_WrongChiSquare_SaysWhetherTheTestChanges(string printed, bool changes) =>
        Assert.Equal(
            changes,
            (bool?)
                Claim(
                    Verify(Poisson + $"estimates.m = 0.8000\nchi_square = {printed}").HasStatus(1).Json,
                    "t-chi-square"
                )["conclusionChanges"]
        );

    [Theory]
    [InlineData("", "holds no claims")]
    [InlineData("format = 2", "Update births")]
    [InlineData("[[equations]]", "line 2", "Did you mean 'equation'?")]
    [InlineData("[[equation]]\nid = 'eq-1'", "line 2", "has no claim")]
    [InlineData("[[equation]]\nid = 'eq-1'\nclaim = 'Mean = m*('", "line 4")]
    [InlineData("let = [\n'a = 1',\n'b = +']\n[[equation]]\nid = 'eq-1'\nclaim = 'a = b'", "line 4")]
    [InlineData("[[equation]]\nid = 'eq-1'\nclaim = 'Mean = 1'\nset = 'h=-1'", "line 2")]
    [InlineData("[[equation]]\nid = 'eq-1'\nclaim = 'Mean = 9^9^9'", "line 2", "limit")]
    [InlineData("[[equation]]\nid = 'eq-1'\nclaim = 'Mean = 1'\nlet = 'gap = 1'", "line 5", "does not use gap")]
    [InlineData("[[equation]]\nid = 'eq-1'\nclaim = 'Mean = 1'\nexpect = 'prooved'", "Did you mean 'proved'?")]
    [InlineData("[[equation]]\nid = 'eq-1'\nkind = 'definition'\nclaim = 'Mean = 1'", "line 5", "takes no claim")]
    [InlineData("[[equation]]\nid = 'eq-1'\nkind = 'approximation'\nclaim = 'Mean = m*T'", "has no at")]
    [InlineData(
        "[[equation]]\nid = 'eq-1'\nkind = 'approximation'\nclaim = 'Mean = m*T'\nat = 'm=1 h=1'",
        "line 2",
        "T"
    )]
    [InlineData(
        "[[equation]]\nid = 'a'\nkind = 'definition'\n[[equation]]\nid = 'a'\nkind = 'definition'",
        "line 5",
        "line 2"
    )]
    [InlineData(
        "[[equation]]\nid = 'eq-1'\nkind = 'approximation'\nclaim = 'Mean = m*T'\nat = 'm=1 h=-1 T=1'",
        "line 6",
        "out of range"
    )]
    [InlineData(
        "[[equation]]\nid = 'eq-1'\nkind = 'approximation'\nclaim = 'Mean = m*T'\nat = 'm=1 h=1 T=1 x=1'",
        "line 6",
        "gives x"
    )]
    [InlineData("[[equation]]\nid = 'eq-1'\nclaim = 'Wait(1, t) = 1'", "line 4", "declare it with variables")]
    [InlineData("[[figure]]\nid = 'f'\nprinted = 1\nformula = 'Mean'\nassumed = 'm=-1 h=1 T=1'", "out of range")]
    [InlineData(Poisson, "needs m")]
    [InlineData(Poisson + "estimates.m = -1", "out of range")]
    [InlineData(Poisson + "estimates = { m = 1, h = 1 }", "both as assumed")]
    [InlineData(Poisson + "estimates.m = 1\npooled = [[2, 4]]", "4 is not a cell")]
    [InlineData(Poisson + "estimates.m = 1\nexpect.cell-9 = 'differs'", "takes no key 'cell-9'")]
    [InlineData("[[table]]\nid = 't'\ncells = [{ at = '2+', observed = 1 }, { at = 3, observed = 1 }]", "overlaps")]
    public void Verify_FaultyFile_NamesThePlaceAndTheMend(string text, params string[] phrases) =>
        Verify(text).IsRefused(["paper.toml", .. phrases]);

    [Fact]
    public void Verify_MisspeltPaper_SuggestsTheNearest() =>
        Births.Run("verify yadava-ray").IsRefused("Did you mean 'yadava-rai'?");

    [Fact]
    public void Verify_TextThatLooksLikeMarkup_StaysText()
    {
        const string Text = "'=1+1 <i>*a*</i>'";
        string file = scratch.Write(
            "paper.toml",
            $"citation = {Text}\n{Header}{Equation($"{FalseMean}\nabout = {Text}\nnote = {Text}")}"
        );

        string errata = Births
            .Run(["verify", file, "--show", "errata", "--html", scratch.PathOf("page.html")])
            .HasStatus(1)
            .Output;
        string page = File.ReadAllText(scratch.PathOf("page.html"));

        Assert.Contains("&lt;i&gt;*a*&lt;/i&gt;", page);
        Assert.Contains("class=\"fault\"", page);
        Assert.DoesNotContain("<i>", page);
        Assert.Contains(@"\<i>\*a\*\</i>", errata);
        Assert.Contains(",'=1+1", Births.Run(["verify", file, "--format", "csv"]).Output);
    }

    [Fact]
    public void Verify_PageOverItsOwnInput_IsRefused()
    {
        string text = Header + Equation(TrueMean),
            file = scratch.Write("paper.toml", text);

        Births.Run(["verify", file, "--html", file]).IsRefused("also an input");
        Assert.Equal(text, File.ReadAllText(file));
    }

    private static string Equation(string keys) => $"[[equation]]\nid = 'eq-1'\n{keys}\n";

    private static JsonNode Claim(JsonNode report, string id) =>
        report["papers"]![0]!["claims"]!.AsArray().Single(claim => (string?)claim!["id"] == id)!;

    private Births.Outcome Verify(string text) =>
        Births.Run(["verify", scratch.Write("paper.toml", Header + text), "--format", "json"]);
}
