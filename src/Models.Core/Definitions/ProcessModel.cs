namespace BirthModels.Core;

/// <summary>Where a woman stands when the window opens.</summary>
public enum Start
{
    /// <summary>At marriage, and so susceptible.</summary>
    Marriage,

    /// <summary>Long after marriage, and so perhaps part of the way through a rest.</summary>
    Equilibrium,
}

/// <summary>One way in which a conception can end.</summary>
/// <param name="Rest">The time from the conception until the woman is susceptible again.</param>
/// <param name="Chance">Its probability. One outcome leaves this out, and takes what the others leave.</param>
/// <param name="Count">The name of the count that it adds to, or null if it is not counted.</param>
public sealed record Outcome(Quantity Rest, Quantity? Chance = null, string? Count = null);

/// <summary>
/// A count model in continuous time. A woman conceives at a constant rate while susceptible, and each conception has
/// an outcome with its own rest. A conception is counted if it falls in the window, whose length is T.
/// </summary>
public sealed record ProcessModel : Model
{
    /// <summary>States a model by its assumptions.</summary>
    /// <param name="name">Its name.</param>
    /// <param name="start">Where a woman stands when the window opens.</param>
    /// <param name="rate">Conceptions per unit of time while susceptible.</param>
    /// <param name="outcomes">The ways in which a conception can end.</param>
    /// <param name="fecund">The share of women fecund when the window opens; all, if left out.</param>
    /// <param name="staysFecund">The share of those who stay so; the others turn sterile at a uniform time.</param>
    /// <param name="lists">The rests that may differ between groups of women.</param>
    /// <exception cref="InputException">The assumptions are impossible.</exception>
    public ProcessModel(
        string name,
        Start start,
        Quantity rate,
        ValueList<Outcome> outcomes,
        Quantity? fecund = null,
        Quantity? staysFecund = null,
        ValueList<string> lists = default
    )
        : base(name)
    {
        (Start, Rate, Outcomes, Fecund, StaysFecund) = (start, rate, outcomes, fecund ?? 1.0, staysFecund ?? 1.0);
        Counts = [.. outcomes.Select(outcome => outcome.Count).OfType<string>().Distinct()];
        ExclusiveChances = [.. outcomes.Select(outcome => outcome.Chance).OfType<Quantity>()];
        Parameters = ProcessParameters.Of(this, lists);
    }

    /// <summary>Where a woman stands when the window opens.</summary>
    public Start Start { get; }

    /// <summary>Conceptions per unit of time while susceptible.</summary>
    public Quantity Rate { get; }

    /// <summary>The ways in which a conception can end.</summary>
    public ValueList<Outcome> Outcomes { get; }

    /// <summary>The share of women who are fecund when the window opens.</summary>
    public Quantity Fecund { get; }

    /// <summary>The share of those who stay fecund. The others turn sterile at a uniform time in the window.</summary>
    public Quantity StaysFecund { get; }

    internal string ChanceFormula(Outcome outcome) =>
        outcome.Chance?.ToString() ?? string.Join(" - ", ExclusiveChances.Prepend(1.0));
}
