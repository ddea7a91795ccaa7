using MathNet.Numerics.Integration;

namespace BirthModels.Core;

/// <summary>
/// A polynomial of degree 2 at most on the interval of a given length that ends at Right. It is held by its three
/// Bernstein coefficients, which are never negative, so evaluating and integrating it cancel nothing.
/// </summary>
internal readonly record struct Piece(Typed Right, double Length, double AtLeft, double Middle, double AtRight)
{
    /// <summary>Up to this order, the rule integrates the power in the Poisson term exactly.</summary>
    private const int PolynomialOrder = 12;

    /// <summary>How far the logarithm of the integrand may move across one panel.</summary>
    private const double PanelDrop = 8;

    private const double NegligibleLog = -45;

    private static readonly ImmutableArray<(double Node, double Weight)> Rule = GaussLegendre(points: 20);

    public Piece(Typed right, double length, double constant)
        : this(right, length, constant, constant, constant) { }

    public Piece(Typed right, double length, double atLeft, double atRight)
        : this(right, length, atLeft, (atLeft + atRight) / 2, atRight) { }

    /// <summary>The integral of a linear piece from each point to its right end, plus a constant.</summary>
    public Piece IntegratedFromRight(double constant)
    {
        double middle = constant + (Length * AtRight / 2);
        return new(Right, Length, middle + (Length * AtLeft / 2), middle, constant);
    }

    /// <summary>The integral, over positive times s, of this polynomial × the Poisson term of mean rate × s.</summary>
    public Mass TimesPoisson(int order, double rate)
    {
        double visible = Math.Min(Length, Right.High);
        if (visible <= 0 || AtLeft + AtRight == 0)
            return Mass.Zero;

        // Points are measured from the start of the visible part, so that a short piece far from 0 keeps its digits.
        double start = Math.Max(0, (Right - new Typed(visible, 0)).High);
        start = visible == Right.High ? 0 : start;
        Slope slope = new(order, rate, start, Math.Clamp((order / rate) - start, 0, visible));
        double sum = Outwards(slope, visible, end: 0) + Outwards(slope, visible, end: visible);
        return Mass.FromLog(Terms.LogPoisson(order, rate * (start + slope.Peak))) * sum;
    }

    /// <summary>Sums panels from the peak of the Poisson term towards one end, until the term has died away.</summary>
    private double Outwards(Slope slope, double visible, double end)
    {
        double sum = 0,
            from = slope.Peak;
        while (from != end && slope.LogOverPeak(from) > NegligibleLog)
        {
            double width = slope.PanelWidth(from);
            double to = Math.Abs(end - from) <= width ? end : from + Math.CopySign(width, end - from);
            double panel = 0;
            foreach ((double node, double weight) in Rule)
            {
                double point = from + (node * (to - from));
                double left = (point + (Length - visible)) / Length,
                    right = (visible - point) / Length;
                double polynomial = (AtLeft * right * right) + (2 * Middle * left * right) + (AtRight * left * left);
                panel += weight * polynomial * Math.Exp(slope.LogOverPeak(point));
            }
            sum += panel * Math.Abs(to - from);
            from = to;
        }
        return sum;
    }

    private static ImmutableArray<(double, double)> GaussLegendre(int points)
    {
        GaussLegendreRule rule = new(0, 1, points);
        return [.. rule.Abscissas.Zip(rule.Weights)];
    }

    /// <summary>The Poisson term along a piece, relative to its largest value there.</summary>
    private readonly record struct Slope(int Order, double Rate, double Start, double Peak)
    {
        public double LogOverPeak(double point) =>
            (Order == 0 ? 0 : Order * Elementary.Log1P((point - Peak) / (Start + Peak))) - (Rate * (point - Peak));

        public double PanelWidth(double point)
        {
            double time = Start + point;
            return Order <= PolynomialOrder
                ? PanelDrop / Rate
                : Math.Min(PanelDrop / Math.Abs((Order / time) - Rate), 2 * time / Math.Sqrt(Order));
        }
    }
}
