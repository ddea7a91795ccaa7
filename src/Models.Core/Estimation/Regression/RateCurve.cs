namespace BirthModels.Core;

/// <summary>
/// The log-probability of a class as a function of a woman's shift in the log of the rate, all else being fixed. A
/// stretch that several women share is replaced by its series. For one thread.
/// </summary>
internal sealed class RateCurve(Func<double, ClassLogs> logsAt, ValueList<ValueList<Band>> classes, bool needsSlopes)
{
    private const int UsesBeforeSeries = 4;
    private const double Step = 1e-4;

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
        long place = RateSeries.StretchOf(shift);
        if (!stretches.TryGetValue(place, out Stretch? stretch))
            stretches[place] = stretch = new(new int[classes.Count], new RateSeries?[classes.Count]);
        if (++stretch.Uses[index] == UsesBeforeSeries)
        {
            stretch.Logs ??= [.. RateSeries.NodesOf(place).Select(logsAt)];
            stretch.Series[index] = RateSeries.Through(
                place,
                [.. stretch.Logs.Select(logs => logs.Of(classes[index]))]
            );
        }
        return stretch.Series[index]?.At(shift) ?? Exactly(index, shift);
    }

    private Jet Exactly(int index, double shift)
    {
        if (shift != last.Shift)
            last = (shift, null, null, null);
        double value = (last.At ??= logsAt(shift)).Of(classes[index]);
        if (!needsSlopes || !double.IsFinite(value))
            return new(value, 0, 0);
        double below = (last.Below ??= logsAt(shift - Step)).Of(classes[index]);
        double above = (last.Above ??= logsAt(shift + Step)).Of(classes[index]);
        return double.IsFinite(above + below)
            ? new(value, (above - below) / (2 * Step), (above + below - (2 * value)) / (Step * Step))
            : new(value, 0, 0);
    }

    private sealed record Stretch(int[] Uses, RateSeries?[] Series)
    {
        public ClassLogs[]? Logs { get; set; }
    }
}
