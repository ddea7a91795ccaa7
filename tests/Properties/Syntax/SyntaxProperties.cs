using System.Xml.Linq;
using BirthModels.Symbolic;
using FsCheck;
using FsCheck.Fluent;
using FsCheck.Xunit;

namespace BirthModels.Tests;

public class SyntaxProperties
{
    private const string Seed = "20261,1977";

    private static readonly string[] SomeNames =
    [
        "lambda",
        "T",
        "h1",
        "h2",
        "theta",
        "pi",
        "i",
        "m",
        "h",
        "d",
        "x",
        "mh",
        "hbar",
        "mu2",
        "Pstar",
        "a_b",
        "stays_fecund",
        "E",
        "X",
        "Mean",
        "Variance",
    ];

    private static readonly Scope Scope = Scope
        .Of(Catalogue.SinghSingh1980)
        .WithNames(SomeNames)
        .WithFunction("phi1_2", 1)
        .WithFunction("Q", 2);

    private static readonly string[] Fragments =
    [
        .. @"( ) [ ] { } + - * / ^ ** ! != = < <= , ; : . .. ... _ ' | & $ 0 1 12 0.5 2e-3 1e999 x h h_1 mT e d".Split(
            ' '
        ),
        .. @"dt dx X P P_ E( Q( sum( if( at( diff( exp cases( and or for if otherwise inf λ ₁ ² ⁻ − ≤ ∑ ∫ √ ⌊ ⌋ h̄".Split(
            ' '
        ),
        .. @"\ \\ \frac \frac{d}{dx} \sum \sum_{k=0}^ \prod \int \int_0^ \binom \left \right \left. \right|".Split(' '),
        .. @"\left( \right. \{ \} \bar \hat{ \overline{ \text{ \mathrm{ \begin{cases} \end{cases} \begin{array}".Split(
            ' '
        ),
        .. @"\quad \tag \sqrt \choose \mathcal{L} \lim_ \to \mu_ \dots P[X= _{ ^{ ^* (3) i=1,2,".Split(' '),
        " ",
        "\n",
        "\0",
        "\ud800",
    ];

    [Property(MaxTest = 300, Replay = Seed)]
    public Property Text_PrintedThenParsed_IsTheSameTree() =>
        Prop.ForAll(Values(4).ToArbitrary(), formula =>
            Assert.Equal(formula, Parser.Formula(Printer.Text(formula), Scope))
        );

    [Property(MaxTest = 300, Replay = Seed)]
    public Property Latex_PrintedThenParsed_IsTheSameTree() => Prop.ForAll(Values(4).ToArbitrary(), formula =>
        {
            string latex = Printer.Latex(formula);
            Expr read = Parser.Formula(latex, Scope, Notation.Latex);
            Assert.True(
                formula == read,
                $"{Printer.Text(formula)} is printed {latex}, which is read {Printer.Text(read)}"
            );
        });

    [Property(MaxTest = 200, Replay = Seed)]
    public Property MathMl_AnyFormula_HasTheChildrenThatEachElementNeeds() =>
        Prop.ForAll(Values(4).ToArbitrary(), formula =>
            Assert.All(XElement.Parse(Printer.MathMl(formula)).Descendants(), element => Assert.True(
                    element.Name.LocalName switch
                    {
                        "mfrac" or "msup" or "msub" or "mover" => element.Elements().Count() == 2,
                        "msubsup" or "munderover" => element.Elements().Count() == 3,
                        "mi" or "mn" or "mo" or "mtext" => !element.HasElements,
                        _ => element.Nodes().All(node => node is XElement),
                    }
                ))
        );

    [Property(MaxTest = 300, Replay = Seed)]
    public Property Parser_Garbage_GivesOnlyCleanErrors() =>
        Prop.ForAll(
            Gen.Choose(0, 12)
                .SelectMany(length => Gen.Elements(Fragments).ArrayOf(length))
                .Select(string.Concat)
                .ToArbitrary(),
            ReadsOrRefuses
        );

