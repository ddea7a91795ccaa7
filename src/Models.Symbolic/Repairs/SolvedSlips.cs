namespace BirthModels.Symbolic;

/// <summary>
/// Wrong coefficients and lost terms. There are too many to try, so the number that would close the gap between the
/// sides is solved for, and kept if it is a small fraction, or a small fraction times a simple term.
/// </summary>
internal sealed class SolvedSlips(Func<Slip, double> gapAfter, Func<Expr, double> valueOf, Lexicon words)
{
    private const int LargestDenominator = 120,
        LargestNumerator = 100_000,
        MostTerms = 6000,
        MostMatches = 24;

    private readonly Lazy<(Expr Term, double Value)[]> terms = new(() => [.. Terms(words, valueOf).Take(MostTerms)]);

    public IEnumerable<Slip> Coefficients(Site site)
    {
        if (!site.IsProduct && site.Node is not Expr.Number)
            yield break;
        Link[] factors = [.. Chain.Factors(site.Node).Where(factor => factor.Part is not Expr.Number)];
        if (
            Solve(site, number => Chain.Product([new(number), .. factors])) is { } scale
            && Fraction(scale) is (not 0, _) found
        )
        {
            yield return new(SlipKind.Coefficient.Dearer(found.Top > 0 ? 0 : 2), site.Node, Scaled(found, factors));
        }
    }

    public IEnumerable<Slip> LostTerms(Site site)
    {
        if (
            !(site.IsSum || site.IsFactor)
            || Solve(site, number => Chain.Sum(new(site.Node), new(number))) is not { } lost
        )
        {
            yield break;
        }

        bool isOutermost = site.Parent is null or Expr.Comparison;
        SlipKind kind = SlipKind.LostTerm.Dearer(
            isOutermost ? 0
            : site.IsSum ? 1
            : 2
        );
        foreach (
            (Expr term, (long top, long bottom)) in Matches(lost).Take(isOutermost ? 10 * MostMatches : MostMatches)
        )
        {
            Link added = new(Scaled((Math.Abs(top), bottom), Chain.Factors(term)), top < 0);
            yield return new(Costed(kind, added.Part), site.Node, Chain.Sum([.. Chain.Terms(site.Node), added]));
        }
    }

    public IEnumerable<Slip> LostFactors(Site site)
    {
        if (!site.IsProduct || Solve(site, number => Chain.Product(new(number), new(site.Node))) is not { } scale)
            yield break;
        foreach (Expr term in Equalling(scale))
            yield return Lost(term, [.. Chain.Factors(term), .. Chain.Factors(site.Node)]);
        foreach (Expr term in Equalling(1 / scale))
            yield return Lost(term, [new(site.Node), new(term, IsInverse: true)]);

        Slip Lost(Expr term, Link[] meant) => new(Costed(SlipKind.LostFactor, term), site.Node, Chain.Product(meant));

        IEnumerable<Expr> Equalling(double value) =>
            Matches(value).Where(match => match.Multiple == (1, 1)).Take(MostMatches).Select(match => match.Term);
    }

    private static SlipKind Costed(SlipKind kind, Expr added) => kind.Dearer(1 + (added.Size() / 6));

    private IEnumerable<(Expr Term, (long Top, long Bottom) Multiple)> Matches(double needed) =>
        terms
            .Value.Select(known => (known.Term, Multiple: Fraction(needed / known.Value) ?? (0, 0)))
            .Where(match => match.Multiple is { Item1: not 0 and > -1000 and < 1000, Item2: <= 24 })
            .OrderBy(match => match.Multiple.Item2);

    /// <summary>The number that closes the gap, where the gap is a ratio of linear functions of it.</summary>
    private double? Solve(Site site, Func<Expr, Expr> holding)
    {
        (double first, double second, double third) = (Gap(1), Gap(2), Gap(3));
        double rise = second - first,
            nextRise = third - second;
        double bend = Math.Abs(nextRise - rise) <= 1e-9 * Math.Abs(rise) ? 0 : (rise - nextRise) / (2 * nextRise);
        double root = 1 - (first / (rise + (bend * second)));
        return double.IsFinite(root) ? root : null;

        double Gap(int number) => gapAfter(new(SlipKind.Coefficient, site.Node, holding(new Expr.Number(number))));
    }

    /// <summary>The small fraction that a number is, but for rounding; found by its continued fraction.</summary>
    private static (long Top, long Bottom)? Fraction(double value)
    {
        (long top, long bottom, long lastTop, long lastBottom) = (1, 0, 0, 1);
        for (double rest = Math.Abs(value); rest < LargestNumerator;)
        {
            long whole = (long)rest;
            (top, bottom, lastTop, lastBottom) = ((whole * top) + lastTop, (whole * bottom) + lastBottom, top, bottom);
            if (bottom > LargestDenominator || top > LargestNumerator)
                break;
            if (Math.Abs(((double)top / bottom) - Math.Abs(value)) <= 1e-8 * Math.Abs(value))
                return (Math.Sign(value) * top, bottom);
            rest = 1 / (rest - whole);
        }
        return null;
    }

    private static Expr Scaled((long Top, long Bottom) by, Link[] factors)
    {
        Link[] below = by.Bottom == 1 ? [] : [new(new Expr.Number(by.Bottom), IsInverse: true)];
        Expr size = Chain.Product([new(new Expr.Number(Math.Abs(by.Top))), .. factors, .. below]);
        return by.Top < 0 ? new Expr.Negation(size) : size;
    }

    /// <summary>
    /// Products of up to four names, the simplest first, alone and with a phrase of the formula above or below.
    /// </summary>
    private static IEnumerable<(Expr, double)> Terms(Lexicon words, Func<Expr, double> valueOf)
    {
        (Expr Part, double Value)[] names = Valued(words.Names.Select(name => new Expr.Name(name)));
        (Expr Part, double Value)[] phrases = Valued(words.Complements.Union(words.Phrases));
        List<int[]> choices =
        [
            [],
        ];
        for (int i = 0; i < choices.Count && choices[i].Length < 4 && choices.Count < MostTerms / 2; i++)
        {
            choices.AddRange(
                Enumerable
                    .Range(0, names.Length)
                    .Skip(choices[i].LastOrDefault())
                    .Select(next => (int[])[.. choices[i], next])
            );
        }

        (Link[] Factors, double Value)[] monomials =
        [
            .. choices.Select(chosen =>
                (
                    chosen
                        .GroupBy(i => i)
                        .Select(same => new Link(
                            same.Count() == 1
                                ? names[same.Key].Part
                                : new Expr.Binary(Operator.Power, names[same.Key].Part, new Expr.Number(same.Count()))
                        ))
                        .ToArray(),
                    chosen.Aggregate(1.0, (product, i) => product * names[i].Value)
                )
            ),
        ];
        foreach ((Link[] factors, double value) in monomials)
            yield return (Chain.Product(factors), value);
        foreach ((Link[] factors, double value) in monomials)
        {
            foreach ((Expr phrase, double size) in phrases)
                yield return (Chain.Product([.. factors, new(phrase)]), value * size);
            foreach ((Expr divisor, double size) in phrases.Concat(names))
                yield return (Chain.Product([.. factors, new(divisor, true)]), value / size);
        }

        (Expr, double)[] Valued(IEnumerable<Expr> parts) =>
            [.. parts.Select(part => (part, valueOf(part))).Where(known => double.IsNormal(known.Item2))];
    }
}
