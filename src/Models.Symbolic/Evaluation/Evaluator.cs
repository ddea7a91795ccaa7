using System.Runtime.CompilerServices;

namespace BirthModels.Symbolic;

/// <summary>
/// Gives a formula its exact value. Whatever makes it piecewise is put to the frame's oracle, so the value holds
/// wherever the oracle's answers do. With every unknown bound to a number, the same code evaluates at a point.
/// </summary>
internal sealed partial class Evaluator(Workspace workspace, Vocabulary words)
{
    /// <summary>How deep definitions may call each other, or themselves.</summary>
    private const int DeepestCall = 200;

    private readonly Dictionary<string, Definition> definitions = words.Definitions.ToDictionary(definition =>
        definition.Name
    );
    private readonly Dictionary<Expr, (object Meaning, string[] Locals, string[] Globals)> footprints = new(
        ReferenceEqualityComparer.Instance
    );
    private int calls;

    private Ring Ring => workspace.Ring;

    public Value Evaluate(Expr formula, Frame frame)
    {
        Ring.Budget.Spend(2);
        if (!RuntimeHelpers.TryEnsureSufficientExecutionStack())
            throw new LimitException("the formula and its definitions are nested too deeply");
        return formula switch
        {
            Expr.Number { Exponent: 0 } number => Ring.Constant(number.Digits),
            Expr.Number number => Ring.Constant(10).Pow(number.Exponent) * number.Digits,
            Expr.Name name => Lookup(name.Text, frame),
            Expr.Negation negation => -Evaluate(negation.Operand, frame),
            Expr.Binary { Operator: Operator.Add or Operator.Subtract } => Total(formula, frame),
            Expr.Binary { Operator: Operator.Multiply } product => Evaluate(product.Left, frame)
                * Evaluate(product.Right, frame),
            Expr.Binary { Operator: Operator.Divide } ratio => frame.Oracle.Divide(
                Evaluate(ratio.Left, frame),
                Evaluate(ratio.Right, frame)
            ),
            Expr.Binary power => frame.Oracle.Power(Evaluate(power.Left, frame), Evaluate(power.Right, frame)),
            Expr.Call call => Apply(call, frame),
            _ => throw new InputException(
                $"'{Printer.Text(formula)}' is a condition, where a value is needed. Use if(condition, a, b)."
            ),
        };
    }

    /// <summary>The value at a point, correct to double precision.</summary>
    public double EvaluateAt(Expr formula, IEnumerable<(string Name, Rational Value)> point)
    {
        Frame frame = point.Aggregate(new Frame(workspace.On()), (so, given) =>
            so.WithGlobal(given.Name, Ring.Constant(given.Value))
        );
        Value value = Functions.Tidy(Evaluate(formula, frame));
        string missing = string.Join(
            ", ",
            Monomial.SlotsIn(value.Mask & Ring.Variables).Select(slot => Ring[slot].Name)
        );
        return missing.Length == 0
            ? Enclosure.ToDouble(value)
            : throw new InputException($"{missing} must be given a value.");
    }

    public bool Holds(Expr condition, Frame frame)
    {
        switch (condition)
        {
            case Expr.Logical { Connective: Connective.And } both:
                return Holds(both.Left, frame) && Holds(both.Right, frame);
            case Expr.Logical either:
                return Holds(either.Left, frame) || Holds(either.Right, frame);
            case Expr.Comparison chain:
                Value left = Evaluate(chain.Terms[0], frame);
                foreach ((int index, Relation relation) in chain.Relations.Index())
                {
                    if (
                        relation is Relation.Less or Relation.LessOrEqual
                        && chain.Terms[index + 1] is Expr.Name { Text: Builtins.Infinity }
                    )
                    {
                        return index + 1 == chain.Relations.Count;
                    }
                    Value right = Evaluate(chain.Terms[index + 1], frame);
                    if (!Compare(frame.Oracle, left - right, relation))
                        return false;
                    left = right;
                }
                return true;
            default:
                throw new InputException(
                    $"'{Printer.Text(condition)}' is a value, where a condition such as T >= h is needed."
                );
        }
    }

    /// <summary>Computes something from a formula once for each set of values of the names that it rests on.</summary>
    public T Remember<T>(Expr formula, Frame frame, Func<Frame, T> compute)
        where T : notnull
    {
        if (!footprints.TryGetValue(formula, out (object Meaning, string[] Locals, string[] Globals) footprint))
        {
            ImmutableHashSet<string> used = words.Dependencies(formula);
            footprints[formula] = footprint = (
                workspace.Meaning(formula, [.. words.Definitions.Where(definition => used.Contains(definition.Name))]),
                [.. formula.FreeNames().Order(StringComparer.Ordinal)],
                [.. used.Order(StringComparer.Ordinal)]
            );
        }
        ValueList<Value?> values =
        [
            .. footprint.Locals.Select(name => Binding.Find(frame.Locals, name)),
            .. footprint.Globals.Select(name => Binding.Find(frame.Globals, name)),
        ];
        return workspace.Memo.Recall((footprint.Meaning, values), frame.Oracle, oracle =>
            compute(frame with { Oracle = oracle })
        );
    }

