namespace BirthModels.Symbolic;

/// <summary>Sorts the names of a conjecture into fixed values and unknowns, and refuses values that cannot be.</summary>
internal static class Parameters
{
    public static Vocabulary Of(Conjecture conjecture)
    {
        ValueList<Parameter> parameters = conjecture.Model?.Parameters ?? [];
        ImmutableDictionary<string, ValueList<Expr>> given = conjecture
            .Fixed.Where(entry => entry.Values is not [Expr.Name same] || same.Text != entry.Name)
            .ToImmutableDictionary(entry => entry.Name, entry => entry.Values);
        Vocabulary words = new(conjecture.Model, conjecture.Definitions, given, []);
        RequireWellFormed(conjecture, words);

        Expr?[] parts =
        [
            conjecture.Claim,
            conjecture.Condition,
            .. conjecture.Ranges.SelectMany(range => new[] { range.Low, range.High }),
        ];
        ImmutableHashSet<string> used =
        [
            .. parts.OfType<Expr>().Concat(given.Values.SelectMany(values => values)).SelectMany(words.Dependencies),
        ];
        HashSet<string> taken =
        [
            .. conjecture.Ranges.Select(range => range.Name),
            .. conjecture.Definitions.Select(definition => definition.Name),
        ];
        bool hasShape =
            conjecture.Fixed.Any(entry => entry.Name == Model.Shape)
            || taken.Contains(Model.Shape)
            || parts.OfType<Expr>().Any(part => (words with { Model = null }).Dependencies(part).Contains(Model.Shape));
        foreach (
            Parameter optional in parameters.Where(parameter =>
                parameter.IsOptional && !given.ContainsKey(parameter.Name)
            )
        )
        {
            if (optional.Role == Role.Shares || !hasShape)
                given = given.Add(optional.Name, optional.Role == Role.Shares ? [Trees.Whole(1)] : []);
        }

        Unknown[] declared =
        [
            .. conjecture
                .Variables.Where(variable => used.Contains(variable.Name))
                .Select(variable => new Unknown(
                    variable.Name,
                    variable.Range == VariableRange.Whole,
                    variable.Range == VariableRange.Real
                )),
        ];
        IEnumerable<Unknown> ofModel = parameters.SelectMany(parameter =>
            given.TryGetValue(parameter.Name, out ValueList<Expr> values)
                ? NewNames(values)
                    .Select(name =>
                        Array.Find(declared, own => own.Name == name) ?? new Unknown(name, parameter.IsWhole)
                    )
                : [new Unknown(parameter.Name, parameter.IsWhole)]
        );
        IEnumerable<Unknown> others = conjecture
            .Fixed.SelectMany(entry => NewNames(entry.Values))
            .Select(name => new Unknown(name));
        return words with
        {
            Fixed = given,
            Unknowns =
            [
                .. ofModel
                    .Concat(declared)
                    .Concat(others)
                    .DistinctBy(unknown => unknown.Name)
                    .Where(unknown => !taken.Contains(unknown.Name) && !given.ContainsKey(unknown.Name)),
            ],
        };

        IEnumerable<string> NewNames(ValueList<Expr> values) =>
            values
                .SelectMany(value => value.FreeNames().Order(StringComparer.Ordinal))
                .Where(name => parameters.All(parameter => parameter.Name != name));
    }

    /// <summary>The value of a formula, if it needs no index and has no pieces.</summary>
    public static Value? Plain(Vocabulary words, Expr formula)
    {
        var workspace = new Workspace(words.Unknowns, new Budget());
        Region positive = Enumerable
            .Range(1, words.Unknowns.Count)
            .Aggregate(Region.Orthant(words.Unknowns.Count, 0), (region, slot) =>
                region.Cut(new(Linear.Unit(slot, region.Size), IsStrict: true))!
            );
        try
        {
            return Functions.Plain(new Evaluator(workspace, words).Evaluate(formula, new(workspace.On(positive))));
        }
        catch (Exception failure) when (failure is UnsupportedException or InputException)
        {
            return null;
        }
        catch (AlgebraException failure)
        {
            throw new InputException($"{Printer.Text(formula)} has no value: {failure.Message}.", failure);
        }
    }

