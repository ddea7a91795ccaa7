using System.Diagnostics;
using System.Text.Json.Nodes;
using Process = System.Diagnostics.Process;

namespace BirthModels.Benchmarks;

/// <summary>A program that has run to its end: what it printed, its wall time, and its peak memory.</summary>
internal sealed record Finished(string Output, int Status, double Seconds, long Bytes)
{
    public JsonNode Json =>
        Status == 0
            ? JsonNode.Parse(Output)!
            : throw new InvalidOperationException($"A program ended with status {Status}.");

    public static Finished Run(string program, params IEnumerable<string> arguments)
    {
        Stopwatch clock = Stopwatch.StartNew();
        using Process process = Process.Start(
            new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true }
        )!;
        Task<string> output = process.StandardOutput.ReadToEndAsync();
        long peak = 0;

        // The system forgets a process's peak when it ends, so it is read while the process runs.
        while (!process.WaitForExit(20))
            peak = Math.Max(peak, PeakOf(process));
        return new(output.Result, process.ExitCode, clock.Elapsed.TotalSeconds, peak);
    }

    /// <summary>The run with the median time.</summary>
    public static Finished Median(int runs, string program, params IEnumerable<string> arguments) =>
        Enumerable.Range(0, runs).Select(_ => Run(program, arguments)).OrderBy(run => run.Seconds).ElementAt(runs / 2);

    private static long PeakOf(Process process)
    {
        try
        {
            process.Refresh();
            return process.PeakWorkingSet64;
        }
        catch (InvalidOperationException) when (process.HasExited)
        {
            return 0;
        }
    }
}
