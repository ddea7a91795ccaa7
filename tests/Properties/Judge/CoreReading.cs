using BirthModels.Symbolic;
using MathNet.Numerics;

namespace BirthModels.Tests;

/// <summary>
/// A formula's value in doubles, with the model's quantities taken from Core. It shares nothing with the prover but the
/// tree. What has no value is NaN.
/// </summary>
internal sealed class CoreReading(Conjecture conjecture, ImmutableDictionary<string, double> point)
{
    /// <summary>Points lie on borders such as T = 3h, which rounding must not move them off.</summary>
    private const double Snap = 1e-11;

    private readonly Distribution distribution = conjecture.Model!.With(
        conjecture
            .Model.Parameters.Where(parameter => point.ContainsKey(parameter.Name))
            .Aggregate(ParameterValues.None, (values, parameter) => values.With(parameter.Name, point[parameter.Name]))
    );

    /// <summary>The largest size of any term met so far, which bounds the rounding error.</summary>
    public double Scale { get; private set; } = 1;

    /// <summary>Whether the point meets the condition, and has each index in its range.</summary>
    public bool IsInScope =>
        (conjecture.Condition is null || Holds(conjecture.Condition, []))
        && conjecture.Ranges.All(range =>
            ValueOf(range.Low) <= point[range.Name] && point[range.Name] <= ValueOf(range.High)
        );

    public double ValueOf(Expr formula) => Value(formula, []);

    private double Value(Expr formula, ImmutableDictionary<string, double> locals)
    {
        double value = formula switch
        {
            Expr.Number number => (double)number.Digits * Math.Pow(10, number.Exponent),
            Expr.Name name => Named(name.Text, locals),
            Expr.Negation negation => -Value(negation.Operand, locals),
            Expr.Binary binary => Operate(binary.Operator, Value(binary.Left, locals), Value(binary.Right, locals)),
            Expr.Call { Function: "if", Arguments: [var condition, var first, var second] } => Value(
                Holds(condition, locals) ? first : second,
                locals
            ),
            Expr.Call { Function: "sum", Arguments: [Expr.Name index, var low, var high, var body] } => (
                Whole(Value(low, locals)),
                Whole(Math.Floor(Value(high, locals) + Snap))
            )
                is (int from, int to)
                ? Enumerable
                    .Range(from, Math.Max(0, to - from + 1))
                    .Sum(k => Value(body, locals.SetItem(index.Text, k)))
                : double.NaN,
            Expr.Call call => Apply(call.Function, [.. call.Arguments.Select(argument => Value(argument, locals))]),
            _ => throw new NotSupportedException(Printer.Text(formula)),
        };
        Scale = double.IsFinite(value) ? Math.Max(Scale, Math.Abs(value)) : Scale;
        return value;
    }

    private double Named(string name, ImmutableDictionary<string, double> locals) =>
        locals.TryGetValue(name, out double value) || point.TryGetValue(name, out value) ? value
        : name == "Mean" ? distribution.Moments().Mean
        : name == "Variance" ? distribution.Moments().Variance
        : Defined(name, []);

    private static double Operate(Operator sign, double left, double right) =>
        sign switch
        {
            Operator.Add => left + right,
            Operator.Subtract => left - right,
            Operator.Multiply => left * right,
            Operator.Divide => Math.Abs(right) < 1e-14 ? double.NaN : left / right,
            _ => double.IsNaN(left + right) || (left == 0 && right < 0) ? double.NaN : Math.Pow(left, right),
        };

    private double Apply(string function, double[] arguments) =>
        (function, arguments) switch
        {
            ("exp", [var x]) => Math.Exp(x),
            ("floor", [var x]) => Math.Floor(x + Snap),
            ("ceil", [var x]) => Math.Ceiling(x - Snap),
            ("min", _) => arguments.Aggregate(Math.Min),
            ("max", _) => arguments.Aggregate(Math.Max),
            ("fact", [var n]) => Factorial(n),
            ("binom", [var n, var k]) => Whole(k) is not int lower
                ? Factorial(n) / (SpecialFunctions.Gamma(k + 1) * SpecialFunctions.Gamma(n - k + 1))
            : lower < 0 ? 0
            : Enumerable.Range(0, lower).Aggregate(1.0, (product, i) => product * (n - i) / (i + 1)),
            ("P", _) => arguments.Any(double.IsNaN) ? double.NaN
            : arguments.Any(count => Whole(count) is null) ? 0
            : distribution.Probability([.. arguments.Select(count => Whole(count)!.Value)]),
            ("AtLeast", [var n]) => Whole(Math.Ceiling(n - Snap)) is int total
                ? distribution.AtLeast(total)
                : double.NaN,
            ("Central", [var k]) => Whole(k) is >= 0 and <= 20 and int order
                ? distribution.CentralMoment(order)
                : double.NaN,
            _ => Defined(function, arguments),
        };

    private static double Factorial(double n) =>
        Whole(n) switch
        {
            >= 0 and int whole => SpecialFunctions.Factorial(whole),
            null when n > -1 => SpecialFunctions.Gamma(n + 1),
            _ => double.NaN,
        };

    private double Defined(string name, double[] arguments)
    {
        Definition definition = conjecture.Definitions.Single(known => known.Name == name);
        return Value(
            definition.Body,
            definition.Parameters.Zip(arguments).ToImmutableDictionary(pair => pair.First, pair => pair.Second)
        );
    }

    private bool Holds(Expr condition, ImmutableDictionary<string, double> locals) =>
        condition switch
        {
            Expr.Logical { Connective: Connective.And } both => Holds(both.Left, locals) && Holds(both.Right, locals),
            Expr.Logical either => Holds(either.Left, locals) || Holds(either.Right, locals),
            Expr.Comparison chain => chain
                .Relations.Index()
                .All(link =>
                    (link.Item, Value(chain.Terms[link.Index], locals) - Value(chain.Terms[link.Index + 1], locals))
                        is
                            (Relation.Less or Relation.NotEqual, < -Snap)
                            or
                            (Relation.Greater or Relation.NotEqual, > Snap)
                            or
                            (Relation.LessOrEqual, <= Snap)
                            or
                            (Relation.GreaterOrEqual, >= -Snap)
                            or
                            (Relation.Equal, >= -Snap and <= Snap)
                ),
            _ => throw new NotSupportedException(Printer.Text(condition)),
        };

    private static int? Whole(double value) =>
        Math.Abs(value - Math.Round(value)) < Snap && Math.Abs(value) < 1e5 ? (int)Math.Round(value) : null;
}
