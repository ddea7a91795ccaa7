namespace BirthModels.Core;

/// <summary>A value with its first two derivatives.</summary>
internal readonly record struct Jet(double Value, double First, double Second);

/// <summary>
/// The log-probability of a class as a function of a woman's shift in the log of the rate, all else being fixed. The
/// function is smooth, so a stretch that many women share is replaced by its Chebyshev series, which makes a woman
/// cost tens of nanoseconds whatever the model. A series that has not converged is not used. For one thread.
/// </summary>
internal sealed class RateCurve(Func<double, ClassLogs> logsAt, ValueList<ValueList<Band>> classes, bool needsSlopes)
{
    private const int Nodes = 12, UsesBeforeSeries = 4;
    private const double Width = 0.5, Step = 1e-4, Converged = 1e-10;

    private readonly Dictionary<long, Stretch> stretches = [];
    private readonly (double Shift, Jet Jet)?[] latest = new (double, Jet)?[classes.Count];
    private (double Shift, ClassLogs? Below, ClassLogs? At, ClassLogs? Above) last = (double.NaN, null, null, null);

    public Jet At(int index, double shift)
    {
        // Without covariates every woman of a window has the same shift, and one evaluation serves them all.
        if (latest[index] is not { } known || known.Shift != shift)
            latest[index] = known = (shift, Fresh(index, shift));
        return known.Jet;
    }

    private Jet Fresh(int index, double shift)
    {
        long place = (long)Math.Round(shift / Width);
        if (!stretches.TryGetValue(place, out Stretch? stretch))
            stretches[place] = stretch = new(new int[classes.Count], new double[classes.Count][]);
        if (++stretch.Uses[index] == UsesBeforeSeries)
            stretch.Series[index] = Series(stretch, place, index);
        return stretch.Series[index] is { } series ? Evaluate(series, 2 * ((shift / Width) - place)) : Exactly(index, shift);
    }

    private Jet Exactly(int index, double shift)
    {
        if (shift != last.Shift)
            last = (shift, null, null, null);
        double value = (last.At ??= logsAt(shift)).Of(classes[index]);
        if (!needsSlopes || !double.IsFinite(value))
            return new(value, 0, 0);
        double below = (last.Below ??= logsAt(shift - Step)).Of(classes[index]), above = (last.Above ??= logsAt(shift + Step)).Of(classes[index]);
        return double.IsFinite(above + below) ? new(value, (above - below) / (2 * Step), (above + below - (2 * value)) / (Step * Step)) : new(value, 0, 0);
    }

    private double[]? Series(Stretch stretch, long place, int index)
    {
        static double Angle(int node) => Math.PI * (node + 0.5) / Nodes;
        stretch.Logs ??= [.. Enumerable.Range(0, Nodes).Select(node => logsAt((place + (Math.Cos(Angle(node)) / 2)) * Width))];
        double[] values = [.. stretch.Logs.Select(logs => logs.Of(classes[index]))], series = new double[Nodes];
        if (values.All(double.IsNegativeInfinity))
            return [double.NegativeInfinity];
        for (int order = 0; order < Nodes; order++)
        {
            for (int node = 0; node < Nodes; node++)
                series[order] += values[node] * Math.Cos(order * Angle(node)) * (order == 0 ? 1 : 2) / Nodes;
        }
        return Math.Abs(series[^1]) + Math.Abs(series[^2]) <= Converged * (1 + Math.Abs(series[0])) ? series : null;
    }

    /// <summary>Clenshaw's recurrence, differentiated twice.</summary>
    private static Jet Evaluate(double[] series, double x)
    {
        Jet next = default, after = default;
        for (int order = series.Length - 1; order >= 0; order--)
        {
            double factor = order == 0 ? 1 : 2;
            (next, after) = (new(
                series[order] + (factor * x * next.Value) - after.Value,
                (factor * (next.Value + (x * next.First))) - after.First,
                (factor * ((2 * next.First) + (x * next.Second))) - after.Second), next);
        }
        return new(next.Value, next.First * 2 / Width, next.Second * 4 / (Width * Width));
    }

    private sealed record Stretch(int[] Uses, double[]?[] Series)
    {
        public ClassLogs[]? Logs { get; set; }
    }
}
