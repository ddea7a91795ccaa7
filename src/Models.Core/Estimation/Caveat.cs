namespace BirthModels.Core;

/// <summary>A kind of thing that the data cannot tell, or that limits a result.</summary>
public enum CaveatKind
{
    /// <summary>An estimate is at an end of its range, which may be infinite.</summary>
    OnBound,

    /// <summary>Estimates can move far together with little loss of likelihood.</summary>
    FlatRidge,

    /// <summary>Other values fit exactly as well.</summary>
    NotIdentified,

    /// <summary>A covariate predicts the outcome perfectly, so its coefficient has no finite estimate.</summary>
    Separation,

    /// <summary>The likelihood has another peak nearly as high, or the equations have another solution.</summary>
    SeveralSolutions,

    /// <summary>Some intervals are too short to be true, and decide the estimate of the rest.</summary>
    ShortIntervals,

    /// <summary>Some of the data, or some resamples, were left out.</summary>
    LeftOut,

    /// <summary>Weights, clusters or strata changed how uncertainty is measured.</summary>
    SurveyDesign,

    /// <summary>A figure rests on an approximation.</summary>
    Approximation,
}

/// <summary>Something to know before relying on a fit.</summary>
/// <param name="Kind">Its kind.</param>
/// <param name="Message">What it is and what to do, for people.</param>
public sealed record Caveat(CaveatKind Kind, string Message);