    /// <summary>
    /// Holds the values that are numbers to the model's ranges, with the messages that every command gives.
    /// </summary>
    public static void RequireInRange(Model model, Vocabulary words)
    {
        ParameterValues numbers = ParameterValues.None;
        foreach (
            Parameter parameter in model.Parameters.Where(parameter =>
                words.Fixed.GetValueOrDefault(parameter.Name).Count > 0
            )
        )
        {
            Value?[] values = [.. words.Fixed[parameter.Name].Select(value => Plain(words, value))];
            double[] known = [.. values.OfType<Value>().Where(value => !value.HasVariables).Select(Size)];
            if (known.Length == values.Length && (parameter.Role != Role.Shares || known is not [1]))
                numbers = numbers.With(parameter.Name, [.. known]);
            bool isWhole = !parameter.IsWhole || values.All(value => value is null || Integers.IsWhole(value));
            bool isInRange = values.All(value =>
                value?.Constant is not { } exact
                || (exact.Sign >= 0 && (double.IsInfinity(parameter.Highest) || exact <= 1))
            );
            if (!isWhole || !isInRange || !known.All(parameter.Admits))
            {
                throw new InputException(
                    $"{parameter.Name}={string.Join(',', words.Fixed[parameter.Name].Select(Printer.Text))} is out of range: "
                        + $"{parameter.Name} is {parameter.Meaning}, and must be {parameter.Range}."
                );
            }
        }

        // Numeric shares may go with symbolic rests, which Core would take for groups that do not differ.
        bool hasNumericList = numbers.Names.Any(name => name != Model.Shares && numbers.List(name).Count > 1);
        Validation.RequireConsistent(model, hasNumericList ? numbers : numbers.With(Model.Shares));
        if (numbers.List(Model.Shares) is { Count: > 0 } shares && Math.Abs(shares.Sum() - 1) > Limits.SumTolerance)
        {
            throw new InputException(
                $"{numbers.Describe([Model.Shares])}: the shares must sum to 1. Fractions such as 1/3 are allowed."
            );
        }
    }

    /// <summary>Not a number, and so out of every range, if it cannot be evaluated.</summary>
    private static double Size(Value value)
    {
        try
        {
            return Enclosure.ToDouble(value);
        }
        catch (AlgebraException)
        {
            return double.NaN;
        }
    }

    private static void RequireWellFormed(Conjecture conjecture, Vocabulary words)
    {
        int groups = words.Fixed.TryGetValue(Model.Shares, out ValueList<Expr> shares) ? shares.Count : 1;
        foreach (
            (string name, ValueList<Expr> values) in conjecture.Fixed.Where(entry =>
                words.Fixed.ContainsKey(entry.Name)
            )
        )
        {
            Parameter? parameter =
                conjecture.Variables.Any(variable => variable.Name == name)
                && conjecture.Model?.Parameters.All(own => own.Name != name) != false
                    ? null
                    : conjecture.Model?.ParameterNamed(name);
            if (values.Any(value => words.Dependencies(value).Contains(name)))
            {
                throw new InputException(
                    $"The value of {name} depends on {name} itself. Write it with another name, as in {name}=2*x."
                );
            }
            if (conjecture.Ranges.Any(range => range.Name == name))
                throw new InputException($"{name} is both given a value and ranged over. Leave one of the two out.");
            if (values.Count > 1 && parameter is not { IsList: true })
                throw new InputException($"{name} takes one value, not a list. A decimal takes a point, as in 0.5.");
            if (values.Count > 1 && values.Count != groups)
            {
                throw new InputException(
                    $"{name} makes {values.Count} groups of women. "
                        + "Give as many shares, summing to 1, as in pi=w,1-w or pi=0.4,0.6."
                );
            }
        }
    }
}
