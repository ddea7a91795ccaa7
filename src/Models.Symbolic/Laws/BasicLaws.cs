namespace BirthModels.Symbolic;

/// <summary>What any distribution obeys, and the identities that renewal theory adds.</summary>
internal static class BasicLaws
{
    /// <summary>With more than this beyond the table, the cells listed do not determine the moments.</summary>
    private const double LightTail = 1e-11;

    public static IEnumerable<Law> For(Model model)
    {
        yield return new("normalisation", "the cells sum to 1", trial =>
            [new("the sum of the cells", trial.Cells.Sum(cell => cell.P) + trial.Support.Remainder, 1, trial.AllowedInSum(1))]);
        yield return new("non-negativity", "no cell is negative", trial =>
            trial.Cells.Select(cell => trial.Compare(cell, cell.P >= 0 ? Math.Min(cell.P, 1) : 0)));
        yield return new("tails", "a tail is the sum of its cells, and a log-cell their logarithm", Tails);
        yield return new("moments", "the cells have the model's first four moments", Moments);
        if (model is not ProcessModel process)
            yield break;
        if (process.Start == Start.Equilibrium)
        {
            yield return new("renewal-mean", "in equilibrium the mean is the time fecund over the mean cycle", trial => RenewalMean(process, trial))
            {
                Specialise = values => values.With(Model.Shape),
            };
        }
        if (process.Rate.Name is not null && process.Outcomes.All(outcome => outcome.Rest is { Name: not null } or { Constant: 0 }))
            yield return new("time-unit", "the cells are the same in any unit of time", TimeUnit);
    }

    private static IEnumerable<Agreement> Tails(Trial trial)
    {
        LogTable logs = trial.Distribution.LogCells();
        double tail = trial.Support.Remainder == 0 ? 0 : Math.Exp(logs.LogAtLeast(trial.Cells.Max(cell => cell.At.Sum()) + 1));
        foreach (IGrouping<int, Cell> cells in trial.Cells.GroupBy(cell => cell.At.Sum()).OrderByDescending(cells => cells.Key))
        {
            tail += cells.Sum(cell => cell.P);
            double expected = Math.Exp(logs.LogAtLeast(cells.Key));
            yield return new($"the sum of the cells from {cells.Key} up", tail, expected, trial.AllowedInSum(expected));
        }
        foreach (Agreement agreement in trial.Against(at => Math.Exp(logs[at])))
            yield return agreement;
    }

    private static IEnumerable<Agreement> Moments(Trial trial)
    {
        bool isBinned = trial.Distribution.Model is ControlledIntervalModel;
        if (trial.Support.Remainder > LightTail || (isBinned && trial.Values["v"] < 2))
            yield break;
        Moments moments = trial.Distribution.Moments();

        // Sheppard's corrections, which are exact to rounding for a normal wait this wide.
        if (isBinned)
            moments = moments with { Variance = moments.Variance + (1.0 / 12), Fourth = moments.Fourth + (moments.Variance / 2) + (1.0 / 80) };
        (string Name, double Value)[] expected =
            [("mean", moments.Mean), ("variance", moments.Variance), ("third moment", moments.Third), ("fourth moment", moments.Fourth)];
        for (int order = 1; order <= expected.Length; order++)
            yield return Moment(trial, order, order == 1 ? 0 : moments.Mean, expected[order - 1].Name, expected[order - 1].Value);
    }

    private static Agreement Moment(Trial trial, int order, double centre, string name, double expected)
    {
        (double Term, double Weight)[] terms =
            [.. trial.Cells.Select(cell => Math.Pow(cell.At.Sum() - centre, order) is var weight ? (cell.P * weight, Math.Abs(weight)) : default)];

        // The tail that the table leaves out lies a little beyond its last cell.
        double largest = Math.Max(1, terms.Max(term => term.Weight));
        double allowed = (trial.Accuracy * terms.Sum(term => Math.Abs(term.Term)))
            + (largest * (trial.AllowedInSum(0) + (10 * trial.Support.Remainder)));
        return new($"the {name} of the cells", terms.Sum(term => term.Term), expected, allowed);
    }

    private static IEnumerable<Agreement> RenewalMean(ProcessModel model, Trial trial)
    {
        Distribution distribution = trial.Distribution;
        double counted = model.Outcomes.Where(outcome => outcome.Count is not null).Sum(distribution.ChanceOf);
        double timeFecund = distribution.ValueOf(model.Fecund) * trial.Values[Model.Window] * (1 + distribution.ValueOf(model.StaysFecund)) / 2;
        double mean = distribution.Shares.Select((share, group) => share * counted * timeFecund / distribution.MeanCycle(model, group)).Sum();
        return trial.Support.Remainder > LightTail ? [] : [Moment(trial, 1, 0, "mean", mean)];
    }

    private static IEnumerable<Agreement> TimeUnit(Trial trial)
    {
        const double MonthsInYear = 12;
        Model model = trial.Distribution.Model;
        ParameterValues inMonths = model.Parameters.Aggregate(trial.Values, (values, parameter) => parameter.Role switch
        {
            Role.Rate => values.With(parameter.Name, values[parameter.Name] / MonthsInYear),
            Role.Rest or Role.Window => values.With(parameter.Name, [.. values.List(parameter.Name).Select(time => Typed.Of(time).Times(MonthsInYear).Rounded)]),
            _ => values,
        });
        return trial.Against(trial.CellsAt(model.With(inMonths)).Select(cell => cell.P));
    }
}
