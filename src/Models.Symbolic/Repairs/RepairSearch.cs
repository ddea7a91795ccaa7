namespace BirthModels.Symbolic;

/// <summary>A claim that is proved, and the slips that part it from a refuted one.</summary>
/// <param name="Edit">The slips, in words.</param>
/// <param name="Claim">The mended claim, which holds under the unchanged definitions.</param>
/// <param name="Slips">The subtrees that were changed, in the claim or in its definitions.</param>
internal sealed record ProvedRepair(string Edit, Expr Claim, ValueList<Slip> Slips);

/// <summary>
/// Looks for the slips behind a refuted claim. Floating point screens the candidates, and only the prover accepts one.
/// The effort is counted in steps, not in seconds, so that the result is the same on every machine.
/// </summary>
internal sealed class RepairSearch
{
    private const int MostRepairs = 3,
        LargestClaim = 2000,
        MostSlips = 20_000;
    private const long MostWork = Budget.Default / 2;

    /// <summary>A wrong candidate can be endless work, so each gets little at first.</summary>
    private const long QuickProof = Budget.Default / 12;

    private readonly Prover prover;
    private readonly Manuscript printed;
    private readonly Lexicon words;
    private readonly Site[] sites;
    private readonly Func<Expr, Expr?> asRead;
    private readonly HashSet<Expr> tried = [];
    private readonly List<ProvedRepair> unfinished = [];
    private readonly QuickValues quick;
    private readonly long workBefore;
    private long nodes;
    private bool hasTriedLongProof;

    private RepairSearch(Prover prover, Conjecture conjecture, Manuscript printed, Func<Expr, Expr?> asRead)
    {
        (this.prover, this.printed, this.asRead) = (prover, printed, asRead);
        words = printed.LexiconOf(conjecture);

        // Of two repairs that say the same, the one that leaves P(i) alone on its side reads better.
        sites = [.. printed.Sites().OrderBy(site => Builtins.IsOfModel(site.Node))];
        (quick, workBefore) = (new(prover), prover.Work);
    }

    private bool IsSpent => nodes + quick.Steps + prover.Work - workBefore > MostWork;

    /// <summary>The simplest repairs, of a conjecture that this prover has refuted.</summary>
    /// <param name="prover">The prover, after its judgement.</param>
    /// <param name="conjecture">What it judged.</param>
    /// <param name="asRead">Gives a claim as it will be read once printed, so that this is what gets proved.</param>
    public static ValueList<ProvedRepair> Find(Prover prover, Conjecture conjecture, Func<Expr, Expr?>? asRead = null)
    {
        Manuscript printed = new(conjecture.Claim, conjecture.Definitions);
        return printed.Formulas.Sum(Trees.Size) > LargestClaim
            ? []
            : new RepairSearch(prover, conjecture, printed, asRead ?? (claim => claim)).Run();
    }

    private ValueList<ProvedRepair> Run()
    {
        Slip[] slips =
        [
            .. Everywhere(BracketSlips.At),
            .. Everywhere(site => SymbolSlips.At(site, words)),
            .. Everywhere(site => RowSlips.At(site, words)),
        ];
        SolvedSlips solver = new(
            slip => Sides(new(slip)).Gap,
            formula => quick.Of(formula, printed.Definitions),
            words
        );
        Mend[] simple =
        [
            .. slips
                .Concat(Everywhere(solver.Coefficients))
                .Select(slip => new Mend(slip))
                .Concat(Repeated(slips))
                .OrderBy(mend => mend.Cost),
        ];
        IEnumerable<IEnumerable<Mend>> rounds =
        [
            simple,
            Everywhere(solver.LostTerms)
                .Concat(Everywhere(solver.LostFactors))
                .Select(slip => new Mend(slip))
                .OrderBy(mend => mend.Cost),
            MatchedPairs(simple),
            LikelyPairs(simple),
        ];

        // What the later rounds find beyond their first is the same repair in a more contrived form.
        return rounds
            .Select((mends, round) => Best(mends, round == 0 ? MostRepairs : 1))
            .FirstOrDefault(found => found.Count > 0);
    }

    private IEnumerable<Slip> Everywhere(Func<Site, IEnumerable<Slip>> slipsAt) =>
        sites
            .SelectMany(site => slipsAt(site).Where(slip => !Triviality.IsIdle(slip, site) && site.Admits(slip.Meant)))
            .Take(MostSlips);

    /// <summary>The mends that prove and cost no more than the first that does.</summary>
    private ValueList<ProvedRepair> Best(IEnumerable<Mend> mends, int most)
    {
        var found = new List<ProvedRepair>();
        int dearest = int.MaxValue;
        foreach (Mend mend in mends.TakeWhile(mend => !IsSpent && mend.Cost <= dearest && found.Count < most))
        {
            if (Proved(mend) is not { } claim)
                continue;
            found.Add(new(printed.Describe(mend), claim, mend.Slips));
            dearest = Math.Min(dearest, mend.Cost);
        }
        if (found.Count > 0 || unfinished is not [var likeliest, ..] || hasTriedLongProof)
            return [.. found];
        hasTriedLongProof = true;
        return prover.Proves(likeliest.Claim, printed.Definitions) ? [likeliest] : [];
    }

