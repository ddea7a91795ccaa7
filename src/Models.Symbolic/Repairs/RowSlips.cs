namespace BirthModels.Symbolic;

/// <summary>Slips in a row of terms or factors: one too many, one too few, or the wrong operation between two.</summary>
internal static class RowSlips
{
    public static IEnumerable<Slip> At(Site site, Lexicon words) =>
        [.. site.IsSum ? InTerms(site, words) : [], .. site.IsProduct ? InFactors(site, words) : []];

    private static IEnumerable<Slip> InTerms(Site site, Lexicon words)
    {
        Link[] terms = Chain.Terms(site.Node);
        for (int k = 0; k < terms.Length && terms.Length > 1; k++)
        {
            yield return new(SlipKind.ExtraTerm, site.Node, Chain.Sum([.. terms[..k], .. terms[(k + 1)..]])) { Habit = terms[k] };
            if (k == 0)
                continue;
            Expr product = Chain.Product([.. Chain.Factors(terms[k - 1].Part), .. Chain.Factors(terms[k].Part)]);
            yield return new(SlipKind.Operation, site.Node, Chain.Sum([.. terms[..(k - 1)], terms[k - 1] with { Part = product }, .. terms[(k + 1)..]]));
        }

        // A scan that loses the sign between two terms leaves one product.
        for (int k = 0; k < terms.Length; k++)
        {
            Link[] factors = Chain.Factors(terms[k].Part);
            foreach (int cut in Enumerable.Range(1, factors.Length - 1).Where(cut => !factors[cut].IsInverse))
            {
                foreach (bool isMinus in (bool[])[false, true])
                {
                    yield return new(SlipKind.Operation, site.Node, Chain.Sum(
                    [
                        .. terms[..k], terms[k] with { Part = Chain.Product(factors.AsSpan(..cut)) },
                        new(Chain.Product(factors.AsSpan(cut..)), isMinus), .. terms[(k + 1)..],
                    ]));
                }
            }
        }
        foreach (Link lost in words.NamesAt(site).Concat(words.PhrasesAt(site)).SelectMany(BothWays))
            yield return new(SlipKind.LostTerm, site.Node, Chain.Sum([.. terms, lost])) { Habit = lost };
    }

    private static IEnumerable<Slip> InFactors(Site site, Lexicon words)
    {
        Link[] factors = Chain.Factors(site.Node);
        for (int k = 0; k < factors.Length && factors.Length > 1; k++)
        {
            yield return new(SlipKind.ExtraFactor, site.Node, Chain.Product([.. factors[..k], .. factors[(k + 1)..]])) { Habit = factors[k] };
            yield return new(SlipKind.Operation, site.Node, Chain.Product([.. factors[..k], factors[k].Inverted, .. factors[(k + 1)..]]))
            {
                Habit = factors[k],
            };
        }
        IEnumerable<Expr> simple = [.. words.NamesAt(site), new Expr.Number(2)];
        IEnumerable<Expr> compound =
        [
            .. words.Chances.Select(chance => Chain.Sum(new(Chain.One), new(new Expr.Name(chance), true))),
            .. words.IndicesAt(site).Select(index => new Expr.Call("fact", [index])),
            .. words.PhrasesAt(site),
        ];
        foreach ((Expr factor, int cost) in simple.Select(part => (part, 4)).Concat(compound.Distinct().Select(part => (part, 5))))
        {
            SlipKind kind = SlipKind.LostFactor with { Cost = cost };
            yield return new(kind, site.Node, Chain.Product([new(factor), .. factors])) { Habit = new Link(factor) };
            yield return new(kind, site.Node, Chain.Product([.. factors, new(factor, true)])) { Habit = new Link(factor, true) };
        }
    }

    private static Link[] BothWays(Expr part) => [new(part), new(part, true)];
}
