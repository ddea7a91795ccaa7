using System.Text.Json.Nodes;
using BirthModels.Symbolic;

namespace BirthModels.Tests;

public sealed class DeriveTests
{
    private static readonly JsonArray References = JsonNode
        .Parse(File.ReadAllText(Repository.PathOf("tests/Golden/reference/probabilities.json")))!
        .AsArray();

    public static TheoryData<int> ReferenceIndices => [.. Enumerable.Range(0, References.Count)];

    [Theory]
    [MemberData(nameof(ReferenceIndices))]
    public void Probabilities_Reference_AreMetToDoublePrecision(int index)
    {
        (Model model, string values, (ValueList<int> At, double P)[] cells) = Reference(index);
        ValueList<double> exact = Exact.Probabilities(model.With(values), cells.Select(cell => cell.At))!.Value;
        Assert.All(cells.Zip(exact), pair =>
            Close.Relative(pair.First.P, pair.Second, 2e-14, $"{model.Name} {pair.First.At}")
        );
    }

    /// <summary>The formula is derived with no values, or only the groups, and is then read back and evaluated.</summary>
    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(4)]
    [InlineData(7)]
    [InlineData(8)]
    public void Derive_SymbolicFormula_GivesTheReference(int index)
    {
        (Model model, string values, (ValueList<int> At, double P)[] cells) = Reference(index);
        ValueList<FixedParameter> given = Derivation.Given(model, values.Split(' '));
        foreach (
            (ValueList<int> at, double p) in (ReadOnlySpan<(ValueList<int>, double)>)[cells[0], cells[2], cells[^1]]
        )
        {
            ClosedForm form = Exact.Derive(
                model,
                at,
                string.Join(' ', values.Split(' ').Where(word => word.Contains(',')))
            );
            Assert.Empty(form.Conditions);
            double? value = Prover.Evaluate(
                new(model, form.FormulaTree) { Fixed = given },
                form.FormulaTree,
                new Dictionary<string, Rational>()
            );
            Close.Relative(p, value!.Value, 2e-14, form.Formula);
            ClosedForm numeric = Exact.Derive(model, at, values);
            Close.Relative(p, numeric.Value!.Value, 2e-14);
            Assert.Equal(
                numeric.Value,
                Prover.Evaluate(new(null, numeric.FormulaTree), numeric.FormulaTree, new Dictionary<string, Rational>())
            );
        }
    }

    [Theory]
    [InlineData("singh-1968", 2, "inverse_laplace(s, T, {0})")]
    [InlineData("singh-singh-1980", 0, "inverse_laplace(s, T, {0})")]
    [InlineData("srivastava-singh-1989", 0, "inverse_laplace(s, T, {0})")]
    [InlineData("singh-1963", 0, "at(x, 0, diff(x, T, {0}))/T! | for T = 0..5 | for h = 1..2")]
    [InlineData("singh-1963", 2, "at(x, 0, diff(x, T, {0}))/T! | for T = 0..6 | for h = 1..3")]
    [InlineData("mitra-banerjee", 6, "at(x, 0, diff(x, 6, {0}))/6! | for m = 0..1 | for k = 1..3")]
    [InlineData("mitra-banerjee-no-wastage", 3, "at(x, 0, diff(x, 3, {0}))/3! | for m = 0..3")]
    public void Derive_Transform_InvertsToTheFormula(string model, int count, string inverse)
    {
        ClosedForm form = Exact.Derive(Catalogue.Find(model), [count]);
        string inverted = string.Format(CultureInfo.InvariantCulture, inverse, form.Transform);
        Judgement judgement = Prover.Judge(
            Conjectures.Read($"{model} | P({count}) = {form.Formula} = {inverted} | depth 4")
        );
        Assert.True(judgement.Standing == Standing.Proved, judgement.ToString());
    }

    [Fact]
    public void Probabilities_ConstantsAndUncountedRestOfZero_ThinThePoissonProcess()
    {
        ProcessModel model = new(
            "thinned",
            Start.Equilibrium,
            2.0,
            [new(Rest: 0.0, Chance: 0.25), new(Rest: 0.0, Count: "births")]
        );
        Distribution distribution = model.With("T=2");
        Close.Relative(4.5 * Math.Exp(-3), Exact.Probability(distribution, 2)!.Value, 1e-15);
        Assert.Equal(
            (3, 3, 30),
            (Exact.Mean(distribution), Exact.CentralMoment(distribution, 3), Exact.CentralMoment(distribution, 4))
        );
    }

    [Fact]
    public void Exact_NoClosedForm_IsNull()
    {
        Assert.Null(Exact.Probability(Catalogue.SinghYadava1977.With("m=1 h=1 T=3 shape=2"), 1));
        Assert.Null(Exact.Probability(Catalogue.MitraBanerjeeControl.With("delay=20 v=9 p=0.1"), 30));
        Assert.Equal(30, Exact.Mean(Catalogue.MitraBanerjeeControl.With("delay=20 v=9 p=0.1")));
        Assert.Equal(double.PositiveInfinity, Exact.CentralMoment(Catalogue.BetaGeometric.With("a=2 b=3"), 2));
    }

    [Fact]
    public void Derive_IntervalModelWithoutACell_GivesItsMoments()
    {
        JsonNode json = Births.Run("derive mitra-banerjee-no-wastage --format json").HasStatus(0).Json;
        string claim =
            $"({json["mean"]})*({json["variance"]}) + {json["third"]} = (m + 1/p)*(1-p)/p^2 + (1-p)*(2-p)/p^3";
        Assert.Equal(Standing.Proved, Prover.Judge(Conjectures.Read($"mitra-banerjee-no-wastage | {claim}")).Standing);
    }

    [Theory]
    [InlineData("text", "exp(-lambda*T)")]
    [InlineData("latex", @"\lambda")]
    [InlineData("maxima", "exp(")]
    [InlineData("sympy", "exp(")]
    [InlineData("angourimath", "e^")]
    public void Derive_EachLanguage_IsUsed(string language, string part) =>
        Assert.Contains(
            part,
            (string?)
                Births.Run($"derive singh-1968 alpha=1 --count 0 --as {language} --format json").HasStatus(0).Json[
                    "formula"
                ],
            StringComparison.Ordinal
        );

    [Fact]
    public void Derive_EveryWomanFecund_GivesThePlainZeroCell() =>
        Assert.Equal("exp(-lambda*T)", Exact.Derive(Catalogue.Singh1968, [0], "alpha=1").Formula);

    [Fact]
    public void Derive_LanguageWithoutSums_StatesTheRange() =>
        Assert.Contains(
            "provided:  T <= 8*h1",
            Births.Run("derive singh-singh-1980 --count 0 --as angourimath").HasStatus(0).Output,
            StringComparison.Ordinal
        );

    [Fact]
    public void Derive_MonthlyModelWithoutSums_WritesOutEachTermThatCanOccur()
    {
        ClosedForm form = Derivation.Cell(Catalogue.MitraBanerjee, [6], [], new(AllowsSums: false));
        Assert.DoesNotContain("sum", form.Formula, StringComparison.Ordinal);
        Assert.Equal(
            Standing.Proved,
            Prover.Judge(Conjectures.Read($"mitra-banerjee | P(6) = {form.Formula}")).Standing
        );
    }

    [Theory]
    [InlineData("singh-1968", "--count 1")]
    [InlineData("singh-1968 --count 1,1", "1 whole number")]
    [InlineData("singh-1978 --count 1", "2 whole numbers")]
    [InlineData("singh-1968 --count=-1", "from 0")]
    [InlineData("singh-1968 --count x", "not a whole number")]
    [InlineData("singh-1968 --count 1000000000", "limit")]
    [InlineData("singh-1968 alpha=1.2 --count 1", "from 0 to 1")]
    [InlineData("singh-1968 h=s --count 1", "variable of the transform")]
    [InlineData("singh-1968 shape=2 --count 1", "gamma rate")]
    [InlineData("mitra-banerjee-control --count 30", "normal distribution")]
    public void Derive_BadInput_IsRefused(string words, string message) =>
        Births.Run($"derive {words}").IsRefused(message);

    private static (Model Model, string Values, (ValueList<int> At, double P)[] Cells) Reference(int index) =>
        (
            Catalogue.Find((string)References[index]!["model"]!),
            string.Join(
                ' ',
                References[index]!["parameters"]!
                    .AsObject()
                    .Select(pair => $"{pair.Key}={pair.Value!.ToJsonString().Trim('[', ']')}")
            ),
            [
                .. References[index]!["cells"]!
                    .AsArray()
                    .Select(cell =>
                        (
                            ValueList.Create<int>([.. cell!["at"]!.AsArray().Select(count => (int)count!)]),
                            (double)cell["p"]!
                        )
                    ),
            ]
        );
}
