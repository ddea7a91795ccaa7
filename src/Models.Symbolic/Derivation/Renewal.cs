namespace BirthModels.Symbolic;

/// <summary>
/// The Laplace transforms, over the length of the window, for the fecund women of one group.
/// <para>
/// With g = rate/(rate + s), an outcome of chance c and rest h leads to the next conception with transform
/// c e^(−s h) g. Mark each count with a variable z, and let C(z) and K(z) be the marked sums of the chances and of
/// those transforms. If f is the transform of the time to the first conception, then E Π z^count has the transform
/// (1 + f (C(z) − 1)/(1 − K(z)))/s. Everything here is read off that one function.
/// </para>
/// </summary>
internal sealed class Renewal
{
    private readonly Value s;
    private readonly ValueList<(Value Chance, Value Step, int Count)> outcomes;
    private readonly Value first;

    /// <summary>An outcome's Count is its place in a cell, or −1 if it is not counted.</summary>
    public Renewal(Value s, Start start, Value rate, ValueList<(Value Chance, Value Pause, int Count)> outcomes)
    {
        Value wait = rate / (rate + s);
        this.s = s;
        this.outcomes =
        [
            .. outcomes.Select(outcome =>
                (outcome.Chance, outcome.Chance * Functions.Exp(-s * outcome.Pause) * wait, outcome.Count)
            ),
        ];

        // In equilibrium the first wait has the density (1 − F(t))/μ, where F and μ are those of a whole cycle.
        Value meanRest = outcomes.Aggregate(s.Ring.Zero, (sum, outcome) => sum + (outcome.Chance * outcome.Pause));
        first = start == Start.Marriage ? wait : (1 - Steps(_ => true)).Factored() * rate / ((rate * meanRest) + 1) / s;
    }

    private Ring Ring => s.Ring;

    /// <summary>The chance of exactly these counts, less its value in an empty window: a coefficient in z.</summary>
    public Value CellChange(ValueList<int> counts)
    {
        Value sum = -Chances(IsCounted) * Reached(counts);
        foreach (int last in Enumerable.Range(0, counts.Count).Where(index => counts[index] > 0))
        {
            sum +=
                Chances(count => count == last)
                * Reached([.. counts.Select((number, index) => index == last ? number - 1 : number)]);
        }
        return first * sum / s;
    }

    /// <summary>The chance that the total has reached a number, from 1.</summary>
    public Value AtLeast(int total) =>
        first
        * Chances(IsCounted)
        * Steps(IsCounted).Pow(total - 1)
        * (1 - Steps(count => !IsCounted(count))).Pow(-total)
        / s;

    /// <summary>The same for conceptions of any outcome.</summary>
    public Value AtLeastOfAny(int total) => first * Steps(_ => true).Pow(total - 1) / s;

    /// <summary>E binom(X, order) of the total, from order 1: a coefficient in powers of z − 1.</summary>
    public Value BinomialMoment(int order) =>
        first * Chances(IsCounted) * Steps(IsCounted).Pow(order - 1) * (1 - Steps(_ => true)).Pow(-order) / s;

    /// <summary>E z^X − 1, of the total.</summary>
    public Value GeneratingChange(Value z) =>
        first * Chances(IsCounted) * (z - 1) / (1 - Steps(count => !IsCounted(count)) - (z * Steps(IsCounted))) / s;

    private static bool IsCounted(int count) => count >= 0;

    /// <summary>The coefficient of Π z^count in 1/(1 − K(z)).</summary>
    private Value Reached(ValueList<int> counts)
    {
        (Value product, int total) = (Ring.One, 0);
        foreach ((int index, int number) in counts.Index())
        {
            total += number;
            product *=
                Integers.Choose(Ring.Constant(total), Math.Min(number, total - number))
                * Steps(count => count == index).Pow(number);
        }
        return product * (1 - Steps(count => !IsCounted(count))).Pow(-total - 1);
    }

    private Value Chances(Func<int, bool> isIncluded) =>
        outcomes
            .Where(outcome => isIncluded(outcome.Count))
            .Aggregate(Ring.Zero, (sum, outcome) => sum + outcome.Chance);

    private Value Steps(Func<int, bool> isIncluded) =>
        outcomes.Where(outcome => isIncluded(outcome.Count)).Aggregate(Ring.Zero, (sum, outcome) => sum + outcome.Step);
}
