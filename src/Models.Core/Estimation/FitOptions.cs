namespace BirthModels.Core;

/// <summary>A way to estimate parameters.</summary>
public enum FitMethod
{
    /// <summary>Maximum likelihood.</summary>
    MaximumLikelihood,

    /// <summary>
    /// The papers' method: the mean, then the zero cell, then the variance; for an interval, its moments in order.
    /// </summary>
    Moments,

    /// <summary>The short method of the extended Singh and Yadava model.</summary>
    Shortcut,
}

/// <summary>The choices of a fit.</summary>
public sealed record FitOptions
{
    /// <summary>Maximum likelihood, unless another is chosen.</summary>
    public FitMethod Method { get; init; }

    /// <summary>The number of resamples from which to take standard errors and intervals; 0 for none.</summary>
    public int Bootstrap { get; init; }

    /// <summary>The same seed gives the same resamples.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>Shorter intervals are left out, and the others are fitted given that they are at least this long.</summary>
    public int? Shortest { get; init; }

    /// <summary>The sample's covariates in which the log of the rate is linear.</summary>
    public ValueList<string> Covariates { get; init; }

    /// <summary>The sample's covariates in which the logit of the fecund share is linear.</summary>
    public ValueList<string> FecundCovariates { get; init; }

    internal Pooling Pooling { get; init; } = new();

    /// <summary>Whether to trace the profile likelihoods, for plots.</summary>
    internal bool TracesProfiles { get; init; }

    /// <summary>Whether to fit only the total of several counts.</summary>
    internal bool TotalsOnly { get; init; }

    /// <summary>Told the stage and, if known, the share of it that is done. It may be called from any thread.</summary>
    internal Action<string, double?>? Progress { get; init; }

    /// <summary>The most threads to use.</summary>
    internal int Threads { get; init; } = InParallel.AllThreads;

    internal bool HasCovariates => Covariates.Count + FecundCovariates.Count > 0;
}
