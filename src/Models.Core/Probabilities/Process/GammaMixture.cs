namespace BirthModels.Core;

/// <summary>
/// Averages a cell over a gamma distribution of the rate, by the trapezoid rule in u = ln(rate / mean rate). The
/// integrand is analytic and dies away on both sides, so the error falls exponentially with the number of nodes.
/// </summary>
internal sealed class GammaMixture(Process process, double shape) : GroupCells
{
    private const double Negligible = 1e-18;
    private const int MostNodesKept = 4096,
        SlotsPerNode = 256,
        MostHalvings = 12;

    private readonly double logDensityAtMean = (Math.Log(shape / (2 * Math.PI)) / 2) - Terms.StirlingError(shape);

    // Steps are powers of two, so cells and refinements meet the same nodes again.
    private readonly Dictionary<double, (HistorySum Cells, Mass Density)> nodes = [];

    public override Mass Answer(Question question)
    {
        double expected = process.ExpectedTotal;
        double guess = Elementary.Log1P((question.Total - expected) / (shape + expected));
        double step = Math.ScaleB(1, Math.ILogB(Math.Min(0.25, 0.5 / Math.Sqrt(shape + question.Total))));
        Span<Mass> byResidue = stackalloc Mass[4];
        for (int halving = 0; halving < MostHalvings; halving++, step /= 2)
        {
            byResidue.Clear();
            double start = double.IsFinite(guess) ? Math.Round(guess / step) * step : 0;
            Mass sum = Walk(question, start, step, byResidue, Mass.Zero);
            sum = Walk(question, start - step, -step, byResidue, sum);
            if (sum.IsZero || IsResolved(byResidue, sum))
                return sum * step;
        }
        throw new ArithmeticException("The integral over the gamma distribution of the rate did not converge.");
    }

    /// <summary>The sums over every second and fourth node are coarser rules. If those are near, this one is exact.</summary>
    private static bool IsResolved(ReadOnlySpan<Mass> byResidue, Mass sum)
    {
        (double a, double b, double c, double d) = (
            byResidue[0].Over(sum),
            byResidue[1].Over(sum),
            byResidue[2].Over(sum),
            byResidue[3].Over(sum)
        );
        return Math.Abs(a - b + c - d) < 2e-6 && double.Hypot(a - c, b - d) < 0.02;
    }

    /// <summary>Adds nodes in one direction until they are negligible and falling.</summary>
    private Mass Walk(Question question, double start, double step, Span<Mass> byResidue, Mass sum)
    {
        Mass previous = Mass.Zero;
        for (int index = 0; ; index++)
        {
            double u = start + (index * step);
            (HistorySum cells, Mass density) = NodeAt(u);
            Mass term = density * cells.Answer(question);
            int residue = (step > 0 ? index : -1 - index) & 3;
            byResidue[residue] += term;
            sum += term;
            if (term.IsZero || (index > 0 && term.Over(previous) < 1 && term.Over(sum) < Negligible))
                return sum;
            previous = term;

            // At vanishing rates the terms are geometric. With a small shape they would take millions of nodes to fade.
            if (
                step < 0
                && Math.Exp(u) * Math.Max(shape, process.Rate * (process.Window.High + process.MeanRest)) < Negligible
            )
            {
                double logRatio = (shape + question.Total) * step;
                for (int ahead = 1; ahead <= 4; ahead++)
                {
                    Mass series = term * (Math.Exp(ahead * logRatio) / -Elementary.ExpM1(4 * logRatio));
                    byResidue[(residue - ahead) & 3] += series;
                    sum += series;
                }
                return sum;
            }
        }
    }

    private (HistorySum Cells, Mass Density) NodeAt(double u)
    {
        if (nodes.TryGetValue(u, out (HistorySum, Mass) node))
            return node;
        if (nodes.Count == MostNodesKept)
            nodes.Clear();
        return nodes[u] = (
            new HistorySum(process, process.Rate * Math.Exp(u), keepsTiny: true, SlotsPerNode),
            Mass.FromLog(logDensityAtMean - (shape * Elementary.ExpBeyondLinear(u)))
        );
    }
}
