namespace BirthModels.Cli;

internal static class FitHtml
{
    public static string Page(Fit fit) =>
        HtmlPage.Document(
            FitTables.Title(fit),
            [
                HtmlPage.Paragraph(FitTables.GivenLine(fit)),
                .. fit.Caveats.Select(caveat => HtmlPage.Warning(caveat.Message)),
                .. Sections(FitTables.Results(fit)),
                .. fit.Goodness is null ? [] : new[] { Goodness(fit, fit.Goodness) },
                .. fit.Profiles.Count == 0
                    ? []
                    : new[] { HtmlPage.Section("Profile likelihoods", fit.Profiles.Select(Plot)) },
            ]
        );

    public static string Page(Ranking ranking) =>
        HtmlPage.Document(
            "Models compared by maximum likelihood",
            [
                .. Sections(RankingTables.Results(ranking)),
                .. RankingTables.Remarks(ranking).Select(HtmlPage.Paragraph),
                .. ranking.Candidates.Select(
                    (candidate, index) => HtmlPage.Section($"{index + 1}. {candidate.Name}", Summary(candidate.Result))
                ),
            ]
        );

    private static Markup[] Summary(FitResult result) =>
        result is Fit { Goodness: { } goodness } fit
            ?
            [
                .. fit.Caveats.Select(caveat => HtmlPage.Warning(caveat.Message)),
                .. FitTables.Results(fit).Select(table => HtmlPage.Table(table.Rows)),
                Plot(fit, goodness),
                .. FitTables.Statistics(fit).Select(HtmlPage.Paragraph),
            ]
            : [HtmlPage.Warning(((NoFit)result).Reason)];

    private static IEnumerable<Markup> Sections(IEnumerable<(string Heading, Rows Rows)> tables) =>
        tables.Select(table => HtmlPage.Section(table.Heading, HtmlPage.Table(table.Rows)));

    private static Markup Goodness(Fit fit, Goodness goodness) =>
        HtmlPage.Section(
            FitTables.CellsHeading(fit),
            [
                Plot(fit, goodness),
                .. FitTables.Statistics(fit).Select(HtmlPage.Paragraph),
                HtmlPage.Table(
                    new(
                        [FitTables.CountsLabel(fit), "observed", "expected"],
                        FitTables.ShownCells(goodness).Select(FitTables.CellRow)
                    )
                ),
            ]
        );

    private static Markup Plot(Fit fit, Goodness goodness)
    {
        FitCell[] cells = FitTables.ShownCells(goodness);
        // A table of several counts has many empty cells, which would crowd out the labels of the others.
        double faint = cells[0].At.Count > 1 ? 0.002 * cells.Sum(cell => cell.Observed) : -1;
        cells = [.. cells.Where(cell => Math.Max(cell.Observed, cell.Expected) > faint)];
        return Plots.BarChart(
            faint < 0
                ? "Observed beside expected."
                : "Observed beside expected, in the cells with over 0.2% of the women.",
            FitTables.CountsLabel(fit),
            fit.Model.IsInterval ? "intervals" : "women",
            [.. cells.Select(cell => cell.At.ToString())],
            new Bars("observed", [.. cells.Select(cell => cell.Observed)]),
            new Bars("expected", [.. cells.Select(cell => cell.Expected)])
        );
    }

    private static Markup Plot(ProfileCurve profile)
    {
        (double X, double Y)[] points =
        [
            .. profile.Points.Where(point => point.Loss < 4 * profile.Cut).Select(point => (point.Value, -point.Loss)),
        ];
        if (points.Length < 2)
            return HtmlPage.Paragraph($"The data allow only one value of {profile.Name}, so it has no plot.");
        return Plots.LineChart(
            $"The profile of {profile.Name}. Its 95% interval is where the curve is above the dashed line.",
            profile.Name,
            "log-likelihood less its maximum",
            new Curve("", points),
            new Curve("", [(points[0].X, -profile.Cut), (points[^1].X, -profile.Cut)], IsGuide: true)
        );
    }
}
