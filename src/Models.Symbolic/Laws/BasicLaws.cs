namespace BirthModels.Symbolic;

/// <summary>What any distribution obeys, and the identities that renewal theory adds.</summary>
internal static class BasicLaws
{
    /// <summary>With more than this beyond the table, the cells listed do not determine the moments.</summary>
    private const double LightTail = 1e-11;

    public static IEnumerable<Law> For(Model model)
    {
        yield return new("normalisation", "the cells sum to 1", drawn =>
            [
                new(
                    "the sum of the cells",
                    drawn.Cells.Sum(cell => cell.P) + drawn.Support.Remainder,
                    1,
                    drawn.AllowedInSum(1)
                ),
            ]
        );
        yield return new("non-negativity", "no cell is negative", drawn =>
            drawn.Cells.Select(cell => drawn.Compare(cell, cell.P >= 0 ? Math.Min(cell.P, 1) : 0))
        );
        yield return new("tails", "a tail is the sum of its cells, and a log-cell their logarithm", Tails);
        yield return new("moments", "the cells have the model's first four moments", Moments);
        if (model is not ProcessModel process)
            yield break;
        if (process.Start == Start.Equilibrium)
        {
            yield return new("renewal-mean", "in equilibrium the mean is the time fecund over the mean cycle", drawn =>
                RenewalMean(process, drawn)
            )
            {
                Specialise = values => values.With(Model.Shape),
            };
        }
        if (
            process.Rate.Name is not null
            && process.Outcomes.All(outcome => outcome.Rest is { Name: not null } or { Constant: 0 })
        )
        {
            yield return new("time-unit", "the cells are the same in any unit of time", TimeUnit);
        }
    }

    private static IEnumerable<Agreement> Tails(LawCase drawn)
    {
        LogTable logs = drawn.Distribution.LogCells();
        double tail =
            drawn.Support.Remainder == 0 ? 0 : Math.Exp(logs.LogAtLeast(drawn.Cells.Max(cell => cell.At.Sum()) + 1));
        foreach (
            IGrouping<int, Cell> cells in drawn
                .Cells.GroupBy(cell => cell.At.Sum())
                .OrderByDescending(cells => cells.Key)
        )
        {
            tail += cells.Sum(cell => cell.P);
            double expected = Math.Exp(logs.LogAtLeast(cells.Key));
            yield return new($"the sum of the cells from {cells.Key} up", tail, expected, drawn.AllowedInSum(expected));
        }
        foreach (Agreement agreement in drawn.Against(at => Math.Exp(logs[at])))
            yield return agreement;
    }

    private static IEnumerable<Agreement> Moments(LawCase drawn)
    {
        bool isBinned = drawn.Distribution.Model is ControlledIntervalModel;
        if (drawn.Support.Remainder > LightTail || (isBinned && drawn.Values["v"] < 2))
            yield break;
        Moments moments = drawn.Moments;

        // Sheppard's corrections, which are exact to rounding for a normal wait this wide.
        if (isBinned)
        {
            moments = moments with
            {
                Variance = moments.Variance + (1.0 / 12),
                Fourth = moments.Fourth + (moments.Variance / 2) + (1.0 / 80),
            };
        }

        (string Name, double Value)[] expected =
        [
            ("mean", moments.Mean),
            ("variance", moments.Variance),
            ("third moment", moments.Third),
            ("fourth moment", moments.Fourth),
        ];
        for (int order = 1; order <= expected.Length; order++)
        {
            yield return Moment(
                drawn,
                order,
                order == 1 ? 0 : moments.Mean,
                expected[order - 1].Name,
                expected[order - 1].Value
            );
        }
    }

    private static Agreement Moment(LawCase drawn, int order, double centre, string name, double expected)
    {
        (double Term, double Weight)[] terms =
        [
            .. drawn.Cells.Select(cell =>
                Math.Pow(cell.At.Sum() - centre, order) is var weight ? (cell.P * weight, Math.Abs(weight)) : default
            ),
        ];

        // The tail that the table leaves out lies a little beyond its last cell.
        double largest = Math.Max(1, terms.Max(term => term.Weight));
        double allowed =
            (drawn.Accuracy * terms.Sum(term => Math.Abs(term.Term)))
            + (largest * (drawn.AllowedInSum(0) + (10 * drawn.Support.Remainder)));
        return new($"the {name} of the cells", terms.Sum(term => term.Term), expected, allowed);
    }

    private static IEnumerable<Agreement> RenewalMean(ProcessModel model, LawCase drawn)
    {
        Distribution distribution = drawn.Distribution;
        double counted = model.Outcomes.Where(outcome => outcome.Count is not null).Sum(distribution.ChanceOf);
        double timeFecund =
            distribution.ValueOf(model.Fecund)
            * drawn.Values[Model.Window]
            * (1 + distribution.ValueOf(model.StaysFecund))
            / 2;
        double mean = distribution
            .Shares.Select((share, group) => share * counted * timeFecund / distribution.MeanCycle(model, group))
            .Sum();
        return drawn.Support.Remainder > LightTail ? [] : [Moment(drawn, 1, 0, "mean", mean)];
    }

    private static IEnumerable<Agreement> TimeUnit(LawCase drawn)
    {
        const double MonthsInYear = 12;
        Model model = drawn.Distribution.Model;
        ParameterValues inMonths = model.Parameters.Aggregate(drawn.Values, (values, parameter) => parameter.Role switch
            {
                Role.Rate => values.With(parameter.Name, values[parameter.Name] / MonthsInYear),
                Role.Rest or Role.Window => values.With(
                    parameter.Name,
                    [.. values.List(parameter.Name).Select(time => Typed.Of(time).Times(MonthsInYear).Rounded)]
                ),
                _ => values,
            });
        return drawn.Against(drawn.CellsAt(model.With(inMonths)).Select(cell => cell.P));
    }
}
