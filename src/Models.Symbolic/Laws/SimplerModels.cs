namespace BirthModels.Symbolic;

/// <summary>The simpler models that a process contains. Each is null where a constant rules it out.</summary>
internal static class SimplerModels
{
    /// <summary>The catalogue's model, where it has this one.</summary>
    public static ProcessModel? WithoutSecondarySterility(ProcessModel model) =>
        !PlaysOneRole(model, model.StaysFecund)
            ? null
            : Catalogue
                .All.OfType<ProcessModel>()
                .FirstOrDefault(known =>
                    (known.Start, known.Rate, known.Outcomes, known.Fecund, known.StaysFecund)
                    == (model.Start, model.Rate, model.Outcomes, model.Fecund, (Quantity)1.0)
                )
                ?? new(
                    "the model without secondary sterility",
                    model.Start,
                    model.Rate,
                    model.Outcomes,
                    model.Fecund,
                    lists: Lists(model, model.Outcomes)
                );

    /// <summary>A counted outcome whose chance can be 1.</summary>
    public static Outcome? CertainOutcome(ProcessModel model) =>
        model.ExclusiveChances.All(chance => PlaysOneRole(model, chance))
            ? model.Outcomes.LastOrDefault(outcome => outcome is { Chance: not null, Count: not null })
            : null;

    public static ProcessModel WithOnly(ProcessModel model, Outcome outcome) =>
        new(
            model.Name,
            model.Start,
            model.Rate,
            [outcome with { Chance = null }],
            model.Fecund,
            model.StaysFecund,
            Lists(model, [outcome])
        );

    /// <summary>The values that take away every rest, and secondary sterility with them.</summary>
    public static ParameterValues? NoRests(ProcessModel model)
    {
        if (
            model.Outcomes.Any(outcome => outcome.Rest.Constant > 0)
            || model.StaysFecund is { Name: null, Constant: < 1 }
        )
        {
            return null;
        }

        ParameterValues values = model
            .Parameters.Where(parameter => parameter.Role == Role.Rest)
            .Aggregate(ParameterValues.None, (set, rest) => set.With(rest.Name, 0));
        return model.StaysFecund.Name is not { } stays ? values
            : PlaysOneRole(model, model.StaysFecund) ? values.With(stays, 1)
            : null;
    }

    private static bool PlaysOneRole(ProcessModel model, Quantity chance) =>
        chance.Name is not null
        && model.ExclusiveChances.Append(model.Fecund).Append(model.StaysFecund).Count(chance.Equals) == 1;

    private static ValueList<string> Lists(ProcessModel model, ValueList<Outcome> outcomes) =>
        [
            .. outcomes
                .Select(outcome => outcome.Rest.Name)
                .OfType<string>()
                .Where(name => model.ParameterNamed(name).IsList),
        ];
}
