using System.Text.Json.Nodes;
using BirthModels.Symbolic;

namespace BirthModels.Benchmarks;

/// <summary>Times us and the peers on the same work, and fails if their answers differ.</summary>
internal static class PeerBenchmark
{
    private const string Point = "t=7 lambda=73/100 theta=9/10 mu=2 h1=1/2 h2=7/4";

    // Debian's packages serve the system's Python, which another one on the PATH may hide.
    private static readonly string Python = Environment.GetEnvironmentVariable("PYTHON") ?? "/usr/bin/python3";

    public static int Run(TextWriter output, string tool)
    {
        Work work = new();
        Dictionary<string, (double Seconds, long Bytes)> ours = Work.Time(
            nameof(Work.SinghCells),
            nameof(Work.TwoCountCells),
            nameof(Work.Bootstrap),
            nameof(Work.Inversion)
        );
        output.WriteLine(
            "| work | births | peer | its time | ratio | target | answers |\n| --- | --- | --- | --- | --- | --- | --- |"
        );
        bool[] agreed =
        [
            Row(
                "all cells of `singh-1968`",
                ours[nameof(Work.SinghCells)].Seconds,
                "R, `pgamma`",
                Peer("Rscript", "cells.R"),
                10,
                Cells(work.SinghCells())
            ),
            Row(
                "all cells of the 2011 model",
                ours[nameof(Work.TwoCountCells)].Seconds,
                "SciPy, vectorised",
                Peer(Python, "with_scipy.py", "cells"),
                20,
                Cells(work.TwoCountCells())
            ),
            Row(
                "Singh & Singh's fit with 2,000 bootstrap refits",
                ours[nameof(Work.Bootstrap)].Seconds,
                "SciPy, L-BFGS-B",
                Peer(Python, "with_scipy.py", "bootstrap"),
                50,
                Estimates((Fit)work.Bootstrap())
            ),
            Row(
                "inverting 30 delayed terms, in process",
                ours[nameof(Work.Inversion)].Seconds,
                "SymPy",
                Peer(Python, "with_sympy.py", "thirty"),
                500,
                [(Exact.Invert(work.ThirtyTerms, Point).Value!.Value, 1e-12)]
            ),
            WholeProcess(),
        ];
        Finished verify = Finished.Median(5, tool, "verify");
        output.WriteLine(
            $"| `births verify`, whole process | {Work.Duration(verify.Seconds)} | | | | 10 s, {Verdict(verify.Seconds < 10)} | |"
        );
        return agreed.All(agrees => agrees) && verify.Status == 0 ? 0 : 1;

        bool WholeProcess()
        {
            const string Term = "exp(-s*h1)*lambda/(s*(lambda+s))";
            Finished peer = Finished.Median(11, Python, Script("with_sympy.py"), "one");
            double value = (double)
                Finished.Run(tool, "invert", Term, "t=7", "lambda=73/100", "h1=1/2", "--format", "json").Json["value"]!;
            return Row(
                "`births invert` of one term, whole process",
                Finished.Median(11, tool, "invert", Term).Seconds,
                "Python with SymPy",
                (peer.Seconds, Values(peer.Json)),
                3,
                [(value, 1e-12)]
            );
        }

        bool Row(
            string name,
            double seconds,
            string peerName,
            (double Seconds, double[] Values) peer,
            int target,
            (double Value, double Tolerance)[] answers
        )
        {
            bool agrees =
                answers.Length == peer.Values.Length
                && answers
                    .Zip(peer.Values)
                    .All(pair => Math.Abs((pair.Second / pair.First.Value) - 1) <= pair.First.Tolerance);
            double ratio = peer.Seconds / seconds;
            output.WriteLine(
                $"| {name} | {Work.Duration(seconds)} | {peerName} | {Work.Duration(peer.Seconds)} | {(ratio < 100 ? $"{ratio:F1}" : $"{ratio:N0}")}× "
                    + $"| {target}×, {Verdict(ratio >= target)} | {(agrees ? "agree" : "DIFFER")} |"
            );
            return agrees;
        }
    }

    private static string Verdict(bool isMet) => isMet ? "met" : "**missed**";

    private static (double, double)[] Cells(ProbabilityTable table) => [.. table.Cells.Select(cell => (cell.P, 1e-9))];

    /// <summary>Two bootstraps of 2,000 give standard errors that differ by 2.2% (one standard deviation).</summary>
    private static (double, double)[] Estimates(Fit fit) =>
        [
            .. fit.Estimates.Select(estimate => (estimate.Value!.Value, 1e-4)),
            .. fit.Estimates.Select(estimate => (estimate.StandardError!.Value, 0.09)),
        ];

    private static (double Seconds, double[] Values) Peer(string program, string script, params string[] arguments)
    {
        JsonNode json = Finished.Run(program, [Script(script), .. arguments]).Json;
        return ((double)json["seconds"]!, Values(json));
    }

    private static double[] Values(JsonNode json) => [.. json["values"]!.AsArray().Select(value => (double)value!)];

    private static string Script(string name) => Path.Combine(AppContext.BaseDirectory, "peers", name);
}
