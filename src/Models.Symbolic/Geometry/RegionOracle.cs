namespace BirthModels.Symbolic;

/// <summary>One part of a region, and what a piece of work came to on all of that part.</summary>
internal sealed record Branch<T>(Region Region, T? Result, AlgebraException? Failure, ValueList<Proviso> Provisos);

/// <summary>
/// Answers for a region. When the answer differs within it, the oracle keeps the part where it is yes and sets the
/// other part aside; with nowhere to set it, the oracle gives no answer.
/// </summary>
internal sealed class RegionOracle(Ring ring, Memo memo, Region region, Stack<Region>? aside = null)
    : Oracle(ring, memo, 0)
{
    private readonly List<Proviso> provisos = [];
    private readonly Dictionary<Polynomial, bool> answers = [];

    public Region Region { get; private set; } = region;

    public ValueList<Proviso> Provisos => [.. provisos.Distinct()];

    /// <summary>
    /// Does a piece of work on every part of a region. The parts do not overlap, and leave nothing out.
    /// </summary>
    public static IEnumerable<Branch<T>> Cover<T>(Ring ring, Memo memo, Region whole, Func<RegionOracle, T> work)
    {
        var pending = new Stack<Region>([whole]);
        while (pending.TryPop(out Region? part))
        {
            RegionOracle oracle = new(ring, memo, part, pending);
            (T? result, AlgebraException? failure) = (default, null);
            try
            {
                result = work(oracle);
            }
            catch (AlgebraException caught) when (caught is not LimitException)
            {
                ring.Budget.Spend(1000);
                failure = caught;
            }
            yield return new(oracle.Region, result, failure, oracle.Provisos);
        }
    }

    public override bool? Decide(Polynomial polynomial)
    {
        // What holds on a region holds on every part that it is narrowed to.
        if (answers.TryGetValue(polynomial, out bool known))
            return known;
        Ring.Budget.Spend(Region.Corners);
        bool? answer = Linear.Of(polynomial, Region.Size) is { } form
            ? Region.IsPositive(form) ?? Split(new(form, IsStrict: true))
            : Positivity.IsPositive(Region, polynomial);
        if (answer is { } settled)
            answers[polynomial] = settled;
        return answer;
    }

    public override bool Assume(Value value)
    {
        Value opposite = -value;
        foreach ((Value assumed, bool isPositive) in Region.Assumed)
        {
            if (assumed.Equals(value) || (isPositive && assumed.Equals(opposite)))
                return isPositive && assumed.Equals(value);
        }
        if (aside is null || !value.HasVariables)
            throw new UnsupportedException($"the sign of {Formulas.Brief(value)}, which is not known");
        aside.Push(Region.Assuming(value, isPositive: false));
        Region = Region.Assuming(value, isPositive: true);
        return true;
    }

    public override void Note(Proviso proviso) => provisos.Add(proviso);

    /// <summary>The value on this region, where the equations of a border hold.</summary>
    public Value Restrict(Value value) =>
        Functions.Tidy(
            Region.Equations.Aggregate(value, (so, equation) =>
                so.DependsOn(equation.Slot) ? this.Substitute(so, equation.Slot, equation.Value.In(Ring)) : so
            )
        );

    /// <summary>Whether algebra shows a value to be 0 on all the region. Every proof comes down to this test.</summary>
    public bool ShowsZero(Value value)
    {
        try
        {
            return value.IsZero || Restrict(value).IsZero;
        }
        catch (AlgebraException failure) when (failure is not LimitException)
        {
            return false;
        }
    }

    private bool? Split(Constraint constraint)
    {
        if (aside is null)
            return null;
        long corners = Region.Corners;
        Ring.Budget.Spend(100 + (corners * corners * (4 + (corners / 16))));
        aside.Push(Region.Cut(constraint.Opposite)!);
        Region = Region.Cut(constraint)!;
        return true;
    }
}
