using System.Collections.Concurrent;
using MathNet.Numerics.Distributions;

namespace BirthModels.Core;

/// <summary>A profile likelihood, for a plot.</summary>
/// <param name="Name">The parameter.</param>
/// <param name="Points">Each value, with the log-likelihood lost there.</param>
/// <param name="Cut">The loss at which the interval ends.</param>
internal sealed record ProfileCurve(string Name, ValueList<(double Value, double Loss)> Points, double Cut);

/// <summary>The peak of a likelihood, with what can be said of each estimate.</summary>
internal sealed class MaximumLikelihood
{
    /// <summary>With more rows than this, or more women, the likelihood is as good as quadratic.</summary>
    private const double MostProfiledRows = 20_000,
        MostProfiledWomen = 1e10;

    /// <summary>The normal quantile of 0.975.</summary>
    private const double Normal95 = 1.959963984540054;

    private readonly Likelihood likelihood;
    private readonly ConcurrentDictionary<int, Profile> profiles = [];
    private readonly double quantile;

    private MaximumLikelihood(Likelihood likelihood, SurveyDesign design, ValueList<Peak> peaks, int threads)
    {
        this.likelihood = likelihood;
        Diagnosis = new(likelihood, peaks);
        Peaks = [Diagnosis.Peak, .. peaks.Skip(1)];
        Covariance = Diagnosis.Information.CovarianceOf(Diagnosis.Statuses, design);
        quantile = design is { IsComplex: true, DegreesOfFreedom: < 1e5 }
            ? StudentT.InvCDF(0, 1, design.DegreesOfFreedom, 0.975)
            : Normal95;
        UsesProfiles =
            likelihood.Predictors.IsEmpty
            && likelihood.Evidence.Women <= MostProfiledWomen
            && (likelihood is TableLikelihood || likelihood.Evidence.Weights.Length <= MostProfiledRows);
        SearchSpace space = likelihood.SpaceOf(likelihood.Continuous);
        Reported = likelihood.Predictors.Reported(space, space.CoordinatesOf(Peak.Point), Peak.Point);
        ValueList<int> free = likelihood.Specification.Free;
        Estimates = free.Zip(InParallel.Map(free.Count, threads, index => EstimateOf(free[index]))).ToDictionary();
    }

    /// <summary>The highest peak, then the others that the data do not rule out.</summary>
    public ValueList<Peak> Peaks { get; }

    public Peak Peak => Diagnosis.Peak;

    /// <summary>The peak with every covariate at 0, and coefficients in their columns' own units.</summary>
    public double[] Reported { get; }

    public Diagnosis Diagnosis { get; }

    public Covariance Covariance { get; }

    /// <summary>By slot.</summary>
    public IReadOnlyDictionary<int, Estimate> Estimates { get; }

    public bool UsesProfiles { get; }

    /// <summary>The loss of log-likelihood at the ends of a 95% interval, before any design effect.</summary>
    public double Cut => quantile * quantile / 2;

    /// <summary>Null if no search converged.</summary>
    public static MaximumLikelihood? Find(Likelihood likelihood, SurveyDesign design, int threads)
    {
        // A design widens intervals by a factor that is not yet known.
        double women = likelihood.Evidence.Women;
        double reach = Math.Max(PeakSearch.Level, Normal95 * Normal95 / 2 / women * (design.IsComplex ? 20 : 1));
        ValueList<Peak> peaks = PeakSearch.All(likelihood, reach);
        for (int attempt = 0; attempt < 8 && peaks is [{ HasConverged: true }, ..]; attempt++)
        {
            MaximumLikelihood found = new(likelihood, design, peaks, threads);
            Peak highest = found
                .profiles.OrderBy(entry => entry.Key)
                .Select(entry => entry.Value.Highest)
                .Append(found.Diagnosis.Highest)
                .MaxBy(peak => peak.Value)!;
            if (highest.Value - found.Peak.Value < Math.Max(10 * PeakSearch.Level, 1e-6 / women))
                return found;
            peaks = PeakSearch.Best(
                [likelihood.ClimbFrom(highest.Point, likelihood.SpaceOf(likelihood.Continuous)), .. peaks],
                reach
            );
        }
        return null;
    }

