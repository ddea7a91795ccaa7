namespace BirthModels.Core;

/// <summary>What is asked of a process: one cell, the chance of a total, or the chance of a total or more.</summary>
internal readonly ref struct Question
{
    private Question(ReadOnlySpan<int> at, int total, bool orMore)
    {
        At = at;
        (Total, OrMore) = (total, orMore);
    }

    /// <summary>The value of each count; empty when only their total is asked for.</summary>
    public ReadOnlySpan<int> At { get; }

    public int Total { get; }

    public bool OrMore { get; }

    public static Question Exactly(ReadOnlySpan<int> at, int total) => new(at, total, orMore: false);

    public static Question Exactly(int total) => new([], total, orMore: false);

    /// <summary>The total must be 1 or more.</summary>
    public static Question AtLeast(int total) => new([], total, orMore: true);

    public bool IsPossibleIn(Process process) => At.IsEmpty || process.HasRoomFor(At);
}