    private Expr? Proved(Mend mend)
    {
        if ((quick.HasPoint && !Sides(mend).MayBeEqual) || Triviality.WorksOnBothSides(mend, printed))
            return null;
        Manuscript mended = printed.After(mend);
        if (
            !prover.Survives(mended.Claim, mended.Definitions)
            || Triviality.IsEmpty(mended, printed, prover)
            || printed.WrittenOut(mend) is not { } written
            || !tried.Add(written)
            || asRead(written) is not { } claim
        )
        {
            return null;
        }
        long start = prover.Work;
        if (prover.Proves(claim, printed.Definitions, QuickProof))
            return claim;
        if (prover.Work - start > QuickProof)
            unfinished.Add(new(printed.Describe(mend), claim, mend.Slips));
        return null;
    }

    /// <summary>
    /// A slip made wherever it could be: in every copy of a subtree, or by the same habit in different ones.
    /// </summary>
    private static IEnumerable<Mend> Repeated(Slip[] slips) =>
        slips
            .Where(slip => slip.Habit is not null)
            .GroupBy(object (slip) => (slip.Kind, slip.Habit))
            .Concat(slips.GroupBy(object (slip) => (slip.Printed, slip.Meant)))
            .Select(same => same.DistinctBy(slip => slip.Printed, ReferenceEqualityComparer.Instance).ToArray())
            .Where(same => same.Length > 1)
            .Select(same => new Mend([.. same], same[0].Kind.Cost + 1));

    /// <summary>
    /// Two slips in different terms change the gap by the sum of their effects, and two in different factors change the
    /// ratio of the sides by the product. Sorting the effects finds all such pairs without trying the others.
    /// </summary>
    private IEnumerable<Mend> MatchedPairs(Mend[] mends)
    {
        SideValues before = Sides(new([], 0));
        (Mend Mend, SideValues Sides)[] tested = [.. mends.Select(mend => (mend, Sides(mend)))];
        Func<SideValues, double>[] measures =
        [
            sides => sides.Gap,
            sides => Math.Log(Math.Abs(sides.Left / sides.Right)),
        ];
        foreach (Mend pair in measures.SelectMany(Cancelling).OrderBy(pair => pair.Cost))
            yield return pair;

        IEnumerable<Mend> Cancelling(Func<SideValues, double> measure)
        {
            double whole = measure(before),
                tolerance = 1e-9 * Math.Abs(whole);
            (Mend Mend, double Left)[] sorted =
            [
                .. tested
                    .Select(test => (test.Mend, Left: measure(test.Sides)))
                    .Where(test =>
                        double.IsFinite(test.Left)
                        && Math.Abs(test.Left) > tolerance
                        && Math.Abs(test.Left - whole) > tolerance
                    )
                    .OrderBy(test => test.Left),
            ];
            for (int low = 0, high = sorted.Length - 1, found = 0; low < high && found < MostSlips; low++)
            {
                while (high > low && sorted[low].Left + sorted[high].Left > whole + tolerance)
                    high--;
                for (
                    int other = high;
                    other > low && sorted[low].Left + sorted[other].Left >= whole - tolerance;
                    other--, found++
                )
                {
                    if (sorted[low].Mend.And(sorted[other].Mend) is { } pair)
                        yield return pair;
                }
            }
        }
    }

    /// <summary>All other pairs, the likeliest first, for as long as the budget lasts.</summary>
    private static IEnumerable<Mend> LikelyPairs(Mend[] mends)
    {
        ILookup<int, Mend> byCost = mends.ToLookup(mend => mend.Cost);
        return from low in byCost
               from high in byCost
               where low.Key <= high.Key
               orderby low.Key + high.Key
               select (low, high) into costs
               from first in costs.low.Index()
               from second in costs.high.Skip(costs.low.Key == costs.high.Key ? first.Index + 1 : 0)
               select first.Item.And(second) into pair
               where pair is not null
               select pair;
    }

    /// <summary>
    /// The values of the two sides after a mend; of a chain, those of the two neighbours that differ most.
    /// </summary>
    private SideValues Sides(Mend mend)
    {
        if (IsSpent)
            return new(double.NaN, double.NaN, 0);
        nodes += sites.Length;
        Manuscript mended = printed.After(mend);
        ValueList<Expr> sides = mended.Claim.Children();
        double last = quick.Of(sides[0], mended.Definitions),
            scale = quick.Scale;
        SideValues widest = new(last, last, scale);
        for (int i = 1; i < sides.Count && !double.IsNaN(widest.Gap); i++)
        {
            double next = quick.Of(sides[i], mended.Definitions);
            scale = Math.Max(scale, quick.Scale);
            (widest, last) = (Math.Abs(last - next) < Math.Abs(widest.Gap) ? widest : new(last, next, scale), next);
        }
        return widest;
    }

    private readonly record struct SideValues(double Left, double Right, double Scale)
    {
        public double Gap => Left - Right;

        public bool MayBeEqual => Math.Abs(Gap) <= 1e-9 * Scale;
    }
}
