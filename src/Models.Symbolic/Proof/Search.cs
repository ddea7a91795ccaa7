namespace BirthModels.Symbolic;

/// <summary>A region, with a value for each index: its lower bound plus an offset.</summary>
internal sealed record Case(Region Region, ImmutableList<int> Offsets, Binding? Indices);

/// <summary>
/// What algebra made of one case. Gaps are the values that had to be 0 there, and were not shown to be.
/// </summary>
internal sealed record CaseResult(
    Case Case,
    AlgebraException? Failure,
    ValueList<Proviso> Provisos,
    ValueList<Value> Gaps
)
{
    public bool Holds => Failure is null && Gaps.Count == 0;

    public Region Region => Case.Region;
}

/// <summary>Covers the whole range of a setting with cases, and tests a claim as an identity on each.</summary>
internal sealed class Search(Setting setting, Workspace workspace)
{
    /// <summary>A bounded region of whole numbers is cut into this many slices at most.</summary>
    private const int MostSlices = 512;

    private readonly uint wholeSlots = setting.Slots(unknown => unknown.IsWhole);
    private readonly Dictionary<Value, Dictionary<ValueList<(int, Linear)>, bool>> restrictions = new(
        ReferenceEqualityComparer.Instance
    );

    public Setting Setting => setting;

    public Workspace Workspace => workspace;

    /// <summary>The evaluator for ranges and conditions, which keep the conjecture's own definitions.</summary>
    public Evaluator Evaluator { get; } = new(workspace, setting.Words);

    public bool IsIndexCut { get; private set; }

    private Ring Ring => workspace.Ring;

    /// <summary>
    /// The first value of an index and the number of its values; null for that number if it has no end.
    /// </summary>
    public (Value Low, Value? Count) Extent(IndexRange range, Frame frame)
    {
        Value low = Evaluator.Evaluate(range.Low, frame);
        low = Integers.IsWhole(low) ? Functions.Plain(low) : -frame.Oracle.Floor(-low);
        try
        {
            return range.High is Expr.Name { Text: Builtins.Infinity }
                ? (low, null)
                : (low, frame.Oracle.Floor(Evaluator.Evaluate(range.High, frame)) - low + 1);
        }
        catch (UndefinedException failure) when (setting.HasZeroRest && failure.Message == UndefinedException.Division)
        {
            // floor(T/h) is the largest count, and there is none when h is 0.
            return (low, null);
        }
    }

    /// <summary>The cases, each with the reason if its conditions or indices could not be evaluated.</summary>
    public IEnumerable<(Case Case, AlgebraException? Failure)> Cases()
    {
        uint signed = setting.Slots(unknown => unknown.IsSigned);
        int unknowns = setting.Words.Unknowns.Count;
        IEnumerable<uint> negatives = [0];
        foreach (int slot in Monomial.SlotsIn(signed))
            negatives = negatives.SelectMany(mask => new[] { mask, mask | (1u << slot) });
        return negatives.SelectMany(mask => Cases(new(Region.Orthant(unknowns, mask), [], null), 0));
    }

    public IEnumerable<CaseResult> Results(Expr.Comparison claim, Evaluator evaluator) =>
        Cases()
            .SelectMany(found =>
                found.Failure is null
                    ? Settle(found.Case, claim, evaluator)
                    : [new CaseResult(found.Case, found.Failure, [], [])]
            );

    /// <summary>Whether a parameter is at an end of its range throughout a region.</summary>
    public bool IsOnEdge(Region region) =>
        region.Equations.Count > 0 && Edges(region).Any(workspace.On(region).ShowsZero);

    public IEnumerable<Value> Edges(Region region) =>
        setting.Edges.Select(edge =>
        {
            try
            {
                return Evaluator.Evaluate(edge, new(workspace.On(region)));
            }
            catch (AlgebraException failure) when (failure is not LimitException)
            {
                return Ring.One;
            }
        });

    private IEnumerable<(Case, AlgebraException?)> Cases(Case at, int stage)
    {
        if (stage == setting.Stages.Count)
            return [(at, null)];
        (Expr? condition, IndexRange? range) = setting.Stages[stage];
        return (range is null ? Meeting(condition!, at) : Ranging(range, at)).SelectMany(next =>
            next.Failure is null ? Cases(next.Case, stage + 1) : [next]
        );
    }

    /// <summary>The parts of a case on which a condition holds. One that has no value does not hold.</summary>
    private IEnumerable<(Case Case, AlgebraException? Failure)> Meeting(Expr condition, Case at) =>
        Cover(at, frame => Evaluator.Remember(condition, frame, inner => Evaluator.Holds(condition, inner)))
            .Where(branch => branch.Result || branch.Failure is UnsupportedException)
            .Select(branch => (at with { Region = branch.Region }, branch.Failure));

    private IEnumerable<(Case Case, AlgebraException? Failure)> Ranging(IndexRange range, Case at)
    {
        foreach (
            (Region region, (Value low, int count), AlgebraException? failure, _) in Cover(at, frame =>
                Followed(range, frame)
            )
        )
        {
            if (failure is not null)
                yield return (at with { Region = region }, failure);
            for (int offset = 0; offset < count; offset++)
                yield return (new(region, at.Offsets.Add(offset), new(range.Name, low + offset, at.Indices)), null);
        }
    }

