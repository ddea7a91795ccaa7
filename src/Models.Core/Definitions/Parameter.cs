namespace BirthModels.Core;

/// <summary>What a parameter does in its model. Its range and its unit follow from this.</summary>
public enum Role
{
    /// <summary>Conceptions per unit of time while susceptible; 0 or more.</summary>
    Rate,

    /// <summary>A probability.</summary>
    Chance,

    /// <summary>The monthly chance of the conception that ends an interval; above 0, so that it does end.</summary>
    Fecundability,

    /// <summary>A length of time; 0 or more.</summary>
    Rest,

    /// <summary>The length of the window; 0 or more.</summary>
    Window,

    /// <summary>The shares of the groups of women, which sum to 1. One group needs none.</summary>
    Shares,

    /// <summary>The shape of the gamma distribution of the rate across women. Left out, they all have one rate.</summary>
    Shape,

    /// <summary>A variance, in months squared; 0 or more.</summary>
    Variance,

    /// <summary>Any number above 0.</summary>
    Positive,
}

/// <summary>A parameter of a model.</summary>
public sealed record Parameter
{
    internal Parameter(string name, Role role, string meaning) => (Name, Role, Meaning) = (name, role, meaning);

    /// <summary>The name that a <c>name=value</c> word uses.</summary>
    public string Name { get; }

    /// <summary>What it does in the model.</summary>
    public Role Role { get; }

    /// <summary>What it stands for, in words.</summary>
    public string Meaning { get; }

    /// <summary>Whether each group of women may have a value of its own.</summary>
    public bool IsList { get; internal init; }

    /// <summary>Whether it is a whole number of months.</summary>
    public bool IsWhole { get; internal init; }

    /// <summary>Whether it may be left out.</summary>
    public bool IsOptional => Role is Role.Shares or Role.Shape;

    /// <summary>Its range, in words.</summary>
    public string Range =>
        (Role, IsWhole) switch
        {
            (_, true) => $"a whole number, {Numbers.Exact(Lowest)} or more",
            (Role.Chance, _) => "from 0 to 1",
            (Role.Fecundability, _) => "above 0, up to 1",
            (Role.Shares, _) => "from 0 to 1, summing to 1",
            _ => ExcludesLowest ? "above 0" : "0 or more",
        };

    internal double Lowest { get; init; }

    internal bool ExcludesLowest => Role is Role.Fecundability or Role.Shape or Role.Positive;

    internal double Highest => Role is Role.Chance or Role.Fecundability or Role.Shares ? 1 : double.PositiveInfinity;

    internal bool Admits(double value) =>
        double.IsFinite(value)
        && value <= Highest
        && (ExcludesLowest ? value > Lowest : value >= Lowest)
        && (!IsWhole || double.IsInteger(value));
}
