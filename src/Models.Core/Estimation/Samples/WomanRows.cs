namespace BirthModels.Core;

/// <summary>
/// The rows of a survey, a column at a time, so that a million women take tens of megabytes. A column that was not
/// asked for is empty; every other has one entry for each row.
/// </summary>
/// <param name="Classes">The index of each row's class among the sample's observations.</param>
/// <param name="Frequencies">The women that each row stands for; usually 1.</param>
/// <param name="Sources">Each row's number in the file, for messages.</param>
internal sealed record WomanRows(ValueList<int> Classes, ValueList<double> Frequencies, ValueList<long> Sources)
{
    public int Count => Classes.Count;

    /// <summary>Each woman's own T.</summary>
    public ValueList<double> Windows { get; init; }

    /// <summary>Survey weights, on any scale.</summary>
    public ValueList<double> Weights { get; init; }

    /// <summary>A code for each sampling cluster. The same code in two strata is two clusters.</summary>
    public ValueList<int> Clusters { get; init; }

    /// <summary>A code for each stratum.</summary>
    public ValueList<int> Strata { get; init; }

    /// <summary>The columns that the rate or the fecund share may depend on.</summary>
    public ValueList<Covariate> Covariates { get; init; }

    /// <summary>The rows that the reader left out because a column that was asked for is blank in them.</summary>
    public long MissingRows { get; init; }
}

/// <summary>A column of a survey, with no missing values.</summary>
internal abstract record Covariate(string Name);

internal sealed record NumericCovariate(string Name, ValueList<double> Values) : Covariate(Name);

/// <summary>Each code is an index into the levels. The first of the levels that has women is the reference.</summary>
internal sealed record CategoricalCovariate(string Name, ValueList<string> Levels, ValueList<int> Codes)
    : Covariate(Name);
