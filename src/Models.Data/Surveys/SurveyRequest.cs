namespace BirthModels.Data;

/// <summary>What is to be measured of each woman. Every length of time is in months.</summary>
internal abstract record Measure(int? Window);

/// <summary>Births in the months before the interview, or since the first union.</summary>
/// <param name="Window">Its length; null for all the time since the union, which differs between women.</param>
/// <param name="SinceMarriage">Whether it opens at the union, and does not close at the interview.</param>
/// <param name="BySurvival">
/// Whether births are split by death in infancy, for which the last year cannot be used.
/// </param>
/// <param name="Gestation">The months after the union at which it opens.</param>
internal sealed record BirthCount(int? Window, bool SinceMarriage = false, bool BySurvival = false, int Gestation = 0)
    : Measure(Window);

internal enum IntervalKind
{
    Closed,
    Open,
    All,
}

/// <summary>The intervals between births, and the open one from the last birth to the interview.</summary>
/// <param name="Kind">Which of them.</param>
/// <param name="Window">
/// The months before the interview in which closed intervals end; with open ones, in which all begin.
/// </param>
/// <param name="Orders">The order of the birth that ends the interval. Order 1 runs from the first union.</param>
/// <param name="Classes">The classes of the table; none for single months.</param>
internal sealed record BirthIntervals(
    IntervalKind Kind,
    int? Window = null,
    Band? Orders = null,
    ValueList<Band> Classes = default
) : Measure(Window)
{
    /// <summary>The classes of the DHS Program's reports.</summary>
    public static ValueList<Band> DhsClasses { get; } =
    [new(7, 17), new(18, 23), new(24, 35), new(36, 47), new(48, 59), Band.AtLeast(60)];

    public bool StartsAtUnion => Orders is { Low: 1 };
}

/// <summary>Which women of a survey to take, what to measure, and how to lay it out.</summary>
internal sealed record SurveyRequest(Measure Measure)
{
    public Band? Ages { get; init; }

    /// <summary>Whether to drop the rules that a woman is in union, and has been for the whole window.</summary>
    public bool AllWomen { get; init; }

    /// <summary>Whether each twin is a birth, as in DHS's reports, and not each delivery.</summary>
    public bool CountsEachTwin { get; init; }

    public bool IsWeighted { get; init; }

    /// <summary>Whether to list each woman, or each interval, and not add them up.</summary>
    public bool IsPerWoman { get; init; }

    /// <summary>The columns that split a table, or that a list carries.</summary>
    public ValueList<string> Groups { get; init; }

    public ValueList<string> Where { get; init; }

    /// <summary>Whether Stata's codes are shown in place of their labels.</summary>
    public bool ShowsCodes { get; init; }

    /// <summary>Whether the user knows that a file of births has no childless women.</summary>
    public bool MothersOnly { get; init; }

    public HistoryColumns Columns { get; init; } = new();
}

/// <summary>How a file writes its dates, where they do not show it.</summary>
internal enum DateStyle
{
    Dmy,
    Mdy,
    Codes,
    Excel,
}

/// <summary>The columns of a birth history. What is not named is looked for under its DHS name.</summary>
internal sealed record HistoryColumns
{
    public string? Id { get; init; }

    public string? Interview { get; init; }

    /// <summary>One date for every interview, in place of a column.</summary>
    public string? InterviewDate { get; init; }

    public string? Age { get; init; }

    public string? Born { get; init; }

    public string? Union { get; init; }

    public string? InUnion { get; init; }

    public string? Weight { get; init; }

    public string? Cluster { get; init; }

    public string? Strata { get; init; }

    /// <summary>
    /// One column, for one row a birth; or one for each birth, as names or as a pattern such as birth*.
    /// </summary>
    public ValueList<string> Births { get; init; }

    public ValueList<string> DeathAges { get; init; }

    public ValueList<string> DeathDates { get; init; }

    public DateStyle? Dates { get; init; }

    public DecimalMark? DecimalMark { get; init; }

    public string? Sheet { get; init; }
}
