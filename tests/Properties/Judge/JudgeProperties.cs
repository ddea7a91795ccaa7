using BirthModels.Symbolic;
using FsCheck;
using FsCheck.Fluent;
using FsCheck.Xunit;

namespace BirthModels.Tests;

/// <summary>Holds the prover's verdicts to Core, with which it shares no mathematics.</summary>
public class JudgeProperties
{
    private const string Seed = "1968,1963";
    private const double Tolerance = 1e-10;

    public static TheoryData<int> Claims => [.. Enumerable.Range(0, TrueClaims.All.Length)];

    [Theory]
    [MemberData(nameof(Claims))]
    public void Judge_TrueClaim_IsProvedAndAgreesWithCore(int index)
    {
        Conjecture conjecture = AssertionReading.Of(TrueClaims.All[index]).Conjecture;
        Judgement judgement = Prover.Judge(conjecture);
        Assert.True(judgement.Standing == Standing.Proved, judgement.ToString());
        AgreesWithCore(conjecture, seed: index);
    }

    [Fact]
    public void Judge_Mutants_AreProvedOnlyIfCoreAgreesAndRefutedOnlyWhereCoreDiffers()
    {
        const int Count = 150;
        var verdicts = new List<Standing>();
        Prop.ForAll(Mutants.Any.ToArbitrary(), mutant =>
            {
                Judgement judgement = Prover.Judge(mutant.Conjecture);
                verdicts.Add(judgement.Standing);
                if (judgement.Standing == Standing.Proved)
                    AgreesWithCore(mutant.Conjecture, mutant.Seed);
                if (judgement.Standing == Standing.Refuted)
                    HoldsUpInCore(mutant.Conjecture, judgement.Counterexample!);
            })
            .Check(Config.QuickThrowOnFailure.WithMaxTest(Count).WithQuietOnSuccess(true).WithReplay(1955, 1977));

        // A judge that decided nothing would pass so far.
        Assert.InRange(verdicts.Count(verdict => verdict == Standing.Proved), Count / 12, Count);
        Assert.InRange(verdicts.Count(verdict => verdict == Standing.Refuted), Count / 2, Count);
    }

    [Property(MaxTest = 20, Replay = Seed)]
    public Property Repairs_OneSlip_AreFoundAndAgreeWithCore() => Prop.ForAll(Mutants.Slipped.ToArbitrary(), mutant =>
        {
            Prover prover = new(mutant.Conjecture);
            if (prover.Judge().Standing != Standing.Refuted)
                return;
            ValueList<ProvedRepair> repairs = RepairSearch.Find(prover, mutant.Conjecture);
            Assert.NotEmpty(repairs);
            Assert.All(repairs, repair => AgreesWithCore(mutant.Conjecture with { Claim = repair.Claim }, mutant.Seed));
        });

    private static void AgreesWithCore(Conjecture conjecture, int seed)
    {
        var random = new Random(seed);
        int compared = 0;
        for (int attempt = 0; attempt < 400 && compared < 25; attempt++)
        {
            ImmutableDictionary<string, double> point = RandomPoint(conjecture, random);
            CoreReading core = new(conjecture, point);
            if (
                !core.IsInScope
                || Sides(conjecture, core) is not [var left, var right]
                || !double.IsFinite(left - right)
            )
            {
                continue;
            }

            Close.Absolute(left, right, Tolerance * core.Scale, string.Join(' ', point));
            compared++;
        }
        Assert.True(compared > 0, "The claim was proved, but has no value at any point tried.");
    }

    private static void HoldsUpInCore(Conjecture conjecture, Counterexample found)
    {
        CoreReading core = new(
            conjecture,
            found.At.ToImmutableDictionary(value => value.Name, value => value.Value.ToDouble())
        );
        string place = string.Join(' ', found.At);
        Assert.True(core.IsInScope, $"{place} is outside the claim's range.");
        foreach ((Figure figure, double inCore) in ((Figure[])[found.Left, found.Right]).Zip(Sides(conjecture, core)))
        {
            if (figure.Value is { } value && double.IsFinite(value))
                Close.Absolute(inCore, value, Tolerance * core.Scale, place);
            else
                Assert.False(double.IsFinite(inCore), $"{place}: {figure.Text}, where Core has {inCore}.");
        }
        Assert.NotEqual(found.Left.Text, found.Right.Text);
    }

    private static double[] Sides(Conjecture conjecture, CoreReading core) =>
        [.. conjecture.Claim.Children().Select(core.ValueOf)];

    /// <summary>A point within the depth. Half of the windows are whole multiples of a rest, or just above one.</summary>
    private static ImmutableDictionary<string, double> RandomPoint(Conjecture conjecture, Random random)
    {
        Model model = conjecture.Model!;
        Dictionary<string, double> point = model
            .Parameters.Where(parameter => !parameter.IsOptional)
            .ToDictionary(
                parameter => parameter.Name,
                parameter =>
                    parameter.IsWhole ? random.Next(1, 7)
                    : model.ExclusiveChances.Count > 1 ? random.Next(1, 32) / 64.0
                    : random.Next(1, 64) / (parameter.Highest == 1 ? 64.0 : 32.0)
            );
        foreach (
            (string name, double rest) in model.OrderedRests.Zip(
                model.OrderedRests.Select(name => point[name]).Order().ToList()
            )
        )
        {
            point[name] = rest;
        }

        if (model is ProcessModel)
        {
            double rests =
                random.Next(2) == 0
                    ? random.NextDouble() * TrueClaims.Depth
                    : random.Next(1, TrueClaims.Depth) + (random.Next(2) / 2048.0);
            point["T"] =
                rests
                * model
                    .Parameters.Where(parameter => parameter.Role == Role.Rest)
                    .Min(parameter => point[parameter.Name]);
        }
        foreach (FixedParameter given in conjecture.Fixed)
            point[given.Name] = (double)((Expr.Number)given.Values[0]).Digits;
        foreach (IndexRange range in conjecture.Ranges)
            point.TryAdd(range.Name, random.Next(0, TrueClaims.Depth + 1));
        return point.ToImmutableDictionary();
    }
}
