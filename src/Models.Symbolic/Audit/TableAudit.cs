namespace BirthModels.Symbolic;

/// <summary>The findings on one printed table, with the frequencies recomputed at its printed estimates.</summary>
internal sealed record TableAudit(
    PrintedTable Table,
    ValueList<FigureFinding> Findings,
    ValueList<double> Expected,
    ValueList<MomentCheck> HigherMoments
)
{
    public static TableAudit Of(PrintedTable table)
    {
        TableFit fit = new(table);
        EstimateAudit estimates = new(table, fit);
        FigureFinding[] estimated = [.. estimates.Findings()];
        FigureFinding?[] cells = [.. table.Cells.Select((cell, index) => CheckCell(table, fit, cell, index))];

        // A total or a chi-square may have been worked from the rounded cells, but only from those that are right.
        Reach? FromCells(IEnumerable<int> used, Func<ValueList<double>, double> combine) =>
            used.All(index => cells[index]?.Verdict == ClaimVerdict.Reproduced)
                ? Rounding.Propagate(
                    values => combine([.. table.Cells.Select(cell => values.Has(cell.Name) ? values[cell.Name] : 0)]),
                    ParameterValues.None,
                    [.. used.Select(index => new NamedNumber(table.Cells[index].Name, table.Cells[index].Expected!))]
                )
                : null;
        FigureFinding Derived(
            ClaimLabel label,
            PrintedNumber printed,
            int[] used,
            Func<ValueList<double>, double> combine
        ) =>
            AtEstimates(
                table,
                fit,
                label,
                printed,
                combine,
                ("from the printed cells", () => FromCells(used, combine))
            );

        IEnumerable<FigureFinding> CheckTotal(PrintedCell total)
        {
            int[] used = [.. Enumerable.Range(0, table.Cells.Count).Where(index => total.Holds(table.Cells[index]))];
            string of = total.At.All(band => band == Band.AtLeast(0)) ? "" : $" of {total.Place}";
            double Sum(ValueList<double> column) => used.Sum(index => column[index]);
            if (total.Observed is { } observed)
            {
                yield return FigureFinding.Compare(
                    table.LabelOf(total.ObservedName, $"the observed total{of}"),
                    observed,
                    Reach.Exactly(Sum(table.Observed))
                );
            }
            if (total.Expected is { } expected)
                yield return Derived(table.LabelOf(total.Name, $"the expected total{of}"), expected, used, Sum);
        }

        List<FigureFinding> frequencies = [.. cells.OfType<FigureFinding>(), .. table.Totals.SelectMany(CheckTotal)];
        if (table.ChiSquare is { } chiSquare)
        {
            frequencies.Add(
                Derived(
                    table.LabelOf(PrintedTable.ChiSquareName, "Pearson's chi-square"),
                    chiSquare,
                    [.. Enumerable.Range(0, table.Cells.Count)],
                    expected => fit.Test(expected).Value
                )
            );
        }
        if (table.Df is { } df)
        {
            frequencies.Add(
                FigureFinding.Compare(
                    table.LabelOf(PrintedTable.DfName, "its degrees of freedom"),
                    df,
                    Reach.Exactly(fit.Df)
                )
            );
        }

        (bool, string)? conclusion = fit.Conclusion(fit.Printed, "at the printed estimates");
        return new(
            table,
            [
                .. estimated,
                .. frequencies.Select(finding => finding.IsFault ? Concluded(finding, conclusion) : finding),
            ],
            table.Cells.Count > 0 ? fit.Expected(fit.Printed) : [],
            estimates.HigherMoments()
        );
    }

    public static FigureFinding Concluded(FigureFinding finding, (bool Changes, string Sentence)? conclusion) =>
        conclusion is var (changes, sentence)
            ? finding with
            {
                ConclusionChanges = changes,
                Grounds = [.. finding.Grounds, sentence],
            }
            : finding;

    private static FigureFinding? CheckCell(PrintedTable table, TableFit fit, PrintedCell cell, int index) =>
        cell.Expected is { } printed
            ? AtEstimates(
                table,
                fit,
                table.LabelOf(cell.Name, $"the expected frequency of {cell.Place}"),
                printed,
                expected => expected[index]
            )
            : null;

    private static FigureFinding AtEstimates(
        PrintedTable table,
        TableFit fit,
        ClaimLabel label,
        PrintedNumber printed,
        Func<ValueList<double>, double> combine,
        (string, Func<Reach?>)? second = null
    )
    {
        if (TableFit.Admitted(table.Model, fit.Printed) is null)
        {
            return FigureFinding.Unverifiable(
                label,
                [printed],
                "The model has cells only for whole months, and the printed estimates are not whole."
            );
        }
        return FigureFinding.Compare(
            label,
            printed,
            Rounding.Propagate(values => combine(fit.Expected(values)), table.Assumed, table.Estimates),
            second
        );
    }
}
