namespace BirthModels.Core;

/// <summary>What the data say of an estimate.</summary>
public enum EstimateStatus
{
    /// <summary>It lies inside its range.</summary>
    Interior,

    /// <summary>It lies at an end of its range, which may be infinite, and so has no standard error.</summary>
    OnBound,

    /// <summary>Other values fit exactly as well, so it has no value.</summary>
    NotIdentified,
}

/// <summary>An estimated parameter or coefficient.</summary>
/// <param name="Name">Such as <c>m</c>, <c>h[2]</c> for an entry of a list, or <c>region=north</c> for a category.</param>
/// <param name="Value">The estimate; null if it is not identified.</param>
/// <param name="StandardError">Its standard error, where one has a meaning.</param>
/// <param name="Low">The lower end of its 95% interval.</param>
/// <param name="High">The upper end, which may be infinite.</param>
public sealed record Estimate(
    string Name,
    double? Value,
    double? StandardError = null,
    double? Low = null,
    double? High = null
)
{
    /// <summary>Whether it is on a bound, or not identified.</summary>
    public EstimateStatus Status { get; init; }

    /// <summary>The error and interval that the likelihood gives, where a bootstrap has replaced them.</summary>
    internal Estimate? FromLikelihood { get; init; }
}

/// <summary>The outcome of estimation: a <see cref="Fit"/> or a <see cref="NoFit"/>.</summary>
public abstract record FitResult
{
    private protected FitResult() { }
}

/// <summary>The equations have no admissible solution, or the search did not converge.</summary>
/// <param name="Reason">Why, for people.</param>
public sealed record NoFit(string Reason) : FitResult;

/// <summary>A fitted model.</summary>
public sealed record Fit : FitResult
{
    internal Fit(Specification specification, FitMethod method, ParameterValues values) =>
        (Specification, Method, Values) = (specification, method, values);

    /// <summary>The model.</summary>
    public Model Model => Specification.Model;

    /// <summary>How it was fitted.</summary>
    public FitMethod Method { get; }

    /// <summary>
    /// The given and the estimated values, with every covariate at 0. A parameter that is not identified has one of
    /// the values that fit equally well, and an infinite one has a large value.
    /// </summary>
    public ParameterValues Values { get; }

    /// <summary>The parameters that were not given.</summary>
    public ValueList<Estimate> Estimates { get; internal init; }

    /// <summary>The covariates' effects on the log of the rate. The exponential of each is a rate ratio.</summary>
    public ValueList<Estimate> Coefficients { get; internal init; }

    /// <summary>The covariates' effects on the logit of the fecund share.</summary>
    public ValueList<Estimate> FecundCoefficients { get; internal init; }

    /// <summary>The sum of frequency × ln p; null for bare moments, or if the estimates make a row impossible.</summary>
    public double? LogLikelihood { get; internal init; }

    /// <summary>Akaike's criterion, for maximum likelihood; under a survey design, Lumley and Scott's form of it.</summary>
    public double? Aic { get; internal init; }

    /// <summary>Schwarz's criterion, for maximum likelihood without a survey design.</summary>
    public double? Bic { get; internal init; }

    /// <summary>Observed beside expected, and the test of fit; null for bare moments.</summary>
    public Goodness? Goodness { get; internal init; }

    /// <summary>What to know before relying on it.</summary>
    public ValueList<Caveat> Caveats { get; internal init; }

    internal Specification Specification { get; }

    internal Evidence? Evidence { get; init; }

    /// <summary>Where errors and intervals come from: profile, wald or bootstrap.</summary>
    internal string? Intervals { get; init; }

    internal ValueList<Step> Steps { get; init; }

    internal ValueList<MomentCheck> MomentChecks { get; init; }

    internal ValueList<ProfileCurve> Profiles { get; init; }

    /// <summary>The estimate of this name.</summary>
    /// <exception cref="KeyNotFoundException">It was not estimated.</exception>
    public Estimate this[string name] =>
        Estimates.Concat(Coefficients).FirstOrDefault(estimate => estimate.Name == name)
        ?? throw new KeyNotFoundException($"'{name}' was not estimated.");
}

/// <summary>An observed moment beside the fitted one. Those that were not matched test the model.</summary>
internal sealed record MomentCheck(string Name, double? Observed, double Fitted, bool IsMatched);
