using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace BirthModels.Symbolic;

/// <summary>The values at which a model must become a simpler one, or a textbook distribution.</summary>
internal static class Reductions
{
    /// <summary>So large that a limit is met to the promised accuracy.</summary>
    private const double Vast = 1e18;

    public static IEnumerable<Law> For(Model model) =>
        model switch
        {
            ProcessModel process => OfProcess(process),
            MonthlyCountModel =>
            [
                Reduction(
                    "binomial",
                    "h=1 gives the binomial distribution",
                    values => values.With("h", 1),
                    (values, at) =>
                        WithSterile(values["alpha"], at, Binomial.PMF(values["p"], (int)values[Model.Window], at[0]))
                ),
                new("continuous-limit", $"ever shorter months give {Catalogue.Singh1968.Name}", ContinuousLimit),
            ],
            MonthlyIntervalModel { HasWastage: var hasWastage } =>
            [
                Reduction(
                    "geometric",
                    "without foetal loss the interval is geometric",
                    values => hasWastage ? values.With("r", 0) : values,
                    (values, at) => Geometric(values["p"], at[0] - values["m"])
                ),
            ],
            ControlledIntervalModel =>
            [
                Reduction(
                    "geometric",
                    "v=0 gives a geometric interval",
                    values => values.With("v", 0),
                    (values, at) =>
                        Geometric(values["p"], at[0] - Math.Round(values["delay"], MidpointRounding.AwayFromZero))
                ),
            ],
            _ =>
            [
                Reduction(
                    "geometric",
                    "a and b without bound give the geometric distribution",
                    values => values.With("a", values["a"] * Vast).With("b", values["b"] * Vast),
                    (values, at) => Geometric(values["a"] / (values["a"] + values["b"]), at[0])
                ),
            ],
        };

    private static IEnumerable<Law> OfProcess(ProcessModel model)
    {
        if (SimplerModels.WithoutSecondarySterility(model) is { } fecundThroughout)
        {
            yield return Becomes(
                "no-secondary-sterility",
                $"{model.StaysFecund}=1 gives {fecundThroughout.Name}",
                fecundThroughout,
                values => values.With(model.StaysFecund.Name!, 1),
                at => at
            );
        }
        if (SimplerModels.CertainOutcome(model) is { Chance.Name: { } chance } certain)
        {
            yield return Becomes(
                "one-outcome",
                $"{chance}=1 gives the model with that outcome alone",
                SimplerModels.WithOnly(model, certain),
                values =>
                    model.ExclusiveChances.Aggregate(values, (set, other) =>
                        set.With(other.Name!, other.Name == chance ? 1 : 0)
                    ),
                at => at.Sum() == at[model.Counts.AsSpan().IndexOf(certain.Count!)] ? [at.Sum()] : [-1]
            );
        }
        if (SimplerModels.NoRests(model) is { } noRests)
        {
            ParameterValues Restless(ParameterValues values) =>
                noRests.Names.Aggregate(values.With(Model.Shares), (set, name) => set.With(name, noRests[name]));
            yield return new("poisson", $"{noRests} gives Poisson counts", drawn =>
                drawn.Against(at => Poisson(model, drawn.Distribution, at))
            )
            {
                Specialise = values => Restless(values).With(Model.Shape),
            };
            yield return new("negative-binomial", $"{noRests} with shape gives negative binomial counts", drawn =>
                drawn.Values.Has(Model.Shape) ? drawn.Against(at => Poisson(model, drawn.Distribution, at)) : []
            )
            {
                Specialise = Restless,
            };
        }
        if (model.Parameters.Any(parameter => parameter.IsList))
            yield return new("groups", "groups mix by their shares, and equal groups are one", Groups);
        yield return Becomes(
            "shape-limit",
            "shape without bound gives one rate for all",
            model,
            values => values.With(Model.Shape, Vast),
            at => at,
            Model.Shape
        );
    }

    private static Law Reduction(
        string name,
        string statement,
        Func<ParameterValues, ParameterValues> specialise,
        Func<ParameterValues, ValueList<int>, double> expected
    ) => new(name, statement, drawn => drawn.Against(at => expected(drawn.Values, at))) { Specialise = specialise };

