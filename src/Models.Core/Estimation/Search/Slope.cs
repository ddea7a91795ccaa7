namespace BirthModels.Core;

/// <summary>The gradient and the Hessian of a function at a point.</summary>
internal sealed record Slope(double[] Gradient, double[,] Hessian)
{
    private const double Step = 1e-4;

    /// <summary>A larger second difference means that the step is too long for the curvature there.</summary>
    private const double LargestBend = 3e-7;

    public static Slope Zero(int size) => new(new double[size], new double[size, size]);

    /// <summary>
    /// Central differences along the given coordinates. Beside a bound they are taken about a point just inside it and
    /// carried back, so that no value outside the box is asked for.
    /// </summary>
    public static Slope Of(
        Func<double[], double> function,
        ValueList<Axis> axes,
        double[] at,
        double value,
        int[] along
    )
    {
        Slope slope = Zero(at.Length);
        double[] steps = new double[at.Length],
            centre = [.. at];
        double[] above = new double[at.Length],
            below = new double[at.Length];
        Array.Fill(steps, Step);
        double middle = value;
        for (int attempt = 0, shortened = 1; attempt < 6 && shortened > 0; attempt++)
        {
            foreach (int i in along)
                centre[i] = Math.Clamp(at[i], axes[i].Low + steps[i], axes[i].High - steps[i]);
            middle = centre.AsSpan().SequenceEqual(at) ? value : function(centre);
            shortened = 0;
            foreach (int i in along)
            {
                (above[i], below[i]) = (Moved(i, i, 1), Moved(i, i, -1));
                double bend = Math.Abs(above[i] + below[i] - (2 * middle)) / Math.Max(1, Math.Abs(value));
                if (attempt == 5 || bend <= LargestBend)
                    continue;
                steps[i] *= double.IsFinite(bend) ? Math.Max(0.01, Math.Sqrt(Step * Step / bend)) : 0.01;
                shortened++;
            }
        }
        foreach (int i in along)
        {
            slope.Gradient[i] = Finite((above[i] - below[i]) / (2 * steps[i]));
            slope.Hessian[i, i] = Finite((above[i] + below[i] - (2 * middle)) / (steps[i] * steps[i]));
            foreach (int j in along.AsSpan(0, Array.IndexOf(along, i)))
            {
                double twist =
                    Moved(i, j, 1) + Moved(i, j, -1) - above[i] - below[i] - above[j] - below[j] + (2 * middle);
                slope.Hessian[i, j] = slope.Hessian[j, i] = Finite(twist / (2 * steps[i] * steps[j]));
            }
        }
        foreach (int i in along)
        {
            foreach (int j in along)
                slope.Gradient[i] += slope.Hessian[i, j] * (at[j] - centre[j]);
        }
        return slope;

        double Moved(int i, int j, int sign)
        {
            double[] moved = [.. centre];
            moved[i] = Math.Clamp(centre[i] + (sign * steps[i]), axes[i].Low, axes[i].High);
            moved[j] = Math.Clamp(centre[j] + (sign * steps[j]), axes[j].Low, axes[j].High);
            return function(moved);
        }
    }

    /// <summary>The derivative of each of a function's values along one coordinate, without leaving the box.</summary>
    public static double[] Along(Func<double[], double[]> function, ValueList<Axis> axes, double[] at, int index)
    {
        const double step = 1e-5;
        double[] above = [.. at],
            below = [.. at];
        above[index] = Math.Min(at[index] + step, axes[index].High);
        below[index] = Math.Max(at[index] - step, axes[index].Low);
        double width = above[index] - below[index];
        return [.. function(above).Zip(function(below), (high, low) => Finite((high - low) / width))];
    }

    /// <summary>Beside a hard edge a difference may be infinite; the search then goes by values alone.</summary>
    private static double Finite(double value) => double.IsFinite(value) ? value : 0;
}
