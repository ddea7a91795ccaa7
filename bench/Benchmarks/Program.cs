using BirthModels.Benchmarks;

return args switch
{
    ["coverage"] => CoverageStudy.Run(Console.Out, samples: 2000),
    ["coverage", var text] when int.TryParse(text, out int samples) && samples > 0 =>
        CoverageStudy.Run(Console.Out, samples),
    ["survey"] => SurveyBenchmark.Run(
        Console.Out, Path.Combine(AppContext.BaseDirectory, OperatingSystem.IsWindows() ? "births.exe" : "births")),
    ["survey", var tool] => SurveyBenchmark.Run(Console.Out, tool),
    _ => Usage(),
};

static int Usage()
{
    Console.Error.WriteLine("""
        Usage: dotnet run -c Release --project bench/Benchmarks -- WORD
          coverage [SAMPLES]  How often 95% intervals hold the truth, at 400 women
          survey [TOOL]       Time, memory and recovered coefficients at 70,000 and 700,000 women
        """);
    return 2;
}
