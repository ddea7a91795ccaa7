using MathNet.Numerics;
using MathNet.Numerics.RootFinding;

namespace BirthModels.Core;

/// <summary>Mitra &amp; Banerjee's solutions for all the parameters of an interval model, from its moments.</summary>
internal static class MitraBanerjeeMoments
{
    /// <summary>How far rounding may carry a solution over a bound.</summary>
    private const double Slack = 1e-9;

    /// <summary>Eqs 36 and 30.</summary>
    public static Solution WithoutWastage(double mean, double variance)
    {
        double wait = (1 + Math.Sqrt(1 + (4 * variance))) / 2;
        return mean - wait < -Slack
            ? new Unsolved(
                $"The variance needs a mean wait 1/p of {Numbers.Rounded(wait)} months, "
                    + "which is more than the mean interval, so m would be negative."
            )
            : new Solved(ParameterValues.None.With("m", Math.Max(0, mean - wait)).With("p", 1 / wait));
    }

    /// <summary>Eqs 38 to 40. With x = 1/p the third moment is x (x − 1) (2x − 1), which rises from 0 at x = 1.</summary>
    public static Solution WithControl(double mean, double variance, double third)
    {
        if (third < 0)
        {
            return new Unsolved(
                $"The third moment is {Numbers.Rounded(third)}, and the model's is never negative (eq 40)."
            );
        }
        double wait = Brent.FindRoot(
            x => (x * (x - 1) * ((2 * x) - 1) / (1 + third)) - (third / (1 + third)),
            1,
            2 + Math.Cbrt(third),
            1e-14,
            200
        );
        double delay = mean - wait,
            v = variance - (wait * (wait - 1));
        string gives = $"The third moment gives p = {Numbers.Rounded(1 / wait)} (eq 40), and then";
        return v < -Slack * variance
                ? new Unsolved(
                    $"{gives} v would be {Numbers.Rounded(v)} (eq 39): the intervals are too skewed for their variance."
                )
            : delay < -Slack ? new Unsolved($"{gives} the delay would be {Numbers.Rounded(delay)} (eq 38).")
            : new Solved(
                ParameterValues.None.With("delay", Math.Max(0, delay)).With("v", Math.Max(0, v)).With("p", 1 / wait)
            );
    }

    /// <summary>
    /// Eqs 15 to 28. The paper adjusts a trial m until eq 25 holds. Cleared of fractions, that equation is a quartic
    /// in A = mean − m − 1, so all its roots are found at once, and none can be missed.
    /// </summary>
    public static Solution WithWastage(double mean, double variance, double third, double fourth)
    {
        Polynomial a = new(0, 1),
            b = variance - (a * a),
            c = third - (2 * a * a * a) - (3 * a * b);
        Polynomial d = fourth - (9 * a * a * a * a) - (18 * a * a * b) - (6 * b * b) - (4 * a * c);
        double plain = (Math.Sqrt(1 + (4 * variance)) - 1) / 2;
        if (
            Math.Abs(c.Evaluate(plain) - plain) <= Slack * third
            && Math.Abs(d.Evaluate(plain) - plain) <= Slack * fourth
        )
        {
            return new Unsolved(
                "These moments are met with no foetal loss, and then they say nothing of k. "
                    + "Use mitra-banerjee-no-wastage."
            );
        }

        Polynomial quartic = new([.. (((d - c) * (b - a)) - ((c - b) * (c - b))).Coefficients.Take(5)]);
        Step[][] roots =
        [
            .. quartic
                .Roots()
                .Where(root => Math.Abs(root.Imaginary) <= 1e-7 * root.Magnitude)
                .Select(root => root.Real)
                .Order()
                .Select(root =>
                    new Step[]
                    {
                        new("A", root, "from eq 15"),
                        new("B", b.Evaluate(root), "from eq 16"),
                        new("C", c.Evaluate(root), "from eq 17"),
                        new("D", d.Evaluate(root), "from eq 18"),
                    }
                ),
        ];
        Solution[] solutions = [.. roots.Select(steps => FromRoot(mean, steps))];
        Solved[] admissible = [.. solutions.OfType<Solved>().OrderByDescending(solved => solved.Values["k"] > 1)];
        if (admissible.Length == 0)
        {
            return new Unsolved(
                solutions.Length == 0
                    ? "No m meets eq 25: eqs 23 and 24 never give the same k."
                    : "Eq 25 holds only where a value is inadmissible: "
                        + $"{string.Join("; ", solutions.OfType<Unsolved>().Select(root => root.Reason))}."
            );
        }
        return admissible[0] with { Caveats = MomentMethod.Others([.. admissible.Select(solved => solved.Values)]) };
    }

    private static Solution FromRoot(double mean, Step[] steps)
    {
        (double a, double b, double c) = (steps[0].Value, steps[1].Value, steps[2].Value);
        double m = mean - 1 - a,
            k = (c - b) / (b - a),
            losses = (b - a) / (k * (k - 1)),
            idle = a - (k * losses);
        (string Name, double Value)[] parts = [("m", m), ("k", k), ("r/p", losses), ("q/p", idle)];
        if (
            parts.FirstOrDefault(part => !(part.Value >= -Slack && double.IsFinite(part.Value))) is
            ({ } name, var value)
        )
        {
            return new Unsolved(
                (name == "m" ? "" : $"at m = {Numbers.Rounded(m, 4)}, ") + $"{name} = {Numbers.Rounded(value, 4)}"
            );
        }
        double p = 1 / (1 + Math.Max(0, losses) + Math.Max(0, idle));
        return new Solved(
            ParameterValues
                .None.With("m", Math.Max(0, m))
                .With("k", Math.Max(0, k))
                .With("p", p)
                .With("r", Math.Max(0, losses) * p)
        )
        {
            Steps = [.. steps],
        };
    }
}
