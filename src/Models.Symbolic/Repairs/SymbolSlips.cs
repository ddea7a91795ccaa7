namespace BirthModels.Symbolic;

/// <summary>Slips in one symbol: a sign, a name, a number, an exponent, a function.</summary>
internal static class SymbolSlips
{
    private static readonly ImmutableArray<(string, string)> Confusable =
    [
        ("floor", "ceil"),
        ("min", "max"),
        ("P", "AtLeast"),
        ("Central", "Raw"),
        ("Wait", "WaitAny"),
        ("sum", "product"),
    ];

    public static IEnumerable<Slip> At(Site site, Lexicon words) =>
        Changes(site, words)
            .Concat(Additions(site, words))
            .Select(change => new Slip(change.Kind, site.Node, change.Meant));

    private static IEnumerable<(SlipKind Kind, Expr Meant)> Changes(Site site, Lexicon words) =>
        site.Node switch
        {
            Expr.Name name => OfName(name, site, words),
            Expr.Number number => OfNumber(number, site, words),
            Expr.Negation negation => [(SlipKind.Sign, negation.Operand)],
            Expr.Binary binary => OfOperation(binary),
            Expr.Call call => OfCall(call, words),
            Expr.Comparison comparison when site.Parent is not null => comparison.Relations.SelectMany(
                (printed, place) =>
                    Enum.GetValues<Relation>()
                        .Where(meant => meant != printed)
                        .Select(meant =>
                            (
                                SlipKind.Symbol,
                                (Expr)
                                    new Expr.Comparison(
                                        comparison.Terms,
                                        [.. comparison.Relations.Select((other, i) => i == place ? meant : other)]
                                    )
                            )
                        )
            ),
            _ => [],
        };

    private static IEnumerable<(SlipKind, Expr)> OfName(Expr.Name name, Site site, Lexicon words)
    {
        if (Builtins.IsOfModel(name))
        {
            yield return (SlipKind.Symbol, new Expr.Name(name.Text == "Mean" ? "Variance" : "Mean"));
            yield break;
        }
        string stem = NameParts.Of(name.Text).Stem;
        foreach (Expr.Name other in words.NamesAt(site).OfType<Expr.Name>().Where(other => other != name))
            yield return (NameParts.Of(other.Text).Stem == stem ? SlipKind.Subscript : SlipKind.Symbol, other);
        yield return (SlipKind.Symbol, Chain.One);
        yield return (SlipKind.Complement.Dearer(words.Chances.Contains(name.Text) ? 0 : 2), Chain.OneMinus(name));
    }

    private static IEnumerable<(SlipKind, Expr)> OfNumber(Expr.Number number, Site site, Lexicon words) =>
        [
            .. Enumerable
                .Range(0, 10)
                .Select(digit => new Expr.Number(digit))
                .Where(digit => digit != number)
                .Select(digit => (site.IsExponent ? SlipKind.Exponent : SlipKind.Number, digit)),
            .. words.NamesAt(site).Select(name => (SlipKind.Symbol.Dearer(1), name)),
        ];

    private static IEnumerable<(SlipKind, Expr)> OfOperation(Expr.Binary binary)
    {
        (Expr left, Expr right) = (binary.Left, binary.Right);
        switch (binary.Operator)
        {
            case Operator.Add:
                yield return (SlipKind.Sign, binary with { Operator = Operator.Subtract });
                break;
            case Operator.Subtract:
                yield return (SlipKind.Sign, binary with { Operator = Operator.Add });
                yield return (SlipKind.Swap, binary with { Left = right, Right = left });
                if (left == Chain.One)
                    yield return (SlipKind.Complement, right);
                break;
            case Operator.Divide:
                yield return (SlipKind.Swap, binary with { Left = right, Right = left });
                break;
            case Operator.Power:
                yield return (SlipKind.Exponent, left);
                yield return (SlipKind.Swap, binary with { Left = right, Right = left });
                yield return (SlipKind.Operation, binary with { Operator = Operator.Multiply });
                break;
        }
    }

    private static IEnumerable<(SlipKind, Expr)> OfCall(Expr.Call call, Lexicon words)
    {
        IEnumerable<string> others = words.Functions.Any(function => function.Name == call.Function)
            ? words
                .Functions.Where(function => function.Parameters.Count == call.Arguments.Count)
                .Select(function => function.Name)
            : Confusable
                .Where(pair => pair.Item1 == call.Function || pair.Item2 == call.Function)
                .SelectMany(pair => (string[])[pair.Item1, pair.Item2]);
        foreach (string other in others.Where(other => other != call.Function))
            yield return (SlipKind.Symbol, call with { Function = other });
        switch (call)
        {
            case { Function: "fact" or "floor", Arguments: [var operand] }:
                yield return (call.Function == "fact" ? SlipKind.Factorial : SlipKind.Bracket, operand);
                break;
            case { Function: "if", Arguments: [var condition, var first, var second] }:
                yield return (SlipKind.Swap, call with { Arguments = [condition, second, first] });
                break;
            case { Function: not "cases", Arguments: [var first, var second] }:
                yield return (SlipKind.Swap, call with { Arguments = [second, first] });
                break;
        }
    }

    /// <summary>Marks that a symbol or a bracket may have lost: ± 1, a minus, an exponent, a factorial.</summary>
    private static IEnumerable<(SlipKind Kind, Expr Meant)> Additions(Site site, Lexicon words)
    {
        Expr node = site.Node;
        if (node.IsCondition() || node is Expr.Name { Text: Builtins.Infinity })
            yield break;
        bool isCount =
            node.Size() <= 7
            && node.FreeNames().All(name => site.Locals.Contains(name) || words.Indices.Contains(name));
        if ((site.IsSum && !(site.IsExponent && node is Expr.Number)) || (site.IsFactor && node is Expr.Name))
        {
            SlipKind kind = SlipKind.OffByOne.Dearer(isCount || site.Parent is Expr.Call ? 0 : 2);
            yield return (kind, node.Shift(1));
            yield return (kind, node.Shift(-1));
        }
        if (site.IsSum && Chain.Terms(node) is [{ IsInverse: false } first, .. var rest])
        {
            SlipKind kind = SlipKind.Sign.Dearer(site.Parent is Expr.Call { Function: not "exp" } ? 2 : 0);
            yield return (kind, Chain.Sum([first.Inverted, .. rest]));
        }
        if (
            node is Expr.Binary { Operator: Operator.Divide, Right: Expr.Name }
            && node.FreeNames().Contains(Model.Window)
        )
        {
            yield return (SlipKind.Bracket, new Expr.Call("floor", [node]));
        }

        bool isWhole = node is Expr.Name or Expr.Call || site.IsSum || site.IsProduct;
        if (!isWhole || node is Expr.Number || site.IsExponent || Builtins.IsOfModel(site.Parent ?? node))
            yield break;
        if (isCount)
            yield return (SlipKind.Factorial, new Expr.Call("fact", [node]));
        if (
            node is Expr.Binary { Operator: Operator.Power }
            || (site.Parent is Expr.Binary { Operator: Operator.Power })
        )
        {
            yield break;
        }

        foreach (
            Expr exponent in words
                .IndicesAt(site)
                .Concat(Enumerable.Range(2, 3).Select(power => new Expr.Number(power)))
        )
        {
            yield return (SlipKind.Exponent, new Expr.Binary(Operator.Power, node, exponent));
        }
    }
}
