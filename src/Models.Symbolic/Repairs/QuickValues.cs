using MathNet.Numerics;

namespace BirthModels.Symbolic;

/// <summary>
/// Formulas in doubles, at one point where a refuted claim fails. Exact algebra is asked only for the names, the model's
/// quantities and calculus, which makes it affordable to try pairs of slips. Nothing is accepted on these values.
/// </summary>
internal sealed class QuickValues(Prover prover)
{
    /// <summary>The point may lie on a border such as T = 2h, and rounding must not move it off.</summary>
    private const double Snap = 1e-11;

    private const int LongestSum = 200,
        MostStepsEach = 20_000;

    private readonly Dictionary<string, double> names = [];
    private readonly Dictionary<(string, ValueList<double>), double> quantities = [];
    private readonly List<(string Name, double Value)> locals = [];
    private ValueList<Definition> definitions;
    private long lastStep;
    private int firstLocal;
    private bool needsAlgebra;

    /// <summary>Whether the prover has a point to offer. Without one, every value is NaN.</summary>
    public bool HasPoint { get; } = prover.Estimate(Chain.One, []) is not null;

    public long Steps { get; private set; }

    /// <summary>The largest term in the last formula, which bounds its rounding error.</summary>
    public double Scale { get; private set; }

    /// <summary>The value, or NaN if there is none.</summary>
    public double Of(Expr formula, ValueList<Definition> known)
    {
        (definitions, needsAlgebra, lastStep, Scale) = (known, false, Steps + MostStepsEach, 0);
        double value = Value(formula);
        value = needsAlgebra ? Exact(formula) : value;
        Scale = Math.Max(Scale, Math.Abs(value));
        return double.IsFinite(value) ? value : double.NaN;
    }

    private double Exact(Expr formula) => prover.Estimate(formula, definitions) ?? double.NaN;

    private double LeaveToAlgebra()
    {
        needsAlgebra = true;
        return double.NaN;
    }

    private double Value(Expr formula) =>
        ++Steps > lastStep
            ? double.NaN
            : formula switch
            {
                Expr.Binary binary => Operate(binary.Operator, Value(binary.Left), Value(binary.Right)),
                Expr.Name name => Named(name),
                Expr.Number number => number.Exponent == 0
                    ? (double)number.Digits
                    : (double)number.Digits * Math.Pow(10, number.Exponent),
                Expr.Negation negation => -Value(negation.Operand),
                Expr.Call call => Apply(call, call.Arguments),
                _ => double.NaN,
            };

    private double Operate(Operator operation, double left, double right)
    {
        if (operation is Operator.Add or Operator.Subtract)
            Scale = Math.Max(Scale, Math.Abs(left));
        return operation switch
        {
            Operator.Add => left + right,
            Operator.Subtract => left - right,
            Operator.Multiply => left * right,
            Operator.Divide => right == 0 ? double.NaN : left / right,
            _ => Math.Pow(left, right),
        };
    }

    private double Named(Expr.Name name)
    {
        for (int i = locals.Count - 1; i >= firstLocal; i--)
        {
            if (locals[i].Name == name.Text)
                return locals[i].Value;
        }
        return names.TryGetValue(name.Text, out double value) ? value
            : Find(name.Text) is { } definition ? Defined(definition, [])
            : names[name.Text] = Exact(name);
    }

    private Definition? Find(string name)
    {
        foreach (Definition definition in definitions.AsSpan())
        {
            if (definition.Name == name)
                return definition;
        }
        return null;
    }

    private double Defined(Definition definition, ValueList<Expr> arguments)
    {
        // The arguments are stacked without names, so that one cannot hide a name from the next.
        (int outer, int first) = (firstLocal, locals.Count);
        foreach (Expr argument in arguments.AsSpan())
            locals.Add(("", Value(argument)));
        for (int i = 0; i < arguments.Count; i++)
            locals[first + i] = (definition.Parameters[i], locals[first + i].Value);
        firstLocal = first;
        double value = Value(definition.Body);
        locals.RemoveRange(first, arguments.Count);
        firstLocal = outer;
        return value;
    }

