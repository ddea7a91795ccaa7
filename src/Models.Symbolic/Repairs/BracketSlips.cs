using static BirthModels.Symbolic.Chain;

namespace BirthModels.Symbolic;

/// <summary>Brackets that open or close in the wrong place, and powers and sums that reach too far or too little.</summary>
internal static class BracketSlips
{
    /// <summary>A place in a factor whose extent a bracket sets, with a way to put something else there.</summary>
    private sealed record Slot(Expr Inside, Func<Expr, Expr> Refill);

    public static IEnumerable<Slip> At(Site site)
    {
        Link[] terms = site.IsSum ? Terms(site.Node) : [];
        IEnumerable<Link[]> rows = Enumerable
            .Range(0, terms.Length)
            .SelectMany(k => ClosedLater(terms, k).Concat(OpenedEarlier(terms, k)).Concat(Narrowed(terms, k)));
        return rows.Select(row => new Slip(SlipKind.Bracket, site.Node, Sum(row)))
            .Concat(site.IsProduct ? AcrossFactors(site.Node).Concat(AcrossDivision(site.Node)) : []);
    }

    /// <summary>a*b + c for a*(b + c), and exp(a) + b for exp(a + b).</summary>
    private static IEnumerable<Link[]> ClosedLater(Link[] terms, int k)
    {
        Link[] factors = Factors(terms[k].Part);
        for (int end = k + 2; end <= terms.Length; end++)
        {
            for (int cut = terms[k].IsInverse ? 0 : 1; cut < factors.Length; cut++)
                yield return Row(cut, Extended(Product([new(factors[cut].Part), .. factors[(cut + 1)..]])));
            foreach (Slot slot in Slots(factors[^1].Part))
                yield return Row(factors.Length - 1, slot.Refill(Extended(slot.Inside)));

            Expr Extended(Expr part) => Sum([.. Terms(part), .. terms[(k + 1)..end]]);

            Link[] Row(int cut, Expr last) =>
                terms.Splice(k..end, terms[k].Holding(Product(factors.Splice(cut.., factors[cut].Holding(last)))));
        }
    }

    /// <summary>a + b/c for (a + b)/c, and n − 1! for (n − 1)!.</summary>
    private static IEnumerable<Link[]> OpenedEarlier(Link[] terms, int k)
    {
        Link[] factors = Factors(terms[k].Part);
        for (int start = 0; start < k; start++)
        {
            for (int cut = 1; cut < factors.Length; cut++)
                yield return Row(cut, Extended(Product(factors.AsSpan(..cut))));
            foreach (Slot slot in Slots(factors[0].Part))
                yield return Row(1, slot.Refill(Extended(slot.Inside)));

            Expr Extended(Expr part) =>
                Sum([new(terms[start].Part), .. terms[(start + 1)..k], .. SignedBy(terms[k], Terms(part))]);

            Link[] Row(int cut, Expr first) =>
                terms.Splice(start..(k + 1), terms[start].Holding(Product(factors.Splice(..cut, new Link(first)))));
        }
    }

    /// <summary>a*(b + c) for a*b + c, and (a + b)*c for a + b*c.</summary>
    private static IEnumerable<Link[]> Narrowed(Link[] terms, int k)
    {
        Link[] factors = Factors(terms[k].Part);
        for (int f = 0; f < factors.Length; f++)
        {
            Slot bracket = new(factors[f].Part, part => part);
            foreach (Slot slot in Slots(factors[f].Part).Prepend(bracket))
            {
                Link[] inner = Terms(slot.Inside);
                for (int cut = 1; cut < inner.Length; cut++)
                {
                    Link[] head = inner[..cut],
                        tail = [new(inner[cut].Part), .. inner[(cut + 1)..]];
                    yield return terms.Splice(k..(k + 1), [terms[k].Holding(With(head)), .. inner[cut..]]);
                    yield return terms.Splice(
                        k..(k + 1),
                        [.. SignedBy(terms[k], head), inner[cut].Holding(With(tail))]
                    );
                    if (f == 0 || f == factors.Length - 1 || slot != bracket)
                        continue;
                    yield return terms.Splice(
                        k..(k + 1),
                        terms[k].Holding(Product(factors.Splice(f.., factors[f].Holding(Sum(head))))),
                        inner[cut].Holding(Product(factors.Splice(..(f + 1), new Link(Sum(tail)))))
                    );
                }

                Expr With(Link[] kept) =>
                    Product(factors.Splice(f..(f + 1), factors[f].Holding(slot.Refill(Sum(kept)))));
            }
        }
    }