    public ValueList<ProfileCurve> Curves() =>
        [
            .. Estimates
                .Where(entry => likelihood.Specification.Slots[entry.Key].IsWhole || profiles.ContainsKey(entry.Key))
                .Select(entry => new ProfileCurve(
                    entry.Value.Name,
                    profiles.TryGetValue(entry.Key, out Profile? profile)
                        ? profile.Curve(Peaks, entry.Value.Low ?? 0, entry.Value.High ?? double.PositiveInfinity)
                        : WholeCurve(entry.Key),
                    Drop(entry.Key) * likelihood.Evidence.Women
                )),
        ];

    /// <summary>
    /// The loss per woman at the ends of an interval. A design scales it by the estimate's design effect.
    /// </summary>
    private double Drop(int slot) => Math.Max(1e-13, Cut * Covariance.Effect(slot) / likelihood.Evidence.Women);

    private Estimate EstimateOf(int slot)
    {
        Slot about = likelihood.Specification.Slots[slot];
        double? error = Covariance.StandardError(slot);
        if (about.Parameter is null)
        {
            double? margin = quantile * error;
            return likelihood.Predictors.IsDetermined(slot, Peak.Point, Math.Sqrt(Covariance.Plain[slot, slot]))
                ? new(about.Label, Reported[slot], error, Reported[slot] - margin, Reported[slot] + margin)
                : new(about.Label, null) { Status = EstimateStatus.NotIdentified };
        }
        EstimateStatus status = Diagnosis.Statuses[slot];
        double value = Diagnosis.Limits.GetValueOrDefault(slot, Reported[slot]);
        Estimate estimate = new(about.Label, status == EstimateStatus.NotIdentified ? null : value) { Status = status };
        if (about.IsWhole)
            return WithWholeInterval(estimate, slot);
        if (status == EstimateStatus.Interior)
            estimate = estimate with { StandardError = error };
        if (!UsesProfiles && estimate.StandardError is { } known)
            return WithWaldInterval(estimate, likelihood.AxisOf(slot), known);
        if (likelihood.Predictors.IsLinear(slot))
            return estimate;
        (double low, double high) = (profiles[slot] = new(likelihood, slot, Peak)).Interval(Peaks, Drop(slot));
        return estimate with { Low = low, High = high };
    }

    private Estimate WithWholeInterval(Estimate estimate, int slot)
    {
        double[] values =
        [
            .. Peaks
                .Where(peak => peak.Value >= Peak.Value - Math.Max(PeakSearch.Level, Drop(slot)))
                .Select(peak => peak.Point[slot]),
        ];
        (_, int top, bool isOpen) = WholeSearch.Range(likelihood, slot);
        return estimate with
        {
            Low = values.Min(),
            High = isOpen && values.Max() >= top ? double.PositiveInfinity : values.Max(),
        };
    }

    /// <summary>Symmetric on the scale of the logarithm or the logit where there is one, and within the range.</summary>
    private Estimate WithWaldInterval(Estimate estimate, Axis axis, double error)
    {
        double value = Reported[axis.Slot],
            first = axis.Limit(-1, Peak.Point),
            second = axis.Limit(1, Peak.Point);
        double End(int side) =>
            axis.Scale switch
            {
                Scale.Log or Scale.Reciprocal => value * Math.Exp(side * quantile * error / value),
                Scale.Logit or Scale.LogHazard => 1
                    / (1 + (((1 / value) - 1) * Math.Exp(-side * quantile * error / (value * (1 - value))))),
                _ => Math.Clamp(value + (side * quantile * error), Math.Min(first, second), Math.Max(first, second)),
            };
        return estimate with { Low = End(-1), High = End(1) };
    }

    private ValueList<(double Value, double Loss)> WholeCurve(int slot)
    {
        SearchSpace space = likelihood.SpaceOf(likelihood.Continuous);
        (int low, int high, _) = WholeSearch.Range(likelihood, slot);
        IEnumerable<Peak> beside = Peaks
            .Take(8)
            .SelectMany(peak =>
                Enumerable
                    .Range((int)peak.Point[slot] - 2, 5)
                    .Where(value => value >= low && value <= high)
                    .Select(value =>
                        likelihood.ClimbFrom(
                            [.. peak.Point.Select((other, index) => index == slot ? value : other)],
                            space
                        )
                    )
            );
        return
        [
            .. Peaks
                .Concat(beside)
                .GroupBy(peak => peak.Point[slot])
                .Select(same => (same.Key, (Peak.Value - same.Max(peak => peak.Value)) * likelihood.Evidence.Women))
                .Order(),
        ];
    }
}
