using MathNet.Numerics.LinearAlgebra;

namespace BirthModels.Core;

/// <summary>
/// How the women were drawn: clusters within strata, with replacement. Without clusters each woman is one, and
/// without strata there is one.
/// </summary>
internal sealed class SurveyDesign
{
    private readonly double[] weights;
    private readonly int[] groupOf;

    // A group is one cluster, or a unit of the evidence whose women were each drawn alone.
    private readonly double[] draws;
    private readonly int[][] strata;

    public SurveyDesign(Evidence evidence)
    {
        WomanRows? rows = evidence.Rows;
        weights = evidence.Weights;
        IsComplex = rows is not null && rows.Weights.Count + rows.Clusters.Count + rows.Strata.Count > 0;
        int StratumOf(int unit) => rows is { Strata.Count: > 0 } ? rows.Strata[unit] : 0;
        int[] firstUnits = groupOf = [.. Enumerable.Range(0, weights.Length)];
        if (rows is { Clusters.Count: > 0 })
        {
            Dictionary<(int, int), int> codes = [];
            groupOf =
            [
                .. firstUnits
                    .Select(unit => (StratumOf(unit), rows.Clusters[unit]))
                    .Select(key => codes.TryGetValue(key, out int code) ? code : codes[key] = codes.Count),
            ];
            firstUnits = [.. firstUnits.DistinctBy(unit => groupOf[unit])];
            draws = [.. firstUnits.Select(_ => 1.0)];
        }
        else
        {
            draws = IsComplex ? [.. rows!.Frequencies] : weights;
        }
        strata =
        [
            .. Enumerable
                .Range(0, draws.Length)
                .Where(group => draws[group] > 0)
                .GroupBy(group => StratumOf(firstUnits[group]))
                .Select(stratum => stratum.ToArray()),
        ];
        Clusters = draws.Sum();
        LonelyStrata = strata.Count(stratum => DrawsIn(stratum) < 2);
        if (IsComplex && DegreesOfFreedom < 1)
        {
            throw new InputException(
                "No stratum has two clusters, so there is no design-based error. "
                    + "Check the columns of clusters and strata."
            );
        }
    }

    /// <summary>
    /// Whether there are weights, clusters or strata, so that the likelihood does not measure uncertainty.
    /// </summary>
    public bool IsComplex { get; }

    public double Clusters { get; }

    public int Strata => strata.Length;

    public int LonelyStrata { get; }

    public double DegreesOfFreedom => Clusters - strata.Length;

    /// <summary>
    /// The covariance of the weighted totals of scores, which have one value for each unit and sum to 0. The only
    /// cluster of a stratum is measured from 0, which errs on the side of a larger variance.
    /// </summary>
    public Matrix<double> Variance(IEnumerable<double[]> scores)
    {
        double[][] deviations = [.. scores.Select(Deviations)];
        return Matrix<double>.Build.Dense(deviations.Length, deviations.Length, (i, j) =>
            Vector<double>.Build.Dense(deviations[i]).DotProduct(Vector<double>.Build.Dense(deviations[j]))
        );
    }

    /// <summary>
    /// The weights of one resample. A complex design draws one cluster fewer than each stratum has, and scales up,
    /// as Rao and Wu's bootstrap does.
    /// </summary>
    public double[] Resample(RandomSource random)
    {
        double[] factors = new double[draws.Length];
        foreach (int[] stratum in strata)
        {
            double left = DrawsIn(stratum);
            double wanted = Math.Max(1, Math.Round(left) - (IsComplex ? 1 : 0)),
                scale = left / wanted;
            foreach (int group in stratum)
            {
                double drawn =
                    group == stratum[^1] ? wanted : Binomial(random, wanted, Math.Min(1, draws[group] / left));
                factors[group] = drawn * scale / draws[group];
                (wanted, left) = (wanted - drawn, Math.Max(0, left - draws[group]));
            }
        }
        return [.. weights.Select((weight, unit) => weight * factors[groupOf[unit]])];
    }

    private double DrawsIn(int[] stratum) => stratum.Sum(group => draws[group]);

    private double[] Deviations(double[] scores)
    {
        double[] totals = new double[draws.Length];
        for (int unit = 0; unit < weights.Length; unit++)
            totals[groupOf[unit]] += weights[unit] * scores[unit];
        foreach (int[] stratum in strata)
        {
            double count = DrawsIn(stratum),
                mean = count < 2 ? 0 : stratum.Sum(group => totals[group]) / count;
            double correction = count < 2 ? 1 : count / (count - 1);
            foreach (int group in stratum)
                totals[group] = ((totals[group] / draws[group]) - mean) * Math.Sqrt(draws[group] * correction);
        }
        return totals;
    }

    /// <summary>Math.NET's draw takes a step for each trial. This one halves them, by where their median falls.</summary>
    private static double Binomial(RandomSource random, double trials, double chance)
    {
        double successes = 0;
        while (trials * chance > 16)
        {
            double rank = Math.Ceiling(trials / 2),
                below = random.Gamma(rank);
            double median = below / (below + random.Gamma(trials + 1 - rank));
            (successes, trials, chance) =
                median <= chance
                    ? (successes + rank, trials - rank, (chance - median) / (1 - median))
                    : (successes, rank - 1, chance / median);
        }
        while ((trials -= random.Trials(chance)) >= 0)
            successes++;
        return successes;
    }
}
