namespace BirthModels.Data;

/// <summary>The unit of the intervals in a file.</summary>
public enum TimeUnit
{
    /// <summary>Months, or cycles.</summary>
    Months,

    /// <summary>Years of 12 months.</summary>
    Years,

    /// <summary>Weeks of 7 days.</summary>
    Weeks,

    /// <summary>Days, of which 365.25 make a year.</summary>
    Days,
}

/// <summary>How to read a file of women. Whatever is left out is recognised by its usual name, or not used.</summary>
public sealed record SampleColumns
{
    /// <summary>Stands for a column that the file does not have, whatever its headings suggest.</summary>
    internal const string None = "none";

    /// <summary>
    /// The columns of births, or the column of intervals. In a two-way table: its rows' count, then its columns'.
    /// </summary>
    public ValueList<string> Counts { get; init; }

    /// <summary>The column that says how many women a row stands for, or "none".</summary>
    public string? Frequency { get; init; }

    /// <summary>The unit of the intervals. They are rounded to months.</summary>
    public TimeUnit? Unit { get; init; }

    /// <summary>The column that is 1 for an interval that ended and 0 for a censored one, or "none".</summary>
    public string? Event { get; init; }

    /// <summary>The column that is 1 for a censored interval and 0 for one that ended, or "none".</summary>
    public string? Censored { get; init; }

    /// <summary>The column of each woman's own window, T.</summary>
    public string? Window { get; init; }

    /// <summary>The column of survey weights.</summary>
    public string? Weight { get; init; }

    /// <summary>The column of sampling clusters.</summary>
    public string? Cluster { get; init; }

    /// <summary>The column of sampling strata.</summary>
    public string? Strata { get; init; }

    /// <summary>The columns that a fit may use as covariates.</summary>
    public ValueList<string> Covariates { get; init; }

    /// <summary>The covariates whose numbers are codes for groups.</summary>
    public ValueList<string> Categorical { get; init; }

    /// <summary>The level with which a covariate's others are compared, each as <c>column=level</c>.</summary>
    public ValueList<string> References { get; init; }

    /// <summary>The rows to keep, each condition as <c>column=value</c> or <c>column=value,value</c>.</summary>
    public ValueList<string> Where { get; init; }

    /// <summary>Whether to add up a frequency table that another column splits into groups.</summary>
    public bool AddsGroups { get; init; }

    /// <summary>The decimal mark, where the file's numbers do not show it.</summary>
    public DecimalMark? DecimalMark { get; init; }

    /// <summary>The sheet of a workbook.</summary>
    public string? Sheet { get; init; }

    /// <summary>Whether no T was given, so that a column called T or window is the window.</summary>
    internal bool SeeksWindow { get; init; }

    internal IEnumerable<string> Named =>
        new[] { Frequency, Event, Censored, Window, Weight, Cluster, Strata }
            .OfType<string>()
            .Concat(Counts)
            .Concat(Covariates);
}
