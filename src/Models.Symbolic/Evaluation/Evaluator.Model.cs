namespace BirthModels.Symbolic;

// The quantities that the model supplies.
internal sealed partial class Evaluator
{
    /// <summary>
    /// Whether a quantity beyond the algebra may take Core's floating-point value. For evidence, never for a verdict.
    /// </summary>
    public bool MayEstimate { get; init; }

    public ProcessReading Reading(ProcessModel model, Frame frame)
    {
        Dictionary<string, ValueList<Value>> values = model.Parameters.ToDictionary(
            parameter => parameter.Name,
            parameter => ValuesOf(parameter.Name, frame)
        );
        return new(Ring, model, name => values.GetValueOrDefault(name, [Ring.One]));
    }

    /// <summary>One value for each group, one for all of them, or none for a shape that is left out.</summary>
    public ValueList<Value> ValuesOf(string parameter, Frame frame)
    {
        frame = frame with { Locals = null };
        return Binding.Find(frame.Globals, parameter) is { } bound ? [bound]
            : words.Fixed.TryGetValue(parameter, out ValueList<Expr> values)
                ? [.. values.Select(value => Evaluate(value, frame))]
            : [Lookup(parameter, frame)];
    }

    private Value Quantity(string function, ValueList<Value> arguments, Frame frame)
    {
        if (words.Model is not { } model || Builtins.Find(function) is not { IsOfModel: true } builtin)
        {
            throw new InputException(
                $"There is no function '{function}' here.{Names.Suggestion(function, definitions.Keys)}"
            );
        }
        if (arguments.Count != (function == "P" ? model.Counts.Count : builtin.Least))
        {
            throw new InputException(
                $"{function} does not take {arguments.Count} arguments in {model.Name}, which counts {model.Counts}."
            );
        }
        if (function is "P" or "AtLeast" && !arguments.All(Integers.IsWhole))
        {
            ValueList<Value> above = [.. arguments.Select(count => -frame.Oracle.Floor(-count))];
            if (function == "P" && above.Zip(arguments).Any(pair => frame.Oracle.Exceeds(pair.First, pair.Second)))
                return Ring.Zero;
            arguments = above;
        }
        ValueList<ValueList<Value>> parameters =
        [
            .. model.Parameters.Select(parameter => ValuesOf(parameter.Name, frame)),
        ];
        try
        {
            return workspace.Memo.Recall((function, arguments, parameters), frame.Oracle, oracle => function
                == "Central"
                    ? Central(Order(oracle, arguments[0]), frame with { Oracle = oracle })
                : model is ProcessModel process ? OfProcess(Reading(process, frame), function, arguments, oracle)
                : OfMonthly(model, function, arguments, frame with { Oracle = oracle }));
        }
        catch (UnsupportedException)
            when (MayEstimate && Estimates.Of(model, parameters, function, arguments) is { } estimate)
        {
            return Ring.Constant(Rational.Of(estimate));
        }
    }

    private static int Order(Oracle oracle, Value order) =>
        oracle.Pin(order, "the order of a moment", Budget.Order) is >= 0 and var whole
            ? whole
            : throw new UndefinedException("a moment of negative order");

    private Value Central(int order, Frame frame) =>
        order == 0
            ? Ring.One
            : Calculus.Horner(
                [
                    .. Enumerable
                        .Range(0, order + 1)
                        .Select(k =>
                            Integers.Choose(Ring.Constant(order), k)
                            * Quantity("Raw", [Ring.Constant(order - k)], frame)
                        ),
                ],
                -Quantity("Raw", [Ring.One], frame)
            );

    private static Value OfProcess(
        ProcessReading reading,
        string function,
        ValueList<Value> arguments,
        Oracle oracle
    ) =>
        function switch
        {
            "P" => reading.Cell(oracle, arguments),
            "AtLeast" => reading.AtLeast(oracle, arguments[0]),
            "Raw" => reading.Raw(oracle, Order(oracle, arguments[0])),
            "Mgf" => reading.Mgf(oracle, arguments[0]),
            _ => reading.Wait(
                oracle,
                oracle.Pin(arguments[0], "a count"),
                arguments[1],
                isOfAny: function == "WaitAny"
            ),
        };

    private Value OfMonthly(Model model, string function, ValueList<Value> arguments, Frame frame)
    {
        ImmutableDictionary<string, Definition> formulas = MonthlyReading.Of(model);
        Oracle oracle = frame.Oracle;
        Value first =
            function == "Raw" ? Ring.Constant(Order(oracle, arguments[0]))
            : function is "Wait" or "WaitAny" ? Ring.Constant(oracle.Pin(arguments[0], "a count"))
            : arguments[0];
        if (function == "Mgf" && formulas.TryGetValue(MonthlyReading.Margin, out Definition? margin))
            oracle.RequirePositive(Call(margin, arguments, frame), UndefinedException.Infinite);
        if (formulas.TryGetValue(function == "WaitAny" ? "Wait" : function, out Definition? formula))
            return Call(formula, [first, .. arguments.Skip(1).Select(time => oracle.Floor(time))], frame);
        return function == "Raw"
            ? oracle.Differentiate(Ring.Zero, Order(oracle, first), (z, inner) =>
                Quantity("Mgf", [z], frame with { Oracle = inner })
            )
            : throw new UnsupportedException($"{function}(...) of {model.Name}, which has no closed form here");
    }

    private Value WaitTransform(Expr.Call wait, Value s, Frame frame)
    {
        frame.Oracle.RequirePositive(s, "a transform that diverges");
        return Reading((ProcessModel)words.Model!, frame)
            .WaitTransform(
                frame.Oracle.Pin(Evaluate(wait.Arguments[0], frame), "a count"),
                s,
                isOfAny: wait.Function == "WaitAny"
            );
    }
}