    /// <summary>
    /// The values of an index that are followed: all of them, or those up to the depth if there is no end.
    /// </summary>
    private (Value Low, int Count) Followed(IndexRange range, Frame frame)
    {
        (Value low, Value? count) = Extent(range, frame);
        int cut =
            low.Constant?.ToInt() is { } first && first >= 0 && first <= setting.Depth
                ? setting.Depth - first + 1
                : setting.Depth;
        Region region = ((RegionOracle)frame.Oracle).Region;
        if (
            count is null
            || (
                Linear.Of(count.Expanded().Body, region.Size) is { } form
                && region.Range(form).High is null
                && frame.Oracle.Exceeds(count, Ring.Constant(cut))
            )
        )
        {
            IsIndexCut = true;
            return (low, cut);
        }
        bool hasValues = frame.Oracle.Exceeds(count, Ring.Zero);
        return (low, hasValues ? frame.Oracle.Pin(count, "the number of values of an index") : 0);
    }

    private IEnumerable<CaseResult> Settle(Case at, Expr.Comparison claim, Evaluator evaluator) =>
        Cover(at, frame => evaluator.Remember(claim, frame, inner =>
                {
                    ValueList<Value> values = [.. claim.Terms.Select(side => evaluator.Evaluate(side, inner))];
                    return (ValueList<Value>)[.. values.Zip(values.Skip(1), (left, right) => left - right)];
                }))
            .Select(branch => Test(at with { Region = branch.Region }, branch))
            .SelectMany(result =>
                result.Holds || Slices(result.Case) is not { } slices
                    ? [result]
                    : slices.SelectMany(slice => Settle(slice, claim, evaluator))
            );

    private CaseResult Test(Case at, Branch<ValueList<Value>> branch)
    {
        if (branch.Failure is not null)
            return new(at, branch.Failure, [], []);
        ILookup<bool, Proviso> isOverlap = branch.Provisos.ToLookup(proviso => proviso.Kind == ProvisoKind.Zero);
        if (isOverlap[false].Any(proviso => IsZero(at.Region, proviso.Value)))
            return new(at, new UndefinedException(UndefinedException.Division), [], []);
        IEnumerable<Value> mustVanish = branch.Result.Concat(isOverlap[true].Select(proviso => proviso.Value));
        return new(at, null, [.. isOverlap[false]], [.. mustVanish.Where(gap => !IsZero(at.Region, gap))]);
    }

    /// <summary>Many cases share a difference and a border, and substituting in a long difference is slow.</summary>
    public bool IsZero(Region region, Value gap)
    {
        RegionOracle here = workspace.On(region);
        if (gap.IsZero || (gap.Mask & Ring.Logs) != 0)
            return here.ShowsZero(gap);
        if (!restrictions.TryGetValue(gap, out Dictionary<ValueList<(int, Linear)>, bool>? known))
            restrictions[gap] = known = [];
        if (!known.TryGetValue(here.Region.Equations, out bool isZero))
            known[here.Region.Equations] = isZero = here.ShowsZero(gap);
        return isZero;
    }

    /// <summary>
    /// A claim about whole numbers need not hold between them. Where a whole combination of them is bounded, the region
    /// gives way to its slices at whole values, which hold all its whole points. Null if there is no such cut.
    /// </summary>
    private IEnumerable<Case>? Slices(Case at)
    {
        if (wholeSlots == 0)
            return null;
        Region region = at.Region;
        Ring.Budget.Spend(region.Corners * region.Constraints.Count * 20L);
        (Linear Form, Rational Low, Rational High)[] bounded =
        [
            .. from constraint in region.Constraints
            where constraint.Form.Mask != 0 && (constraint.Form.Mask & ~wholeSlots) == 0
            let form = (constraint.Form - constraint.Form[0]).Primitive()
            let range = region.Range(form)
            where range.High - range.Low <= MostSlices && (range.Low != range.High || !range.Low!.Value.IsInteger)
            orderby range.High - range.Low
            select (form, range.Low!.Value.Ceiling(), range.High!.Value.Floor()),
        ];
        if (bounded is not [var (narrowest, low, high), ..])
            return Pinned(at) is var pinned && pinned.Indices != at.Indices ? [pinned] : null;
        return Enumerable
            .Range(0, (high - low + 1).ToInt()!.Value)
            .Select(step => region.Slice(narrowest - (low + step)))
            .OfType<Region>()
            .Select(slice => Pinned(at with { Region = slice }));
    }

    /// <summary>
    /// Binds each whole unknown that has one value on the region, so that sums up to it can be written out.
    /// </summary>
    private Case Pinned(Case at)
    {
        foreach ((int slot, Linear value) in at.Region.Equations.Where(equation => equation.Value.Mask == 0))
        {
            if (
                setting.Words.Unknowns[slot - 1] is { IsWhole: true, Name: var name }
                && Binding.Find(at.Indices, name) is null
            )
            {
                at = at with { Indices = new(name, Ring.Constant(value[0]), at.Indices) };
            }
        }
        return at;
    }

    public IEnumerable<Branch<T>> Cover<T>(Case at, Func<Frame, T> work) =>
        RegionOracle.Cover(Ring, workspace.Memo, at.Region, oracle => work(new(oracle, at.Indices)));
}
