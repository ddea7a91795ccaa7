using System.CommandLine;
using System.Text.Json.Nodes;
using BirthModels.Data;

namespace BirthModels.Cli;

internal static class PmfCommand
{
    public static Command Create(Terminal terminal)
    {
        Argument<string> model = Usage.ModelArgument();
        Argument<string[]> values = Usage.ValuesArgument("A value for every parameter, as in lambda=0.65 h=5/4");
        Option<int?> upTo = new("--up-to")
        {
            Description =
                $"List totals up to N only; without it, an unbounded table stops after {Numbers.Grouped(Limits.DefaultTotals)}",
            HelpName = "N",
        };
        Command command = new("pmf", "Probabilities and moments") { model, values, upTo };
        command.SetAction(parsed =>
        {
            Distribution distribution = ModelFile
                .Resolve(parsed.GetRequiredValue(model))
                .With(ParameterValues.Parse(parsed.GetValue(values) ?? []));
            ProbabilityTable table = distribution.Table(parsed.GetValue(upTo));
            Report report = Describe(distribution, table, distribution.Moments());
            if (table.Remainder >= Limits.Remainder && parsed.GetValue(upTo) is null)
            {
                terminal.Notes.WriteLine(
                    $"The table is cut after {Numbers.Grouped(table.Cells.Count)} cells, with {Numbers.Rounded(table.Remainder, 3)} "
                        + "left. --up-to N moves the cut."
                );
            }
            return report.Write(parsed, terminal);
        });
        return command;
    }

    private static Report Describe(Distribution distribution, ProbabilityTable table, Moments moments)
    {
        ValueList<string> counts = distribution.Model.Counts;
        return new(
            output =>
            {
                output.WriteLine(TextOutput.Printable(distribution.ToString()));
                TextOutput.Table(
                    output,
                    new([.. counts, "probability"], table.Cells.Select(cell => (object[])[.. cell.At, Aligned(cell.P)]))
                );
                if (table.Remainder > 0)
                    output.WriteLine($"remainder {Numbers.Rounded(table.Remainder, 3)}");
                string ofWhat = counts.Count > 1 ? " (of the total)" : "";
                output.WriteLine($"mean {Moment(moments.Mean)}, variance {Moment(moments.Variance)}{ofWhat}");
            },
            () =>
                new JsonObject
                {
                    ["model"] = distribution.Model.Name,
                    ["parameters"] = JsonOutput.Values(distribution.Model, distribution.Values),
                    ["counts"] = JsonOutput.Array(counts, count => count),
                    ["cells"] = JsonOutput.Array(table.Cells, cell => new JsonObject
                    {
                        ["at"] = JsonOutput.Array(cell.At, at => at),
                        ["p"] = cell.P,
                    }),
                    ["remainder"] = table.Remainder,
                    ["mean"] = JsonOutput.Number(moments.Mean),
                    ["variance"] = JsonOutput.Number(moments.Variance),
                    ["thirdCentralMoment"] = JsonOutput.Number(moments.Third),
                    ["fourthCentralMoment"] = JsonOutput.Number(moments.Fourth),
                },
            () => new([.. counts, "p"], table.Cells.Select(cell => (object[])[.. cell.At, cell.P]))
        );
    }

    private static string Aligned(double p) =>
        p >= 1e-4 ? Numbers.Fixed(p, 10) : p.ToString("0.000000e-00", CultureInfo.InvariantCulture);

    private static string Moment(double value) => double.IsFinite(value) ? Numbers.Rounded(value, 10) : "infinite";
}
