namespace BirthModels.Symbolic;

/// <summary>A statement about every distribution of a model.</summary>
/// <param name="Name">Its short name.</param>
/// <param name="Statement">What it says.</param>
/// <param name="Agreements">What must agree in one case; none if the case says nothing about this law.</param>
internal sealed record Law(string Name, string Statement, Func<LawCase, IEnumerable<Agreement>> Agreements)
{
    /// <summary>The values that the law is about, made from any others. A reduction sets its parameter here.</summary>
    public Func<ParameterValues, ParameterValues> Specialise { get; init; } = values => values;

    /// <summary>Whether the case bore on the law, and the first thing that was wrong in it.</summary>
    public (bool Applies, string? Fault) Try(Subject subject, Model model, ParameterValues values, long seed)
    {
        if (Distribution.IfValid(model, Specialise(values)) is not { } distribution)
            return (false, null);
        bool applies = false;
        try
        {
            foreach (Agreement agreement in Agreements(new(subject, distribution, seed)))
            {
                applies = true;
                if (!agreement.Holds)
                    return (true, agreement.ToString());
            }
        }
        catch (SubjectException failure)
        {
            return (true, failure.Message);
        }
        return (applies, null);
    }
}

/// <summary>A number that was found, the one that the law expects, and how far apart they may be.</summary>
internal readonly record struct Agreement(string What, double Found, double Expected, double Allowed)
{
    public string Source { get; init; } = "should be";

    public bool Holds => Found == Expected || Math.Abs(Found - Expected) <= Allowed;

    public override string ToString() =>
        $"{What} is {Numbers.Rounded(Found, 12)}, and {Source} {Numbers.Rounded(Expected, 12)}";
}
