namespace BirthModels.Core;

/// <summary>A value and a bound on its absolute error.</summary>
internal readonly record struct Bounded(double Value, double Error)
{
    public const double Rounding = 1.12e-16;

    public Bounded Plus(Bounded other) => new(Value + other.Value, Error + other.Error);

    public Bounded Times(double factor) => new(Value * factor, Error * Math.Abs(factor));
}

/// <summary>How the closed form weights partial moments: by staying fecund, turning sterile, and the mean cycle.</summary>
internal readonly struct ClosedFormWeights(Process process, double rate)
{
    private readonly double ofValue = process.StaysFecund;

    /// <summary>Turning sterile at a uniform time averages a value over the window, which takes its integral.</summary>
    public double OfIntegral { get; } =
        process.TurnsSterile == 0 ? 0 : process.TurnsSterile / (rate * process.Window.High);

    /// <summary>The chance of being susceptible at the start.</summary>
    public double OverCycle { get; } = process.InEquilibrium ? 1 / (1 + (rate * process.MeanRest)) : 1;

    /// <summary>What underflow can have taken from the result for one history.</summary>
    public double Underflow => 1e-300 * (1 + OfIntegral);

    public Bounded Of(in PartialMoments moments, bool byExcess)
    {
        double value = ofValue * (byExcess ? moments.ValueExcess : moments.Value);
        double integral = OfIntegral * (byExcess ? moments.IntegralExcess : moments.Integral);
        return new(value + integral, (Math.Abs(value) + Math.Abs(integral)) * moments.Roundings * Bounded.Rounding);
    }
}
