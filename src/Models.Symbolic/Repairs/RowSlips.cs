using static BirthModels.Symbolic.Chain;

namespace BirthModels.Symbolic;

/// <summary>Slips in a row of terms or factors: one too many, one too few, or the wrong operation between two.</summary>
internal static class RowSlips
{
    public static IEnumerable<Slip> At(Site site, Lexicon words) =>
        [.. site.IsSum ? InTerms(site, words) : [], .. site.IsProduct ? InFactors(site, words) : []];

    private static IEnumerable<Slip> InTerms(Site site, Lexicon words)
    {
        Link[] terms = Terms(site.Node);
        for (int k = 0; k < terms.Length; k++)
        {
            Link[] factors = Factors(terms[k].Part);
            if (terms.Length > 1)
            {
                yield return Row(SlipKind.ExtraTerm, k..(k + 1)) with
                {
                    Habit = terms[k],
                };
            }

            if (k + 1 < terms.Length)
            {
                Expr joined = Product([.. factors, .. Factors(terms[k + 1].Part)]);
                yield return Row(SlipKind.Operation, k..(k + 2), terms[k].Holding(joined));
            }

            // A scan that loses the sign between two terms leaves one product.
            foreach (int cut in Enumerable.Range(1, factors.Length - 1).Where(cut => !factors[cut].IsInverse))
            {
                foreach (Link second in BothWays(Product(factors.AsSpan(cut..))))
                {
                    yield return Row(
                        SlipKind.Operation,
                        k..(k + 1),
                        terms[k].Holding(Product(factors.AsSpan(..cut))),
                        second
                    );
                }
            }
        }
        foreach (Link lost in words.NamesAt(site).Concat(words.PhrasesAt(site)).SelectMany(BothWays))
        {
            yield return Row(SlipKind.LostTerm, ^0.., lost) with
            {
                Habit = lost,
            };
        }

        Slip Row(SlipKind kind, Range replaced, params Link[] meant) =>
            new(kind, site.Node, Sum(terms.Splice(replaced, meant)));
    }

    private static IEnumerable<Slip> InFactors(Site site, Lexicon words)
    {
        Link[] factors = Factors(site.Node);
        for (int k = 0; k < factors.Length && factors.Length > 1; k++)
        {
            yield return Row(SlipKind.ExtraFactor, k..(k + 1)) with
            {
                Habit = factors[k],
            };
            yield return Row(SlipKind.Operation, k..(k + 1), factors[k].Inverted) with
            {
                Habit = factors[k],
            };
        }
        Expr[] candidates =
        [
            .. words.NamesAt(site),
            new Expr.Number(2),
            .. words.Complements,
            .. words.IndicesAt(site).Select(index => new Expr.Call("fact", [index])),
            .. words.PhrasesAt(site),
        ];
        foreach (Link lost in candidates.Distinct().SelectMany(BothWays))
        {
            SlipKind kind = SlipKind.LostFactor.Dearer(lost.Part is Expr.Name or Expr.Number ? 0 : 1);
            yield return Row(kind, lost.IsInverse ? ^0.. : ..0, lost) with
            {
                Habit = lost,
            };
        }

        Slip Row(SlipKind kind, Range replaced, params Link[] meant) =>
            new(kind, site.Node, Product(factors.Splice(replaced, meant)));
    }

    private static Link[] BothWays(Expr part) => [new(part), new(part, IsInverse: true)];
}
