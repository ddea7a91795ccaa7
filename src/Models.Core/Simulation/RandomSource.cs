namespace BirthModels.Core;

/// <summary>
/// SplitMix64 (Steele, Lea &amp; Flood 2014). Unlike a seeded <see cref="Random"/>, it has streams, so each
/// piece of parallel work gets one of its own, and its sequence cannot change with the runtime.
/// </summary>
internal sealed class RandomSource(long seed, long stream = 0) : Random(0)
{
    private const ulong GoldenGamma = 0x9E3779B97F4A7C15;

    private ulong state = Mix(Mix((ulong)seed + GoldenGamma) + (ulong)stream);

    /// <summary>Strictly between 0 and 1.</summary>
    public double Uniform() => ((Mix(state += GoldenGamma) >> 12) + 0.5) / (1L << 52);

    public double Exponential() => -Math.Log(Uniform());

    public double Normal() => MathNet.Numerics.Distributions.Normal.Sample(this, 0, 1);

    /// <summary>With scale 1.</summary>
    public double Gamma(double shape) => Math.Exp(LogGamma(shape));

    /// <summary>The logarithm of a gamma draw, which at a small shape is often below the smallest double.</summary>
    public double LogGamma(double shape) =>
        Math.Log(MathNet.Numerics.Distributions.Gamma.Sample(this, shape + 1, 1)) - (Exponential() / shape);

    /// <summary>The trials up to and including the first success; infinite if the chance is 0.</summary>
    public double Trials(double chance) =>
        chance >= 1 ? 1
        : chance <= 0 ? double.PositiveInfinity
        : Math.Floor(Exponential() / -Elementary.Log1P(-chance)) + 1;

    public override double NextDouble() => Uniform();

    protected override double Sample() => Uniform();

    private static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }
}
