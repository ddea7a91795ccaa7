namespace BirthModels.Symbolic;

/// <summary>Tries laws on random cases, and shrinks a case that fails.</summary>
internal sealed class LawRunner
{
    private const int MostCases = 100_000,
        DrawsPerCase = 200;

    private readonly Model model;
    private readonly Subject subject;
    private readonly LawOptions options;

    public LawRunner(Model model, Subject subject, LawOptions options)
    {
        if (options.Cases is < 1 or > MostCases)
            throw new InputException($"Cannot try {options.Cases} cases. Ask for 1 to {Numbers.Grouped(MostCases)}.");
        if (!(options.Tolerance is >= 0 and < 1))
        {
            throw new InputException(
                $"A tolerance of {Numbers.Exact(options.Tolerance)} would test nothing. Give one from 0 to below 1."
            );
        }

        Validation.RequireConsistent(model, options.Fixed);
        (this.model, this.subject, this.options) = (model, subject, options);
        if (!Draws().Any(values => options.Where(values) && Distribution.IfValid(model, values) is not null))
        {
            // Names the cause, if it lies in the fixed values.
            _ = model.With(Draws().First());
            throw new InputException(
                $"No values of {model.Name} that were drawn meet the condition. Widen it, or fix the values that it needs."
            );
        }
    }

    public LawResult Run(Law law)
    {
        LawResult result = new(law.Name, law.Statement);
        int cases = 0;
        foreach ((int index, ParameterValues values) in Draws().Index())
        {
            (bool applies, string? fault) = Try(law, values, index);
            cases += applies ? 1 : 0;
            if (fault is not null)
            {
                (ParameterValues simplest, string detail) = Shrink(law, values, fault, index);
                return result with
                {
                    Holds = false,
                    Cases = cases,
                    Counterexample = law.Specialise(simplest),
                    Detail = detail,
                };
            }
            if (cases == options.Cases)
                break;
        }
        return cases > 0
            ? result with
            {
                Holds = true,
                Cases = cases,
            }
            : result with
            {
                Detail = "no case that was drawn bears on it",
            };
    }

    private IEnumerable<ParameterValues> Draws() =>
        Enumerable
            .Range(0, options.Cases * DrawsPerCase)
            .Select(index =>
                new RandomValues(
                    model,
                    new RandomSource(options.Seed, index),
                    subject.TakesEveryCase,
                    options.Fixed
                ).Draw()
            );

    private (bool Applies, string? Fault) Try(Law law, ParameterValues values, int index) =>
        options.Where(law.Specialise(values)) ? law.Try(subject, model, values, options.Seed + index) : (false, null);

    /// <summary>Takes the first simpler case that still fails, until there is none.</summary>
    private (ParameterValues Values, string Fault) Shrink(Law law, ParameterValues values, string fault, int index)
    {
        foreach (ParameterValues simpler in SimplerValues.Of(model, values, options.Fixed, subject.TakesEveryCase))
        {
            if (Try(law, simpler, index).Fault is { } found)
                return Shrink(law, simpler, found, index);
        }
        return (values, fault);
    }
}
