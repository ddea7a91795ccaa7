namespace BirthModels.Symbolic;

/// <summary>
/// A printed table's expected frequencies and test of fit, at any values. It keeps its results, for one thread.
/// </summary>
internal sealed class TableFit(PrintedTable table)
{
    private const double Level = 0.05;

    private readonly Dictionary<ParameterValues, ValueList<double>> known = [];

    public ParameterValues Printed { get; } = Rounding.AsPrinted(table.Assumed, table.Estimates);

    /// <summary>Whether the table has counts, and enough classes of them to leave a degree of freedom.</summary>
    public bool HasTest => Df > 0;

    public int Df => table.Classes.Count - 1 - table.Estimates.Count;

    public static bool IsAccepted(double p) => p >= Level;

    /// <summary>The distribution at these values, or null if the model does not admit them.</summary>
    public static Distribution? Admitted(Model model, ParameterValues values)
    {
        try
        {
            return model.With(values);
        }
        catch (InputException)
        {
            return null;
        }
    }

    /// <summary>The expected frequency of each cell; NaN if the model does not admit the values.</summary>
    public ValueList<double> Expected(ParameterValues values)
    {
        if (known.TryGetValue(values, out ValueList<double> expected))
            return expected;
        double women = table.Observed.Sum();
        return known[values] = Admitted(table.Model, values) is { } distribution
            ? [.. Chances(distribution).Select(chance => women * chance)]
            : [.. table.Cells.Select(_ => double.NaN)];
    }

    public ChiSquare Test(ParameterValues values) => Test(Expected(values));

    public ChiSquare Test(ValueList<double> expected)
    {
        ValueList<double> observed = table.Observed;
        return ChiSquare.Pearson(
            table.Classes.Select(cells => (cells.Sum(cell => observed[cell]), cells.Sum(cell => expected[cell]))),
            table.Estimates.Count
        );
    }

    /// <summary>Says whether the test of fit at these values comes out as the paper's does.</summary>
    public (bool Changes, string Sentence)? Conclusion(ParameterValues values, string where)
    {
        if (!HasTest || Test(values) is not { P: { } p } test || double.IsNaN(p))
            return null;
        double? printed = table.ChiSquare is { } value
            ? ChiSquare.Tail(value.Value, (int)(table.Df?.Value ?? Df))
            : Test(Printed).P;
        bool changes = IsAccepted(p) != IsAccepted(printed ?? p);
        return (
            changes,
            $"The conclusion {(changes ? "changes" : "stands")}: {where}, chi-square is {Numbers.Rounded(test.Value, 3)} on "
                + $"{Numbers.Exact(Df)} df (p = {Numbers.Rounded(p, 2)}), so the model is "
                + $"{(changes ? "" : "still ")}{(IsAccepted(p) ? "accepted" : "rejected")} at 5%."
        );
    }

    private IEnumerable<double> Chances(Distribution distribution)
    {
        if (table.Model.Counts.Count == 1)
        {
            CellSource source = CellSource.Of(distribution, keepsTiny: false);
            return table.Cells.Select(cell =>
                (
                    cell.At[0] is { High: { } high } band
                        ? source.Between(band.Low, high)
                        : source.AtLeast(cell.At[0].Low)
                ).Value
            );
        }
        ValueList<Cell> all = distribution.Table().Cells;
        return table.Cells.Select(cell =>
            all.Where(one => cell.At.Zip(one.At).All(pair => pair.First.Holds(pair.Second))).Sum(one => one.P)
        );
    }
}
