namespace BirthModels.Symbolic;

/// <summary>The cases one step simpler than a given one. Every step lowers a rank, so shrinking ends.</summary>
internal static class SimplerValues
{
    private static readonly ImmutableArray<double> Simplest = [1, 0.5, 2, 3, 0.25, 4];

    public static IEnumerable<ParameterValues> Of(
        Model model,
        ParameterValues values,
        ParameterValues given,
        bool takesEveryCase
    )
    {
        Parameter[] free =
        [
            .. model.Parameters.Where(parameter => values.Has(parameter.Name) && !given.Has(parameter.Name)),
        ];
        if (Array.Exists(free, parameter => parameter.Role == Role.Shape))
            yield return values.With(Model.Shape);
        if (values.List(Model.Shares).Count > 1 && given.Names.All(name => given.List(name).Count == 1))
        {
            for (int group = 0; group < values.List(Model.Shares).Count; group++)
                yield return OneGroup(values, group);
        }
        foreach (Parameter parameter in free.Where(parameter => parameter.Role != Role.Shares))
        {
            ValueList<double> list = values.List(parameter.Name);
            foreach ((int place, double value) in list.Index())
            {
                foreach (
                    double simpler in Than(value).Where(candidate => takesEveryCase || candidate < parameter.Highest)
                )
                {
                    yield return values.With(
                        parameter.Name,
                        [.. list.Select((kept, index) => index == place ? simpler : kept)]
                    );
                }
            }
        }
    }

    /// <summary>The values of one group of women alone.</summary>
    public static ParameterValues OneGroup(ParameterValues values, int group) =>
        values
            .Names.Where(name => values.List(name).Count > 1)
            .Aggregate(values, (single, name) => single.With(name, values.List(name)[group]))
            .With(Model.Shares);

    private static IEnumerable<double> Than(double value) =>
        Simplest
            .Concat([Math.Floor(value / 2), Math.Floor(value), Math.Ceiling(value), Math.Round(value, 1)])
            .Where(candidate => candidate > 0 && Rank(candidate).CompareTo(Rank(value)) < 0)
            .Distinct();

    private static (int Kind, double Size) Rank(double value) =>
        Simplest.IndexOf(value) is >= 0 and var place ? (0, place) : (Numbers.Exact(value).Length, value);
}
