namespace BirthModels.Symbolic;

internal enum TrialResult
{
    /// <summary>A side could not be evaluated.</summary>
    Unknown,
    Agrees,
    Differs,
    Undefined,
}

/// <summary>
/// One point of a case, at which claims are evaluated afresh from numbers alone. Nothing of the symbolic work is used,
/// so a counterexample stands on its own, and agreement is a check on a proof.
/// </summary>
internal sealed class Trial
{
    private const int LeastDigits = 8,
        MostDigits = 120;

    private readonly Search search;
    private readonly Binding? values;

    private Trial(Search search, Binding? values) => (this.search, this.values) = (search, values);

    private Workspace Workspace => search.Workspace;

    /// <summary>A point of the case that meets every condition, or null if this attempt gives none.</summary>
    public static Trial? At(Setting setting, Case within, int attempt, Budget budget)
    {
        budget.Spend(200L * within.Region.Corners * within.Region.Size);
        if (Points.Pick(within.Region, setting.Slots(unknown => unknown.IsWhole), attempt) is not { } point)
            return null;
        Search search = new(setting, new([], budget));
        Frame frame = setting
            .Words.Unknowns.Zip(point)
            .Aggregate(new Frame(search.Workspace.On()), (so, given) =>
                so.WithGlobal(given.First.Name, search.Workspace.Ring.Constant(given.Second))
            );
        try
        {
            int index = 0;
            foreach ((Expr? condition, IndexRange? range) in setting.Stages)
            {
                if (range is null && !search.Evaluator.Holds(condition!, frame))
                    return null;
                if (range is null)
                    continue;
                int offset = within.Offsets.ElementAtOrDefault(index++);
                (Value low, Value? count) = search.Extent(range, frame);
                if (count?.Constant <= offset)
                    return null;
                frame = frame.WithGlobal(range.Name, low + offset);
            }
            return new(search, frame.Globals);
        }
        catch (AlgebraException failure) when (failure is not LimitException)
        {
            return null;
        }
    }

    /// <summary>Whether it should be replaced before more claims are tried at it.</summary>
    public bool IsCrowded => Workspace.Ring.IsCrowded;

    /// <summary>Every parameter that has one rational value, then every other unknown and index.</summary>
    public ValueList<(string Name, Rational Value)> Coordinates()
    {
        Vocabulary words = search.Setting.Words;
        IEnumerable<string> names = (words.Model?.Parameters ?? [])
            .Where(parameter => parameter.Role != Role.Shares)
            .Select(parameter => parameter.Name)
            .Concat(words.Unknowns.Select(unknown => unknown.Name))
            .Concat(search.Setting.Stages.Select(stage => stage.Index?.Name).OfType<string>());
        return
        [
            .. from name in names.Distinct()
            let own = search.Evaluator.ValuesOf(name, new(Workspace.On(), values))
            where own is [{ Constant: not null }]
            select (name, own[0].Constant!.Value),
        ];
    }

    /// <summary>The result, and for a failure the two figures that show it.</summary>
    public (TrialResult Result, Func<(Figure Left, Figure Right)>? Figures) Run(
        Expr.Comparison claim,
        ValueList<Definition> definitions
    )
    {
        Evaluator evaluator = new(Workspace, search.Setting.Words with { Definitions = definitions });
        Side[] sides = [.. claim.Terms.Select(term => Evaluate(evaluator, term))];
        bool isUnknown = Array.Exists(sides, side => side.Failure is UnsupportedException);
        foreach ((Side left, Side right) in sides.Zip(sides.Skip(1)))
        {
            if (left.Value is not { } x || right.Value is not { } y)
                continue;
            Value difference = Functions.Plain(x - y);
            if (IsNonzero(difference))
                return (TrialResult.Differs, () => Apart(x, y));
            isUnknown |= (difference.Mask & difference.Ring.Gammas) != 0;
        }
        if (isUnknown)
            return (TrialResult.Unknown, null);
        int faulty = Array.FindIndex(sides, side => side.Failure is not null);
        return faulty < 0
            ? (TrialResult.Agrees, null)
            : (sides[faulty].Value is null ? TrialResult.Undefined : TrialResult.Differs, () =>
                (sides[Math.Max(faulty - 1, 0)].Figure(), sides[Math.Max(faulty, 1)].Figure())
            );
    }

