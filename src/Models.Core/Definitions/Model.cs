namespace BirthModels.Core;

/// <summary>
/// A model's assumptions, with its parameters named but not valued. Probabilities, simulation and derivation each
/// read this record, and share nothing else.
/// </summary>
public abstract record Model
{
    /// <summary>The name of the window, in every count model.</summary>
    internal const string Window = "T";

    /// <summary>The name of the groups' shares.</summary>
    internal const string Shares = "pi";

    /// <summary>The name of the gamma shape of the rate.</summary>
    internal const string Shape = "shape";

    private protected Model(string name) => Name = name;

    /// <summary>The name that commands know it by.</summary>
    public string Name { get; }

    /// <summary>What it assumes, in a line.</summary>
    public string Summary { get; init; } = "";

    /// <summary>Where it was published.</summary>
    public string Source { get; init; } = "";

    /// <summary>Its parameters, in the order in which they are shown.</summary>
    public ValueList<Parameter> Parameters { get; private protected init; }

    /// <summary>What each coordinate of a cell counts: births, months, or died and survived.</summary>
    public ValueList<string> Counts { get; private protected init; }

    /// <summary>Whether a cell is a length of time, and not a number of births in a window.</summary>
    public bool IsInterval => this is not (ProcessModel or MonthlyCountModel);

    /// <summary>The chances that exclude each other, and so sum to 1 at most.</summary>
    internal ValueList<Quantity> ExclusiveChances { get; private protected init; }

    /// <summary>Rests that must not decrease in this order, in any group.</summary>
    internal ValueList<string> OrderedRests { get; init; }

    /// <summary>The distribution at these values.</summary>
    /// <exception cref="InputException">A value is missing, unknown or out of range.</exception>
    public Distribution With(ParameterValues values) => new(this, values);

    /// <summary>The distribution at values written as on the command line: <c>"m=0.65 h=5/4 T=7"</c>.</summary>
    /// <exception cref="InputException">A value is missing, unknown or out of range.</exception>
    public Distribution With(string words) => With(ParameterValues.Parse(words));

    /// <summary>The parameter of this name.</summary>
    /// <exception cref="InputException">There is none.</exception>
    internal Parameter ParameterNamed(string name) =>
        Parameters.FirstOrDefault(parameter => parameter.Name == name)
        ?? throw new InputException(
            $"{Name} has no parameter '{name}'.{Names.Suggestion(name, Parameters.Select(known => known.Name))} "
                + $"Its parameters are {string.Join(", ", Parameters.Select(known => known.Name))}."
        );
}
