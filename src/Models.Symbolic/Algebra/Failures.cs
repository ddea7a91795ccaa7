namespace BirthModels.Symbolic;

/// <summary>Why a formula has no exact value. The message is a phrase for the user, such as "division by zero".</summary>
internal abstract class AlgebraException(string phrase) : Exception(phrase);

/// <summary>The formula may well have a value, but lies outside the class that the algebra decides.</summary>
internal sealed class UnsupportedException(string phrase) : AlgebraException(phrase);

/// <summary>The formula has no value here.</summary>
internal sealed class UndefinedException(string phrase) : AlgebraException(phrase)
{
    public const string Division = "division by zero";
    public const string Infinite = "an infinite value";
    public const string Kink = "a derivative at a kink";
}

/// <summary>The work would pass a stated limit.</summary>
internal sealed class LimitException(string phrase) : AlgebraException(phrase)
{
    /// <summary>Whether the steps ran out, though nothing was too large in itself.</summary>
    public bool IsOfWork { get; init; }
}
