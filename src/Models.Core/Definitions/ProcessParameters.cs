namespace BirthModels.Core;

/// <summary>A fault in a model's definition, with its place, so that a model file can name the line.</summary>
internal sealed class DefinitionException(string message, string key, int? outcome = null) : InputException(message)
{
    public string Key { get; } = key;

    /// <summary>The index of the outcome that holds the key, if one does.</summary>
    public int? Outcome { get; } = outcome;
}

/// <summary>Checks a process's definition, and lists its parameters by the roles that they play in it.</summary>
internal static class ProcessParameters
{
    /// <summary>Names that already mean something to every model, or in a formula.</summary>
    private static readonly ImmutableArray<string> Reserved =
    [
        Model.Window,
        Model.Shares,
        Model.Shape,
        "e",
        "s",
        "t",
        "P",
        "AtLeast",
        "Mean",
        "Variance",
        "Central",
        "exp",
        "fact",
        "binom",
        "floor",
        "min",
        "max",
        "sum",
        "if",
        "and",
        "or",
        "inf",
    ];

    private sealed record Use(Quantity Quantity, Role Role, string Meaning, string Key, int? Outcome = null);

    public static ValueList<Parameter> Of(ProcessModel model, ValueList<string> lists)
    {
        var parameters = new List<Parameter>();
        foreach (Use use in Uses(model))
        {
            Parameter parameter = new(use.Quantity.ToString(), use.Role, use.Meaning);
            Parameter? earlier = parameters.Find(known => known.Name == use.Quantity.Name);
            if (Fault(use, parameter, earlier) is { } fault)
                throw new DefinitionException(fault, use.Key, use.Outcome);
            if (use.Quantity.Name is { } name && earlier is null)
                parameters.Add(parameter with { IsList = lists.Contains(name) });
        }
        CheckOutcomes(model);
        if (
            lists.FirstOrDefault(name => !parameters.Exists(known => known.Name == name && known.Role == Role.Rest)) is
            { } stray
        )
        {
            throw new DefinitionException(
                $"'{stray}' is not a rest, and only rests can differ between groups.",
                "lists"
            );
        }

        if (lists.Count > 0)
        {
            parameters.Insert(
                parameters.FindLastIndex(parameter => parameter.Role == Role.Rest) + 1,
                new(Model.Shares, Role.Shares, "the share of women in each group") { IsList = true }
            );
        }
        return
        [
            .. parameters,
            new(Model.Window, Role.Window, "the length of the window"),
            new(Model.Shape, Role.Shape, "the gamma shape of the rate across women"),
        ];
    }

    private static IEnumerable<Use> Uses(ProcessModel model)
    {
        yield return new(model.Rate, Role.Rate, "the rate of conception while susceptible", "rate");
        foreach ((int index, Outcome outcome) in model.Outcomes.Index())
        {
            if (outcome.Chance is { } chance)
                yield return new(chance, Role.Chance, $"the chance of {Describe(model, index)}", "chance", index);
        }
        foreach ((int index, Outcome outcome) in model.Outcomes.Index())
            yield return new(outcome.Rest, Role.Rest, $"the rest after {Describe(model, index)}", "rest", index);
        yield return new(model.Fecund, Role.Chance, "the share of women who are fecund", "fecund");
        yield return new(model.StaysFecund, Role.Chance, "the share of fecund women who stay so", "stays_fecund");
    }

    private static string Describe(ProcessModel model, int index)
    {
        string? count = model.Outcomes[index].Count;
        string kind = count is null ? "not counted" : $"counted under '{count}'";
        return model.Outcomes.Count == 1 ? "a conception"
            : model.Outcomes.Count(outcome => outcome.Count == count) == 1 ? $"a conception {kind}"
            : $"outcome {index + 1}, {kind}";
    }

    private static string? Fault(Use use, Parameter parameter, Parameter? earlier) =>
        use.Quantity.Name switch
        {
            null => parameter.Admits(use.Quantity.Constant)
                ? null
                : $"{use.Key} is {use.Quantity}, but {use.Meaning} must be {parameter.Range}.",
            var name when !IsName(name) =>
                $"'{name}' cannot name a parameter. Use a letter followed by letters, digits "
                    + "or _. A constant is a number without quotes; an outcome with no chance takes what the others leave.",
            var name when Reserved.Contains(name) =>
                $"'{name}' already has a meaning in every model. Choose another name.",
            var name when earlier is not null && earlier.Role != use.Role =>
                $"'{name}' is both {earlier.Meaning} and {use.Meaning}. Give each its own name.",
            _ => null,
        };

    private static bool IsName(string name) =>
        name.Length > 0
        && char.IsAsciiLetter(name[0])
        && name.All(letter => char.IsAsciiLetterOrDigit(letter) || letter == '_');

    private static void CheckOutcomes(ProcessModel model)
    {
        if (model.Counts.Count == 0)
        {
            throw new DefinitionException(
                "No outcome is counted. Give at least one a count, such as \"births\".",
                "outcome"
            );
        }

        if (model.Outcomes.Count > Limits.Outcomes)
        {
            throw new DefinitionException(
                $"There are {model.Outcomes.Count} outcomes, and the limit is {Limits.Outcomes}. Merge some.",
                "outcome"
            );
        }

        if (
            model.Outcomes.Select(outcome => outcome.Count?.ToUpperInvariant()).ToList().IndexOf("WOMEN")
            is >= 0
                and var clash
        )
        {
            throw new DefinitionException(
                "'women' heads the frequencies in a table, so it cannot name a count. Use another, such as \"births\".",
                "count",
                clash
            );
        }
        int[] open = [.. model.Outcomes.Index().Where(entry => entry.Item.Chance is null).Select(entry => entry.Index)];
        if (open.Length > 1)
        {
            throw new DefinitionException(
                $"Outcomes {open[0] + 1} and {open[1] + 1} both have no chance, but only one can take what is left. "
                    + "Give the other a chance.",
                "chance",
                open[1]
            );
        }
        double constants = model.ExclusiveChances.Sum(chance => chance.Constant);
        bool hasNamedChance = model.ExclusiveChances.Any(chance => chance.Name is not null);
        int last = model.Outcomes.Index().LastOrDefault(entry => entry.Item.Chance is not null).Index;
        if (constants > 1 + Limits.SumTolerance)
        {
            throw new DefinitionException(
                $"The chances sum to {Numbers.Rounded(constants, 12)}, more than 1. Lower one.",
                "chance",
                last
            );
        }

        if (open.Length == 0 && (hasNamedChance || constants < 1 - Limits.SumTolerance))
        {
            throw new DefinitionException(
                "The chances must sum to 1. Leave the chance out of one outcome, so that it takes what is left.",
                "chance",
                last
            );
        }
    }
}
