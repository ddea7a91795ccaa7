using System.Xml.Linq;
using BirthModels.Symbolic;

namespace BirthModels.Tests;

public class PrinterTests
{
    private const string Sample = "if(0 < t <= h1, 0.25*pi*lambda^i*exp(-lambda*t)/fact(i), sum(k, 1, 2, binom(n, k)))";

    [Theory]
    [InlineData(
        "Maxima",
        "(if 0 < t and t <= h1 then (25/100)*pi*lambda^i*exp(-lambda*t)/factorial(i) else sum(binomial(n, k), k, 1, 2))"
    )]
    [InlineData(
        "SymPy",
        "Piecewise(((25/100)*Symbol('pi')*Symbol('lambda')**i*exp(-Symbol('lambda')*t)/factorial(i), "
            + "And(0 < t, t <= h1)), "
            + "(Sum(binomial(n, k), (k, 1, Max(2, 0))), True))"
    )]
    [InlineData(
        "AngouriMath",
        "piecewise((25/100)*pi_0*lambda^i_0*e^(-lambda*t)/i_0! provided 0 < t and t <= h_1, "
            + "(((n)!/((1)!*(n - 1)!)) + ((n)!/((2)!*(n - 2)!))))"
    )]
    public void Print_OtherSystem_UsesItsSyntax(string dialect, string expected) =>
        Assert.Equal(expected, Printer.Print(Parser.Formula(Sample, Scope.Open), Enum.Parse<Dialect>(dialect)));

    [Fact]
    public void Latex_Names_AreTypesetOrStayText() =>
        Assert.Equal(
            @"\bar{h}'_{1} + \phi_{1,2} + \mathrm{stays\_fecund}",
            Printer.Latex(Parser.Formula("hbarprime1 + phi1_2 + stays_fecund", Scope.Open))
        );

    [Fact]
    public void MathMl_NameWithMarkup_StaysText() =>
        Assert.Equal("<b>&", XElement.Parse(Printer.MathMl(new Expr.Name("<b>&"))).Value);

    [Fact]
    public void MathMl_MarkedSubtree_IsTheOnlyOneMarked()
    {
        Expr formula = Parser.Formula("a - b + c*(a - b)", Scope.Open);
        XElement page = XElement.Parse(Printer.MathMl(formula, formula.Children()[0]));
        XElement marked = Assert.Single(page.Descendants(), element => (string?)element.Attribute("class") == "fault");
        Assert.Equal("a−b", marked.Value);
        Assert.Same(page.FirstNode, marked);
    }

    [Fact]
    public void Text_HundredThousandTerms_NeedsNoDeepStack()
    {
        Expr x = new Expr.Name("x");
        Expr sum = Enumerable.Repeat(x, 100_000).Aggregate((left, right) => new Expr.Binary(Operator.Add, left, right));
        Assert.Equal(100_000, Printer.Text(sum).Count(letter => letter == 'x'));
    }
}
