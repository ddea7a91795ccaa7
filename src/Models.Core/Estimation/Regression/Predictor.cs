namespace BirthModels.Core;

/// <summary>
/// A column of a linear predictor: a number, less its centre and over its unit, or one level of a category.
/// </summary>
internal sealed record Regressor(string Label, int Slot, double Centre = 0, double Unit = 1);

/// <summary>
/// A sum of coefficients times covariates, which shifts the log of the rate or the logit of the fecund share.
/// </summary>
internal sealed class Predictor
{
    private const int MostLevels = 200;

    private readonly List<Regressor> columns = [];
    private readonly List<(ValueList<double> Values, Regressor Column)> numbers = [];

    // The slot of each level; -1 for the reference, and for a level without women.
    private readonly List<(ValueList<int> Codes, int[] Slots)> categories = [];

    /// <param name="covariates">Its columns.</param>
    /// <param name="weights">The weight of each row.</param>
    /// <param name="firstSlot">The slot of its first coefficient.</param>
    /// <param name="intercept">The slot that it shifts, if that is free.</param>
    public Predictor(IEnumerable<Covariate> covariates, double[] weights, int firstSlot, int? intercept)
    {
        Intercept = intercept;
        foreach (Covariate covariate in covariates)
        {
            if (covariate is NumericCovariate numeric)
                Add(numeric, weights, firstSlot);
            else
                Add((CategoricalCovariate)covariate, weights, firstSlot);
        }
        Collinearity.RequireNone(this, weights);
    }

    public IReadOnlyList<Regressor> Columns => columns;

    public int? Intercept { get; }

    /// <summary>The most entries that <see cref="Fill"/> writes.</summary>
    public int Width => numbers.Count + categories.Count + 1;

    /// <summary>Writes a row's entries that are not known to be 0, as slots and values, and gives their number.</summary>
    public int Fill(int row, Span<int> slots, Span<double> values)
    {
        int count = 0;
        foreach ((ValueList<double> all, Regressor column) in numbers)
            (slots[count], values[count++]) = (column.Slot, (all[row] - column.Centre) / column.Unit);
        foreach ((ValueList<int> codes, int[] levels) in categories)
        {
            if (levels[codes[row]] >= 0)
                (slots[count], values[count++]) = (levels[codes[row]], 1);
        }
        return count;
    }

    private void Add(NumericCovariate covariate, double[] weights, int firstSlot)
    {
        double total = weights.Sum(),
            first = covariate.Values[Array.FindIndex(weights, weight => weight > 0)];
        double Average(Func<double, double> term) =>
            covariate.Values.Zip(weights, (value, weight) => weight / total * term(value)).Sum();
        double centre = Intercept is null ? 0 : first + Average(value => value - first);
        double unit = Math.Sqrt(Average(value => (value - centre) * (value - centre)));
        if (!double.IsFinite(unit))
        {
            throw new InputException(
                $"The values of '{covariate.Name}' are too large to use. Give the column in a larger unit."
            );
        }
        if (unit == 0)
            throw Constant(covariate);
        columns.Add(new(covariate.Name, firstSlot + columns.Count, centre, unit));
        numbers.Add((covariate.Values, columns[^1]));
    }

    private void Add(CategoricalCovariate covariate, double[] weights, int firstSlot)
    {
        int[] used = [.. covariate.Codes.Where((_, row) => weights[row] > 0).Distinct().Order()];
        if (used.Length == 1)
            throw Constant(covariate);
        if (used.Length > MostLevels)
        {
            throw new InputException(
                $"'{covariate.Name}' has {Numbers.Grouped(used.Length)} categories, "
                    + $"and the limit is {Numbers.Grouped(MostLevels)}. "
                    + "If it should be a number, look for text in the column; otherwise group the categories."
            );
        }
        int[] slots = [.. covariate.Levels.Select(_ => -1)];
        foreach (int level in used.Skip(1))
            columns.Add(new($"{covariate.Name}={covariate.Levels[level]}", slots[level] = firstSlot + columns.Count));
        categories.Add((covariate.Codes, slots));
    }

    private static InputException Constant(Covariate covariate) =>
        new(
            $"'{covariate.Name}' is the same for every woman, so it is collinear with the intercept. "
                + "Leave it out of the covariates."
        );
}
