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

    /// <summary>Null for values that are inconsistent or beyond the limits.</summary>
    internal static Distribution? IfValid(Model model, ParameterValues values)
    {
        try
        {
            return new(model, values);
        }
        catch (InputException)
        {
            return null;
        }
    }

    /// <summary>The probability of one cell, given the value of each of the model's counts.</summary>
    /// <exception cref="InputException">The number of values is not the model's number of counts.</exception>
    public double Probability(params ValueList<int> at) =>
        Math.Min(1, CellSource.Of(this, keepsTiny: false, wantsMost: false).Cell(Checked(at).AsSpan()).Value);

    /// <summary>The natural logarithm of a cell, also of one too small for a double; −∞ if it is impossible.</summary>
    /// <exception cref="InputException">The number of values is not the model's number of counts.</exception>
    public double LogProbability(params ValueList<int> at) => LogCells(wantsMost: false)[Checked(at)];

    /// <summary>The probability that the counts sum to this total or more. It is summed, not taken from 1.</summary>
    public double AtLeast(int total) =>
        Math.Min(1, CellSource.Of(this, keepsTiny: false, wantsMost: false).AtLeast(total).Value);

    /// <summary>The natural logarithm of <see cref="AtLeast"/>.</summary>
    public double LogAtLeast(int total) => LogCells(wantsMost: false).LogAtLeast(total);

    /// <summary>Every cell above 0. An unbounded support is cut where under 1e-12 remains, or after 10,000 totals.</summary>
    /// <param name="upTo">The largest total to list, in place of that limit of 10,000.</param>
    /// <exception cref="InputException">The table is beyond the size limits.</exception>
    public ProbabilityTable Table(int? upTo = null) =>
        upTo is < 0 or > Limits.Cells
            ? throw new InputException(
                $"A table cannot run up to {upTo}. Give a total from 0 to {Numbers.Grouped(Limits.Cells)}."
            )
            : ProbabilityTable.Of(this, upTo);

    /// <summary>The mean and the next three central moments of the total count, or of the interval.</summary>
    public Moments Moments()
    {
        (double mean, double[] central) = CellSource.Of(this, keepsTiny: false).Moments(4);
        return new(mean, central[2], central[3], central[4]);
    }

    /// <summary>A central moment of the total count, or of the interval; +∞ if it is infinite.</summary>
    /// <exception cref="InputException">The order is not from 0 to 20.</exception>
    public double CentralMoment(int order) =>
        order switch
        {
            < 0 or > Limits.MomentOrder => throw new InputException(
                $"There is no moment of order {order} here. Give one from 0 to {Limits.MomentOrder}."
            ),
            0 => 1,
            _ => CellSource.Of(this, keepsTiny: false).Moments(order).Central[order] is var moment
            && order == 1
            && double.IsFinite(moment)
                ? 0
                : moment,
        };

    /// <summary>Simulates women one conception at a time. The same seed gives the same table on any number of threads.</summary>
    /// <exception cref="InputException">The number of women is below 1 or beyond the size limits.</exception>
    public ValueList<Frequency> Simulate(long women, long seed) => Simulation.Run(this, women, seed);

    /// <summary>The model and its values, as on the command line.</summary>
    public override string ToString() =>
        $"{Model.Name} {Values.Describe(Model.Parameters.Select(parameter => parameter.Name))}";

    /// <summary>For a likelihood, which needs many log-cells of one distribution.</summary>
    internal LogTable LogCells(bool wantsMost = true) => new(this, wantsMost);

    /// <summary>An outcome's own chance, or what the others leave it.</summary>
    internal double ChanceOf(Outcome outcome)
    {
        if (outcome.Chance is { } own)
            return ValueOf(own);
        Typed left = Typed.One;
        foreach (Quantity chance in Model.ExclusiveChances.AsSpan())
            left -= Typed.Of(ValueOf(chance));
        return Math.Max(0, left.High);
    }

    /// <summary>The mean time from one conception to the next, in one group of women.</summary>
    internal double MeanCycle(ProcessModel model, int group) =>
        (1 / ValueOf(model.Rate)) + model.Outcomes.Sum(outcome => ChanceOf(outcome) * ValueOf(outcome.Rest, group));

    /// <summary>The value of a quantity in one group of women.</summary>
    internal double ValueOf(Quantity quantity, int group = 0)
    {
        if (quantity.Name is null)
            return quantity.Constant;
        ValueList<double> values = Values.List(quantity.Name);
        return values[values.Count == 1 ? 0 : group];
    }

    private ValueList<int> Checked(ValueList<int> at) =>
        at.Count == Model.Counts.Count
            ? at
            : throw new InputException(
                $"A cell of {Model.Name} has one number for each of: {string.Join(", ", Model.Counts)}. ({at}) has {at.Count}."
            );
}
