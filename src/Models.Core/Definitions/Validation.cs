namespace BirthModels.Core;

/// <summary>Holds parameter values to their model's ranges and to the size limits.</summary>
internal static class Validation
{
    public static void RequireComplete(Distribution distribution)
    {
        (Model model, ParameterValues values) = (distribution.Model, distribution.Values);
        RequireConsistent(model, values);
        Parameter[] missing =
        [
            .. model.Parameters.Where(parameter => !parameter.IsOptional && !values.Has(parameter.Name)),
        ];
        if (missing.Length > 0)
        {
            throw new InputException(
                $"{model.Name} needs {Prose.List(missing.Select(lacking => $"{lacking.Name} ({lacking.Meaning})"))}. "
                    + $"Add {string.Join(' ', missing.Select(lacking => $"{lacking.Name}=VALUE"))}."
            );
        }
        if (!values.Has(Model.Shares) && values.Names.FirstOrDefault(name => values.List(name).Count > 1) is { } list)
        {
            throw new InputException(
                $"{values.Describe([list])} makes {values.List(list).Count} groups of women. Give their shares as pi=…, summing to 1."
            );
        }
        if (model is ProcessModel process)
            RequireFewConceptions(process, distribution);
    }

    /// <summary>Checks the values that are given, and lets others be missing, as they are before a fit.</summary>
    public static void RequireConsistent(Model model, ParameterValues values)
    {
        foreach (string name in values.Names)
            RequireInRange(model.ParameterNamed(name), values, isMonthly: model is not ProcessModel);
        RequireMatchingGroups(values);
        double chances = model.ExclusiveChances.Sum(chance =>
            chance.Name is { } name && values.Has(name) ? values[name] : chance.Constant
        );
        if (chances > 1 + Limits.SumTolerance)
        {
            throw new InputException(
                $"{string.Join(" + ", model.ExclusiveChances)} is {Numbers.Rounded(chances, 13)}, but these chances "
                    + "exclude each other and can sum to 1 at most. Lower one."
            );
        }
        foreach ((string shorter, string longer) in model.OrderedRests.Zip(model.OrderedRests.Skip(1)))
        {
            if (values.Has(shorter) && values.Has(longer) && values.List(shorter).Max() > values.List(longer).Min())
            {
                throw new InputException(
                    $"{values.Describe([shorter, longer])}: {shorter} must not exceed {longer}. Are they swapped?"
                );
            }
        }
        RequireFewRests(model, values);
    }

    private static void RequireInRange(Parameter parameter, ParameterValues values, bool isMonthly)
    {
        ValueList<double> given = values.List(parameter.Name);
        string word = values.Describe([parameter.Name]);
        if (given.Count > 1 && !parameter.IsList)
        {
            throw new InputException(
                $"{word}: {parameter.Name} takes one value, not a list. A decimal takes a point, as in 0.5."
            );
        }

        if (!given.All(parameter.Admits))
        {
            throw new InputException(
                $"{word} is out of range: {parameter.Name} is {parameter.Meaning}, and must be {parameter.Range}."
            );
        }

        double mostMonths = parameter.Role == Role.Variance ? Limits.Months * 100.0 : Limits.Months;
        if (isMonthly && parameter.Role is Role.Rest or Role.Window or Role.Variance && given[0] > mostMonths)
        {
            throw new InputException(
                $"{word} is beyond the limit of {Numbers.Grouped(mostMonths)}. Is it in another unit than months?"
            );
        }

        if (parameter.Role == Role.Shape && given[0] < Limits.Shape)
        {
            throw new InputException(
                $"{word} is below the limit of {Numbers.Exact(Limits.Shape)}. A small shape means a wide spread of rates."
            );
        }

        if (parameter.Role == Role.Shares && Math.Abs(given.Sum() - 1) > Limits.SumTolerance)
        {
            throw new InputException(
                $"{word}: the shares sum to {Numbers.Rounded(given.Sum(), 13)}, and must sum to 1. Fractions such as 1/3 are allowed."
            );
        }
    }

    private static void RequireMatchingGroups(ParameterValues values)
    {
        string[] lists = [.. values.Names.Where(name => name == Model.Shares || values.List(name).Count > 1)];
        if (lists.DistinctBy(name => values.List(name).Count).Count() > 1)
        {
            throw new InputException(
                $"{values.Describe(lists)}: these lists differ in length. Give one value for each group of women."
            );
        }

        if (lists is [Model.Shares] && values.List(Model.Shares).Count > 1)
        {
            throw new InputException(
                $"{values.Describe(lists)} makes groups, but no rest differs between them. Give a rest as a list, or leave pi out."
            );
        }
    }

    private static void RequireFewRests(Model model, ParameterValues values)
    {
        if (model is not ProcessModel process || !values.Has(Model.Window))
            return;
        foreach (Quantity rest in process.Outcomes.Select(outcome => outcome.Rest))
        {
            foreach (double length in rest.Name is { } name ? values.List(name) : [rest.Constant])
            {
                if (length > 0 && values[Model.Window] / length > Limits.RestsInWindow)
                {
                    throw new InputException(
                        $"{values.Describe([Model.Window])} holds {Numbers.Rounded(values[Model.Window] / length, 3)} rests of "
                            + $"{Numbers.Exact(length)}, and the limit is {Numbers.Grouped(Limits.RestsInWindow)}. "
                            + "Give the window and the rests in one unit, or set the rest to 0."
                    );
                }
            }
        }
    }

    private static void RequireFewConceptions(ProcessModel model, Distribution distribution)
    {
        for (int group = 0; group < distribution.Shares.Count; group++)
        {
            double window = distribution.Values[Model.Window];
            double longest = model.Outcomes.Max(outcome => distribution.ValueOf(outcome.Rest, group));
            if (
                window > 0
                && Math.Max(distribution.ValueOf(model.Rate) * Math.Max(window, longest), longest / window)
                    > Limits.Ratio
            )
            {
                throw new InputException(
                    $"{distribution}: the mean wait, the rests and the window differ by more than the limit, a factor of "
                        + $"{Numbers.Rounded(Limits.Ratio)}. Give the rate, the rests and the window in one unit."
                );
            }
            double conceptions = window / distribution.MeanCycle(model, group);
            if (conceptions > Limits.Conceptions)
            {
                throw new InputException(
                    $"{distribution} means about {Numbers.Rounded(conceptions, 3)} conceptions a woman, and the limit is "
                        + $"{Numbers.Grouped(Limits.Conceptions)}. Give the rate, the rests and the window in one unit."
                );
            }
        }
    }
}
