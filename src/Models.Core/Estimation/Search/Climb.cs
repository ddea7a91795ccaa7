namespace BirthModels.Core;

/// <summary>
/// A function to maximise over a box. Its values are about 1 in size, and minus infinity where impossible.
/// </summary>
internal sealed record Surface(
    ValueList<Axis> Axes,
    Func<double[], double> Value,
    Func<double[], double, Slope> SlopeAt
);

/// <summary>
/// Newton's method in a box, damped after Levenberg and Marquardt. Math.NET's minimisers take no infinite values, and
/// throw away their best point when they stop early.
/// </summary>
internal static class Climb
{
    public const double Tolerance = 1e-12;

    private const int MostSteps = 400,
        Lookback = 25;
    private const double LongestStep = 2,
        LeastDamping = 1e-9;

    /// <summary>Climbs until Newton's step promises less than the tolerance.</summary>
    public static (double[] At, double Value, bool HasConverged) From(
        Surface surface,
        double[] start,
        double tolerance = Tolerance
    )
    {
        (double[] at, double value) = (start, surface.Value(start));
        if (!double.IsFinite(value) || at.Length == 0)
            return (at, double.IsNaN(value) ? double.NegativeInfinity : value, double.IsFinite(value));
        double damping = 0,
            earlier = value;
        for (int count = 1; count <= MostSteps; count++)
        {
            Slope slope = surface.SlopeAt(at, value);
            double? firstPromise = null;
            for (
                damping = damping < 10 * LeastDamping ? 0 : damping / 10;
                ;
                damping = Math.Max(4 * damping, LeastDamping)
            )
            {
                if (!double.IsFinite(damping))
                    return (at, value, false);
                if (Propose(surface.Axes, slope, at, damping) is not var (next, promise))
                    continue;
                firstPromise ??= promise;
                double reached = surface.Value(next);
                if (promise < tolerance)
                {
                    // The last step is too small for its gain to show, but it doubles the digits of the estimate.
                    if (reached >= value - tolerance)
                        (at, value) = (next, reached);
                    bool hasStalled = firstPromise > 1e4 * tolerance || damping > 1;
                    if (!hasStalled || !Poll(surface, ref at, ref value, 100 * tolerance))
                        return (at, value, true);
                    damping = 0;
                    break;
                }
                if (reached > value + (0.01 * promise))
                {
                    (at, value) = (next, reached);
                    break;
                }
            }
            // Along a ridge that is all but level, steps go on without gaining anything that data could show.
            if (count % Lookback == 0 && value - earlier < 1e3 * tolerance)
                return (at, value, true);
            earlier = count % Lookback == 0 ? value : earlier;
        }
        return (at, value, false);
    }

    /// <summary>
    /// The damped step, with each coordinate that would leave the box held on its wall; null if it needs more
    /// damping.
    /// </summary>
    private static (double[] Next, double Promise)? Propose(
        ValueList<Axis> axes,
        Slope slope,
        double[] at,
        double damping
    )
    {
        double[] next = [.. at];
        List<int> loose = new(at.Length);
        for (int i = 0; i < at.Length; i++)
        {
            if (!(at[i] <= axes[i].Low && slope.Gradient[i] <= 0) && !(at[i] >= axes[i].High && slope.Gradient[i] >= 0))
                loose.Add(i);
        }
        while (loose.Count > 0)
        {
            if (Solve(slope, at, next, loose, damping) is not { } step)
                return null;
            (int blocked, double soonest) = (-1, 1);
            for (int k = 0; k < loose.Count; k++)
            {
                double reach = (axes[loose[k]].End(Math.Sign(step[k])) - at[loose[k]]) / step[k];
                if (step[k] != 0 && reach < soonest)
                    (blocked, soonest) = (k, reach);
            }
            if (blocked < 0)
            {
                for (int k = 0; k < loose.Count; k++)
                    next[loose[k]] += step[k];
                break;
            }
            next[loose[blocked]] = axes[loose[blocked]].End(Math.Sign(step[blocked]));
            loose.RemoveAt(blocked);
        }
        double promise = 0;
        for (int i = 0; i < at.Length; i++)
        {
            if (Math.Abs(next[i] - at[i]) > LongestStep)
                return null;
            promise += slope.Gradient[i] * (next[i] - at[i]);
            for (int j = 0; j < at.Length; j++)
                promise += slope.Hessian[i, j] * (next[i] - at[i]) * (next[j] - at[j]) / 2;
        }
        return promise >= 0 ? (next, promise) : null;
    }

    /// <summary>Gaussian elimination on the damped information; a pivot that is not positive means no maximum.</summary>
    private static double[]? Solve(Slope slope, double[] at, double[] next, List<int> loose, double damping)
    {
        int size = loose.Count;
        double[] matrix = new double[size * size],
            step = new double[size];
        for (int row = 0; row < size; row++)
        {
            step[row] = slope.Gradient[loose[row]];
            for (int held = 0; held < at.Length; held++)
                step[row] += slope.Hessian[loose[row], held] * (next[held] - at[held]);
            for (int column = 0; column < size; column++)
            {
                matrix[(row * size) + column] =
                    (row == column ? damping : 0) - slope.Hessian[loose[row], loose[column]];
            }
        }
        for (int pivot = 0; pivot < size; pivot++)
        {
            if (!(matrix[(pivot * size) + pivot] > 0))
                return null;
            for (int row = pivot + 1; row < size; row++)
            {
                double factor = matrix[(row * size) + pivot] / matrix[(pivot * size) + pivot];
                for (int column = pivot; column < size; column++)
                    matrix[(row * size) + column] -= factor * matrix[(pivot * size) + column];
                step[row] -= factor * step[pivot];
            }
        }
        for (int row = size - 1; row >= 0; row--)
        {
            for (int column = row + 1; column < size; column++)
                step[row] -= matrix[(row * size) + column] * step[column];
            step[row] /= matrix[(row * size) + row];
        }
        return Array.TrueForAll(step, double.IsFinite) ? step : null;
    }

    /// <summary>At a kink the derivatives mislead, so a stalled climb looks along each axis before it stops.</summary>
    private static bool Poll(Surface surface, ref double[] at, ref double value, double leastGain)
    {
        double before = value;
        for (double length = 0.01; length > 1e-7; length /= 10)
        {
            for (int move = 0; move < 2 * at.Length; move++)
            {
                Axis axis = surface.Axes[move / 2];
                double[] moved = [.. at];
                moved[move / 2] = Math.Clamp(at[move / 2] + (move % 2 == 0 ? length : -length), axis.Low, axis.High);
                if (surface.Value(moved) is var reached && reached > value)
                    (at, value) = (moved, reached);
            }
        }
        return value > before + leastGain;
    }
}
