using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Filters;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Loggers;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using BirthModels.Symbolic;

namespace BirthModels.Benchmarks;

/// <summary>What is timed in process. Nothing is kept from one call to the next but the inputs.</summary>
[MemoryDiagnoser]
public class Work
{
    private readonly Distribution singh = Catalogue.Singh1968.With("lambda=0.65 h=1.25 alpha=1 T=7");
    private readonly Distribution longSingh = Catalogue.Singh1968.With("lambda=0.65 h=1.25 alpha=1 T=70");
    private readonly Distribution twoCounts = Catalogue.SrivastavaBhattacharya2011.With(
        "m=0.401 theta=0.85 h1=1 h2=1.5 a1=0.71 a2=0.649 T=6"
    );
    private readonly Distribution longTwoCounts = Catalogue.SrivastavaBhattacharya2011.With(
        "m=0.401 theta=0.85 h1=1 h2=1.5 a1=0.71 a2=0.649 T=60"
    );
    private readonly Sample varanasi = Sample.OfBirths(22, 58, 174, 142, 32, 3);

    /// <summary>Equation 23 of Singh &amp; Singh (1980), with its denominator expanded to ten terms.</summary>
    internal string ThirtyTerms { get; } =
        string.Join(
            " + ",
            Enumerable
                .Range(0, 10)
                .Select(j =>
                    $"theta*(1-theta)^{j}*exp(-s*{j}*h1)*(lambda/(lambda+s))^{j}/(mu*s)"
                    + $" - theta*(1-theta)^{j + 1}*exp(-s*{j + 1}*h1)*(lambda/(lambda+s))^{j + 1}/(mu*s)"
                    + $" - theta^2*(1-theta)^{j}*exp(-s*({j}*h1+h2))*(lambda/(lambda+s))^{j + 1}/(mu*s)"
                )
        );

    [Benchmark]
    public ProbabilityTable SinghCells() => singh.Table();

    [Benchmark]
    public ProbabilityTable LongSinghCells() => longSingh.Table();

    [Benchmark]
    public ProbabilityTable TwoCountCells() => twoCounts.Table();

    [Benchmark]
    public ProbabilityTable LongTwoCountCells() => longTwoCounts.Table();

    [Benchmark]
    public FitResult Bootstrap() =>
        Estimator.Fit(
            Catalogue.SinghSingh1980,
            varanasi,
            "theta=0.9 h1=0.5 h2=1,1.75 pi=0.4,0.6 T=7",
            new() { Bootstrap = 2000 }
        );

    [Benchmark]
    public ClosedForm Inversion() => Exact.Invert(ThirtyTerms);

    /// <summary>For each named method, the seconds a call in the quickest iteration, and the bytes allocated.</summary>
    internal static Dictionary<string, (double Seconds, long Bytes)> Time(params string[] methods)
    {
        ManualConfig config = ManualConfig
            .CreateEmpty()
            .AddJob(Job.Default.WithToolchain(InProcessEmitToolchain.Instance).WithWarmupCount(6).WithIterationCount(15))
            .AddFilter(new SimpleFilter(benchmark => methods.Contains(benchmark.Descriptor.WorkloadMethod.Name)))
            .AddLogger(NullLogger.Instance)
            .WithOptions(ConfigOptions.DisableLogFile | ConfigOptions.DisableOptimizationsValidator);
        return BenchmarkRunner
            .Run<Work>(config)
            .Reports.ToDictionary(
                report => report.BenchmarkCase.Descriptor.WorkloadMethod.Name,
                report =>
                    (
                        report.ResultStatistics!.Min / 1e9,
                        report.GcStats.GetBytesAllocatedPerOperation(report.BenchmarkCase) ?? 0
                    )
            );
    }

    internal static string Duration(double seconds) =>
        seconds switch
        {
            < 1e-3 => $"{Numbers.Rounded(seconds * 1e6, 3)} µs",
            < 1 => $"{Numbers.Rounded(seconds * 1e3, 3)} ms",
            _ => $"{Numbers.Rounded(seconds, 3)} s",
        };
}
