using System.Numerics;

namespace BirthModels.Symbolic;

/// <summary>Walks and rewrites formulas. A subtree that a rewrite leaves alone keeps its identity.</summary>
internal static class Trees
{
    public static ValueList<Expr> Children(this Expr formula) =>
        formula switch
        {
            Expr.Negation negation => [negation.Operand],
            Expr.Binary binary => [binary.Left, binary.Right],
            Expr.Call call => call.Arguments,
            Expr.Comparison comparison => comparison.Terms,
            Expr.Logical logical => [logical.Left, logical.Right],
            _ => [],
        };

    public static Expr WithChildren(this Expr formula, ValueList<Expr> children) =>
        children.SequenceEqual(formula.Children(), ReferenceEqualityComparer.Instance)
            ? formula
            : formula switch
            {
                Expr.Negation => new Expr.Negation(children[0]),
                Expr.Binary binary => new Expr.Binary(binary.Operator, children[0], children[1]),
                Expr.Call call => new Expr.Call(call.Function, children),
                Expr.Comparison comparison => new Expr.Comparison(children, comparison.Relations),
                Expr.Logical logical => new Expr.Logical(logical.Connective, children[0], children[1]),
                _ => formula,
            };

    public static Expr MapChildren(this Expr formula, Func<Expr, Expr> change) =>
        formula.WithChildren([.. formula.Children().Select(change)]);

    /// <summary>The formula and all its parts, from left to right.</summary>
    public static IEnumerable<Expr> Descendants(this Expr formula) => WithDepths(formula).Select(part => part.Node);

    public static int Size(this Expr formula) => WithDepths(formula).Count();

    /// <summary>Safe on a tree of any depth, so that it can guard the walks that recurse.</summary>
    public static int Depth(this Expr formula) => WithDepths(formula).Max(part => part.Depth);

    public static bool IsCondition(this Expr formula) => formula is Expr.Comparison or Expr.Logical;

    /// <summary>The name that a sum, an integral or the like binds in its last argument.</summary>
    public static string? BoundName(this Expr formula) =>
        formula is Expr.Call { Arguments: [Expr.Name name, _, ..] } call
        && Builtins.Find(call.Function) is { Binds: true }
            ? name.Text
            : null;

    public static ImmutableHashSet<string> FreeNames(this Expr formula)
    {
        ImmutableHashSet<string>.Builder free = ImmutableHashSet.CreateBuilder<string>();
        var pending = new Stack<(Expr Node, ImmutableStack<string> Bound)>([(formula, [])]);
        while (pending.TryPop(out (Expr Node, ImmutableStack<string> Bound) next))
        {
            if (next.Node is Expr.Name { Text: not Builtins.Infinity } name && !next.Bound.Contains(name.Text))
                free.Add(name.Text);
            ValueList<Expr> children = next.Node.Children();
            string? bound = next.Node.BoundName();
            for (int i = bound is null ? 0 : 1; i < children.Count; i++)
            {
                pending.Push(
                    (children[i], bound is not null && i == children.Count - 1 ? next.Bound.Push(bound) : next.Bound)
                );
            }
        }
        return free.ToImmutable();
    }

    /// <summary>The free names and the functions called.</summary>
    public static ImmutableHashSet<string> Mentions(this Expr formula) =>
        formula.FreeNames().Union(formula.Descendants().OfType<Expr.Call>().Select(call => call.Function));

    public static Expr Substitute(this Expr formula, string name, Expr value) =>
        formula.Substitute(ImmutableDictionary<string, Expr>.Empty.Add(name, value));

    /// <summary>Replaces free names, all at once. A binder that would capture a name of a value is renamed.</summary>
    public static Expr Substitute(this Expr formula, IReadOnlyDictionary<string, Expr> values)
    {
        if (formula is Expr.Name name)
            return values.GetValueOrDefault(name.Text, formula);
        if (formula is Expr.Call { Function: "diff", Arguments: [Expr.Name by, var order, var differentiated] })
            return SubstituteInDerivative(by, order.Substitute(values), differentiated, values);
        if (formula.BoundName() is not { } bound)
            return formula.MapChildren(child => child.Substitute(values));

        ValueList<Expr> parts = formula.Children();
        Dictionary<string, Expr> inner = Within(parts[^1], values, except: bound);
        Expr[] limits = [.. parts.Skip(1).SkipLast(1).Select(part => part.Substitute(values))];
        if (
            formula is not Expr.Call { Function: "sum" or "product" }
            && parts[^1].Descendants().Any(Builtins.IsOfModel)
        )
        {
            return Shielded(parts[^1], inner, bound, body => formula.WithChildren([parts[0], .. limits, body]));
        }

        Expr binder = parts[0];
        if (inner.Values.Any(value => value.FreeNames().Contains(bound)))
            inner[bound] = binder = Fresh(bound, [parts[^1], .. inner.Values]);
        return formula.WithChildren([binder, .. limits, parts[^1].Substitute(inner)]);
    }

