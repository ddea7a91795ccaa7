namespace BirthModels.Core;

/// <summary>How a coordinate of the search turns into a value.</summary>
internal enum Scale
{
    Linear,
    Log,
    Logit,
    LogHazard,
    Reciprocal,
    Square,
}

/// <summary>
/// The coordinate along which one slot is searched. It is free of the time unit and about 1 in size, and its ends are
/// constant, although the range of the value may hang on other slots, as that of h2 does on h1.
/// </summary>
internal sealed record Axis(int Slot, Scale Scale, double Low, double High, double Unit = 1)
{
    /// <summary>The stretch in which searches start.</summary>
    public (double Low, double High) Usual { get; init; } = (0.05, 0.95);

    /// <summary>Whether the lower end only stands in for a value that cannot be reached, such as log 0.</summary>
    public bool IsOpenBelow { get; init; }

    public bool IsOpenAbove { get; init; }

    public bool IsRest { get; init; }

    /// <summary>The slots that this one cannot be less than.</summary>
    public ValueList<int> Floors { get; init; }

    /// <summary>
    /// The slots that this one cannot exceed. With any, the coordinate is a fraction of the way up to them.
    /// </summary>
    public ValueList<int> Ceilings { get; init; }

    /// <summary>
    /// The chances that exclude this one, so that it is a fraction of what they leave of <see cref="Room"/>.
    /// </summary>
    public ValueList<int> Rivals { get; init; }

    public double Room { get; init; } = 1;

    /// <summary>Whether equal steps multiply the value, or its odds, so that it never reaches an end.</summary>
    public bool IsLink => Scale is Scale.Log or Scale.Logit or Scale.LogHazard;

    public double End(int side) => side < 0 ? Low : High;

    public bool IsOpen(int side) => side < 0 ? IsOpenBelow : IsOpenAbove;

    /// <summary>The value that an end of the axis stands for.</summary>
    public double Limit(int side, double[] point) =>
        ValueAt(IsOpen(side) ? side * double.PositiveInfinity : End(side), point);

    public double ValueAt(double coordinate, double[] point)
    {
        (double floor, double span) = Range(point);
        return floor
            + (
                span
                * Scale switch
                {
                    Scale.Log => Math.Exp(coordinate),
                    Scale.Logit => 1 / (1 + Math.Exp(-coordinate)),
                    Scale.LogHazard => -Elementary.ExpM1(-Math.Exp(coordinate)),
                    Scale.Reciprocal => 1 / coordinate,
                    Scale.Square => coordinate * coordinate,
                    _ => coordinate,
                }
            );
    }

    public double CoordinateOf(double[] point)
    {
        (double floor, double span) = Range(point);
        double part = (point[Slot] - floor) / span;
        double coordinate = Scale switch
        {
            Scale.Log => Math.Log(part),
            Scale.Logit => Math.Log(part / Math.Max(0, 1 - part)),
            Scale.LogHazard => Math.Log(-Elementary.Log1P(-Math.Min(1 - 1e-16, part))),
            Scale.Reciprocal => 1 / part,
            Scale.Square => Math.Sqrt(part),
            _ => part,
        };
        return double.IsNaN(coordinate) ? Usual.Low : Math.Clamp(coordinate, Low, High);
    }

    private (double Floor, double Span) Range(double[] point)
    {
        double floor = 0,
            ceiling = double.PositiveInfinity,
            room = Room;
        foreach (int slot in Floors.AsSpan())
            floor = Math.Max(floor, point[slot]);
        foreach (int slot in Ceilings.AsSpan())
            ceiling = Math.Min(ceiling, point[slot]);
        foreach (int slot in Rivals.AsSpan())
            room -= point[slot];
        return (floor, Math.Max(0, Ceilings.Count > 0 ? ceiling - floor : room * Unit));
    }
}
