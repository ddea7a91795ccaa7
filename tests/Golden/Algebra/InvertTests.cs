using System.Text.Json.Nodes;
using BirthModels.Symbolic;

namespace BirthModels.Tests;

public sealed class InvertTests
{
    /// <summary>
    /// The first four values are SymPy's; the others are from tables of transforms, evaluated by mpmath.
    /// </summary>
    [Theory]
    [InlineData("(s+3)/((s+1)^3*(s+2)^2)", "t=1.5", 0.11664890423650051425)]
    [InlineData("1/(6*s^3+11*s^2+6*s+1)", "t=1.5", 0.076627964161135635596)]
    [InlineData("(s^2+1)/(s^3*(s-1)^2)", "t=1.5", 3.6433109296619351774)]
    [InlineData("1/(s^4+4*s^3+6*s^2+4*s+1)", "t=1.5", 0.12551071508349177877)]
    [InlineData("1/(s^2+(a+b)*s+a*b)", "a=1 b=1 t=2", 0.27067056647322538379)]
    [InlineData("1/((s+a)*(s+b))", "a=1 b=1+1e-30 t=2", 0.27067056647322538379)]
    [InlineData("(a/(s+a))^31/s", "a=0.001 t=1", 1.2149474914450013263e-127)]
    [InlineData("1/(s+1)^2", "t=700", 6.9017735806318395997e-302)]
    [InlineData("1/(s+1)", "t=1e6", 0)]
    [InlineData("exp(-(s+1)*h)/(s+1)^2*e", "h=1 t=3", 0.099574136735727885959 * 2.7182818284590452354)]
    [InlineData("exp(-2*s)/s", "t=1.999", 0)]
    [InlineData("exp(-2*s)/s", "t=2", 1)]
    [InlineData("1/(s*(1-exp(-s*h)))", "h=0.3 t=0.9", 4)]
    [InlineData("1/(s*(exp(s)-1))", "t=1000.5", 1000)]
    [InlineData("(1-exp(-s))/(s^2*(1+exp(-s)))", "t=7.25", 0.75)]
    [InlineData("1/(s*(1-exp(-s))*(1-exp(-2*s))^2)", "t=4", 1 + 1 + 3 + 3 + 6)]
    [InlineData("1/(s*(1-exp(-s)-exp(-2*s)))", "t=10", 232)]
    [InlineData("1/(s-exp(-s))", "t=2.5", 2.625)]
    [InlineData("(s^2+1)/((s^2+1)*s^2)", "t=3", 3)]
    [InlineData("0", "t=3", 0)]
    public void Invert_AllNamesGiven_IsRightToDoublePrecision(string transform, string values, double expected)
    {
        ClosedForm form = Exact.Invert(transform, values);
        Close.Relative(expected, form.Value!.Value, 5e-16);
        Close.Relative(expected, At(form.FormulaTree, values), 5e-16, form.Formula);
    }

    /// <summary>
    /// The general sums and the written-out terms are made by different code, so each checks the other.
    /// </summary>
    [Theory]
    [InlineData("a/(s*(s+a-a*exp(-s*h)))")]
    [InlineData("(s+b)/(s^3*(s+a-b*exp(-s*h))^2)")]
    [InlineData("s^2/((s+b)^3*(1-a*exp(-s*h)/(s+a)))")]
    [InlineData("exp(-s*g)/((s+b)*(1-a*exp(-s*h)/(s+a)^2-b*exp(-s*g)))")]
    [InlineData("1/((s+a)^2*(1-exp(-s*h)/(s+a))*(1+b*exp(-s*g)))")]
    [InlineData("1/(s^2*(1+a*exp(-s*h)))")]
    public void Invert_DelaysInADenominator_GivesTheSeriesForAllTimes(string transform)
    {
        ClosedForm form = Exact.Invert(transform),
            forSymPy = Inversion.Of(transform, [], new() { NeedsFixedBounds = true });
        Assert.DoesNotContain(form.Conditions, condition => condition.Contains('t', StringComparison.Ordinal));
        ImmutableHashSet<string> names = form.TransformTree.FreeNames().Add("t");
        foreach (string time in (string[])["0.2", "0.5", "4.9"])
        {
            string values = string.Join(
                ' ',
                $"a=1.5 b=0.4 g=0.7 h=0.5 t={time}".Split(' ').Where(word => names.Contains(word[..1]))
            );
            double expected = Exact.Invert(transform, values).Value!.Value;
            Close.Relative(expected, At(form.FormulaTree, values), 5e-16, form.Formula);
            Close.Relative(expected, At(forSymPy.FormulaTree, values), 5e-16, forSymPy.Formula);
        }
    }

