namespace BirthModels.Symbolic;

/// <summary>Finds the smallest parts in which a printed claim and its corrected form differ, to mark them.</summary>
internal static class Differences
{
    /// <summary>
    /// The differing parts of both, by reference: in the claim, its definitions, its ranges and its condition.
    /// </summary>
    public static IReadOnlySet<Expr> Between(Conjecture printed, Conjecture corrected)
    {
        IEnumerable<(Expr, Expr)> pairs =
        [
            (printed.Claim, corrected.Claim),
            .. printed.Definitions.Join(
                corrected.Definitions,
                one => one.Name,
                other => other.Name,
                (one, other) => (one.Body, other.Body)
            ),
            .. printed
                .Ranges.Zip(corrected.Ranges)
                .SelectMany(pair => new[] { (pair.First.Low, pair.Second.Low), (pair.First.High, pair.Second.High) }),
            .. printed.Condition is { } one && corrected.Condition is { } other
                ? [(one, other)]
                : Array.Empty<(Expr, Expr)>(),
        ];
        return pairs
            .SelectMany(pair => Parts(pair.Item1, pair.Item2))
            .ToHashSet<Expr>(ReferenceEqualityComparer.Instance);
    }

    private static IEnumerable<Expr> Parts(Expr one, Expr other)
    {
        if (one == other)
            return [];
        (ValueList<Expr> ours, ValueList<Expr> theirs) = (one.Children(), other.Children());
        bool isSameShape = ours.Count > 0 && ours.Count == theirs.Count && one.WithChildren(theirs) == other;

        // When both operands differ, terms have been lost or moved, and pairing them off would mislead.
        bool isRearranged =
            one is Expr.Binary
            && isSameShape
            && ours[0] != theirs[0]
            && ours[1] != theirs[1]
            && Math.Abs(ours[0].Size() - theirs[0].Size()) > Math.Min(ours[0].Size(), theirs[0].Size()) / 2;
        return isSameShape && !isRearranged
            ? ours.Zip(theirs).SelectMany(pair => Parts(pair.First, pair.Second))
            : [one, other];
    }
}
