using BirthModels.Symbolic;
using FsCheck;
using FsCheck.Fluent;
using FsCheck.Xunit;

namespace BirthModels.Tests;

public class InverseProperties
{
    /// <summary>Times on both sides of every delay, and the values that go with them.</summary>
    private const string Times = "1/7, 9/8, 13/5, 17/4",
        Values = "a=2/3, lambda=7/5, h=3/4";

    private sealed record Term(string Rational, string Delay)
    {
        public override string ToString() => $"exp(-s*({Delay}))*{Rational}";
    }

    /// <summary>Sums of delayed rational functions, whose poles may be repeated, symbolic, 0 or on the right.</summary>
    private static Gen<Term[]> Transforms =>
        from count in Gen.Choose(1, 3)
        from terms in (
            from poles in Gen.Choose(2, 5)
                .SelectMany(Gen.Elements("s", "(s + 1)", "(2*s + 3)", "(s - 1)", "(s + a)", "(s + lambda)").ArrayOf)
            from top in Gen.Elements("1", "lambda", "(-3/2)", "s", "(a*s + 2)")
            from delay in Gen.Elements("0", "1", "h", "2*h + 1/2")
            select new Term($"{top}/({string.Join('*', poles)})", delay)
        ).ArrayOf(count)
        select terms;

    /// <summary>
    /// The forward transform integrates, and so shares nothing with the partial fractions of the inverse.
    /// </summary>
    [Property(MaxTest = 20, Replay = "1980,2011")]
    public Property Laplace_OfThePrintedInverse_IsTheTransform() => Prop.ForAll(Transforms.ToArbitrary(), terms =>
        {
            ClosedForm inverse = Inverse(terms);
            Expr claim = Parser.Claim(
                $"laplace(t, s, {inverse.Formula}) = {string.Join<Term>(" + ", terms)}",
                Scope.Open
            );
            Judgement judgement = Prover.Judge(
                new(null, claim)
                {
                    Variables = [.. claim.FreeNames().Order().Select(name => new FreeVariable(name))],
                    Condition = Parser.Condition(string.Join(" and ", inverse.Conditions.Append("s > 1")), Scope.Open),
                }
            );
            Assert.True(judgement.Standing == Standing.Proved, $"{Printer.Text(claim)}: {judgement}");
        });

    /// <summary>
    /// Maxima's ilt takes no delays, so each term is inverted there without its own, and shifted afterwards.
    /// </summary>
    [Fact]
    public async Task Maxima_ExportedInverse_AgreesWithItsOwn()
    {
        Outside.Require("maxima");
        Term[][] transforms = Transforms.Sample(12, new Rnd(1978), 0);
        IEnumerable<string> checks = transforms.Select(terms =>
        {
            string own = string.Join(
                " + ",
                terms.Select(term =>
                    $"(if t > {term.Delay} then subst(t - ({term.Delay}), u, ilt({term.Rational}, s, u)) else 0)"
                )
            );
            return $"for t in [{Times}] do print(\"pair\", float(ev({Printer.Maxima(Inverse(terms).FormulaTree)})), "
                + $"float(ev({own})))$";
        });
        string script =
            $"display2d: false$ linel: 200$ {Values.Replace('=', ':').Replace(',', '$')}$\n{string.Join('\n', checks)}\n";
        (_, string output, _) = await Outside.Run("maxima", ["--very-quiet", $"--batch-string={script}"]);
        RequirePairs(output, transforms.Length * 4);
    }

    [Fact]
    public async Task SymPy_ExportedFormula_LoadsAndHasOurValue()
    {
        Outside.Require("python3");
        Expr[] formulas =
        [
            .. Transforms.Sample(6, new Rnd(1989), 0).Select(terms => Inverse(terms).FormulaTree),
            Parser.Formula("0.1*sum(k, 3, 1, k) + sum(k, 0, floor(t/h), binom(4, k)*lambda^k/k!)", Scope.Open),
            Parser.Formula("max(a, 1/3)*if(h < t <= 2*h, 1, e)", Scope.Open),
        ];
        Dictionary<string, Rational> point = new()
        {
            ["a"] = new(2, 3),
            ["lambda"] = new(7, 5),
            ["h"] = new(3, 4),
            ["t"] = new(13, 5),
        };
        Conjecture context = new(null, formulas[0])
        {
            Variables = [.. point.Keys.Select(name => new FreeVariable(name))],
        };
        string script = string.Join(
            '\n',
            [
                "import sys",
                "try: from sympy import *",
                "except ImportError: sys.exit(77)",
                $"point = {{{string.Join(", ", point.Select(value => $"Symbol('{value.Key}'): Rational('{value.Value}')"))}}}",
                .. formulas.Select(formula =>
                    $"print('pair', {Numbers.Exact(Prover.Evaluate(context, formula, point)!.Value)}, "
                    + $"sympify(\"{Printer.SymPy(formula)}\").subs(point).doit().evalf(20))"
                ),
            ]
        );
        (int status, string output, string errors) = await Outside.Run("python3", ["-c", script]);
        Assert.SkipWhen(status == 77, "SymPy is not installed.");
        RequirePairs(output + errors, formulas.Length);
    }

    private static ClosedForm Inverse(Term[] terms) => Inversion.Of(string.Join<Term>(" + ", terms), [], new());

    private static void RequirePairs(string output, int count)
    {
        double?[][] pairs =
        [
            .. output
                .Split('\n')
                .Where(line => line.StartsWith("pair", StringComparison.Ordinal))
                .Select(line =>
                    line.Split(' ', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
                        .Skip(1)
                        .Select(Numbers.TryParse)
                        .ToArray()
                ),
        ];
        Assert.True(pairs.Length == count && pairs.All(pair => pair is [not null, not null]), output);
        Assert.Contains(pairs, pair => pair[0] != 0);
        Assert.All(pairs, pair =>
            Close.Absolute(pair[1]!.Value, pair[0]!.Value, 1e-10 * Math.Max(1, Math.Abs(pair[1]!.Value)))
        );
    }
}
