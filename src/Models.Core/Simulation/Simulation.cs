using System.Runtime.InteropServices;

namespace BirthModels.Core;

/// <summary>How many simulated women fell in one cell.</summary>
/// <param name="At">The value of each of the model's counts.</param>
/// <param name="Women">Their number.</param>
public sealed record Frequency(ValueList<int> At, long Women)
{
    /// <summary>Whether this is the open class of intervals too long to follow to their end: a million or more.</summary>
    public bool OrMore => At is [Simulation.LongestInterval];
}

/// <summary>Follows women through a model's assumptions, with none of the mathematics that gives its probabilities.</summary>
internal static class Simulation
{
    public const int LongestInterval = 1_000_000;

    private const int WomenPerStream = 1 << 14;

    /// <summary>The result does not depend on how many threads share the streams.</summary>
    public static ValueList<Frequency> Run(Distribution distribution, long women, long seed)
    {
        if (women < 1)
            throw new InputException($"Cannot simulate {women} women. Ask for 1 or more.");
        (Func<RandomSource, ValueList<int>> draw, double stepsEach) = Plan(distribution);
        if (women * (stepsEach + 1) > Limits.SimulatedSteps)
        {
            throw new InputException(
                $"Simulating {Numbers.Grouped(women)} women takes about {Numbers.Rounded(women * (stepsEach + 1), 2)} conceptions, "
                    + $"and the limit is {Numbers.Rounded(Limits.SimulatedSteps, 2)}. Ask for fewer women."
            );
        }
        Dictionary<ValueList<int>, long> all = [];
        Parallel.For(0, ((women - 1) / WomenPerStream) + 1, stream =>
        {
            RandomSource random = new(seed, stream);
            Dictionary<ValueList<int>, long> some = [];
            for (long left = Math.Min(WomenPerStream, women - (stream * WomenPerStream)); left > 0; left--)
                CollectionsMarshal.GetValueRefOrAddDefault(some, draw(random), out _)++;
            lock (all)
            {
                foreach ((ValueList<int> at, long count) in some)
                    CollectionsMarshal.GetValueRefOrAddDefault(all, at, out _) += count;
            }
        });
        Comparer<ValueList<int>> byCounts = Comparer<ValueList<int>>.Create(
            (left, right) => left.AsSpan().SequenceCompareTo(right.AsSpan())
        );
        return [.. all.OrderBy(cell => cell.Key, byCounts).Select(cell => new Frequency(cell.Key, cell.Value))];
    }

    /// <summary>Draws one woman's cell.</summary>
    public static Func<RandomSource, ValueList<int>> Sampler(Distribution distribution) => Plan(distribution).Draw;

    private static (Func<RandomSource, ValueList<int>> Draw, double StepsEach) Plan(Distribution distribution)
    {
        ParameterValues values = distribution.Values;
        switch (distribution.Model)
        {
            case ProcessModel model:
                ProcessSampler sampler = new(model, distribution);
                return (sampler.Draw, sampler.StepsEach);
            case MonthlyCountModel:
                (double p, double h, double alpha, double window) = (
                    values["p"],
                    values["h"],
                    values["alpha"],
                    values[Model.Window]
                );
                return (
                    random => [random.Uniform() < alpha ? MonthlyCount(random, p, h, window) : 0],
                    window / (h - 1 + (1 / p))
                );
            case MonthlyIntervalModel model:
                (double m, double live) = (values["m"], values["p"]);
                (double k, double r) = model.HasWastage ? (values["k"], values["r"]) : (0, 0);
                return (random => Interval(MonthlyInterval(random, m, k, live, r)), 1 + (r / live));
            case ControlledIntervalModel:
                (double delay, double deviation, double chance) = (
                    values["delay"],
                    Math.Sqrt(values["v"]),
                    values["p"]
                );
                return (
                    random => Interval(Math.Floor(delay + (deviation * random.Normal()) + 0.5) + random.Trials(chance)),
                    2
                );
            case BetaGeometricModel:
                (double a, double b) = (values["a"], values["b"]);
                return (
                    random => Interval(random.Trials(1 / (1 + Math.Exp(random.LogGamma(b) - random.LogGamma(a))))),
                    5
                );
            default:
                throw new System.Diagnostics.UnreachableException();
        }
    }

    private static ValueList<int> Interval(double length) => [(int)Math.Min(length, LongestInterval)];

    private static int MonthlyCount(RandomSource random, double chance, double rest, double window)
    {
        int conceptions = 0;
        for (double month = random.Trials(chance); month <= window; month += rest - 1 + random.Trials(chance))
            conceptions++;
        return conceptions;
    }

    private static double MonthlyInterval(
        RandomSource random,
        double months,
        double lossMonths,
        double birth,
        double loss
    )
    {
        while (true)
        {
            months += random.Trials(birth + loss) - 1;
            if (random.Uniform() * (birth + loss) < birth)
                return months + 1;
            months += lossMonths;
        }
    }
}
