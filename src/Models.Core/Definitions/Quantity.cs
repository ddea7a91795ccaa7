namespace BirthModels.Core;

/// <summary>A number in a model's definition: a parameter, written as its name, or a constant.</summary>
public sealed record Quantity
{
    private Quantity(string? name, double constant) => (Name, Constant) = (name, constant);

    /// <summary>The parameter's name, or null for a constant.</summary>
    public string? Name { get; }

    /// <summary>The value of a constant.</summary>
    public double Constant { get; }

    /// <summary>The parameter of this name.</summary>
    public static implicit operator Quantity(string name) => new(Names.Plain(name), 0);

    /// <summary>This constant.</summary>
    public static implicit operator Quantity(double constant) => new(null, constant);

    /// <summary>The name, or the constant.</summary>
    public override string ToString() => Name ?? Numbers.Exact(Constant);
}
