namespace BirthModels.Core;

/// <summary>
/// The whole numbers from <see cref="Low"/> to <see cref="High"/>: one value, a class such as 18-23, or 5+.
/// </summary>
/// <param name="Low">The least value.</param>
/// <param name="High">The greatest value, or null if the class is open.</param>
public readonly record struct Band(int Low, int? High)
{
    internal bool IsSingle => High == Low;

    /// <summary>The greatest value, with an open class reaching as far as an integer can.</summary>
    internal int Top => High ?? int.MaxValue;

    /// <summary>Exactly this value.</summary>
    public static implicit operator Band(int value) => new(value, value);

    /// <summary>This value or more.</summary>
    public static Band AtLeast(int low) => new(low, null);

    /// <summary>As a table prints it: 3, 18-23 or 5+.</summary>
    public override string ToString() =>
        High is null ? $"{Numbers.Exact(Low)}+"
        : IsSingle ? Numbers.Exact(Low)
        : $"{Numbers.Exact(Low)}{(Low < 0 ? " to " : "-")}{Numbers.Exact(Top)}";

    /// <summary>Reads what <see cref="ToString"/> writes; null for anything else.</summary>
    internal static Band? TryParse(string text)
    {
        static int? Whole(string digits) =>
            int.TryParse(digits.Trim(), NumberStyles.None, CultureInfo.InvariantCulture, out int value) ? value : null;
        return text.Split('-', '–') switch
        {
            [[.. var digits, '+']] when Whole(digits) is { } low => AtLeast(low),
            [var digits] when Whole(digits) is { } value => new Band(value, value),
            [var first, var last] when Whole(first) is { } low && Whole(last) is { } high && low <= high => new Band(
                low,
                high
            ),
            _ => null,
        };
    }

    internal bool Holds(Band other) => Low <= other.Low && other.Top <= Top;

    internal bool Meets(Band other) => Low <= other.Top && other.Low <= Top;
}

/// <summary>The women who were seen in one class.</summary>
/// <param name="At">A band for each count, or one band of months or cycles for an interval.</param>
/// <param name="Women">How many they are; a fraction is allowed.</param>
public sealed record Observation(ValueList<Band> At, double Women)
{
    /// <summary>
    /// Whether watching stopped before the interval ended. An interval still open after 30 months is
    /// <c>Band.AtLeast(31)</c>, censored. A table's last class, such as 60+, is open but not censored.
    /// </summary>
    public bool IsCensored { get; init; }

    /// <summary>The first row of the file that falls in this class, for messages; 0 if there is no file.</summary>
    public long Row { get; init; }

    internal bool IsSingle => At.All(band => band.IsSingle);

    /// <summary>The class and its row, for messages.</summary>
    internal string Place =>
        (At.Count > 1 ? $"({At})" : At.ToString()) + (Row > 0 ? $" (row {Numbers.Exact(Row)})" : "");
}