    private static Law Becomes(
        string name,
        string statement,
        Model simpler,
        Func<ParameterValues, ParameterValues> specialise,
        Func<ValueList<int>, ValueList<int>> cellOf,
        string? dropped = null
    )
    {
        return new(name, statement, Compare) { Specialise = specialise };

        IEnumerable<Agreement> Compare(LawCase drawn)
        {
            // Unchecked, because the groups may now differ in no rest.
            Distribution expected = Distribution.Unchecked(
                simpler,
                dropped is null ? drawn.Values : drawn.Values.With(dropped)
            );
            Func<ValueList<int>, double> probability = Subject.Product.Cells(expected);
            return drawn.Against(at => probability(cellOf(at)));
        }
    }

    private static IEnumerable<Agreement> Groups(LawCase drawn)
    {
        (Model model, ValueList<double> shares) = (drawn.Distribution.Model, drawn.Distribution.Shares);
        if (shares.Count == 1)
        {
            string list = model.Parameters.First(parameter => parameter.IsList).Name;
            ParameterValues twice = drawn
                .Values.With(list, drawn.Values[list], drawn.Values[list])
                .With(Model.Shares, 0.3, 0.7);
            return drawn.Against(drawn.CellsAt(model.With(twice)).Select(cell => cell.P));
        }
        IReadOnlyList<Cell>[] groups =
        [
            .. shares.Select((_, group) => drawn.CellsAt(model.With(SimplerValues.OneGroup(drawn.Values, group)))),
        ];
        return drawn.Against(
            drawn.Cells.Select((_, cell) => shares.Zip(groups, (share, cells) => share * cells[cell].P).Sum())
        );
    }

    /// <summary>
    /// Cutting each month into many moves each conception by under one short month, in which the chance of conceiving
    /// is rate / parts. That bounds the difference in the two tails whose difference is the cell.
    /// </summary>
    private static IEnumerable<Agreement> ContinuousLimit(LawCase drawn)
    {
        ParameterValues values = drawn.Values;
        double rate = values["p"],
            parts = Math.Min(500, Math.Floor(Limits.Months / Math.Max(values["h"], values[Model.Window])));
        Distribution fine = drawn.Distribution.Model.With(
            values
                .With("p", -Elementary.ExpM1(-rate / parts))
                .With("h", values["h"] * parts)
                .With(Model.Window, values[Model.Window] * parts)
        );
        Distribution continuous = Catalogue.Singh1968.With(values.With("p").With("lambda", rate));
        return drawn
            .CellsAt(fine)
            .Select(cell => new Agreement(
                $"P({cell.At}) with {parts} steps a month",
                cell.P,
                continuous.Probability(cell.At),
                (((2 * cell.At[0]) + 1) * rate / parts) + drawn.Accuracy
            ));
    }

    /// <summary>The total is Poisson, or with shape negative binomial, and falls among the counts multinomially.</summary>
    private static double Poisson(ProcessModel model, Distribution distribution, ValueList<int> at)
    {
        double exposure = distribution.ValueOf(model.Rate) * distribution.Values[Model.Window];
        double[] means =
        [
            .. model.Counts.Select(count =>
                exposure * model.Outcomes.Where(outcome => outcome.Count == count).Sum(distribution.ChanceOf)
            ),
        ];
        double log = at.Zip(means, (count, mean) =>
                count == 0 ? 0 : (count * Math.Log(mean)) - SpecialFunctions.FactorialLn(count)
            )
            .Sum();
        log += distribution.Values.List(Model.Shape) is [var shape]
            ? Enumerable.Range(0, at.Sum()).Sum(index => Math.Log((shape + index) / (shape + means.Sum())))
                - (shape * Elementary.Log1P(means.Sum() / shape))
            : -means.Sum();
        return WithSterile(distribution.ValueOf(model.Fecund), at, Math.Exp(log));
    }

    private static double Geometric(double chance, double trials) =>
        trials < 1 ? 0 : chance * Math.Pow(1 - chance, trials - 1);

    private static double WithSterile(double fecund, ValueList<int> at, double ofFecund) =>
        (fecund * ofFecund) + (at.Sum() == 0 ? 1 - fecund : 0);
}
