namespace BirthModels.Core;

/// <summary>A model with a valid value for every parameter. <see cref="Model.With(string)"/> makes one.</summary>
public sealed record Distribution
{
    internal Distribution(Model model, ParameterValues values, bool validate = true)
    {
        (Model, Values) = (model, values);
        if (validate)
            Validation.RequireComplete(this);
    }

    /// <summary>The model.</summary>
    public Model Model { get; }

    /// <summary>The values of its parameters.</summary>
    public ParameterValues Values { get; }

    /// <summary>The share of women in each group.</summary>
    internal ValueList<double> Shares => Values.List(Model.Shares) is { Count: > 0 } shares ? shares : [1];

    /// <summary>For a search that keeps its own values in range, and evaluates many of them.</summary>
    internal static Distribution Unchecked(Model model, ParameterValues values) => new(model, values, validate: false);

    /// <summary>The model and its values, as on the command line.</summary>
    public override string ToString() => $"{Model.Name} {Values.Describe(Model.Parameters.Select(parameter => parameter.Name))}";

    /// <summary>The value of a quantity in one group of women.</summary>
    internal double ValueOf(Quantity quantity, int group = 0)
    {
        if (quantity.Name is null)
            return quantity.Constant;
        ValueList<double> values = Values.List(quantity.Name);
        return values[values.Count == 1 ? 0 : group];
    }
}
