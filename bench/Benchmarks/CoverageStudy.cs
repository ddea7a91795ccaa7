namespace BirthModels.Benchmarks;

/// <summary>Simulates surveys at known values, fits each, and counts how often the 95% interval holds the truth.</summary>
internal static class CoverageStudy
{
    private const int Women = 400;
    private const string Varanasi = "theta=0.9 h1=0.5 h2=1,1.75 pi=0.4,0.6 T=7",
        Rural = "theta=0.85 h1=1 h2=1.5 T=6";

    private static readonly ValueList<(Model Model, string Given, string Truth)> Cases =
    [
        (Catalogue.SinghSingh1980, Varanasi, "lambda=0.73 alpha=0.96"),
        (Catalogue.SinghYadavaExtended, "h=1,1.75 pi=0.4,0.6 T=7", "m=0.65 alpha=0.96"),
        (Catalogue.Singh1978, Rural, "m=0.38 a1=0.63"),
        (Catalogue.Singh1968, "T=7", "lambda=0.65 h=1.25 alpha=0.9"),
        (Catalogue.Singh1963, "h=15 T=84", "p=0.05 alpha=0.9"),
        (Catalogue.BetaGeometric, "", "a=3 b=8"),
        (Catalogue.MitraBanerjeeControl, "", "delay=35 v=60 p=0.064"),
        (Catalogue.MitraBanerjeeNoWastage, "", "m=17 p=0.052"),
        // Near a bound, on one, and on a ridge.
        (Catalogue.SinghSingh1980, Varanasi, "lambda=0.73 alpha=0.997"),
        (Catalogue.SinghSingh1980, Varanasi, "lambda=0.73 alpha=1"),
        (Catalogue.SrivastavaBhattacharya2011, Rural, "m=0.401 a1=0.71 a2=0.649"),
        (Catalogue.SrivastavaBhattacharya2011, Rural, "m=0.96 a1=0.72 a2=0.06"),
    ];

    public static int Run(TextWriter output, int samples)
    {
        output.WriteLine($"{samples} samples of {Women} women each; a figure outside 93-97% is bold.\n");
        output.WriteLine("| model | true values | coverage, % | no fit |\n| --- | --- | --- | --- |");
        foreach ((int index, (Model model, string given, string truth)) in Cases.Index())
        {
            Distribution distribution = model.With($"{given} {truth}");
            FitResult[] results = InParallel.Map(samples, InParallel.AllThreads, sample =>
                Estimator.Fit(
                    model,
                    Draw(distribution, seed: (index * 1_000_000L) + sample),
                    given,
                    new() { Threads = 1 }
                )
            );
            IEnumerable<string> figures = ParameterValues
                .Split(ParameterValues.Words(truth))
                .Select(word =>
                {
                    double value = distribution.Values[word.Name];
                    double share =
                        100.0
                        * results.Count(result =>
                            result is Fit fit && fit[word.Name].Low <= value && value <= fit[word.Name].High
                        )
                        / samples;
                    return share is >= 93 and <= 97 ? $"{word.Name} {share:F1}" : $"{word.Name} **{share:F1}**";
                });
            output.WriteLine(
                $"| `{model.Name}` | `{truth}` | {string.Join(", ", figures)} | "
                    + $"{results.Count(result => result is NoFit)} |"
            );
        }
        return 0;
    }

    private static Sample Draw(Distribution distribution, long seed) =>
        new(
            distribution.Model.Counts,
            distribution
                .Simulate(Women, seed)
                .Select(cell => new Observation([.. cell.At.Select(count => (Band)count)], cell.Women))
        );
}
