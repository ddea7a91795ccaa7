using System.Text.Json.Nodes;
using static BirthModels.Tests.CheckCommandTests;

namespace BirthModels.Tests;

public class RepairTests
{
    private const string Mean = "Mean = alpha*theta*lambda*T/(1 + lambda*((1 - theta)*h1 + theta*h2))";

    private static readonly string[] Moments =
    [
        "--let",
        "q = 1-p-r",
        "--let",
        "A = (q+rk)/p",
        "--let",
        "B = (q+rk^2)/p",
        "--let",
        "C = (q+rk^3)/p",
        "--let",
        "D = (q+rk^4)/p",
    ];

    [Theory]
    [InlineData("wrong sign", "h1 + theta", "h1 - theta")]
    [InlineData("wrong subscript", "h2", "h1")]
    [InlineData("wrong symbol", "lambda*T", "lambda*h2")]
    [InlineData("x for 1 - x", "(1 - theta)*h1", "theta*h1")]
    [InlineData("lost factor", "alpha*", "")]
    [InlineData("extra factor", "lambda*T", "lambda*T*h1")]
    [InlineData("extra term", "(1 + lambda", "(1 + T + lambda")]
    [InlineData("lost term", " + theta*h2", "")]
    [InlineData("wrong exponent", "lambda*T", "lambda*T^2")]
    [InlineData("misplaced bracket", "((1 - theta)*h1 + theta*h2))", "(1 - theta)*h1 + theta*h2)")]
    [InlineData("misplaced bracket", "(1 - theta)*h1", "(1 - theta*h1)")]
    public void Check_OneSlipInTheMean_IsNamedAndMended(string kind, string right, string wrong)
    {
        string claim = Mean.Replace(right, wrong, StringComparison.Ordinal);
        JsonNode repair = Check("singh-singh-1980", claim, "--depth", "2").HasStatus(1).Json["repairs"]![0]!;
        Assert.StartsWith(kind, (string)repair["edit"]!, StringComparison.Ordinal);
        Check("singh-singh-1980", (string)repair["claim"]!, "--depth", "2").HasStatus(0);
    }

    [Theory]
    [InlineData("D + 4AC + 6B^2 + 18A^2B + A^4", "D + 4*A*C + 6*B^2 + 18*A^2*B + 9*A^4")]
    [InlineData("D + 4AC + 6B^2 + 81A^2B + 9A^4", "D + 4*A*C + 6*B^2 + 18*A^2*B + 9*A^4")]
    [InlineData("D + 4AC + 6B^2 + 9A^4", "D + 4*A*C + 6*B^2 + 9*A^4 + 18*A^2*B")]
    [InlineData("D - 4AC + 6B^3 + 18A^2B + 9A^4", "D + 4*A*C + 6*B^2 + 18*A^2*B + 9*A^4")]
    public void Check_FourthMoment_IsMendedToEquation18(string printed, string meant) =>
        Assert.Equal(
            $"Central(4) = {meant}",
            (string)Check("mitra-banerjee", $"Central(4) = {printed}", Moments).Json["repairs"]![0]!["claim"]!
        );

    [Fact]
    public void Check_SlipInADefinition_IsWrittenIntoTheClaim()
    {
        string[] options =
        [
            "--latex",
            "--let",
            @"\bar{h} = \theta h_1 + \theta h_2",
            "--let",
            @"\mu = 1 + \lambda\bar h",
            "--depth",
            "2",
        ];
        JsonNode repair = Check("singh-singh-1980", @"E(X) = \frac{\alpha\theta\lambda T}{\mu}", options)
            .HasStatus(1)
            .Json["repairs"]![0]!;
        Assert.Contains("in hbar", (string)repair["edit"]!, StringComparison.Ordinal);
        Assert.Contains(@"(1 - \theta) h_{1}", (string)repair["claim"]!, StringComparison.Ordinal);
        Check("singh-singh-1980", (string)repair["claim"]!, options).HasStatus(0);
    }

    /// <summary>Yadava and Rai's (25) in our copy: a sign, and a power that leaves λ out in both sums.</summary>
    [Fact]
    public void Check_RepeatedSlipAndAnother_AreMendedTogether()
    {
        const string Printed =
            @"P[X=i] = \alpha \left[ e^{-\lambda(T-ih)} \sum_{m=0}^i \frac{\lambda(T-ih)^m}{m!} "
            + @"- e^{-\lambda[T+(i-1)h]} \sum_{m=0}^{i-1} \frac{\lambda[T-(i-1)h]^m}{m!} \right], \quad i = 1, 2, "
            + @"\dots, n-1 \quad (25)";
        string[] options = ["--latex", "--let", @"n = \lfloor T/h \rfloor + 1"];
        JsonNode repair = Check("singh-1968", Printed, options).HasStatus(1).Json["repairs"]![0]!;
        Assert.Equal(
            "P(i) = alpha*(exp(-lambda*(T - i*h))*sum(m, 0, i, (lambda*(T - i*h))^m/fact(m)) "
                + "- exp(-lambda*(T - (i - 1)*h))*sum(m, 0, i - 1, (lambda*(T - (i - 1)*h))^m/fact(m)))",
            (string)Check("singh-1968", (string)repair["claim"]!, options).HasStatus(0).Json["readAs"]![0]!
        );
    }

    /// <summary>The claim is false only at i = 0, which a factor or an exponent i on both sides would hide.</summary>
    [Fact]
    public void Check_SameEditOnBothSides_IsNoRepair()
    {
        JsonNode result = Check(
            "singh-1968",
            "P(i) = alpha*exp(-lambda*T)*(lambda*T)^i/i!",
            "h=0",
            "--for",
            "i = 0..3"
        ).Json;
        Assert.StartsWith("P(i + 1) = ", (string)result["repairs"]![0]!["claim"]!, StringComparison.Ordinal);
    }

    /// <summary>P(1) = P(1) and P(-1) = P(-2) are true and near, but say nothing.</summary>
    [Fact]
    public void Check_OnlyTrivialRepairs_ShowsADerivedFormThatProves()
    {
        JsonNode result = Check("singh-1968", "P(1) = P(2)", "--depth", "3").HasStatus(1).Json;
        Assert.Empty(result["repairs"]!.AsArray());
        Check("singh-1968", $"P(1) = {result["derived"]}", "--when", "T < h").HasStatus(0);
    }
}
