namespace BirthModels.Core;

/// <summary>One number of a model: a parameter, one entry of a list, or a covariate's coefficient.</summary>
/// <param name="Label">Its name in results: <c>m</c>, <c>h[2]</c> or <c>region=north</c>.</param>
/// <param name="Parameter">Its parameter; null for a coefficient.</param>
/// <param name="Given">Its fixed value; null if it is estimated.</param>
internal sealed record Slot(string Label, Parameter? Parameter, double? Given)
{
    public bool IsFree => Given is null;

    public bool IsWhole => Parameter is { IsWhole: true };
}

/// <summary>A model with some of its numbers fixed. A point is an array with a value for each slot, fixed or not.</summary>
internal sealed class Specification
{
    private const string FreeWord = "free";

    private readonly (string Name, int First, int Count)[] varying;

    private Specification(Model model, ValueList<Slot> slots)
    {
        (Model, Slots) = (model, slots);
        Free = [.. Enumerable.Range(0, slots.Count).Where(slot => slots[slot].IsFree)];
        string[] names = [.. model.Parameters.Select(parameter => parameter.Name).Where(name => Entries(name).Any())];
        varying =
        [
            .. names
                .Where(name => Entries(name).Any(slot => slots[slot].IsFree))
                .Select(name => (name, Entries(name).First(), Entries(name).Count())),
        ];
        Given = names
            .Where(name => !Entries(name).Any(slot => slots[slot].IsFree))
            .Aggregate(ParameterValues.None, (values, name) =>
                values.With(name, [.. Entries(name).Select(slot => slots[slot].Given ?? 0)])
            );
        (string? rate, string? fecund) = model switch
        {
            ProcessModel process => (process.Rate.Name, IsOnlyFecund(process) ? process.Fecund.Name : null),
            MonthlyCountModel => ("p", "alpha"),
            BetaGeometricModel => ((string?)null, (string?)null),
            _ => ("p", null),
        };
        (Rate, Fecund, Window) = (Find(rate), Find(fecund), Find(Model.Window));
    }

    public Model Model { get; }

    public ValueList<Slot> Slots { get; }

    public ValueList<int> Free { get; }

    /// <summary>The parameters that are fixed in every entry.</summary>
    public ParameterValues Given { get; }

    /// <summary>The slot of the rate, or of the monthly chance that stands for it.</summary>
    public int? Rate { get; }

    /// <summary>The slot of the fecund share, unless the model uses the same name for something else.</summary>
    public int? Fecund { get; }

    public int? Window { get; }

    /// <summary>The free numbers, less one for shares, which must sum to 1.</summary>
    public int Dimension => Free.Count - (Free.Any(slot => Slots[slot].Parameter?.Role == Role.Shares) ? 1 : 0);

    public string FreeLabels => string.Join(", ", Free.Select(slot => Slots[slot].Label));

    public static Specification Of(Model model, ParameterValues given) =>
        Parse(model, given.ToString().Split(' ', StringSplitOptions.RemoveEmptyEntries));

    /// <summary>Reads <c>name=value</c> words, in which a value, or an entry of a list, may be <c>free</c>.</summary>
    public static Specification Parse(Model model, IEnumerable<string> words)
    {
        Dictionary<string, double?[]> typed = ParameterValues
            .Split(words)
            .ToDictionary(
                word => model.ParameterNamed(word.Name).Name,
                word => word.Text.Split(',').Select(item => Entry(word.Name, word.Text, item)).ToArray()
            );
        if (!model.IsInterval && !typed.ContainsKey(Model.Window))
        {
            throw new InputException(
                $"{model.Name} needs T, the length of the window in which births were counted. "
                    + "Add T=VALUE, or take each woman's window from a column with --window-column."
            );
        }
        int groups = typed.Values.Select(entries => entries.Length).Append(1).Max();
        bool restDiffers = typed.Any(pair => pair.Key != Model.Shares && pair.Value.Length > 1);
        foreach (Parameter parameter in model.Parameters.Where(parameter => parameter.Role != Role.Shape))
        {
            if (typed.GetValueOrDefault(parameter.Name) is not (null or [null]))
                continue;
            // A list that is left out has an entry for each group only if nothing else tells the groups apart.
            bool needsGroups = parameter.Role == Role.Shares || (parameter.IsList && !restDiffers);
            typed[parameter.Name] = new double?[needsGroups ? groups : 1];
        }
        if (typed.TryGetValue(Model.Shares, out double?[]? shares))
            SettleLastShare(shares);
        Validate(model, typed);
        return new(
            model,
            [
                .. model
                    .Parameters.Where(parameter => typed.ContainsKey(parameter.Name))
                    .Where(parameter => parameter.Role != Role.Shares || groups > 1)
                    .SelectMany(parameter => SlotsOf(parameter, typed[parameter.Name])),
            ]
        );
    }

