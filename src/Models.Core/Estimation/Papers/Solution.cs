namespace BirthModels.Core;

/// <summary>What a set of estimating equations gives.</summary>
internal abstract record Solution;

/// <summary>Admissible values that meet the equations. Mitra &amp; Banerjee's m and k need not be whole.</summary>
internal sealed record Solved(ParameterValues Values) : Solution
{
    public ValueList<Step> Steps { get; init; }

    public ValueList<Caveat> Caveats { get; init; }
}

internal sealed record Unsolved(string Reason) : Solution;

/// <summary>An intermediate value of a paper's method.</summary>
internal sealed record Step(string Name, double Value, string Meaning);
