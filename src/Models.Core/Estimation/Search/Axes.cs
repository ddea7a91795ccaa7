namespace BirthModels.Core;

/// <summary>The sizes in the data that make a search the same in any time unit.</summary>
/// <param name="Mean">The mean count or interval.</param>
/// <param name="Spread">Its standard deviation.</param>
/// <param name="Longest">The greatest count, or the longest interval.</param>
/// <param name="Window">A typical window, if the data hold one.</param>
internal sealed record Sizes(double Mean, double Spread, double Longest, double? Window = null)
{
    /// <summary>Whether the fecund share is the intercept of a logit.</summary>
    public bool HasFecundCovariates { get; init; }
}

/// <summary>Chooses each slot's axis from its role.</summary>
internal static class Axes
{
    private const double LogOfTiny = -23,
        CoefficientLimit = 40;

    /// <summary>The axis of a slot, given the slots whose values are known before it.</summary>
    public static Axis For(Specification specification, Sizes sizes, int slot, Func<int, bool> isKnown)
    {
        if (specification.Slots[slot].Parameter is not { } parameter)
            return Open(slot, Scale.Linear, -CoefficientLimit, CoefficientLimit, 0, 0);
        double time = TimeUnit(specification, sizes),
            mean = Math.Max(sizes.Mean, 0.01);
        double monthly = Math.Log(
            specification.Model.IsInterval ? 1 / Math.Max(1, sizes.Spread) : Math.Min(1, mean / time)
        );
        double logMean = Math.Log(mean),
            rest = specification.Model.IsInterval ? time : time / Math.Max(1, sizes.Longest);
        return parameter.Role switch
        {
            Role.Rate => Open(
                slot,
                Scale.Log,
                LogOfTiny,
                Math.Log(MostConceptions(specification, mean)),
                logMean,
                logMean + 2.5
            ) with
            {
                Unit = 1 / time,
            },
            Role.Chance or Role.Fecundability when slot == specification.Rate => Among(
                specification,
                isKnown,
                Open(slot, Scale.LogHazard, LogOfTiny, 3.5, monthly - 1, Math.Min(1, monthly + 2))
            ),
            Role.Chance when slot == specification.Fecund && sizes.HasFecundCovariates => Open(
                slot,
                Scale.Logit,
                LogOfTiny,
                -LogOfTiny,
                0,
                3
            ),
            Role.Chance or Role.Shares => Among(specification, isKnown, new(slot, Scale.Linear, 0, 1)),
            Role.Rest => Rest(specification, slot, isKnown, rest),
            Role.Window => Open(slot, Scale.Log, -10, 5, -0.5, 2) with { Unit = time },
            Role.Shape => new(slot, Scale.Reciprocal, 0, 100) { IsOpenAbove = true, Usual = (0.02, 1) },
            Role.Variance => new(slot, Scale.Square, 0, 20, Math.Max(1, sizes.Spread * sizes.Spread))
            {
                IsOpenAbove = true,
            },
            _ => Open(slot, Scale.Log, -14, 18, -1, 4),
        };
    }

    private static Axis Open(int slot, Scale scale, double low, double high, double usualLow, double usualHigh) =>
        new(slot, scale, low, high)
        {
            IsOpenBelow = true,
            IsOpenAbove = true,
            Usual = (usualLow, usualHigh),
        };

    /// <summary>
    /// The rate times the window that stands for an infinite rate. A cell sums over the numbers of uncounted conceptions,
    /// so where the data may not hold those back, the search stops at a hundred for each birth.
    /// </summary>
    private static double MostConceptions(Specification specification, double mean) =>
        specification.Model is ProcessModel process
        && process.Outcomes.Any(outcome => outcome.Count is null)
        && process.ExclusiveChances.Any(chance => chance.Name is { } name && !specification.Given.Has(name))
            ? Math.Min(Limits.Conceptions, 100 * Math.Max(1, mean))
            : Limits.Conceptions;

    private static double TimeUnit(Specification specification, Sizes sizes)
    {
        if (specification.Model.IsInterval)
            return Math.Max(1, sizes.Mean);
        double? Given(Role role) =>
            specification.Slots.Where(slot => slot.Parameter?.Role == role).Max(slot => slot.Given);
        double?[] guesses =
        [
            sizes.Window,
            Given(Role.Window),
            Given(Role.Rest) * sizes.Longest,
            sizes.Mean / Given(Role.Rate),
        ];
        return guesses.FirstOrDefault(guess => guess is > 0 and < double.PositiveInfinity) ?? 1;
    }

    private static Axis Among(Specification specification, Func<int, bool> isKnown, Axis axis)
    {
        Parameter parameter = specification.Slots[axis.Slot].Parameter!;
        ValueList<Quantity> exclusive = specification.Model.ExclusiveChances;
        int[] family =
            parameter.Role == Role.Shares
                ? [.. specification.Entries(Model.Shares)]
                : [.. exclusive.SelectMany(chance => specification.Entries(chance.Name))];
        return !family.Contains(axis.Slot)
            ? axis
            : axis with
            {
                Rivals = [.. family.Where(other => other != axis.Slot && isKnown(other))],
                Room = parameter.Role == Role.Shares ? 1 : 1 - exclusive.Sum(chance => chance.Constant),
                Unit = 1.0 / family.Count(other => other == axis.Slot),
            };
    }

    private static Axis Rest(Specification specification, int slot, Func<int, bool> isKnown, double unit)
    {
        int[] known =
        [
            .. Enumerable.Range(0, specification.Slots.Count).Where(other => other != slot && isKnown(other)),
        ];
        ValueList<int> ceilings = [.. known.Where(other => IsOrdered(specification, slot, other))];
        return new(
            slot,
            Scale.Linear,
            0,
            ceilings.Count > 0 ? 1
                : specification.Model.IsInterval ? 20
                : 1000,
            unit
        )
        {
            Floors = [.. known.Where(other => IsOrdered(specification, other, slot))],
            Ceilings = ceilings,
            IsRest = true,
            IsOpenAbove = ceilings.Count == 0,
        };
    }

    private static bool IsOrdered(Specification specification, int shorter, int longer)
    {
        if (
            shorter >= longer
            || specification.Slots[shorter].Parameter is not { } first
            || specification.Slots[longer].Parameter is not { } second
        )
        {
            return false;
        }
        ValueList<string> ordered = specification.Model.OrderedRests;
        return first == second
            ? AreGroupsSortedBy(specification, first)
            : ordered.Contains(first.Name) && ordered.Contains(second.Name);
    }

    /// <summary>
    /// Groups that no given value tells apart could swap labels, so they are put in order of their first rest.
    /// </summary>
    private static bool AreGroupsSortedBy(Specification specification, Parameter rest)
    {
        IGrouping<Parameter?, Slot>[] lists =
        [
            .. specification
                .Slots.Where(slot => slot.Parameter is not null)
                .GroupBy(slot => slot.Parameter)
                .Where(list => list.Count() > 1),
        ];
        return lists[0].Key == rest && lists.All(list => list.DistinctBy(slot => slot.Given).Count() == 1);
    }
}