    /// <summary>Writes the definitions out, wherever they are used.</summary>
    public static Expr Inline(this Expr formula, IEnumerable<Definition> definitions)
    {
        Dictionary<string, Definition> known = definitions.ToDictionary(definition => definition.Name);
        ImmutableHashSet<string> outer =
        [
            .. known.Values.SelectMany(definition => definition.Body.FreeNames().Except(definition.Parameters)),
        ];
        return Expand(formula, []);

        Expr Expand(Expr part, ImmutableHashSet<string> local)
        {
            if (
                part is Expr.Name name
                && !local.Contains(name.Text)
                && known.GetValueOrDefault(name.Text) is { Parameters: [] } constant
            )
            {
                return Expand(constant.Body, []);
            }

            if (part is Expr.Call call && known.TryGetValue(call.Function, out Definition? function))
            {
                Expr[] slots = [.. function.Parameters.Select(parameter => new Expr.Name(parameter + "#"))];
                Expr body = Expand(function.Body.Substitute(function.Parameters.Zip(slots).ToDictionary()), []);
                return body.Substitute(
                    function
                        .Parameters.Zip(call.Arguments, (parameter, argument) =>
                            (parameter + "#", Expand(argument, local))
                        )
                        .ToDictionary()
                );
            }
            if (part.BoundName() is not { } bound)
                return part.MapChildren(child => Expand(child, local));

            // The index of a sum is its own; at, integral and the transforms also vary their name inside definitions.
            ValueList<Expr> parts = part.Children();
            Expr binder = parts[0],
                inside = parts[^1];
            if (
                part is Expr.Call { Function: "sum" or "product" }
                && outer.Contains(bound)
                && inside.Mentions().Overlaps(known.Keys)
            )
            {
                Expr.Name fresh = Fresh(
                    bound,
                    [inside, .. outer.Concat(known.Keys).Select(taken => new Expr.Name(taken))]
                );
                (binder, inside, bound) = (fresh, inside.Substitute(bound, fresh), fresh.Text);
            }
            return part.WithChildren([
                binder,
                .. parts.Skip(1).SkipLast(1).Select(limit => Expand(limit, local)),
                Expand(inside, local.Add(bound)),
            ]);
        }
    }

    public static Expr Whole(BigInteger value) =>
        value.Sign < 0 ? new Expr.Negation(new Expr.Number(-value)) : new Expr.Number(value);

    /// <summary>The formula plus a whole number, folded into its last term: n − 1, shifted by 1, is n.</summary>
    public static Expr Shift(this Expr formula, BigInteger by) =>
        formula switch
        {
            _ when by.IsZero => formula,
            Expr.Number { Exponent: 0 } number => Whole(number.Digits + by),
            Expr.Negation { Operand: Expr.Number { Exponent: 0 } number } => Whole(by - number.Digits),
            Expr.Binary { Operator: Operator.Add or Operator.Subtract, Right: Expr.Number { Exponent: 0 } last } sum =>
                sum.Left.Shift(sum.Operator == Operator.Add ? by + last.Digits : by - last.Digits),
            _ => new Expr.Binary(
                by.Sign > 0 ? Operator.Add : Operator.Subtract,
                formula,
                new Expr.Number(BigInteger.Abs(by))
            ),
        };

    /// <summary>A derivative is taken first, and only then is its name given a value.</summary>
    private static Expr SubstituteInDerivative(
        Expr.Name by,
        Expr order,
        Expr body,
        IReadOnlyDictionary<string, Expr> values
    )
    {
        Dictionary<string, Expr> inner = Within(body, values, except: by.Text);
        if (!values.TryGetValue(by.Text, out Expr? point))
            return Shielded(body, inner, by.Text, inside => new Expr.Call("diff", [by, order, inside]));
        if (
            point is Expr.Name renamed
            && !body.Descendants().Any(Builtins.IsOfModel)
            && !inner.Values.Append(body).Any(part => part.FreeNames().Contains(renamed.Text))
        )
        {
            return new Expr.Call("diff", [renamed, order, body.Substitute(values)]);
        }
        return Shielded(body, inner, by.Text, inside => new Expr.Call(
            "at",
            [by, point, new Expr.Call("diff", [by, order, inside])]
        ));
    }

    /// <summary>
    /// Substitutes under a binder that cannot be renamed, since the model's quantities may depend on its name. A value
    /// that it would capture is given outside it instead.
    /// </summary>
    private static Expr Shielded(Expr body, Dictionary<string, Expr> values, string bound, Func<Expr, Expr> wrap)
    {
        var outside = new List<(Expr Name, Expr Value)>();
        foreach ((string name, Expr value) in values.Where(pair => pair.Value.FreeNames().Contains(bound)).ToList())
        {
            values[name] = Fresh(name, [body, value, .. values.Values, .. outside.Select(earlier => earlier.Value)]);
            outside.Add((values[name], value));
        }
        return outside.Aggregate(wrap(body.Substitute(values)), (inner, given) =>
            new Expr.Call("at", [given.Name, given.Value, inner])
        );
    }

    private static Dictionary<string, Expr> Within(Expr body, IReadOnlyDictionary<string, Expr> values, string except)
    {
        ImmutableHashSet<string> free = body.FreeNames();
        return values.Where(pair => pair.Key != except && free.Contains(pair.Key)).ToDictionary();
    }

    private static Expr.Name Fresh(string like, IEnumerable<Expr> formulas)
    {
        HashSet<string> taken = [.. formulas.SelectMany(Descendants).OfType<Expr.Name>().Select(name => name.Text)];
        string fresh = like.TrimEnd('#') + "prime";
        while (taken.Contains(fresh))
            fresh += "prime";
        return new(fresh);
    }

    private static IEnumerable<(Expr Node, int Depth)> WithDepths(Expr formula)
    {
        var pending = new Stack<(Expr Node, int Depth)>([(formula, 1)]);
        while (pending.TryPop(out (Expr Node, int Depth) next))
        {
            yield return next;
            ValueList<Expr> children = next.Node.Children();
            for (int i = children.Count - 1; i >= 0; i--)
                pending.Push((children[i], next.Depth + 1));
        }
    }
}
