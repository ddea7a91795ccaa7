namespace BirthModels.Core;

/// <summary>
/// The model of one woman at a time, at one point. Her chance of a class is (1 − a) [no birth] + a Q, so the
/// derivatives in her fecund share a are exact, and only Q needs the model. For one thread.
/// </summary>
internal sealed class WomanModel
{
    private readonly Likelihood likelihood;
    private readonly double[] point;
    private readonly ValueList<ValueList<Band>> classes;
    private readonly bool needsSlopes;
    private readonly bool[] holdsZero;
    private readonly ParameterValues fecundValues;
    private readonly Axis? rateAxis;
    private readonly int[] slots;
    private readonly double[] values;
    private readonly double sharedFecund,
        logOdds;
    private RateCurve? curve;
    private int rateEntries,
        entries;
    private double window = double.NaN,
        shift,
        fecund;

    public WomanModel(Likelihood likelihood, double[] point, ValueList<ValueList<Band>> classes, bool needsSlopes)
    {
        (this.likelihood, this.point, this.classes, this.needsSlopes) = (likelihood, point, classes, needsSlopes);
        Specification specification = likelihood.Specification;
        holdsZero = [.. classes.Select(ClassLogs.HoldsZero)];
        fecundValues = specification.FecundValuesAt(point);
        sharedFecund = specification.Fecund is { } share ? point[share] : 1;
        logOdds = Math.Log(sharedFecund / (1 - sharedFecund));
        rateAxis = specification.Rate is { } rate ? Axes.For(specification, likelihood.Sizes, rate, _ => true) : null;
        slots = new int[likelihood.Predictors.Rate.Width + likelihood.Predictors.Fecund.Width];
        values = new double[slots.Length];
    }

    private bool HasLogit => likelihood.Sizes.HasFecundCovariates;

    /// <summary>Turns to a row. Rows with the same window should come together.</summary>
    public void MoveTo(int row)
    {
        double own = likelihood.Evidence.HasWindows ? likelihood.Evidence.Rows!.Windows[row] : 0;
        if (own != window)
        {
            (window, curve) = (
                own,
                CurveFor(likelihood.Evidence.HasWindows ? fecundValues.With(Model.Window, own) : fecundValues)
            );
        }
        entries = 0;
        shift = Enter(likelihood.Predictors.Rate, row);
        rateEntries = entries;
        double logit = logOdds + Enter(likelihood.Predictors.Fecund, row);
        fecund = HasLogit ? 1 / (1 + Math.Exp(-logit)) : sharedFecund;
    }

    public double Log(int index) => Mixed(index, curve!.At(index, shift).Value);

    /// <summary>
    /// Adds her derivatives in the intercepts and coefficients, by slot, to a sum. Only half the Hessian is kept.
    /// </summary>
    public void AddSlope(int index, double weight, Slope sum)
    {
        Jet logQ = curve!.At(index, shift);
        double byRate = logQ.First,
            byRateTwice = logQ.Second,
            byShare = 1 / fecund,
            byBoth = 0;
        if (holdsZero[index])
        {
            double log = Mixed(index, logQ.Value),
                ratio = Math.Exp(logQ.Value - log);
            byRate = fecund * ratio * logQ.First;
            byRateTwice = (fecund * ratio * (logQ.Second + (logQ.First * logQ.First))) - (byRate * byRate);
            byShare = ratio - Math.Exp(Math.Min(300, -log));
            byBoth = (ratio * logQ.First) - (byShare * byRate);
        }
        double byShareTwice = -byShare * byShare;
        if (HasLogit)
        {
            double change = fecund * (1 - fecund);
            (byShare, byBoth) = (byShare * change, byBoth * change);
            byShareTwice = byShare * (1 - (2 * fecund) - byShare);
        }
        for (int i = 0; i < entries; i++)
        {
            double part = weight * values[i];
            sum.Gradient[slots[i]] += part * (i < rateEntries ? byRate : byShare);
            double withRate = i < rateEntries ? byRateTwice : byBoth;
            for (int j = 0; j <= i; j++)
                sum.Hessian[slots[i], slots[j]] += part * values[j] * (j < rateEntries ? withRate : byShareTwice);
        }
    }

    private double Mixed(int index, double logQ) => ClassLogs.WithSterility(logQ, fecund, holdsZero[index]);

    /// <summary>Appends the row's entries in a predictor, and gives its shift.</summary>
    private double Enter(Predictor predictor, int row)
    {
        double sum = 0;
        int end = entries + predictor.Fill(row, slots.AsSpan(entries), values.AsSpan(entries));
        for (; entries < end; entries++)
            sum += point[slots[entries]] * values[entries];
        if (predictor.Intercept is { } intercept)
            (slots[entries], values[entries++]) = (intercept, 1);
        return sum;
    }

    private RateCurve CurveFor(ParameterValues given)
    {
        Specification specification = likelihood.Specification;
        int? shortest = likelihood.Evidence.Shortest;
        double centre = rateAxis?.CoordinateOf(point) ?? 0;
        ParameterValues Shifted(double by) =>
            rateAxis is null || by == 0 || point[rateAxis.Slot] == 0
                ? given
                : given.With(
                    specification.Slots[rateAxis.Slot].Label,
                    rateAxis.ValueAt(Math.Clamp(centre + by, 10 * rateAxis.Low, rateAxis.High + 1), point)
                );
        return new(
            by => new(Distribution.Unchecked(specification.Model, Shifted(by)), shortest, wantsMost: false),
            classes,
            needsSlopes
        );
    }
}
