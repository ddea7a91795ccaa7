namespace BirthModels.Symbolic;

/// <summary>Brackets that open or close in the wrong place, and powers, factorials and sums that reach too far or not far enough.</summary>
internal static class BracketSlips
{
    public static IEnumerable<Slip> At(Site site) =>
    [
        .. site.IsSum ? AcrossTerms(Chain.Terms(site.Node)).Select(meant => new Slip(SlipKind.Bracket, site.Node, meant)) : [],
        .. site.IsProduct ? AcrossFactors(site.Node) : [],
    ];

    private static IEnumerable<Expr> AcrossTerms(Link[] terms) => Enumerable.Range(0, terms.Length).SelectMany(k =>
        Widened(terms, k).Concat(Narrowed(terms[k]).Select(parts => Chain.Sum([.. terms[..k], .. parts, .. terms[(k + 1)..]]))));

    /// <summary>a*b + c for a*(b + c), and a + b/c for (a + b)/c.</summary>
    private static IEnumerable<Expr> Widened(Link[] terms, int k)
    {
        Link[] factors = Chain.Factors(terms[k].Part);
        for (int end = k + 2; end <= terms.Length; end++)
        {
            Link[] taken = terms[(k + 1)..end];
            List<Expr> wider =
            [
                .. Enumerable.Range(terms[k].IsInverse ? 0 : 1, factors.Length - (terms[k].IsInverse ? 0 : 1)).Select(cut => Chain.Product(
                [
                    .. factors[..cut],
                    factors[cut] with { Part = Chain.Sum([.. Chain.Terms(Chain.Product([new(factors[cut].Part), .. factors[(cut + 1)..]])), .. taken]) },
                ])),
                .. Slots(factors[^1].Part).Select(slot => Chain.Product(
                    [.. factors[..^1], factors[^1] with { Part = slot.Refill(Chain.Sum([.. Chain.Terms(slot.Inside), .. taken])) }])),
            ];
            foreach (Expr term in wider)
                yield return Chain.Sum([.. terms[..k], terms[k] with { Part = term }, .. terms[end..]]);
        }
        for (int start = 0; start < k; start++)
        {
            Link[] taken = [terms[start] with { IsInverse = false }, .. terms[(start + 1)..k]];
            List<Expr> wider =
            [
                .. Enumerable.Range(1, factors.Length - 1).Select(cut => Chain.Product([new(After(Chain.Product(factors.AsSpan(..cut)))), .. factors[cut..]])),
                .. Slots(factors[0].Part).Select(slot => Chain.Product([new(slot.Refill(After(slot.Inside))), .. factors[1..]])),
            ];
            foreach (Expr term in wider)
                yield return Chain.Sum([.. terms[..start], terms[start] with { Part = term }, .. terms[(k + 1)..]]);

            Expr After(Expr part) => Chain.Terms(part) is [var first, .. var rest]
                ? Chain.Sum([.. taken, first with { IsInverse = first.IsInverse != terms[k].IsInverse }, .. rest]) : part;
        }
    }

    /// <summary>a*(b + c) for a*b + c, and (a + b)*c for a + b*c.</summary>
    private static IEnumerable<Link[]> Narrowed(Link term)
    {
        Link[] factors = Chain.Factors(term.Part);
        for (int k = 0; k < factors.Length; k++)
        {
            foreach ((Expr inside, Func<Expr, Expr> refill) in Slots(factors[k].Part).Prepend((factors[k].Part, part => part)))
            {
                Link[] inner = Chain.Terms(inside);
                for (int cut = 1; cut < inner.Length; cut++)
                {
                    Link[] head = inner[..cut], tail = [inner[cut] with { IsInverse = false }, .. inner[(cut + 1)..]];
                    yield return [term with { Part = With(head) }, .. inner[cut..]];
                    yield return [head[0] with { IsInverse = head[0].IsInverse != term.IsInverse }, .. head[1..], inner[cut] with { Part = With(tail) }];
                    if (k == 0 || k == factors.Length - 1 || !ReferenceEquals(inside, factors[k].Part))
                        continue;
                    yield return
                    [
                        term with { Part = Chain.Product([.. factors[..k], factors[k] with { Part = Chain.Sum(head) }]) },
                        inner[cut] with { Part = Chain.Product([new(Chain.Sum(tail)), .. factors[(k + 1)..]]) },
                    ];
                }

                Expr With(Link[] kept) => Chain.Product([.. factors[..k], factors[k] with { Part = refill(Chain.Sum(kept)) }, .. factors[(k + 1)..]]);
            }
        }
    }

    /// <summary>a*b^n for (a*b)^n, exp(a)*b for exp(a*b), a/(b*c) for a/b*c, and the reverse of each.</summary>
    private static IEnumerable<Slip> AcrossFactors(Expr product)
    {
        Link[] factors = Chain.Factors(product);
        for (int k = 0; k < factors.Length; k++)
        {
            Link factor = factors[k];
            foreach ((int place, (Expr inside, Func<Expr, Expr> refill)) in Slots(factor.Part).Index())
            {
                Link[] inner = Chain.Factors(inside is Expr.Negation negation ? negation.Operand : inside);
                for (int start = 0; start < k; start++)
                    yield return Moved([.. factors[..start], Holding([.. factors[start..k], .. inner]), .. factors[(k + 1)..]], "takes", factors[start..k]);
                for (int end = k + 2; end <= factors.Length; end++)
                    yield return Moved([.. factors[..k], Holding([.. inner, .. factors[(k + 1)..end]]), .. factors[end..]], "takes", factors[(k + 1)..end]);
                for (int cut = 1; cut < inner.Length; cut++)
                {
                    yield return Moved([.. factors[..k], .. inner[..cut], Holding(inner[cut..]), .. factors[(k + 1)..]], "leaves", inner[..cut]);
                    yield return Moved([.. factors[..k], Holding(inner[..cut]), .. inner[cut..], .. factors[(k + 1)..]], "leaves", inner[cut..]);
                }

                Link Holding(Link[] parts) =>
                    factor with { Part = refill(inside is Expr.Negation ? new Expr.Negation(Chain.Product(parts)) : Chain.Product(parts)) };

                Slip Moved(Link[] row, string way, Link[] moved) => new(SlipKind.Bracket, product, Chain.Product(row))
                {
                    Habit = (way, (factor.Part as Expr.Call)?.Function, place, Chain.Product(moved)),
                };
            }
            if (!factor.IsInverse)
                continue;
            Link[] below = Chain.Factors(factor.Part);
            for (int cut = 1; cut < below.Length; cut++)
                yield return Row([.. factors[..k], new(Chain.Product(below.AsSpan(..cut)), true), .. below[cut..], .. factors[(k + 1)..]]);
            for (int end = k + 2; end <= factors.Length; end++)
                yield return Row([.. factors[..k], new(Chain.Product([.. below, .. factors[(k + 1)..end]]), true), .. factors[end..]]);
        }

        Slip Row(Link[] row) => new(SlipKind.Bracket, product, Chain.Product(row));
    }

    /// <summary>The places in a factor whose extent a bracket sets.</summary>
    private static IEnumerable<(Expr Inside, Func<Expr, Expr> Refill)> Slots(Expr factor) => factor switch
    {
        Expr.Binary { Operator: Operator.Power } power =>
            [(power.Left, part => power with { Left = part }), (power.Right, part => power with { Right = part })],
        Expr.Call { Function: not ("if" or "cases") } call =>
            [(call.Arguments[^1], part => call with { Arguments = [.. call.Arguments.SkipLast(1), part] })],
        _ => [],
    };
}