    /// <summary>A comparison that cannot be decided is followed both ways.</summary>
    private static bool Compare(Oracle oracle, Value difference, Relation relation) =>
        relation switch
        {
            Relation.Greater => oracle.IsPositive(difference) ?? oracle.Assume(difference.Expanded()),
            Relation.Less => Compare(oracle, -difference, Relation.Greater),
            Relation.GreaterOrEqual => !Compare(oracle, difference, Relation.Less),
            Relation.LessOrEqual => !Compare(oracle, difference, Relation.Greater),
            Relation.NotEqual => Compare(oracle, difference, Relation.Greater)
                || Compare(oracle, difference, Relation.Less),
            _ => !Compare(oracle, difference, Relation.NotEqual),
        };

    /// <summary>A long sum leans to the left, so it is walked without recursion.</summary>
    private Value Total(Expr formula, Frame frame)
    {
        var later = new Stack<Expr.Binary>();
        for (; formula is Expr.Binary { Operator: Operator.Add or Operator.Subtract } sum; formula = sum.Left)
            later.Push(sum);
        Value total = Evaluate(formula, frame);
        foreach (Expr.Binary sum in later)
        {
            total =
                sum.Operator == Operator.Add ? total + Evaluate(sum.Right, frame) : total - Evaluate(sum.Right, frame);
        }
        return total;
    }

    private Value Lookup(string name, Frame frame)
    {
        if ((Binding.Find(frame.Locals, name) ?? Binding.Find(frame.Globals, name)) is { } bound)
            return bound;
        if (definitions.TryGetValue(name, out Definition? definition))
            return Call(definition, [], frame);
        if (words.Fixed.TryGetValue(name, out ValueList<Expr> values))
        {
            return values is [var only]
                ? Evaluate(only, frame with { Locals = null })
                : throw new InputException(
                    $"{name} has {values.Count} values, one for each group of women. Write one of them in its place."
                );
        }
        foreach (Unknown unknown in words.Unknowns.AsSpan())
        {
            if (unknown.Name == name)
                return Ring.Symbol(Ring.Variable(name, unknown.IsWhole));
        }
        return name switch
        {
            Builtins.Infinity => throw new UnsupportedException("inf, other than as an upper bound"),
            MonthlyReading.Infinite => throw new UndefinedException(UndefinedException.Infinite),
            "Mean" when words.Model is not null => Quantity("Raw", [Ring.One], frame),
            "Variance" when words.Model is not null => Quantity("Central", [Ring.Constant(2)], frame),
            _ => throw new InputException(
                $"'{name}' is not a parameter, an index or a definition."
                    + Names.Suggestion(
                        name,
                        words.Unknowns.Select(unknown => unknown.Name).Concat(words.Fixed.Keys).Concat(definitions.Keys)
                    )
            ),
        };
    }

    private Value Call(Definition definition, ValueList<Value> arguments, Frame frame)
    {
        if (arguments.Count != definition.Parameters.Count)
        {
            throw new InputException(
                $"{definition.Name} takes {definition.Parameters.Count} arguments, not {arguments.Count}."
            );
        }
        frame = frame with { Locals = null };
        for (int i = 0; i < arguments.Count; i++)
            frame = frame.WithLocal(definition.Parameters[i], arguments[i]);
        try
        {
            return ++calls <= DeepestCall
                ? Remember(definition.Body, frame, inner => Evaluate(definition.Body, inner))
                : throw Budget.Beyond("the depth to which definitions call each other", DeepestCall);
        }
        finally
        {
            calls--;
        }
    }

    private Value Apply(Expr.Call call, Frame frame)
    {
        if (call is { Function: "if", Arguments: [var condition, var then, var otherwise] })
            return Evaluate(Holds(condition, frame) ? then : otherwise, frame);
        if (call.Function == "cases")
            return Cases(call.Arguments, frame);
        if (call.Function == "diff" || call.BoundName() is not null)
            return ApplyBinder(call, frame);
        Oracle oracle = frame.Oracle;
        ValueList<Value> arguments = [.. call.Arguments.Select(argument => Evaluate(argument, frame))];
        return (call.Function, arguments) switch
        {
            _ when definitions.TryGetValue(call.Function, out Definition? definition) => Call(
                definition,
                arguments,
                frame
            ),
            ("exp", [var x]) => Functions.Exp(x),
            ("log", [var x]) => oracle.Log(x),
            ("sqrt", [var x]) => oracle.Power(x, Ring.Constant(new Rational(1, 2))),
            ("abs", [var x]) => Compare(oracle, x, Relation.Less) ? -x : x,
            ("floor", [var x]) => oracle.Floor(x),
            ("ceil", [var x]) => -oracle.Floor(-x),
            ("fact", [var x]) => oracle.Factorial(x),
            ("binom", [var n, var k]) => oracle.Binomial(n, k),
            ("min", _) => arguments.Aggregate((least, x) => Compare(oracle, x - least, Relation.Less) ? x : least),
            ("max", _) => arguments.Aggregate((most, x) => Compare(oracle, x - most, Relation.Greater) ? x : most),
            _ => Quantity(call.Function, arguments, frame),
        };
    }

    /// <summary>Every piece that applies must give the value.</summary>
    private Value Cases(ValueList<Expr> parts, Frame frame)
    {
        Value? chosen = null;
        for (int i = 0; i + 1 < parts.Count; i += 2)
        {
            if (!Holds(parts[i], frame))
                continue;
            Value piece = Evaluate(parts[i + 1], frame);
            if (chosen is not null)
                frame.Oracle.Note(new(ProvisoKind.Zero, chosen - piece));
            chosen ??= piece;
        }
        return chosen
            ?? (parts.Count % 2 == 1 ? Evaluate(parts[^1], frame) : throw new UndefinedException("no piece applies"));
    }
}
