namespace BirthModels.Symbolic;

internal enum PrintedMethod
{
    Moments,
    Shortcut,
    Ml,
}

/// <summary>A cell or a total of a printed table. Name is the end of its claim's id, as in cell-0-2.</summary>
internal sealed record PrintedCell(string Name, ValueList<Band> At, PrintedNumber? Observed, PrintedNumber? Expected)
{
    public string ObservedName => $"{Name}-observed";

    public string Place => string.Join(',', At.Select(band => band == Band.AtLeast(0) ? "*" : band.ToString()));

    public bool Holds(PrintedCell other) => At.Zip(other.At).All(pair => pair.First.Holds(pair.Second));
}

/// <summary>One fit of a model as a paper reports it. Each printed number in it is a claim of its own.</summary>
internal sealed record PrintedTable(ClaimLabel Label, Model Model)
{
    public const string ChiSquareName = "chi-square",
        DfName = "df";

    /// <summary>The constants that the paper assumes, which are exact.</summary>
    public ParameterValues Assumed { get; init; } = ParameterValues.None;

    public PrintedMethod? Method { get; init; }

    public ValueList<NamedNumber> Estimates { get; init; }

    /// <summary>The method's intermediate values.</summary>
    public ValueList<NamedNumber> Steps { get; init; }

    /// <summary>The observed mean and central moments, where the paper prints these in place of counts.</summary>
    public ValueList<NamedNumber> Moments { get; init; }

    public ValueList<PrintedCell> Cells { get; init; }

    public ValueList<PrintedCell> Totals { get; init; }

    /// <summary>The classes of the chi-square test, each a list of indices into the cells.</summary>
    public ValueList<ValueList<int>> Classes { get; init; }

    public PrintedNumber? ChiSquare { get; init; }

    public PrintedNumber? Df { get; init; }

    public ImmutableDictionary<string, ClaimVerdict> Expected { get; init; } = [];

    public ImmutableDictionary<string, string> Notes { get; init; } = [];

    public static ValueList<string> MomentNames { get; } = ["mean", "variance", "third", "fourth"];

    /// <summary>The ends of its claims' ids.</summary>
    public IEnumerable<string> ClaimNames =>
        [
            .. Steps.Concat(Estimates).Select(number => number.Name),
            .. Cells.Concat(Totals).Where(cell => cell.Expected is not null).Select(cell => cell.Name),
            .. Totals.Where(total => total.Observed is not null).Select(total => total.ObservedName),
            .. ChiSquare is null ? [] : new[] { ChiSquareName },
            .. Df is null ? [] : new[] { DfName },
        ];

    public ValueList<double> Observed => [.. Cells.Select(cell => cell.Observed?.Value ?? 0)];

    public ClaimLabel LabelOf(string name, string about) =>
        new($"{Label.Id}-{name}", about, Label.Place)
        {
            Note = Notes.GetValueOrDefault(name, ""),
            Expected = Expected.TryGetValue(name, out ClaimVerdict verdict) ? verdict : null,
        };
}
