using BirthModels.Data;
using BirthModels.Symbolic;
using FsCheck;
using FsCheck.Fluent;

namespace BirthModels.Tests;

/// <summary>
/// The one driver: every law, for every model in the catalogue and every example model file. A simulated case raises
/// a false alarm with chance below 1e-9, and the seeds are fixed.
/// </summary>
public class ModelLawTests
{
    private const int CasesPerLaw = 12;

    private static readonly Model[] Models =
    [
        .. Catalogue.All,
        .. Directory
            .GetFiles(Repository.PathOf("examples"), "*.toml")
            .Where(path => File.ReadAllText(path).Contains("[[outcome]]", StringComparison.Ordinal))
            .Order()
            .Select(ModelFile.Read),
    ];

    public static TheoryData<string, string> Cases =>
        [.. Models.SelectMany(model => Laws.For(model).Select(law => (model.Name, law.Name)))];

    public static TheoryData<string> ProvableModels =>
        [.. Models.Where(model => ProvedReductions.For(model).Any()).Select(model => model.Name)];

    [Theory]
    [MemberData(nameof(ProvableModels))]
    public void Reductions_AllValues_AreProved(string modelName) =>
        Assert.All(
            ProvedReductions.For(Models.Single(known => known.Name == modelName)).Select(prove => prove()),
            law => Assert.True(law.Holds, law.ToString())
        );

    [Theory]
    [MemberData(nameof(Cases))]
    public void Law_RandomValues_Holds(string modelName, string lawName)
    {
        Model model = Models.Single(known => known.Name == modelName);
        Law law = Laws.For(model).Single(known => known.Name == lawName);
        Arbitrary<ParameterValues> values = Arb.From(
            Gen.Choose(0, int.MaxValue)
                .Select(seed =>
                    new RandomValues(model, new RandomSource(seed), takesEveryCase: true, ParameterValues.None).Draw()
                ),
            drawn => SimplerValues.Of(model, drawn, ParameterValues.None, takesEveryCase: true)
        );

        Prop.ForAll(values, drawn =>
            {
                (bool applies, string? fault) = law.Try(Subject.Product, model, drawn, seed: 1);
                return (fault is null).When(applies).Label(fault ?? "");
            })
            .Check(Config.QuickThrowOnFailure.WithMaxTest(CasesPerLaw).WithReplay(2026, 1221).WithQuietOnSuccess(true));
    }
}
