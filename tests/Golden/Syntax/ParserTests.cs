using BirthModels.Symbolic;

namespace BirthModels.Tests;

public class ParserTests
{
    private static readonly Scope Scope = Scope
        .Of(Catalogue.SinghSingh1980)
        .WithNames("h", "m", "i", "n", "k", "x", "hbar", "stays_fecund")
        .WithFunction("Q", 2);

    [Theory]
    [InlineData("2h", "2*h")]
    [InlineData("lambda(T-ih)", "lambda*(T - i*h)")]
    [InlineData("mT/(1+mh)", "m*T/(1 + m*h)")]
    [InlineData("mT^2", "m*T^2")]
    [InlineData("(m)(h)", "m*h")]
    [InlineData("ih1h2", "i*h1*h2")]
    [InlineData("ih_1h_2 stays_fecund", "i*h1*h2*stays_fecund")]
    [InlineData("alphaQ(i, x)", "alpha*Q(i, x)")]
    [InlineData("me^(-mT)", "m*exp(-m*T)")]
    [InlineData("e", "exp(1)")]
    [InlineData("e^-x", "exp(-x)")]
    [InlineData("alpha[1 - {x + h}]", "alpha*(1 - (x + h))")]
    [InlineData("x**2**3", "x^(2^3)")]
    [InlineData("-x^2", "-x^2")]
    [InlineData("(-x)^2", "(-x)^2")]
    [InlineData("18x^2h", "18*x^2*h")]
    [InlineData("x^k(1-x)^(n-k)", "x^k*(1 - x)^(n - k)")]
    [InlineData("2n! / k!", "2*fact(n)/fact(k)")]
    [InlineData("x/(1+h) exp(-x)", "x/(1 + h)*exp(-x)")]
    [InlineData("x/h*m", "x/h*m")]
    [InlineData("2e-3 + 1.5E2 + .25 + 1e-40", "0.002 + 150 + 0.25 + 1e-40")]
    [InlineData("2e^x", "2*exp(x)")]
    [InlineData("λθT\u00A0−\u00A0h₁×h₂·x² ÷ 2", "lambda*theta*T - h1*h2*x^2/2")]
    [InlineData("x⁻¹(1 + h̄)", "x^(-1)*(1 + hbar)")]
    [InlineData("𝜆𝑇 − ⌊T/ℎ⌋", "lambda*T - floor(T/h)")]
    [InlineData("if(h1 < T ≤ h2 and i!=0 or x ≥ 1, 1, 0)", "if(h1 < T <= h2 and i != 0 or x >= 1, 1, 0)")]
    [InlineData("sum(j, 0, n, jh)", "sum(j, 0, n, j*h)")]
    [InlineData("P[X ≥ i] + P_0", "AtLeast(i) + P(0)")]
    [InlineData("|x - |h||", "abs(x - abs(h))")]
    public void Formula_PlainText_IsReadAsWritten(string text, string read) =>
        Assert.Equal(read, Printer.Text(Parser.Formula(text, Scope)));

