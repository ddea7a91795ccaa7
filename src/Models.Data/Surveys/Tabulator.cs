using System.Runtime.InteropServices;

namespace BirthModels.Data;

/// <summary>Passes each woman through the rules, and adds up or lists those who are kept.</summary>
internal sealed class Tabulator
{
    private static readonly Comparer<TabulatedRow> TableOrder = Comparer<TabulatedRow>.Create(
        (one, other) =>
            one
                .Groups.Zip(other.Groups, Field.Order.Compare)
                .Append(Nullable.Compare(one.Window, other.Window))
                .Append(other.IsClosed.CompareTo(one.IsClosed))
                .Concat(one.At.Zip(other.At, (mine, theirs) => mine.Low.CompareTo(theirs.Low)))
                .FirstOrDefault(order => order != 0)
    );

    private readonly Table table;
    private readonly HistoryLayout layout;
    private readonly SurveyRequest request;
    private readonly HistoryChecks checks;
    private readonly SurveyRule[] rules;
    private readonly long[] leftOut;
    private readonly (string Name, Func<Woman, Field> Value)[] design;
    private readonly Dictionary<TabulatedRow, (double Weight, long Count)> cells = [];
    private readonly List<TabulatedRow> listed = [];
    private readonly RowTally unclassed = new();
    private long womenRead;

    public Tabulator(Table table, HistoryLayout layout, SurveyRequest request)
    {
        (this.table, this.layout, this.request, checks) = (table, layout, request, new(table, layout, request));
        rules = [.. SurveyRules.Of(request, layout)];
        leftOut = new long[rules.Length];
        (int? Column, string Name, Func<Woman, Field> Value)[] carried =
        [
            (layout.Weight, SurveyColumns.Weight, woman => new(null, woman.Weight / layout.WeightScale)),
            (layout.Cluster, SurveyColumns.Cluster, woman => woman.Cluster),
            (layout.Stratum, SurveyColumns.Stratum, woman => woman.Stratum),
        ];
        design =
        [
            .. carried
                .Where(each => request.IsPerWoman && each.Column is not null)
                .Select(each => (each.Name, each.Value)),
        ];
    }

    public Tabulation Run()
    {
        foreach (Woman woman in new HistoryReader(table, layout, request).Women())
        {
            womenRead++;
            checks.See(woman);
            if (Array.FindIndex(rules, rule => rule.Excludes(woman)) is >= 0 and var broken)
            {
                leftOut[broken]++;
                continue;
            }
            checks.SeeKept(woman);
            foreach (Measured measured in Measurement.Of(woman, request))
                Add(woman, measured);
        }
        if (womenRead == 0)
            throw new InputException($"{table.Name} has a header but no women. Export it again.");
        checks.Finish();
        if (unclassed.Count > 0)
        {
            table.Notes.Add(
                "Left out as in none of the classes: "
                    + $"{Numbers.Grouped(unclassed.Count)} intervals (the first is in row {unclassed.First})."
            );
        }
        ValueList<LeftOut> account =
        [
            .. rules
                .Zip(leftOut, (rule, women) => new LeftOut(rule.Key, rule.Reason, women))
                .Where((rule, index) => rule.Women > 0 || !rules[index].IsAboutData),
        ];
        Tabulation result = new(request, request.IsPerWoman ? listed : Cells(), womenRead, account)
        {
            DesignColumns = [.. design.Select(each => each.Name)],
            Notes = [$"Read {table.Name}: {layout.Describe(table)}.", .. table.Notes.Distinct()],
        };
        return result.Rows.Count > 0
            ? result
            : throw new InputException(
                $"{table.Name}: nothing is left to tabulate. {result.Account} Choose a shorter window, "
                    + "or wider ages or classes."
            );
    }

    private void Add(Woman woman, Measured measured)
    {
        ValueList<Band> at = [.. measured.At];
        ValueList<Field> groups = woman.Groups;
        if (request.Measure is BirthIntervals intervals)
        {
            groups =
            [
                .. groups.Zip(request.Groups, (value, name) =>
                    name == SurveyColumns.Order ? new(null, measured.Order) : value
                ),
            ];
            if (intervals.Classes.Count > 0)
                at = [.. intervals.Classes.Where(band => band.Holds(measured.At[0]))];
        }
        TabulatedRow row = new(groups, at, measured.Window, measured.IsClosed);
        if (at.Count == 0)
        {
            unclassed.Add(woman.Row);
        }
        else if (request.IsPerWoman)
        {
            listed.Add(row with { Id = woman.Id, Design = [.. design.Select(each => each.Value(woman))] });
        }
        else
        {
            ref (double Weight, long Count) cell = ref CollectionsMarshal.GetValueRefOrAddDefault(cells, row, out _);
            cell = (cell.Weight + (woman.Weight ?? 0), cell.Count + 1);
        }
    }

    // DHS's weights are added up as the whole numbers that they are stored as, so the sums are exact.
    private List<TabulatedRow> Cells() =>
        [
            .. cells
                .Select(cell =>
                    cell.Key with
                    {
                        Women = request.IsWeighted ? cell.Value.Weight / layout.WeightScale : cell.Value.Count,
                        Unweighted = cell.Value.Count,
                    }
                )
                .Order(TableOrder),
        ];
}
