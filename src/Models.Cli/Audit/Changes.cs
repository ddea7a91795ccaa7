using BirthModels.Symbolic;

namespace BirthModels.Cli;

/// <summary>
/// The parts of a claim that another form of it does not share: all that a reader needs to compare the two.
/// </summary>
internal sealed record Changes(
    Expr? Claim,
    ValueList<Definition> Definitions,
    ValueList<IndexRange> Ranges,
    Expr? Condition
)
{
    /// <summary>What the second conjecture has and the first does not.</summary>
    public static Changes Of(Conjecture from, Conjecture to) =>
        new(
            to.Claim == from.Claim ? null : to.Claim,
            [.. to.Definitions.Where(one => from.Definitions.Any(other => other.Name == one.Name && other != one))],
            [.. to.Ranges.Except(from.Ranges)],
            to.Condition == from.Condition ? null : to.Condition
        );

    /// <summary>Each part as one formula. A range is written as its two inequalities.</summary>
    public IEnumerable<Expr> Formulas =>
        [
            .. Claim is null ? [] : new[] { Claim },
            .. Definitions.Select(Printer.Equation),
            .. Ranges.Select(Inequalities),
            .. Condition is null ? [] : new[] { Condition },
        ];

    public IEnumerable<string> Text => Formulas.Select(Printer.Text);

    public static Expr Inequalities(IndexRange range) =>
        range.High is Expr.Name { Text: Builtins.Infinity }
            ? new Expr.Comparison([new Expr.Name(range.Name), range.Low], [Relation.GreaterOrEqual])
            : new Expr.Comparison(
                [range.Low, new Expr.Name(range.Name), range.High],
                [Relation.LessOrEqual, Relation.LessOrEqual]
            );
}