    [Theory]
    [InlineData("1/2h", 3, "above or below")]
    [InlineData("x/mT", 3, "above or below")]
    [InlineData("x/(h)(m)", 5, "above or below")]
    [InlineData("e^-mT", 4, "inside or outside the exponent")]
    [InlineData("e^-lambda(T-h)", 9, "inside or outside the exponent")]
    [InlineData("e^2x", 3, "inside or outside the exponent")]
    [InlineData("x^ih", 3, "inside or outside the exponent")]
    [InlineData("2e-3x", 0, "power of ten")]
    [InlineData("n!!", 2, "Double factorials")]
    [InlineData("h 1", 2, "operator is missing")]
    [InlineData("0,5", 1, "decimal point")]
    [InlineData("[T/h] + 1", 0, "floor(T/h)")]
    [InlineData("x + lamda", 4, "Did you mean 'lambda'?")]
    [InlineData("mean", 0, "Did you mean 'Mean'?")]
    [InlineData("h3", 0, "no name 'h3'")]
    [InlineData("sin(x)", 0, "no function 'sin'")]
    [InlineData("Mean(T)", 0, "not a function")]
    [InlineData("P(0, 1)", 0, "P takes 1 argument")]
    [InlineData("Q", 0, "Q takes 2 arguments")]
    [InlineData("sum(j, 0, j, 1)", 10, "no name 'j'")]
    [InlineData("if(x, 1, 2)", 0, "condition")]
    [InlineData("1 + (x < 2)", 4, "value is needed")]
    [InlineData("(x + h]", 6, "does not match")]
    [InlineData("2*(x + h", 2, "never closed")]
    [InlineData("x + * h", 4, "value is needed")]
    [InlineData(@"\frac{1}{2}", 0, "--latex")]
    [InlineData("1e9999", 0, "at most 1000 digits")]
    public void Formula_WrongOrAmbiguous_PointsAtThePlace(string text, int place, string phrase)
    {
        SyntaxException refusal = Assert.Throws<SyntaxException>(() => Parser.Formula(text, Scope));
        Assert.Contains(phrase, refusal.Message, StringComparison.Ordinal);
        Assert.EndsWith($"\n  {text}\n  {new string(' ', place)}^", refusal.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("rate/(s + rate)", "rate/(s + rate)")]
    [InlineData("λe^(-sh)/(s(s+λ))", "lambda*exp(-s*h)/(s*(s + lambda))")]
    [InlineData("exp(-2hs)/s", "exp(-2*h*s)/s")]
    [InlineData("ab/((s+a)(s+b))", "a*b/((s + a)*(s + b))")]
    [InlineData("s1/(s + mu)", "s1/(s + mu)")]
    public void Formula_AnyNameAllowed_NeverHidesTheVariable(string text, string read) =>
        Assert.Equal(read, Printer.Text(Parser.Formula(text, Scope.Open.WithNames("s", "t"))));

    [Theory]
    [InlineData("F(s)")]
    [InlineData("gammainc(s + 1)")]
    [InlineData("cos(2s)")]
    public void Formula_AnyNameAllowed_RefusesUnknownFunctions(string text) =>
        Assert.Throws<SyntaxException>(() => Parser.Formula(text, Scope.Open.WithNames("s")));

    [Theory]
    [InlineData("(", "x", ")")]
    [InlineData("-", "x", "")]
    [InlineData("x^", "x", "")]
    [InlineData("x+", "x", "")]
    [InlineData("x ", "x", "")]
    [InlineData("exp(", "x", ")")]
    [InlineData(@"\frac{1}{", "x", "}")]
    [InlineData(@"\sum_{k=0}^1", "x", "")]
    [InlineData(@"\sqrt", " x", "")]
    [InlineData(@"\int_0^1", " x", " dx")]
    [InlineData("P_", "x", "")]
    [InlineData("P[X=", "x", "]")]
    public void Formula_Runaway_IsRefusedAtTheLimit(string before, string middle, string after)
    {
        string text =
            string.Concat(Enumerable.Repeat(before, 5000)) + middle + string.Concat(Enumerable.Repeat(after, 5000));
        Notation notation = before.Contains('\\') ? Notation.Latex : Notation.Plain;
        Assert.Matches(
            "limit|up to 64",
            Assert.Throws<SyntaxException>(() => Parser.Formula(text, Scope, notation)).Message
        );
    }

    [Fact]
    public void Definitions_AnyOrder_ComeOutInTheOrderOfUse() =>
        Assert.Equal(
            ["q = 1 - p", "A(x) = q*x", "B = A(2)"],
            Parser
                .Definitions(["B = A(2)", "A(x) = qx", "q = 1-p"], Scope.Closed.WithNames("p"))
                .Definitions.Select(Printer.Text)
        );

    [Theory]
    [InlineData("circle", "A = B", "B = A + 1")]
    [InlineData("circle", "f(x) = f(x - 1)")]
    [InlineData("already has a meaning", "A = 1", "A = 2")]
    [InlineData("already has a meaning", "T = 1")]
    [InlineData("already has a meaning", "P(x) = 1")]
    [InlineData("different name", "f(x, x) = 1")]
    public void Definitions_Impossible_AreRefused(string phrase, params string[] texts) =>
        Assert.Contains(
            phrase,
            Assert.ThrowsAny<InputException>(() => Parser.Definitions(texts, Scope)).Message,
            StringComparison.Ordinal
        );

    [Theory]
    [InlineData("i = 1..n-1", "i = 1..n - 1")]
    [InlineData("j=0,1,2,…,n", "j = 0..n")]
    [InlineData("i = 1, 2", "i = 1..2")]
    [InlineData("i = 1, 2, ...", "i = 1..inf")]
    [InlineData("i = 1...n", "i = 1..n")]
    public void Range_EachSpelling_IsRead(string text, string read) =>
        Assert.Equal(read, Printer.Text(Parser.Range(text, Scope)));

    [Fact]
    public void Range_OtherStep_IsRefused() =>
        Assert.Throws<SyntaxException>(() => Parser.Range("i = 0, 2, ..., n", Scope));

    [Theory]
    [InlineData("x + sum(x, 0, x, x)", "h + sum(x, 0, h, x)")]
    [InlineData("sum(h, 0, n, h*x)", "sum(hprime, 0, n, hprime*h)")]
    [InlineData("diff(x, 1, x^2*h)", "at(x, h, diff(x, 1, x^2*h))")]
    [InlineData("at(h, 1, P(0)*x)", "at(xprime, h, at(h, 1, P(0)*xprime))")]
    public void Substitute_UnderABinder_CapturesNothing(string text, string expected) =>
        Assert.Equal(expected, Printer.Text(Parser.Formula(text, Scope).Substitute("x", new Expr.Name("h"))));

    [Fact]
    public void Inline_IndexNamedAsAParameter_StaysOutOfTheDefinition()
    {
        (ValueList<Definition> definitions, Scope scope) = Parser.Definitions(["g = m*T", "f(T) = g + T"], Scope);
        Assert.Equal(
            "sum(mprime, 0, n, m*T + mprime)",
            Printer.Text(Parser.Formula("sum(m, 0, n, f(m))", scope).Inline(definitions))
        );
    }
}