    /// <summary>Garbage seldom gets far, so damage is also done to formulas that were whole.</summary>
    [Property(MaxTest = 300, Replay = Seed)]
    public Property Parser_DamagedFormula_GivesOnlyCleanErrors() =>
        Prop.ForAll(
            (
                from formula in Values(3)
                from text in Gen.Elements(Printer.Text(formula), Printer.Latex(formula))
                from start in Gen.Choose(0, text.Length)
                from lost in Gen.Elements(0, 1, 3, 1000)
                from fragment in Gen.Elements(Fragments)
                select text[..start] + fragment + text[Math.Min(text.Length, start + lost)..]
            ).ToArbitrary(),
            ReadsOrRefuses
        );

    private static void ReadsOrRefuses(string text)
    {
        foreach (Notation notation in Enum.GetValues<Notation>())
        {
            Action[] readings =
            [
                () => Printer.MathMl(Parser.Formula(text, Scope.Open, notation)),
                () => Printer.Print(Parser.Statement("x = " + text, Scope, notation), notation),
                () => Parser.Definitions([text + " = 1"], Scope, notation),
                () => Parser.Condition(text, Scope, notation),
                () => Parser.Range("i = " + text, Scope, notation),
            ];
            Assert.All(readings.Select(Record.Exception), failure =>
                Assert.True(failure is null or InputException, $"{notation}: {failure}")
            );
        }
    }

    private static Gen<Expr> Values(int depth)
    {
        Gen<Expr> leaf = Gen.OneOf(
            Gen.Elements(SomeNames).Select(Expr (name) => new Expr.Name(name)),
            from digits in Gen.Elements(0, 1, 2, 10, 125)
            from exponent in Gen.Elements(0, 0, 0, -1, -40)
            select (Expr)new Expr.Number(digits, exponent)
        );
        if (depth == 0)
            return leaf;
        Gen<Expr> part = Gen.Choose(0, depth - 1).SelectMany(Values),
            index = Gen.Elements("x", "T", "h1", "hbar").Select(Expr (name) => new Expr.Name(name));
        return Gen.Frequency(
            (
                12,
                from sign in Gen.Elements(Enum.GetValues<Operator>())
                from left in part
                from right in part
                select (Expr)new Expr.Binary(sign, left, right)
            ),
            (2, part.Select(Expr (operand) => new Expr.Negation(operand))),
            (
                5,
                Calls(["exp", "log", "sqrt", "abs", "floor", "ceil", "fact", "P", "AtLeast", "Central", "phi1_2"], part)
            ),
            (2, Calls(["binom", "min", "Q", "Wait"], part, part)),
            (3, Calls(["sum", "product", "integral"], index, part, part, part)),
            (2, Calls(["at", "diff", "laplace", "inverse_laplace"], index, part, part)),
            (1, Calls(["if"], Conditions(part, 2), part, part)),
            (1, Calls(["cases"], Conditions(part, 1), part, Conditions(part, 0), part))
        );
    }

    private static Gen<Expr> Calls(string[] functions, params Gen<Expr>[] arguments) =>
        from function in Gen.Elements(functions)
        from given in Gen.CollectToArray(arguments)
        select (Expr)new Expr.Call(function, [.. given]);

    private static Gen<Expr> Conditions(Gen<Expr> part, int depth) =>
        depth == 0
            ? from count in Gen.Choose(1, 2)
              from terms in part.ArrayOf(count + 1)
              from relations in Gen.Elements(Enum.GetValues<Relation>()).ArrayOf(count)
              select (Expr)new Expr.Comparison([.. terms], [.. relations])
            : from connective in Gen.Elements(Enum.GetValues<Connective>())
              from sides in Gen.Choose(0, depth - 1).SelectMany(lower => Conditions(part, lower)).ArrayOf(2)
              select (Expr)new Expr.Logical(connective, sides[0], sides[1]);
}
