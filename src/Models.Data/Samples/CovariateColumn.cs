namespace BirthModels.Data;

/// <summary>
/// Collects a covariate. It is categorical if it holds text, if Stata labels all its codes, or if the user says so.
/// </summary>
internal sealed class CovariateColumn(
    Table table,
    string name,
    int column,
    bool isCategorical,
    string? reference,
    DecimalMark? mark
)
{
    private readonly NumberReader reader = new(table, column, mark);
    private readonly List<double> numbers = [];
    private readonly List<int> codes = [];
    private readonly Dictionary<string, int> codeOf = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<Field> levels = [];
    private readonly Dictionary<double, string> labels = [];
    private (long Row, Field Cell) first;
    private bool hasUnlabelled,
        hasMixedCase;

    public int Column => column;

    public static CovariateColumn[] All(Table table, SampleColumns columns)
    {
        Dictionary<string, int> asked = columns
            .Covariates.Distinct()
            .ToDictionary(name => name, name => table.Column(name, "--covariates"));
        HashSet<int> categorical = [.. columns.Categorical.Select(name => Asked(name, "--categorical"))];
        Dictionary<int, string> references = [];
        foreach (string word in columns.References)
        {
            string[] parts = word.Split('=', 2, StringSplitOptions.TrimEntries);
            references[Asked(parts[0], "--reference")] =
                parts.Length == 2
                    ? parts[1]
                    : throw new InputException(
                        $"--reference takes COLUMN=LEVEL, such as region=North; not {Field.Quote(word)}."
                    );
        }
        return
        [
            .. asked.Select(each => new CovariateColumn(
                table,
                each.Key,
                each.Value,
                categorical.Contains(each.Value) || references.ContainsKey(each.Value),
                references.GetValueOrDefault(each.Value),
                columns.DecimalMark
            )),
        ];

        int Asked(string name, string option) =>
            table.Column(name, option) is var column && asked.ContainsValue(column)
                ? column
                : throw new InputException(
                    $"{option} names {Field.Quote(name)}, which is not a covariate. Add it to --covariates."
                );
    }

    public void Add()
    {
        Field cell = table[column];
        if (first.Cell.IsBlank)
            first = (table.Row, cell);
        if (!isCategorical && reader.TryRead() is { } number)
        {
            numbers.Add(number);
            if (cell is { Stored: not null, Written: { } label })
                labels[number] = label;
            else
                hasUnlabelled = true;
        }
        else
        {
            codes.Add(Code(cell));
        }
        if (numbers.Count > 0 && codes.Count > 0)
        {
            throw table.Fault(
                column,
                $"{cell.Quoted} here and {first.Cell.Quoted} in row {first.Row} mix numbers and text. "
                    + $"Correct it, write NA for a missing value, or give --categorical {name}."
            );
        }
    }

    public Covariate Build()
    {
        if (hasUnlabelled)
        {
            if (labels.Count > 0)
            {
                (double code, string label) = labels.First();
                table.Notes.Add(
                    $"Warning: {Field.Quote(name)} is taken as a number, "
                        + $"also where it has a label, as {Numbers.Exact(code)} has {Field.Quote(label)}."
                );
            }
            return new NumericCovariate(name, new([.. numbers]));
        }
        if (hasMixedCase)
            table.Notes.Add($"Levels of {Field.Quote(name)} that differ only in letter case were taken as one.");
        codes.AddRange(numbers.Select(number => Code(new(labels[number], number))));
        if (reference is not null && !levels.Any(IsReference))
        {
            throw new InputException(
                $"{table.Name}: column {table.Called(column)} has no level {Field.Quote(reference)} for --reference. "
                    + $"Its levels are {string.Join(", ", levels.Take(20).Select(level => level.Quoted))}."
            );
        }
        int[] order =
        [
            .. Enumerable
                .Range(0, levels.Count)
                .OrderBy(code => !IsReference(levels[code]))
                .ThenBy(code => levels[code], Field.Order),
        ];
        int[] rank = new int[order.Length];
        foreach ((int place, int code) in order.Index())
            rank[code] = place;
        return new CategoricalCovariate(
            name,
            [.. order.Select(code => levels[code].Text)],
            new([.. codes.Select(code => rank[code])])
        );
    }

    private bool IsReference(Field level) =>
        level.Text.Equals(reference, StringComparison.OrdinalIgnoreCase)
        || (level.Stored is { } code && Numbers.Exact(code) == reference);

    private int Code(Field cell)
    {
        if (!codeOf.TryGetValue(cell.Text, out int code))
        {
            codeOf[cell.Text] = code = levels.Count;
            levels.Add(cell);
        }
        hasMixedCase |= levels[code].Text != cell.Text;
        return code;
    }
}