    public Specification WithCoefficients(IEnumerable<string> labels) =>
        new(Model, [.. Slots, .. labels.Select(label => new Slot(label, null, null))]);

    public Specification Freeing(Parameter parameter) =>
        new(Model, [.. Slots.Select(slot => slot.Parameter == parameter ? slot with { Given = null } : slot)]);

    public IEnumerable<int> Entries(string? name) =>
        Enumerable.Range(0, Slots.Count).Where(slot => name is not null && Slots[slot].Parameter?.Name == name);

    /// <summary>The fixed values, with each free one at the least that it can be.</summary>
    public double[] Blank() => [.. Slots.Select(slot => slot.Given ?? slot.Parameter?.Lowest ?? 0)];

    /// <summary>An infinite shape is no variation at all, so it is left out.</summary>
    public ParameterValues ValuesAt(double[] point)
    {
        ParameterValues values = Given;
        foreach ((string name, int first, int count) in varying)
        {
            if (name != Model.Shape || double.IsFinite(point[first]))
                values = values.With(name, new ValueList<double>(point[first..(first + count)]));
        }
        return values;
    }

    /// <summary>The values for a woman who is known to be fecund.</summary>
    public ParameterValues FecundValuesAt(double[] point) =>
        Fecund is { } slot ? ValuesAt(point).With(Slots[slot].Label, 1) : ValuesAt(point);

    public Distribution At(double[] point) => Distribution.Unchecked(Model, ValuesAt(point));

    public double[] PointOf(ParameterValues values) =>
        [
            .. Model
                .Parameters.Where(parameter => Entries(parameter.Name).Any())
                .SelectMany(parameter =>
                    values.Has(parameter.Name) ? values.List(parameter.Name) : [double.PositiveInfinity]
                ),
        ];

    private int? Find(string? name) => Entries(name).Cast<int?>().FirstOrDefault();

    private static bool IsOnlyFecund(ProcessModel model) =>
        !model.ExclusiveChances.Append(model.StaysFecund).Contains(model.Fecund);

    private static IEnumerable<Slot> SlotsOf(Parameter parameter, double?[] entries) =>
        entries.Select(
            (given, index) =>
                new Slot(
                    entries.Length > 1 ? $"{parameter.Name}[{Numbers.Exact(index + 1)}]" : parameter.Name,
                    parameter,
                    given
                )
        );

    private static double? Entry(string name, string text, string item) =>
        item.Trim().Equals(FreeWord, StringComparison.OrdinalIgnoreCase)
            ? null
            : Numbers.TryParse(item)
                ?? throw new InputException(
                    $"{name}={text}: '{item}' is neither a finite number nor '{FreeWord}'. Write it as 0.65, 2e-3 or 7/4, "
                        + "and a list as 1,1.75 or 1,free with no spaces."
                        + (name == Model.Window ? $" To take T from a column, use --window-column {item}." : "")
                );

    private static void SettleLastShare(double?[] shares)
    {
        if (shares.Count(share => share is null) == 1)
            shares[Array.IndexOf(shares, null)] = Math.Max(0, 1 - shares.Sum() ?? 0);
    }

    /// <summary>Holds the given values to the usual checks, with harmless stand-ins for free entries of lists.</summary>
    private static void Validate(Model model, Dictionary<string, double?[]> typed)
    {
        double longest = typed.Values.SelectMany(entries => entries).Append(1).Max() ?? 1;
        ParameterValues values = ParameterValues.None;
        foreach ((string name, double?[] entries) in typed.Where(pair => pair.Value is not [null]))
        {
            double standIn =
                name == Model.Shares
                    ? Math.Max(0, 1 - entries.Sum() ?? 0) / Math.Max(1, entries.Count(entry => entry is null))
                    : longest;
            values = values.With(name, [.. entries.Select(entry => entry ?? standIn)]);
        }
        if (typed.Values.SelectMany(entries => entries).Contains(null))
            Validation.RequireConsistent(model, values);
        else
            Validation.RequireComplete(Distribution.Unchecked(model, values));
    }
}
