namespace BirthModels.Symbolic;

/// <summary>
/// The quantities of a process model, by inverting the transforms of <see cref="Renewal"/> and mixing over groups,
/// sterility and the rate. The values of a parameter are one for each group, one for all, or none if it is left out.
/// </summary>
internal sealed class ProcessReading(Ring ring, ProcessModel model, Func<string, ValueList<Value>> valuesOf)
{
    /// <summary>Above this count, a window too short for it is looked for before any transform is built.</summary>
    private const int LargeCount = 24;

    public Value Window => valuesOf(Model.Window)[0];

    public Value Fecund => ValueOf(model.Fecund);

    public Value Cell(Oracle oracle, ValueList<Value> at)
    {
        if (
            at.Any(count => oracle.Exceeds(ring.Zero, count))
            || IsOutOfReach(oracle, at.Aggregate((sum, count) => sum + count))
        )
        {
            return ring.Zero;
        }
        ValueList<int> counts = [.. at.Select(count => oracle.Pin(count, "a count"))];
        return InWindow(oracle, group => group.CellChange(counts)) + (counts.Any(count => count > 0) ? 0 : 1);
    }

    public Value AtLeast(Oracle oracle, Value total) =>
        !oracle.Exceeds(total, ring.Zero) ? ring.One
        : IsOutOfReach(oracle, total) ? ring.Zero
        : InWindow(oracle, group => group.AtLeast(oracle.Pin(total, "a count")));

    /// <summary>X^order = Σ Δ^k 0^order · binom(X, k), by Newton's forward differences.</summary>
    public Value Raw(Oracle oracle, int order)
    {
        Value[] differences = [.. Enumerable.Range(0, order + 1).Select(x => ring.Constant(x).Pow(order))];
        Value sum = differences[0];
        for (int k = 1; k <= order; k++)
        {
            differences = [.. differences.Zip(differences.Skip(1), (lower, upper) => upper - lower)];
            sum += differences[0] * InWindow(oracle, group => group.BinomialMoment(k));
        }
        return sum;
    }

    public Value Mgf(Oracle oracle, Value z) => InWindow(oracle, group => group.GeneratingChange(Functions.Exp(z))) + 1;

    /// <summary>The chance that a woman who stays fecund has had so many conceptions by a time.</summary>
    public Value Wait(Oracle oracle, int number, Value time, bool isOfAny) =>
        number <= 0
            ? ring.One
            : Inverse(oracle, time, (s, rate) =>
                Groups(s, rate).Select(group => (group.Share, Waiting(group.Renewal, number, isOfAny)))
            );

    /// <summary>The transform of <see cref="Wait"/>.</summary>
    public Value WaitTransform(int number, Value s, bool isOfAny) =>
        valuesOf(Model.Shape).Count > 0
            ? throw new UnsupportedException("the transform of a waiting time under a gamma rate")
        : number <= 0 ? s.Pow(-1)
        : Groups(s, ValueOf(model.Rate))
            .Aggregate(ring.Zero, (sum, group) => sum + (group.Share * Waiting(group.Renewal, number, isOfAny)));

    /// <summary>Each group's share of the fecund women, and its transform.</summary>
    public IEnumerable<(Value Share, Value Transform)> Transforms(
        Value s,
        Func<Renewal, Value> quantity,
        Value? rate = null
    ) => Groups(s, rate ?? ValueOf(model.Rate)).Select(group => (group.Share, quantity(group.Renewal) * Thinning(s)));

    /// <summary>
    /// Turning sterile at a uniform time averages over shorter windows, which is F/(s T) with T held constant.
    /// </summary>
    public Value Thinning(Value s) =>
        Window.IsZero ? ring.One : ValueOf(model.StaysFecund) + ((1 - ValueOf(model.StaysFecund)) / (s * Window));

    private static Value Waiting(Renewal group, int number, bool isOfAny) =>
        isOfAny ? group.AtLeastOfAny(number) : group.AtLeast(number);

