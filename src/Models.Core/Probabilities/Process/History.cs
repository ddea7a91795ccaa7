namespace BirthModels.Core;

/// <summary>How many conceptions had each outcome, and what follows from that.</summary>
/// <param name="numbers">By outcome.</param>
/// <param name="conceptions">Their sum.</param>
/// <param name="slack">The window less all their rests; negative when the last rest must stick out.</param>
internal readonly ref struct History(ReadOnlySpan<int> numbers, int conceptions, Typed slack)
{
    public ReadOnlySpan<int> Numbers { get; } = numbers;

    public int Conceptions { get; } = conceptions;

    public Typed Slack { get; } = slack;
}
