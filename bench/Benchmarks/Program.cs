using BirthModels.Benchmarks;

string tool = args.ElementAtOrDefault(1)
    ?? Path.Combine(AppContext.BaseDirectory, OperatingSystem.IsWindows() ? "births.exe" : "births");
return args switch
{
    ["coverage"] => CoverageStudy.Run(Console.Out, samples: 2000),
    ["coverage", var text] when int.TryParse(text, out int samples) && samples > 0 => CoverageStudy.Run(
        Console.Out,
        samples
    ),
    ["survey"] or ["survey", _] => SurveyBenchmark.Run(Console.Out, tool),
    ["peers"] or ["peers", _] => PeerBenchmark.Run(Console.Out, tool),
    ["growth"] or ["growth", _] => GrowthBenchmark.Run(Console.Out, tool),
    _ => Usage(),
};

static int Usage()
{
    Console.Error.WriteLine(
        """
        Usage: dotnet run -c Release --project bench/Benchmarks -- WORD
          coverage [SAMPLES]  How often 95% intervals hold the truth, at 400 women
          survey [TOOL]       Time, memory and recovered coefficients at 70,000 and 700,000 women
          peers [TOOL]        The same work in births, R, SciPy and SymPy
          growth [TOOL]       Time and memory at ten times the usual window, depth and rows
        TOOL is the path of an installed births; without it, the one just built is used.
        """
    );
    return 2;
}
