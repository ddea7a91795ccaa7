namespace BirthModels.Benchmarks;

/// <summary>Time and memory at the usual window, depth and number of rows, and at ten times each.</summary>
internal static class GrowthBenchmark
{
    private static readonly string[] InnerCells =
    [
        "check",
        "singh-1968",
        "P(i) = alpha*(Q(i, T-i*h) - Q(i-1, T-(i-1)*h))",
        "--for",
        "i = 1..floor(T/h)",
        "--let",
        "Q(r, x) = exp(-lambda*x) * sum(k, 0, r, (lambda*x)^k / fact(k))",
    ];

    public static int Run(TextWriter output, string tool)
    {
        Dictionary<string, (double Seconds, long Bytes)> cells = Work.Time(
            nameof(Work.SinghCells),
            nameof(Work.LongSinghCells),
            nameof(Work.TwoCountCells),
            nameof(Work.LongTwoCountCells)
        );
        Finished[] depths =
        [
            .. ((string[])["8", "80"]).Select(depth => Finished.Median(3, tool, [.. InnerCells, "--depth", depth])),
        ];
        Finished[] rows = [.. ((int[])[100_000, 1_000_000]).Select(count => FitRows(tool, count))];
        output.WriteLine("| work | usual | ten times |\n| --- | --- | --- |");
        output.WriteLine(
            $"| cells of `singh-1968`, T = 7 and 70 | {Allocated(nameof(Work.SinghCells))} | {Allocated(nameof(Work.LongSinghCells))} |"
        );
        output.WriteLine(
            $"| cells of the 2011 model, T = 6 and 60 | {Allocated(nameof(Work.TwoCountCells))} | {Allocated(nameof(Work.LongTwoCountCells))} |"
        );
        output.WriteLine($"| `check` of Singh's inner cells, depth 8 and 80 | {Peak(depths[0])} | {Peak(depths[1])} |");
        output.WriteLine(
            $"| `fit` of one row a woman, 100,000 and 1,000,000 rows | {Peak(rows[0])} | {Peak(rows[1])} |"
        );
        return depths.Concat(rows).All(run => run.Status == 0) ? 0 : 1;

        string Allocated(string name) =>
            $"{Work.Duration(cells[name].Seconds)}, {cells[name].Bytes / 1e3:N1} kB allocated";
    }

    private static string Peak(Finished run) =>
        $"{Work.Duration(run.Seconds)}, {run.Bytes / 1e6:F0} MB peak{(run.Status == 0 ? "" : $", status {run.Status}")}";

    private static Finished FitRows(string tool, int count)
    {
        Func<RandomSource, ValueList<int>> draw = Simulation.Sampler(
            Catalogue.Singh1968.With("lambda=0.65 h=1.25 alpha=0.95 T=7")
        );
        RandomSource random = new(seed: 1);
        string path = Path.GetTempFileName();
        try
        {
            File.WriteAllLines(
                path,
                Enumerable.Range(1, count).Select(id => $"{id},{draw(random)}").Prepend("id,births")
            );
            return Finished.Median(3, tool, "fit", "singh-1968", path, "h=1.25", "T=7");
        }
        finally
        {
            File.Delete(path);
        }
    }
}