    /// <summary>A formula to double precision, or null if it has no value here.</summary>
    public double? ValueOf(Expr formula, ValueList<Definition> definitions) =>
        Evaluate(new(Workspace, search.Setting.Words with { Definitions = definitions }), formula).Value is { } value
            ? Enclosure.ToDouble(value)
            : null;

    /// <summary>The first and last sides in floating point, with Core's values where the algebra has none.</summary>
    public (double Left, double Right)? Estimate(Expr.Comparison claim)
    {
        Evaluator evaluator = new(new([], Workspace.Ring.Budget), search.Setting.Words) { MayEstimate = true };
        try
        {
            double[] sides = [.. claim.Terms.Select(term => evaluator.EvaluateAt(term, Coordinates()))];
            return (sides[0], sides[^1]);
        }
        catch (AlgebraException failure) when (failure is not LimitException)
        {
            return null;
        }
    }

    /// <summary>
    /// Exponentials of distinct rationals are linearly independent, so most differences need no arithmetic.
    /// </summary>
    private static bool IsNonzero(Value value)
    {
        value = Functions.Plain(value);
        Ring ring = value.Ring;
        bool isElementary =
            (value.Mask & (ring.Logs | ring.Gammas)) == 0
            && value
                .Body.Collect(Monomial.ExponentialBit)
                .TrueForAll(block =>
                    !ring.Exponent(block.Part.Exponential).Body.HasExponentials
                    && ring.Exponent(block.Part.Exponential).IsPolynomial
                );
        return !value.IsZero && (isElementary || Enclosure.Sign(value) is 1 or -1);
    }

    private static (Figure, Figure) Apart(Value left, Value right)
    {
        long? lost =
            new[] { Enclosure.Magnitude(left), Enclosure.Magnitude(right) }.Max()
            - Enclosure.Magnitude(Functions.Plain(left - right));
        double needed = ((lost ?? 0) * Math.Log10(2)) + 4;
        int digits = needed > MostDigits ? LeastDigits : Math.Max((int)needed, LeastDigits);
        (Figure first, Figure second) = (new Side(left, null).Figure(digits), new Side(right, null).Figure(digits));
        return (
            first,
            needed <= MostDigits
                ? second
                : second with
                {
                    Text = $"{second.Text} (the left side plus {Enclosure.Text(Functions.Plain(right - left), 3)})",
                }
        );
    }

    private Side Evaluate(Evaluator evaluator, Expr formula)
    {
        RegionOracle oracle = Workspace.On();
        try
        {
            Value value = Functions.Tidy(evaluator.Evaluate(formula, new(oracle, values)));
            return oracle.Provisos.Any(proviso => proviso.Kind != ProvisoKind.Zero)
                ? new(null, new UnsupportedException("a sign that is not known"))
                : new(
                    value,
                    oracle.Provisos.Any(proviso => IsNonzero(proviso.Value))
                        ? new UndefinedException("two pieces apply, and disagree")
                        : null
                );
        }
        catch (AlgebraException failure) when (failure is not LimitException)
        {
            return new(null, failure);
        }
    }

    private sealed record Side(Value? Value, AlgebraException? Failure)
    {
        public Figure Figure(int digits = LeastDigits) =>
            Failure is not null ? new(null, $"undefined ({Failure.Message})")
            : Enclosure.Magnitude(Value!) is null && !Value!.IsZero ? new(null, Value.ToString())
            : new(Enclosure.ToDouble(Value!), Enclosure.Text(Value!, digits));
    }
}
