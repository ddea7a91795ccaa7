namespace BirthModels.Core;

/// <summary>After n failed cycles, the chance of conceiving in the next is a / (a + b + n).</summary>
internal sealed class BetaGeometricCells : CellSource
{
    /// <summary>Beyond this many cycles, Stirling's formula takes over from the running product.</summary>
    private const int LongestProduct = 1000;

    private readonly double a,
        b;
    private readonly Recurrence allFail;

    public BetaGeometricCells(ParameterValues values)
    {
        (a, b) = (values["a"], values["b"]);
        allFail = new(earlier =>
            earlier.Count == 0 ? Mass.One : earlier[^1] * (Failures(earlier.Count) / (a + Failures(earlier.Count)))
        );
    }

    public override int FirstTotal => 1;

    public override Mass Total(int total) => total < 1 ? Mass.Zero : AtLeast(total) * (a / (a + Failures(total)));

    public override Mass AtLeast(int total) =>
        total switch
        {
            <= 1 => Mass.One,
            <= LongestProduct => allFail[total - 1],
            _ => AtLeast(LongestProduct) * Mass.FromLog(LogFailingOn(Failures(LongestProduct), total - LongestProduct)),
        };

    public override (double Mean, double[] Central) Moments(int order)
    {
        // The k-th factorial moment of the failures is k! E (q/p)^k, which is finite only for k < a.
        double[] factorial = new double[order + 1];
        factorial[0] = 1;
        for (int power = 1; power <= order; power++)
        {
            double margin = (Typed.Of(a) - new Typed(power, 0)).High;
            factorial[power] =
                margin > 0 ? factorial[power - 1] * power * Failures(power) / margin : double.PositiveInfinity;
        }
        double[] raw = MomentConversions.RawFromFactorial(factorial);
        return (1 + raw[1], MomentConversions.CentralFromRaw(raw));
    }

    /// <summary>The second shape of the beta distribution among the women who enter this cycle.</summary>
    private double Failures(int cycle) => b + (cycle - 1);

    /// <summary>ln of Γ(z + n) Γ(z + a) / (Γ(z) Γ(z + a + n)), arranged so that no large terms cancel.</summary>
    private double LogFailingOn(double z, double n) =>
        ((z - 0.5) * Elementary.Log1P(a / z * (n / (z + a + n))))
        - (n * Elementary.Log1P(a / (z + n)))
        - (a * Elementary.Log1P(n / (z + a)))
        + Terms.StirlingError(z + n)
        + Terms.StirlingError(z + a)
        - Terms.StirlingError(z)
        - Terms.StirlingError(z + a + n);
}
