namespace BirthModels.Core;

/// <summary>Women by their number of births, or by the length of an interval in whole months or cycles.</summary>
public sealed record Sample
{
    /// <summary>A frequency table.</summary>
    /// <param name="counts">The name of each coordinate of a class: births, months, or died and survived.</param>
    /// <param name="observations">The classes. Those that are the same are added up.</param>
    /// <exception cref="InputException">A class or a frequency is impossible, or there are no women.</exception>
    public Sample(ValueList<string> counts, IEnumerable<Observation> observations)
    {
        Counts = counts;
        Observations =
        [
            .. observations
                .Select(observation => Checked(observation, counts))
                .GroupBy(observation => (observation.At, observation.IsCensored))
                .Select(same => same.First() with { Women = same.Sum(observation => observation.Women) }),
        ];
        Women = Observations.Sum(observation => observation.Women);
        if (!(Women > 0 && double.IsFinite(Women)))
        {
            throw new InputException(
                Women > 0 ? "The frequencies are too large to add up." : "The data hold no women. Give at least one."
            );
        }
    }

    /// <summary>The name of each coordinate of a class.</summary>
    public ValueList<string> Counts { get; }

    /// <summary>The distinct classes, in the order in which they first occur.</summary>
    public ValueList<Observation> Observations { get; }

    /// <summary>The number of women.</summary>
    public double Women { get; }

    /// <summary>What is known of each woman beyond her class, if anything.</summary>
    internal WomanRows? Rows { get; init; }

    /// <summary>The women with 0, 1, 2, … births.</summary>
    /// <exception cref="InputException">A frequency is negative, or there are no women.</exception>
    public static Sample OfBirths(params ValueList<double> women) =>
        new(["births"], women.Select((frequency, births) => new Observation([births], frequency)));

    private static Observation Checked(Observation observation, ValueList<string> counts)
    {
        string? fault =
            observation.At.Count != counts.Count || counts.Count == 0 ? $"needs one value for each of: {counts}"
            : observation.At.Any(band => band.Top < band.Low) ? "ends before it starts"
            : !(observation.Women >= 0 && double.IsFinite(observation.Women)) ? "needs a frequency of 0 or more"
            : null;
        return fault is null ? observation : throw new InputException($"The class {observation.Place} {fault}.");
    }
}
