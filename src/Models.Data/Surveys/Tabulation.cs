namespace BirthModels.Data;

/// <summary>A row of a tabulation: a cell of the table, or one woman, or one of her intervals.</summary>
/// <param name="Groups">Its value in each grouping or carried column.</param>
/// <param name="At">The counts, or the months.</param>
/// <param name="Window">The window in months, where it differs between women.</param>
/// <param name="IsClosed">False for an open interval.</param>
internal sealed record TabulatedRow(ValueList<Field> Groups, ValueList<Band> At, int? Window, bool IsClosed)
{
    /// <summary>The women or intervals of a cell, weighted if that was asked for.</summary>
    public double Women { get; init; } = 1;

    /// <summary>Their number without weights.</summary>
    public long Unweighted { get; init; } = 1;

    /// <summary>In a list of women: her value in each of <see cref="Tabulation.DesignColumns"/>.</summary>
    public ValueList<Field> Design { get; init; }

    /// <summary>In a list of women: her identifier, or else her row's number.</summary>
    public Field Id { get; init; }
}

/// <summary>How many women a rule left out, of those who had passed the rules before it.</summary>
internal sealed record LeftOut(string Rule, string Reason, long Women)
{
    public override string ToString() => $"{Numbers.Grouped(Women)} {Reason}";
}

/// <summary>A survey's women by births or intervals, and what became of the others.</summary>
internal sealed record Tabulation(
    SurveyRequest Request,
    IReadOnlyList<TabulatedRow> Rows,
    long WomenRead,
    ValueList<LeftOut> LeftOut
)
{
    public ValueList<string> Counts =>
        Request.Measure switch
        {
            BirthCount { BySurvival: true } => [UsualNames.Died, UsualNames.Survived],
            BirthCount => ["births"],
            _ => ["months"],
        };

    /// <summary>Those of weight, cluster and stratum that a list of women carries.</summary>
    public ValueList<string> DesignColumns { get; init; }

    public ValueList<string> Notes { get; init; }

    public long WomenKept => WomenRead - LeftOut.Sum(rule => rule.Women);

    /// <summary>The account of the women, in one line.</summary>
    public string Account =>
        $"Kept {Numbers.Grouped(WomenKept)} of {Numbers.Grouped(WomenRead)} women."
        + (LeftOut.Count == 0 ? "" : $" Left out, in turn: {string.Join("; ", LeftOut)}.");
}
