namespace BirthModels.Symbolic;

/// <summary>How the laws draw their cases.</summary>
public sealed record LawOptions
{
    /// <summary>The same seed draws the same cases.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>How many cases each law is tried on, from 1 to 100,000.</summary>
    public int Cases { get; init; } = 25;

    /// <summary>Parameters that keep these values in every case.</summary>
    public ParameterValues Fixed { get; init; } = ParameterValues.None;

    /// <summary>Keeps only the cases that a formula is meant for, as in <c>v => v["T"] >= v["h"]</c>.</summary>
    public Func<ParameterValues, bool> Where { get; init; } = _ => true;

    /// <summary>The absolute error allowed in a cell of your own function, whose differences may lose digits.</summary>
    public double Tolerance { get; init; } = 1e-9;
}

/// <summary>What became of one law.</summary>
public sealed record LawResult
{
    internal LawResult(string name, string statement) => (Name, Statement) = (name, statement);

    /// <summary>Its short name.</summary>
    public string Name { get; }

    /// <summary>What it says.</summary>
    public string Statement { get; }

    /// <summary>Whether it held; null if it could not be decided.</summary>
    public bool? Holds { get; internal init; }

    /// <summary>The cases tried; 0 for a law that is proved by algebra.</summary>
    public int Cases { get; internal init; }

    /// <summary>The simplest values found at which it fails.</summary>
    public ParameterValues? Counterexample { get; internal init; }

    /// <summary>What went wrong, why it is undecided, or the scope of its proof.</summary>
    public string Detail { get; internal init; } = "";

    /// <summary>A line that serves as the message of a failed test.</summary>
    public override string ToString() =>
        Holds switch
        {
            true => $"{Name} holds",
            false => $"{Name} fails{(Counterexample is null ? "" : $" at {Counterexample}")}: {Detail}",
            null => $"{Name} is undecided: {Detail}",
        };
}

/// <summary>Holds a model, or a hand-derived formula for one, to the laws that every model must obey.</summary>
public static class Laws
{
    /// <summary>Tries every law that applies to the model, at seeded random values that include the degenerate ones.</summary>
    /// <exception cref="InputException">The options are out of range, or leave no case to try.</exception>
    public static ValueList<LawResult> Check(Model model, LawOptions? options = null)
    {
        LawRunner runner = new(model, Subject.Product, options ?? new());
        return
        [
            .. For(model)
                .Select<Law, Func<LawResult>>(law => () => runner.Run(law))
                .Concat(ProvedReductions.For(model))
                .AsParallel()
                .AsOrdered()
                .Select(run => run()),
        ];
    }

    /// <summary>
    /// Holds your own function to the model's process. It is asked for possible cells only, on the calling thread, with
    /// one group of women, no shape, rests above 0 and chances strictly between 0 and 1, unless you fix them otherwise.
    /// </summary>
    /// <param name="model">The process that the function claims to describe.</param>
    /// <param name="probability">From the parameters' values and a cell's counts, that cell's probability.</param>
    /// <param name="options">How cases are drawn.</param>
    /// <exception cref="InputException">The options are out of range, or leave no case to try.</exception>
    public static ValueList<LawResult> CheckFunction(
        Model model,
        Func<ParameterValues, ValueList<int>, double> probability,
        LawOptions? options = null
    )
    {
        options ??= new();
        LawRunner runner = new(
            model,
            new(distribution => at => probability(distribution.Values, at), options.Tolerance),
            options
        );
        return [.. BasicLaws.For(model).Concat(ReadingLaws.For(model)).Prepend(ReadingLaws.Process).Select(runner.Run)];
    }

    /// <summary>The laws that are tried on cases.</summary>
    internal static IEnumerable<Law> For(Model model) =>
        [.. BasicLaws.For(model), .. ReadingLaws.For(model), ReadingLaws.ExactMoments, .. Reductions.For(model)];
}
