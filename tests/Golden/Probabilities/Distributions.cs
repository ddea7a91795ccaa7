namespace BirthModels.Tests;

internal static class Distributions
{
    /// <summary>Reads a catalogue model's name and its values, as on the command line.</summary>
    public static Distribution Parse(string line) => Catalogue.Find(line.Split(' ')[0]).With(line.Split(' ', 2)[1]);

    public static Process ProcessOf(Distribution distribution) =>
        new((ProcessModel)distribution.Model, distribution, group: 0);
}
