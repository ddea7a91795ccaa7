namespace BirthModels.Core;

/// <summary>Bad input. The message is written for the user: it names the cause, the place and the mend.</summary>
/// <param name="message">The cause, the place and the mend.</param>
/// <param name="inner">The failure underneath, if any.</param>
public class InputException(string message, Exception? inner = null) : Exception(message, inner);