    private double Apply(Expr.Call call, ValueList<Expr> arguments) =>
        call.Function switch
        {
            "exp" => Math.Exp(Value(arguments[0])),
            "fact" => Whole(Value(arguments[0])) is >= 0 and int n ? SpecialFunctions.Factorial(n) : double.NaN,
            "sum" when arguments[2] is not Expr.Name { Text: Builtins.Infinity } => Sum(call.Arguments),
            "floor" => Math.Floor(Value(arguments[0]) + Snap),
            "ceil" => Math.Ceiling(Value(arguments[0]) - Snap),
            "abs" => Math.Abs(Value(arguments[0])),
            "sqrt" => Math.Sqrt(Value(arguments[0])),
            "log" => Math.Log(Value(arguments[0])),
            "min" => arguments.Select(Value).Aggregate(Math.Min),
            "max" => arguments.Select(Value).Aggregate(Math.Max),
            "binom" => Binomial(Value(arguments[0]), Value(arguments[1])),
            "if" or "cases" => arguments.Chunk(2).FirstOrDefault(row => row.Length == 1 || Holds(row[0])) is { } piece
                ? Value(piece[^1])
                : double.NaN,
            _ => Find(call.Function) is { } definition ? Defined(definition, arguments)
            : Builtins.IsOfModel(call) ? Quantity(call)
            : LeaveToAlgebra(),
        };

    private double Sum(ValueList<Expr> parts)
    {
        double low = Value(parts[1]),
            high = Math.Floor(Value(parts[2]) + Snap),
            total = 0;
        if (Whole(low) is not { } first || !(high - low < LongestSum))
            return double.NaN;
        for (int k = first; k <= high; k++)
        {
            locals.Add((((Expr.Name)parts[0]).Text, k));
            total = Operate(Operator.Add, total, Value(parts[3]));
            locals.RemoveAt(locals.Count - 1);
        }
        return total;
    }

    private static double Binomial(double n, double k) =>
        Whole(k) is not (< LongestSum and int count) ? double.NaN
        : count < 0 ? 0
        : Enumerable.Range(0, count).Aggregate(1.0, (product, i) => product * (n - i) / (i + 1));

    /// <summary>Counts and orders are whole; only a time or the argument of Mgf is not.</summary>
    private double Quantity(Expr.Call call)
    {
        ValueList<double> values = [.. call.Arguments.Select(Value)];
        if (quantities.TryGetValue((call.Function, values), out double known) || needsAlgebra)
            return known;
        int counts = call.Function is "Mgf" or "Wait" or "WaitAny" ? values.Count - 1 : values.Count;
        if (values.Take(counts).Any(value => Whole(value) is not < LongestSum))
            return double.NaN;
        if (
            call
                .Arguments.Skip(counts)
                .Any(argument => argument.FreeNames().Overlaps(locals.Skip(firstLocal).Select(local => local.Name)))
        )
        {
            return LeaveToAlgebra();
        }

        return quantities[(call.Function, values)] = Exact(
            call with
            {
                Arguments =
                [
                    .. values.Take(counts).Select(value => Trees.Whole(Whole(value)!.Value)),
                    .. call.Arguments.Skip(counts),
                ],
            }
        );
    }

    private bool Holds(Expr condition) =>
        condition switch
        {
            Expr.Logical { Connective: Connective.And } both => Holds(both.Left) && Holds(both.Right),
            Expr.Logical either => Holds(either.Left) || Holds(either.Right),
            Expr.Comparison chain => chain
                .Relations.Index()
                .All(link =>
                    (Value(chain.Terms[link.Index]) - Value(chain.Terms[link.Index + 1])) switch
                    {
                        < -Snap => link.Item is Relation.Less or Relation.LessOrEqual or Relation.NotEqual,
                        > Snap => link.Item is Relation.Greater or Relation.GreaterOrEqual or Relation.NotEqual,
                        _ => link.Item is Relation.Equal or Relation.LessOrEqual or Relation.GreaterOrEqual,
                    }
                ),
            _ => false,
        };

    private static int? Whole(double value) =>
        Math.Abs(value - Math.Round(value)) < Snap && Math.Abs(value) < 1e6 ? (int)Math.Round(value) : null;
}
