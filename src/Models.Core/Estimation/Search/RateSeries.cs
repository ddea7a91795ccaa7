namespace BirthModels.Core;

/// <summary>A value with its first two derivatives.</summary>
internal readonly record struct Jet(double Value, double First, double Second);

/// <summary>
/// A log-probability is a smooth function of the log of the rate. Over a short stretch its Chebyshev series is as
/// accurate as the model, and costs tens of nanoseconds whatever the model is.
/// </summary>
internal sealed class RateSeries
{
    private const int Nodes = 12;
    private const double Width = 0.5,
        Converged = 1e-10;

    private readonly long stretch;
    private readonly double[] terms;

    private RateSeries(long stretch, double[] terms) => (this.stretch, this.terms) = (stretch, terms);

    public static long StretchOf(double logRate) => (long)Math.Round(logRate / Width);

    /// <summary>The log-rates at which a stretch needs the function.</summary>
    public static IEnumerable<double> NodesOf(long stretch) =>
        Enumerable.Range(0, Nodes).Select(node => (stretch + (Math.Cos(Angle(node)) / 2)) * Width);

    /// <summary>
    /// The series through the values at the nodes; null if it has not converged, and so must not be used.
    /// </summary>
    public static RateSeries? Through(long stretch, double[] values)
    {
        if (values.All(double.IsNegativeInfinity))
            return new(stretch, [double.NegativeInfinity]);
        double[] terms = new double[Nodes];
        for (int order = 0; order < Nodes; order++)
        {
            for (int node = 0; node < Nodes; node++)
                terms[order] += values[node] * Math.Cos(order * Angle(node)) * (order == 0 ? 1 : 2) / Nodes;
        }
        return
            terms.All(double.IsFinite)
            && Math.Abs(terms[^1]) + Math.Abs(terms[^2]) <= Converged * (1 + Math.Abs(terms[0]))
            ? new(stretch, terms)
            : null;
    }

    /// <summary>Clenshaw's recurrence, differentiated twice.</summary>
    public Jet At(double logRate)
    {
        double x = 2 * ((logRate / Width) - stretch);
        Jet next = default,
            after = default;
        for (int order = terms.Length - 1; order >= 0; order--)
        {
            double factor = order == 0 ? 1 : 2;
            (next, after) = (
                new(
                    terms[order] + (factor * x * next.Value) - after.Value,
                    (factor * (next.Value + (x * next.First))) - after.First,
                    (factor * ((2 * next.First) + (x * next.Second))) - after.Second
                ),
                next
            );
        }
        return new(next.Value, next.First * 2 / Width, next.Second * 4 / (Width * Width));
    }

    private static double Angle(int node) => Math.PI * (node + 0.5) / Nodes;
}