    [Theory]
    [InlineData("1/(s^2+3*s+2)", "exp(-t) - exp(-2*t)", "")]
    [InlineData("1/(s^3+3*a*s^2+3*a^2*s+a^3)", "exp(-a*t)*t^2/2", "")]
    [InlineData("1/(s^2+(a+b)*s+a*b)", "(exp(-a*t) - exp(-b*t))/(b - a)", "b != a")]
    [InlineData("1/(a*b*s^2+(a+b)*s+1)", "(exp(-t/a) - exp(-t/b))/(a - b)", "b != a")]
    [InlineData("1/(s+a) + exp(-s)/(s+b)", "exp(-a*t) + if(t >= 1, exp(-b*(t-1)), 0)", "")]
    [InlineData("exp(-s*(a-b))/s", "if(t >= a - b, 1, 0)", "b < a")]
    [InlineData("1/(s*(1-exp(-s*a)/(s+1)-exp(-s*b)/(s+2)))", null, "t <= 8*a and t <= 8*b")]
    public void Invert_Symbolic_StatesWhatItAssumes(string transform, string? expected, string conditions)
    {
        ClosedForm form = Exact.Invert(transform);
        Assert.Null(form.Value);
        Assert.Equal(conditions.Split(" and ", StringSplitOptions.RemoveEmptyEntries).Order(), form.Conditions.Order());
        if (expected is not null)
        {
            Assert.Equal(
                Standing.Proved,
                Prover
                    .Judge(Conjectures.Read($"- | {form.Formula} = {expected} | positive a b t | when a > b"))
                    .Standing
            );
        }
    }

    [Theory]
    [InlineData("1/(s^2+1)", "complex poles")]
    [InlineData("exp(-9*s)/(s^3+s+1)", "complex or irrational poles")]
    [InlineData("1/(s^2-2)", "irrational poles")]
    [InlineData("1/sqrt(s)", "fractional power")]
    [InlineData("log(s)/s^2", "logarithm")]
    [InlineData("exp(-s^2)/s", "not linear in s")]
    [InlineData("exp(s)/s", "advance")]
    [InlineData("s/(s+1)", "impulse")]
    [InlineData("1/s+exp(-9*s)", "impulse")]
    [InlineData("1/(s*(1-s*exp(-s)))", "impulse")]
    [InlineData("1/(s-s)", "division by zero")]
    [InlineData("t/s", "variable of the inverse")]
    [InlineData("1/(s*(1-exp(-s/10^9)))", "limit")]
    public void Invert_OutsideTheClass_IsRefusedByName(string transform, string name) =>
        Births.Run(["invert", transform, "t=1"]).IsRefused(name);

    [Theory]
    [InlineData("a=-1", "every name is positive")]
    [InlineData("t=-1", "every name is positive")]
    [InlineData("A=1", "Did you mean 'a'?")]
    [InlineData("s=1", "takes no value")]
    [InlineData("a=1,5", "not a list")]
    public void Invert_WrongValue_IsRefused(string value, string message) =>
        Births.Run($"invert 1/(s+a) {value}").IsRefused(message);

    [Fact]
    public void Invert_SeriesCutAtADepth_SaysHowFarItHolds()
    {
        Births.Outcome outcome = Births.Run("invert 1/(s*(1-exp(-s*h))) --depth 2 --format json").HasStatus(0);
        JsonNode json = outcome.Json;
        Assert.Equal("1 + if(t >= h, 1, 0) + if(t >= 2*h, 1, 0)", (string?)json["inverse"]);
        Assert.Equal("t <= 2*h", (string?)json["conditions"]![0]);
        Assert.Null(json["value"]);
        Assert.Contains("provided t <= 2*h", outcome.Notes, StringComparison.Ordinal);
    }

    [Fact]
    public void Invert_ValueBeyondADouble_IsNullAndNoted()
    {
        Births.Outcome outcome = Births.Run("invert 1/(s-1) t=1000 --format json").HasStatus(0);

        // e^1000 is 10^434.2945.
        Assert.Null(outcome.Json["value"]);
        Assert.Contains("The value, 1.970071114", outcome.Notes, StringComparison.Ordinal);
    }

    private static double At(Expr formula, string values) =>
        Prover
            .Evaluate(
                new(null, formula) { Fixed = Generic.Given(values.Split(' '), Scope.Open) },
                formula,
                new Dictionary<string, Rational>()
            )!
            .Value;
}
