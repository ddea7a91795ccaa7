namespace BirthModels.Data;

/// <summary>
/// Collects each row's window, weight, cluster, stratum and covariates. With none asked for, it keeps nothing.
/// </summary>
internal sealed class WomanColumns
{
    private readonly Table table;
    private readonly Amounts? windows,
        weights;
    private readonly Codes? clusters,
        strata;
    private readonly CovariateColumn[] covariates;
    private readonly List<int> classes = [];
    private readonly List<double> frequencies = [];
    private readonly List<long> sources = [];

    public WomanColumns(Table table, Model model, SampleColumns columns)
    {
        this.table = table;
        if (columns.Window is not null && model.IsInterval)
        {
            throw new InputException(
                $"{model.Name} is a model of intervals, and has no window. Leave out --window-column."
            );
        }
        int? window = Named(columns.Window, "--window-column")
            ?? (columns.SeeksWindow && !model.IsInterval ? UsualWindow(table, model) : null);
        (windows, weights) = (AmountsOf(window), AmountsOf(Named(columns.Weight, "--weight")));
        clusters = Named(columns.Cluster, "--cluster") is { } cluster ? new(cluster) : null;
        strata = Named(columns.Strata, "--strata") is { } stratum ? new(stratum) : null;
        covariates = CovariateColumn.All(table, columns);
        Columns =
        [
            .. new[] { window, weights?.Column, clusters?.Column, strata?.Column }.OfType<int>(),
            .. covariates.Select(each => each.Column),
        ];

        int? Named(string? name, string option) => name is null ? null : table.Column(name, option);
        Amounts? AmountsOf(int? column) =>
            column is { } index ? new(index, new(table, index, columns.DecimalMark)) : null;
    }

    public ValueList<int> Columns { get; }

    public int? FirstMissing()
    {
        foreach (int column in Columns.AsSpan())
        {
            if (table[column].IsMissing)
                return column;
        }
        return null;
    }

    public void Add(int classIndex, double frequency)
    {
        if (Columns.Count == 0)
            return;
        classes.Add(classIndex);
        frequencies.Add(frequency);
        sources.Add(table.Row);
        windows?.Values.Add(
            windows.Reader.Read() is > 0 and var window
                ? window
                : throw table.Fault(
                    windows.Column,
                    $"a window must be longer than 0, not {table[windows.Column].Quoted}. Correct it, "
                        + "or write NA to leave the row out."
                )
        );
        weights?.Values.Add(
            weights.Reader.Read() is >= 0 and var weight
                ? weight
                : throw table.Fault(
                    weights.Column,
                    $"the weight {table[weights.Column].Quoted} is negative. Correct it."
                )
        );
        clusters?.Add(table);
        strata?.Add(table);
        foreach (CovariateColumn covariate in covariates)
            covariate.Add();
    }

    public WomanRows? Build(long missingRows) =>
        Columns.Count == 0
            ? null
            : new(new([.. classes]), new([.. frequencies]), new([.. sources]))
            {
                Windows = new([.. windows?.Values ?? []]),
                Weights = new([.. weights?.Values ?? []]),
                Clusters = new([.. clusters?.Values ?? []]),
                Strata = new([.. strata?.Values ?? []]),
                Covariates = [.. covariates.Select(covariate => covariate.Build())],
                MissingRows = missingRows,
            };

    public string Describe()
    {
        return From("windows", windows?.Column)
            + From("weights", weights?.Column)
            + From("clusters", clusters?.Column)
            + From("strata", strata?.Column);

        string From(string role, int? column) =>
            column is { } index ? $", {role} from column {table.Called(index)}" : "";
    }

    /// <summary>Tabulate writes T in years and T_months, and a model in whole months needs the second.</summary>
    private static int? UsualWindow(Table table, Model model) =>
        (model is MonthlyCountModel ? table.Find(SurveyColumns.WindowInMonths) : null)
        ?? table.Find(Model.Window)
        ?? table.Find("window");

    private sealed record Amounts(int Column, NumberReader Reader)
    {
        public List<double> Values { get; } = [];
    }

    private sealed record Codes(int Column)
    {
        private readonly Dictionary<Field, int> known = [];

        public List<int> Values { get; } = [];

        public void Add(Table table)
        {
            Field cell = table[Column];
            known.TryAdd(cell, known.Count);
            Values.Add(known[cell]);
        }
    }
}
