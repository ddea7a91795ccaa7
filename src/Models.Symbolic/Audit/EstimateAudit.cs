namespace BirthModels.Symbolic;

/// <summary>Runs a table's stated method on its data, and compares the result with the printed estimates.</summary>
internal sealed class EstimateAudit(PrintedTable table, TableFit fit)
{
    private readonly Dictionary<ParameterValues, Solution> known = [];

    private Solution AsPrinted => Solve(Rounding.AsPrinted(table.Assumed, table.Moments));

    public IEnumerable<FigureFinding> Findings()
    {
        if (table.Method is null)
        {
            return table.Estimates.Select(estimate =>
                FigureFinding.Unverifiable(
                    Label(estimate),
                    [estimate.Number],
                    "The claims file names no method of estimation."
                )
            );
        }
        FigureFinding[] direct = [.. table.Estimates.Select(estimate => Check(estimate, held: []))];

        // A paper may round one estimate before it finds the next. That excuses nothing if the first is itself wrong.
        ValueList<NamedNumber> sound = [.. table.Estimates.Where((_, index) => !direct[index].IsFault)];
        return table
            .Steps.Select(CheckStep)
            .Concat(
                table.Estimates.Select(
                    (estimate, index) => direct[index].IsFault ? Check(estimate, sound) : direct[index]
                )
            );
    }

    /// <summary>
    /// Mitra &amp; Banerjee's check of a model: the moments that its fit did not use, fitted against observed.
    /// </summary>
    public ValueList<MomentCheck> HigherMoments() =>
        table.Moments.Count > 0
        && Estimator.FitMoments(
            table.Model,
            Moments(Rounding.AsPrinted(table.Assumed, table.Moments)),
            table.Assumed.ToString()
        )
            is Fit found
            ? [.. found.MomentChecks.Where(moment => !moment.IsMatched)]
            : [];

    private static ObservedMoments Moments(ParameterValues values)
    {
        double? Moment(string name) => values.Has(name) ? values[name] : null;
        return new(values["mean"], Moment("variance"), Moment("third"), Moment("fourth"));
    }

    /// <summary>A method's name for a step, as a claims file spells it: piStar[1] is pi-star-1.</summary>
    private static string Key(Step step) =>
        string.Concat(
            step.Name.TrimEnd(']')
                .Select(
                    (letter, place) =>
                        letter == '[' ? "-"
                        : char.IsUpper(letter) && place > 0 ? $"-{char.ToLowerInvariant(letter)}"
                        : $"{letter}"
                )
        );

    private ClaimLabel Label(NamedNumber estimate) => table.LabelOf(estimate.Name, $"the estimate of {estimate.Name}");

    private FigureFinding Check(NamedNumber estimate, ValueList<NamedNumber> held)
    {
        Reach From(ValueList<NamedNumber> inputs) =>
            Rounding.Propagate(
                values => Solve(values) is Solved solved ? solved.Values[estimate.Name] : double.NaN,
                table.Assumed,
                inputs
            );
        FigureFinding finding = FigureFinding.Compare(
            Label(estimate),
            estimate.Number,
            From(table.Moments),
            ($"from the printed {Prose.List(held.Select(other => other.Name))}", () =>
                held.Count > 0 && table.Method != PrintedMethod.Shortcut ? From([.. table.Moments, .. held]) : null
            )
        );
        return WithConclusion(finding);
    }

    private FigureFinding CheckStep(NamedNumber printed)
    {
        Step? Find(Solution solution) => (solution as Solved)?.Steps.FirstOrDefault(step => Key(step) == printed.Name);
        if (AsPrinted is Solved { Steps: var steps } && Find(AsPrinted) is null)
        {
            throw new InputException(
                $"the method has no step '{printed.Name}'.{Names.Suggestion(printed.Name, steps.Select(Key))} "
                    + (steps.Count > 0 ? $"Its steps are {string.Join(", ", steps.Select(Key))}." : "Leave steps out.")
            );
        }
        return WithConclusion(
            FigureFinding.Compare(
                table.LabelOf(printed.Name, Find(AsPrinted)?.Meaning ?? printed.Name),
                printed.Number,
                Rounding.Propagate(values => Find(Solve(values))?.Value ?? double.NaN, table.Assumed, table.Moments)
            )
        );
    }

    private FigureFinding WithConclusion(FigureFinding finding) =>
        (finding.IsFault, AsPrinted) switch
        {
            (true, Unsolved unsolved) => finding with
            {
                ConclusionChanges = true,
                Grounds =
                [
                    $"The stated method has no solution on these data. {unsolved.Reason}",
                    "The conclusion changes: what rests on the values of these estimates does not follow from the table.",
                ],
            },
            (true, Solved solved) => TableAudit.Concluded(
                finding,
                fit.Conclusion(solved.Values, "at the recomputed estimates")
            ),
            _ => finding,
        };

    /// <summary>
    /// The values are those of the parameters that are held and, where the paper prints them, of the moments.
    /// </summary>
    private Solution Solve(ParameterValues values)
    {
        if (known.TryGetValue(values, out Solution? solution))
            return solution;
        try
        {
            return known[values] = Estimate(values);
        }
        catch (InputException refusal) when (values != Rounding.AsPrinted(table.Assumed, table.Moments))
        {
            // Rounding has carried an input out of its range.
            return known[values] = new Unsolved(refusal.Message);
        }
    }

    private Solution Estimate(ParameterValues values)
    {
        // An optional parameter, such as shape, is estimated only when it is asked for.
        string[] words =
        [
            .. values.Names.Except(table.Moments.Select(moment => moment.Name)).Select(name => values.Describe([name])),
            .. table
                .Estimates.Where(estimate => !values.Has(estimate.Name))
                .Select(estimate => $"{estimate.Name}=free"),
        ];
        if (table.Method == PrintedMethod.Ml)
        {
            FitResult result = Estimator.Fit(table.Model, Counts(), words, new());
            return result is Fit found ? new Solved(found.Values) : new Unsolved(((NoFit)result).Reason);
        }
        Specification specification = Specification.Parse(table.Model, words);
        ObservedMoments observed = table.Moments.Count > 0 ? Moments(values) : ObservedMoments.Of(Counts());
        return table.Method == PrintedMethod.Shortcut
            ? SinghYadavaShortcut.Solve(specification, observed)
            : MomentMethod.Solve(specification, observed);
    }

    private Sample Counts() =>
        new(table.Model.Counts, table.Cells.Zip(table.Observed, (cell, women) => new Observation(cell.At, women)));
}
