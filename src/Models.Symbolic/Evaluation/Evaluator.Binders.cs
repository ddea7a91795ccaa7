namespace BirthModels.Symbolic;

// The functions that bind a name: sums, products, integrals, derivatives, limits and transforms.
internal sealed partial class Evaluator
{
    private Value ApplyBinder(Expr.Call call, Frame frame) =>
        call.Function is "integral" or "laplace" or "inverse_laplace"
            ? Remember(call, frame, inner => Bind(call, inner))
            : Bind(call, frame);

    private Value Bind(Expr.Call call, Frame frame)
    {
        string name = ((Expr.Name)call.Arguments[0]).Text;
        (Oracle oracle, Expr body) = (frame.Oracle, call.Arguments[^1]);
        Value second = Evaluate(call.Arguments[1], frame);
        return call.Function switch
        {
            "sum" => oracle.Sum(second, UpperLimit(), Locally),
            "product" => Product(oracle, second, UpperLimit(), Locally),
            "integral" => oracle.Integrate(second, UpperLimit(), Globally),
            "diff" => oracle.Differentiate(
                Lookup(name, frame),
                oracle.Pin(second, "the order of a derivative", Budget.Order) is >= 0 and var order
                    ? order
                    : throw new UndefinedException("a derivative of negative order"),
                frame.IsOnlyLocal(name) ? Locally : Globally
            ),
            "at" => ValueOrLimit(oracle, second, Globally),
            "laplace" => Laplace(name, second, body, frame),
            _ => InverseLaplace(oracle, second, Globally),
        };

        Value Locally(Value value, Oracle inner) =>
            Evaluate(body, frame.WithLocal(name, value) with { Oracle = inner });

        Value Globally(Value value, Oracle inner) =>
            Evaluate(body, frame.WithGlobal(name, value) with { Oracle = inner });

        Value? UpperLimit() =>
            call.Arguments[2] is Expr.Name { Text: Builtins.Infinity } ? null : Evaluate(call.Arguments[2], frame);
    }

    private static Value Product(Oracle oracle, Value low, Value? high, BoundFormula factor)
    {
        high = oracle.Floor(high ?? throw new UnsupportedException("an infinite product"));
        if (!Integers.IsWhole(low))
            low = oracle.Ring.Constant(oracle.Pin(low, "the lower bound of a product"));
        int count = oracle.Exceeds(low, high) ? 0 : oracle.Pin(high - low + 1, "the number of factors in a product");
        return Enumerable.Range(0, count).Aggregate(oracle.Ring.One, (product, n) => product * factor(low + n, oracle));
    }

    private static Value ValueOrLimit(Oracle oracle, Value point, BoundFormula formula)
    {
        try
        {
            return formula(point, oracle);
        }
        catch (UndefinedException)
        {
            return oracle.Limit(point, formula);
        }
    }

    private static Value InverseLaplace(Oracle oracle, Value time, BoundFormula transform)
    {
        Large s = new(oracle);
        return DelayedTransform.Of(s, transform(s.Variable, s), s.Slot).At(s, time);
    }

    /// <summary>
    /// A waiting time may have endless pieces, so its transform comes from the model, and linearity leads there.
    /// Anything else is integrated for large s; the result then stands for every s at which it is defined.
    /// </summary>
    private Value Laplace(string t, Value s, Expr body, Frame frame)
    {
        Ring.Budget.Spend(200);
        switch (words.Model is ProcessModel && words.Dependencies(body).Any(Vocabulary.IsOfModel) ? body : null)
        {
            case Expr.Call { Function: "Wait" or "WaitAny" } wait when IsPlainWait(wait):
                return WaitTransform(wait, s, frame);
            case Expr.Call { Function: "diff", Arguments: [Expr.Name by, var order, var inner] }
                when by.Text == t
                    && IsFree(order)
                    && Evaluate(order, frame).Constant == 1
                    && WrittenOut(inner) is Expr.Call wait
                    && IsPlainWait(wait):
                return (s * WaitTransform(wait, s, frame)) - Evaluate(wait, frame.WithLocal(t, Ring.Zero));
            case Expr.Negation negation:
                return -Of(negation.Operand);
            case Expr.Binary { Operator: Operator.Add or Operator.Subtract } sum:
                return Of(sum.Left) + (Of(sum.Right) * (sum.Operator == Operator.Add ? 1 : -1));
            case Expr.Binary { Operator: Operator.Multiply } product when IsFree(product.Left) || IsFree(product.Right):
                return IsFree(product.Left)
                    ? Evaluate(product.Left, frame) * Of(product.Right)
                    : Of(product.Left) * Evaluate(product.Right, frame);
            case Expr.Binary { Operator: Operator.Divide } ratio when IsFree(ratio.Right):
                return frame.Oracle.Divide(Of(ratio.Left), Evaluate(ratio.Right, frame));
            case { } use when WrittenOut(use) is var written && !ReferenceEquals(written, use):
                return Of(written);
        }
        Large large = new(frame.Oracle);
        Value transform = large.Integrate(Ring.Zero, null, (time, inner) =>
            Evaluate(body, frame.WithGlobal(t, time) with { Oracle = inner }) * Functions.Exp(-large.Variable * time)
        );
        return frame.Oracle.LimitOf(transform, large.Slot, s);

        Value Of(Expr part) => Laplace(t, s, part, frame);

        bool IsFree(Expr part) => !words.Dependencies(part).Contains(t);

        bool IsPlainWait(Expr.Call call) =>
            call is { Function: "Wait" or "WaitAny", Arguments: [var number, Expr.Name time] }
            && time.Text == t
            && IsFree(number)
            && words.Model!.Parameters.All(parameter => IsFree(new Expr.Name(parameter.Name)));

        Expr WrittenOut(Expr use) => Unfold(use, frame.WithLocal(t, Ring.Zero), t);
    }

    /// <summary>
    /// The body of a definition in place of its use, unless a local name would capture one of its names.
    /// </summary>
    private Expr Unfold(Expr use, Frame frame, string exempt)
    {
        string? name = (use as Expr.Call)?.Function ?? (use as Expr.Name)?.Text;
        if (
            name is null
            || Binding.Find(frame.Locals, name) is not null
            || !definitions.TryGetValue(name, out Definition? definition)
            || words.Dependencies(definition.Body).Contains(name)
            || definition
                .Body.FreeNames()
                .Except(definition.Parameters)
                .Any(free => free != exempt && Binding.Find(frame.Locals, free) is not null)
        )
        {
            return use;
        }
        return Unfold(
            definition.Body.Substitute(definition.Parameters.Zip(use.Children()).ToDictionary()),
            frame,
            exempt
        );
    }
}
