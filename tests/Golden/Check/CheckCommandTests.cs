using System.Text.Json.Nodes;
using BirthModels.Symbolic;

namespace BirthModels.Tests;

public class CheckCommandTests
{
    private static readonly JsonArray Reference = JsonNode
        .Parse(File.ReadAllText(Repository.PathOf("tests/Golden/reference/formulas.json")))!
        .AsArray();

    public static TheoryData<string> ReferenceIds => [.. Reference.Select(entry => (string)entry!["id"]!)];

    [Theory]
    [MemberData(nameof(ReferenceIds))]
    public void Check_ReferenceClaim_GetsItsVerdictAndRepair(string id)
    {
        JsonNode entry = Reference.Single(candidate => (string)candidate!["id"]! == id)!;
        string[] options =
        [
            .. entry["set"]?.AsObject().Select(value => $"{value.Key}={value.Value}") ?? [],
            .. ((string[])["let", "for"]).SelectMany(key =>
                (entry[key]?.AsArray() ?? []).SelectMany(text => (string[])[$"--{key}", (string)text!])
            ),
            .. entry["when"] is { } condition ? ["--when", (string)condition!] : Array.Empty<string>(),
        ];
        string model = (string)entry["model"]!,
            verdict = (string)entry["verdict"]!;
        JsonNode result = Check(model, (string)entry["claim"]!, options).HasStatus(verdict == "proved" ? 0 : 1).Json;

        Assert.Equal(verdict, (string)result["verdict"]!);
        Assert.NotEmpty((string)result["scope"]!);
        Assert.Equal(verdict == "refuted", result["counterexample"] is not null);
        if (entry["oneEdit"] is not null)
            Assert.NotEmpty(result["repairs"]!.AsArray());
        Assert.All(result["repairs"]!.AsArray(), repair =>
            Check(model, (string)repair!["claim"]!, options).HasStatus(0)
        );
    }

    [Fact]
    public void Check_Refuted_GivesAPointWhereTheSidesAreAsSaid()
    {
        JsonNode result = Check("singh-yadava-1977", "P(0) = exp(-m*(T-h))/(1+m*h)").HasStatus(1).Json,
            point = result["counterexample"]!;
        (double m, double h, double window) = (At("m"), At("h"), At("T"));

        // A window shorter than the rest holds one birth at most, so P(0) is 1 less the mean.
        Assert.InRange(window, double.Epsilon, Math.BitDecrement(h));
        Close.Relative(1 - (m * window / (1 + (m * h))), (double)point["left"]!, 1e-14);
        Close.Relative(Math.Exp(-m * (window - h)) / (1 + (m * h)), (double)point["right"]!, 1e-14);
        Assert.Contains("T >= h", (string)result["holdsWhere"]!, StringComparison.Ordinal);

        double At(string name) => Numbers.TryParse((string)point["at"]![name]!)!.Value;
    }

    [Theory]
    [InlineData("singh-yadava-1977", "-Mean = -mT/(1+mh)")]
    [InlineData("singh-yadava-1977", "-h*m*Mean = Mean - m*T")]
    [InlineData("singh-yadava-1977", "-h = 1/m - T/Mean")]
    [InlineData("singh-1968", "alpha=1", "P(0) = e^(−λT)")]
    [InlineData("singh-1968", "P(0) = e^(−λT)", "α=1")]
    [InlineData(
        "singh-yadava-extended",
        "Mean = alpha*m*T*(w/(1+m*x) + (1-w)/(1+m*y))",
        "h=x,y",
        "pi=w,1-w",
        "--depth",
        "3"
    )]
    [InlineData("singh-1968", "Wait(1, t) = 1 - exp(-lambda*t)", "--var", "t")]
    [InlineData(
        "singh-1978",
        @"P_{0,0} = 1 - \frac{T}{\mu}, \quad 0 < T \le h_1",
        "a_1=1",
        "--latex",
        "--let",
        @"\mu = \frac1m + (1-\theta)h_1 + \theta h_2"
    )]
    public void Check_EachWayToWriteAClaim_IsProved(params string[] arguments) =>
        Births.Run(["check", .. arguments]).HasStatus(0);

    [Theory]
    [InlineData("Did you mean 'lambda'?", "P(0) = exp(-lamda*T)")]
    [InlineData("LEFT = RIGHT", "P(0)")]
    [InlineData("in quotes", "P(0)", "=", "1")]
    [InlineData("Did you mean 'alpha'?", "P(0) = 1", "alpah=1")]
    [InlineData("alpha", "P(0) = 1", "alpha=2")]
    [InlineData("twice", "P(i) = 1", "--for", "i=1..2", "--for", "i=1..3")]
    [InlineData("positive, time", "P(0) = z", "--var", "z:complex")]
    [InlineData("depth", "P(0) = 1", "--depth", "0")]
    [InlineData("limit", "P(0) = 9^9^9")]
    [InlineData("limit", "P(0) = sum(k, 1, 1e9, 1/k)")]
    [InlineData("limit", "P(0) = fact(10^9)")]
    public void Check_BadInput_IsRefused(string phrase, params string[] arguments) =>
        Births.Run(["check", "singh-1968", .. arguments]).IsRefused(phrase);

    [Fact]
    public void Check_EmptyRange_IsUndecidedWithTheReason()
    {
        JsonNode result = Check("singh-1968", "P(0) = 2", "--when", "T < h and T > 2h").HasStatus(3).Json;
        Assert.Equal("undecided", (string)result["verdict"]!);
        Assert.NotEmpty((string)result["reason"]!);
    }

    [Fact]
    public void Check_Text_ShowsTheReadingAndTheRepair()
    {
        string output = Births.Run(["check", "singh-yadava-1977", "Mean = mT/(1−mh)"]).HasStatus(1).Output;
        Assert.StartsWith("Read as:\n  Mean = m*T/(1 - m*h)\n\nVerdict: refuted\n", output, StringComparison.Ordinal);
        Assert.EndsWith(
            "wrong sign: 1 - m*h should be 1 + m*h\n    Mean = m*T/(1 + m*h)\n",
            output,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Check_Csv_KeepsALeadingMinusFromASpreadsheet() =>
        Assert.Contains(
            "\n'-Mean = -m*T/(1 + m*h),proved,",
            Births.Run(["check", "singh-yadava-1977", "-Mean = -mT/(1+mh)", "--format", "csv"]).HasStatus(0).Output,
            StringComparison.Ordinal
        );

    [Fact]
    public void Assertion_FromTheLibrary_GivesTheSameRepair() =>
        Assert.Equal(
            "Mean = m*T/(1 + m*h)",
            new Assertion(Catalogue.SinghYadava1977, "Mean = m*T/(1 - m*h)").Check().Repairs[0].Claim
        );

    internal static Births.Outcome Check(string model, string claim, params string[] options) =>
        Births.Run(["check", model, claim, .. options, "--format", "json"]);
}