    /// <summary>
    /// E rate^k e^(−rate · x) = shape (shape + 1) … (shape + k − 1) scale^k (1 + scale · x)^(−shape − k).
    /// </summary>
    private static Value OverGamma(Oracle oracle, Value value, int rate, Value mean, Value shape)
    {
        (Value free, List<ExponentialTerm> terms) = Calculus.AsExponentialTerms(value, rate)
            ?? throw new UnsupportedException(
                "a gamma mixture (shape) that has no closed form in elementary functions"
            );
        Value scale = oracle.Divide(mean, shape),
            sum = oracle.Ring.Zero;
        foreach (ExponentialTerm term in terms)
        {
            Value spread = 1 - (scale * term.Slope);
            Value[] weighted = [.. term.Powers.Select((power, k) => power * Integers.Rising(shape, k))];
            sum +=
                Calculus.Horner(weighted, scale / spread)
                * oracle.Power(spread, -shape)
                * term.ExponentialAt(oracle, oracle.Ring.Zero);
        }
        return free * sum;
    }

    /// <summary>A quantity that is 0 in an empty window, and so for a sterile woman.</summary>
    private Value InWindow(Oracle oracle, Func<Renewal, Value> quantity) =>
        Fecund * Inverse(oracle, Window, (s, rate) => Transforms(s, quantity, rate));

    private Value Inverse(
        Oracle oracle,
        Value time,
        Func<Value, Value, IEnumerable<(Value Share, Value Transform)>> transforms
    )
    {
        if (valuesOf(Model.Shape) is not [var shape])
            return At(oracle, ValueOf(model.Rate));

        // Poles are multiples of the rate, so all that is asked about it is whether it is positive.
        Large rate = new(oracle);
        return OverGamma(oracle, At(rate, rate.Variable), rate.Slot, ValueOf(model.Rate), shape);

        Value At(Oracle outer, Value ownRate)
        {
            Large s = new(outer);
            return transforms(s.Variable, ownRate)
                .Aggregate(ring.Zero, (sum, group) =>
                    sum
                    + (
                        group.Share
                        * s.Memo.Recall((group.Transform, time, s.Slot), s, inner =>
                            s.Memo.Recall((group.Transform, s.Slot), inner, own =>
                                    DelayedTransform.Of(own, group.Transform, s.Slot)
                                )
                                .At(inner, time)
                        )
                    )
                );
        }
    }

    private bool IsOutOfReach(Oracle oracle, Value total) =>
        !(total.Constant <= LargeCount)
        && model
            .Outcomes.Where(outcome => outcome.Count is not null)
            .All(outcome =>
                Enumerable
                    .Range(0, valuesOf(Model.Shares).Count)
                    .All(group => oracle.IsPositive(((total - 1) * ValueOf(outcome.Rest, group)) - Window) == true)
            );

    private IEnumerable<(Value Share, Renewal Renewal)> Groups(Value s, Value rate)
    {
        Value left = model.ExclusiveChances.Aggregate(ring.One, (so, chance) => so - ValueOf(chance));
        List<string> counts = [.. model.Counts];
        return valuesOf(Model.Shares)
            .Select(
                (share, group) =>
                    (
                        share,
                        new Renewal(
                            s,
                            model.Start,
                            rate,
                            [
                                .. model.Outcomes.Select(outcome =>
                                    (
                                        outcome.Chance is { } chance ? ValueOf(chance) : left,
                                        ValueOf(outcome.Rest, group),
                                        outcome.Count is null ? -1 : counts.IndexOf(outcome.Count)
                                    )
                                ),
                            ]
                        )
                    )
            );
    }

    private Value ValueOf(Quantity quantity, int group = 0) =>
        quantity.Name is null ? ring.Constant(Rational.Of(quantity.Constant))
        : valuesOf(quantity.Name) is var values && values.Count == 1 ? values[0]
        : values[group];
}
