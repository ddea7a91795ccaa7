namespace BirthModels.Core;

/// <summary>Between kinds of moments. Each array starts at order 0.</summary>
internal static class MomentConversions
{
    /// <summary>The moments of a sum of independent variables.</summary>
    public static double[] OfSum(double[] left, double[] right) =>
        [
            .. left.Select(
                (_, order) =>
                    Enumerable.Range(0, order + 1).Sum(part => Choose(order, part) * left[part] * right[order - part])
            ),
        ];

    /// <summary>An infinite moment stays infinite.</summary>
    public static double[] CentralFromRaw(double[] raw)
    {
        double[] central = OfSum(raw, [.. raw.Select((_, order) => Elementary.Power(-raw[1], order))]);
        return [.. central.Select((moment, order) => double.IsFinite(raw[order]) ? moment : double.PositiveInfinity)];
    }

    /// <summary>By Stirling numbers of the second kind.</summary>
    public static double[] RawFromFactorial(double[] factorial)
    {
        double[] stirling = new double[factorial.Length],
            raw = new double[factorial.Length];
        stirling[0] = raw[0] = 1;
        for (int order = 1; order < factorial.Length; order++)
        {
            for (int blocks = order; blocks >= 1; blocks--)
            {
                stirling[blocks] = (blocks * stirling[blocks]) + stirling[blocks - 1];
                raw[order] += stirling[blocks] * factorial[blocks];
            }
            stirling[0] = 0;
        }
        return raw;
    }

    public static double Choose(int total, int part) =>
        Terms.Factorial(total) / (Terms.Factorial(part) * Terms.Factorial(total - part));
}
