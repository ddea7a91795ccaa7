namespace BirthModels.Core;

/// <summary>
/// Fit to censored intervals. The observed column is Kaplan and Meier's. The test compares the intervals that ended
/// in each class with what the model's hazard expects of the women still watched there. A woman censored part of the
/// way through a cell is not counted as watched in it.
/// </summary>
internal static class LifeTable
{
    public static Goodness Of(
        ValueList<FitCell> cells,
        double[] ended,
        double[] censored,
        int estimated,
        Pooling pooling
    )
    {
        int last = cells.Count - 1;
        double watched = ended.Sum() + censored.Sum(),
            surviving = watched;
        double[] observed = new double[cells.Count],
            expected = new double[last];
        double[] variance = new double[last],
            reaching = new double[cells.Count + 1];
        for (int cell = last; cell >= 0; cell--)
            reaching[cell] = reaching[cell + 1] + cells[cell].Expected;
        for (int cell = 0; cell < last; cell++)
        {
            watched = Math.Max(0, watched - censored[cell]);
            double hazard = reaching[cell] > 0 ? cells[cell].Expected / reaching[cell] : 0;
            (expected[cell], variance[cell]) = (watched * hazard, watched * hazard * (1 - hazard));
            observed[cell] = ended[cell] > 0 ? surviving * Math.Min(1, ended[cell] / watched) : 0;
            (watched, surviving) = (watched - ended[cell], surviving - observed[cell]);
        }
        observed[last] = surviving;
        ValueList<FitCell> table = [.. cells.Select((cell, index) => cell with { Observed = observed[index] })];

        // Everyone who reaches the open cell ends there, so it tests nothing; the other classes are independent.
        ValueList<PooledClass> classes =
        [
            .. pooling
                .Classes(table, expected)
                .Select(pool => pool.FindAll(cell => cell < last))
                .Where(pool => pool.Sum(cell => variance[cell]) > 0)
                .Select(pool => new PooledClass(
                    [.. pool],
                    Goodness.LabelOf(table, pool),
                    pool.Sum(cell => ended[cell]),
                    pool.Sum(cell => expected[cell])
                )),
        ];
        double statistic = classes.Sum(pool =>
            Math.Pow(pool.Observed - pool.Expected, 2) / pool.Cells.Sum(cell => variance[cell])
        );
        return new(table, new(statistic, Math.Max(0, classes.Count - estimated)) { Classes = classes });
    }
}