    /// <summary>a*b^n for (a*b)^n, exp(a)*b for exp(a*b), and the reverse of each.</summary>
    private static IEnumerable<Slip> AcrossFactors(Expr product)
    {
        Link[] factors = Factors(product);
        for (int k = 0; k < factors.Length; k++)
        {
            foreach ((int place, Slot slot) in Slots(factors[k].Part).Index())
            {
                Link[] inner = Factors(slot.Inside is Expr.Negation negation ? negation.Operand : slot.Inside);
                for (int start = 0; start < k; start++)
                    yield return Moved(start..(k + 1), factors[start..k], Filled([.. factors[start..k], .. inner]));
                for (int end = k + 2; end <= factors.Length; end++)
                    yield return Moved(k..end, factors[(k + 1)..end], Filled([.. inner, .. factors[(k + 1)..end]]));
                for (int cut = 1; cut < inner.Length; cut++)
                {
                    yield return Moved(k..(k + 1), inner[..cut], [.. inner[..cut], Filled(inner[cut..])]);
                    yield return Moved(k..(k + 1), inner[cut..], [Filled(inner[..cut]), .. inner[cut..]]);
                }

                Link Filled(Link[] parts) =>
                    factors[k].Holding(slot.Refill(Sum(new Link(Product(parts), slot.Inside is Expr.Negation))));

                Slip Moved(Range replaced, Link[] moved, params Link[] meant) =>
                    new(SlipKind.Bracket, product, Product(factors.Splice(replaced, meant)))
                    {
                        Habit = (meant.Length == 1, (factors[k].Part as Expr.Call)?.Function, place, Product(moved)),
                    };
            }
        }
    }

    /// <summary>a/(b*c) for a/b*c, and the reverse.</summary>
    private static IEnumerable<Slip> AcrossDivision(Expr product)
    {
        Link[] factors = Factors(product);
        foreach (int k in Enumerable.Range(0, factors.Length).Where(k => factors[k].IsInverse))
        {
            Link[] below = Factors(factors[k].Part);
            for (int cut = 1; cut < below.Length; cut++)
                yield return Row(k..(k + 1), [factors[k].Holding(Product(below.AsSpan(..cut))), .. below[cut..]]);
            for (int end = k + 2; end <= factors.Length; end++)
                yield return Row(k..end, [factors[k].Holding(Product([.. below, .. factors[(k + 1)..end]]))]);
        }

        Slip Row(Range replaced, Link[] meant) =>
            new(SlipKind.Bracket, product, Product(factors.Splice(replaced, meant)));
    }

    /// <summary>
    /// Terms with the sign that stands before them given to the first alone, as when no bracket shields them.
    /// </summary>
    private static Link[] SignedBy(Link outer, Link[] terms) =>
        outer.IsInverse ? terms.Splice(..1, terms[0].Inverted) : terms;

    private static Slot[] Slots(Expr factor) =>
        factor switch
        {
            Expr.Binary { Operator: Operator.Power } power =>
            [
                new(power.Left, part => power with { Left = part }),
                new(power.Right, part => power with { Right = part }),
            ],
            Expr.Call { Function: not ("if" or "cases") } call =>
            [
                new(call.Arguments[^1], part => call with { Arguments = [.. call.Arguments.SkipLast(1), part] }),
            ],
            _ => [],
        };
}
