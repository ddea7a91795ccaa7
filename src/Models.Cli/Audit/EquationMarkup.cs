using BirthModels.Symbolic;

namespace BirthModels.Cli;

/// <summary>
/// A paper's equations, typeset, with the parts marked in which a refuted one differs from its correction.
/// </summary>
internal static class EquationMarkup
{
    /// <summary>The size, in nodes, above which a sum may be broken between its terms.</summary>
    private const int LongSum = 40;

    public static IEnumerable<Markup> Of(ValueList<EquationFinding> findings, string anchor)
    {
        // As in the paper, a definition is shown where it is first used.
        var shown = new HashSet<Definition>();
        return [.. findings.Select(finding => Entry(finding, anchor, shown))];
    }

    private static Markup Entry(EquationFinding finding, string anchor, HashSet<Definition> shown)
    {
        (Conjecture? printed, Conjecture? corrected) = (
            finding.Equation.Conjecture,
            finding.Correction?.Equation.Conjecture
        );
        IReadOnlySet<Expr> marked =
            printed is not null && corrected is not null && finding.IsFault
                ? Differences.Between(printed, corrected)
                : finding
                    .Repairs.Take(1)
                    .SelectMany(repair => repair.Slips)
                    .SelectMany(slip => new[] { slip.Printed, slip.Meant })
                    .ToHashSet<Expr>(ReferenceEqualityComparer.Instance);
        Markup? mended = (printed, corrected, finding) switch
        {
            ({ } from, { } to, { Correction: { } correction }) => Correction(correction, Changes.Of(from, to), marked),
            (_, _, { Repairs: [var best, ..] }) => Markup.Of(
                $"<div class=\"correction\">{Formula(best.Claim, marked)}</div>"
            ),
            _ => null,
        };
        return Markup.Of(
            $"""
            <article class="claim {AuditPage.Tone(finding)}" id="{anchor}-{finding.Id}">
            <h4>{finding.Id} {AuditPage.Badge(finding)} <span class="about">{finding.Label.About}</span></h4>
            {(printed is null ? [] : Statement(printed, marked, shown))}
            {Remarks(finding)}
            {mended}
            </article>
            """
        );
    }

    private static Markup Correction(EquationFinding correction, Changes changes, IReadOnlySet<Expr> marked) =>
        Markup.Of(
            $"""
            <div class="correction">
            <h4>{correction.Id} {AuditPage.Badge(correction)}</h4>
            {changes.Formulas.Select(formula => Formula(formula, marked))}
            {Remarks(correction)}
            </div>
            """
        );

    private static IEnumerable<Markup> Remarks(EquationFinding finding) =>
        [
            .. AuditSummary.Remarks(finding).Select(HtmlPage.Paragraph),
            .. finding.Scope is { } scope ? new[] { AuditPage.Faint($"Scope: {scope}") } : [],
        ];

    private static IEnumerable<Markup> Statement(
        Conjecture conjecture,
        IReadOnlySet<Expr> marked,
        HashSet<Definition> shown
    )
    {
        yield return Formula(conjecture.Claim, marked);
        Markup[] limits =
        [
            .. conjecture.Ranges.Select(range => Math(Changes.Inequalities(range), marked)),
            .. conjecture.Condition is { } condition ? new[] { Math(condition, marked) } : [],
            .. conjecture.Fixed.Select(parameter => Setting(parameter, marked)),
        ];
        if (limits.Length > 0)
            yield return Markup.Of($"<div class=\"formula limits\"><span>for</span>{limits}</div>");

        ILookup<bool, Definition> byFault = conjecture.Definitions.ToLookup(definition =>
            definition.Body.Descendants().Any(marked.Contains)
        );
        foreach (Definition faulty in byFault[true])
            yield return Formula(Printer.Equation(faulty), marked);
        Markup[] fresh =
        [
            .. byFault[false].Where(shown.Add).Select(definition => Formula(Printer.Equation(definition), marked)),
        ];
        if (fresh.Length > 0)
        {
            yield return Markup.Of(
                $"<details{Markup.Trusted(fresh.Length <= 3 ? " open" : "")}><summary>where</summary>{fresh}</details>"
            );
        }
    }

    private static Markup Setting(FixedParameter parameter, IReadOnlySet<Expr> marked)
    {
        Expr first = new Expr.Comparison([new Expr.Name(parameter.Name), parameter.Values[0]], [Relation.Equal]);
        IEnumerable<Markup> others = parameter.Values.Skip(1).Select(value => Markup.Of($", {Math(value, marked)}"));
        return Markup.Of($"<span>{Math(first, marked)}{others}</span>");
    }

    /// <summary>
    /// Browsers do not break MathML into lines, so a long equation is given to them in pieces that can wrap.
    /// </summary>
    private static Markup Formula(Expr formula, IReadOnlySet<Expr> marked)
    {
        IEnumerable<Markup> pieces =
            formula is Expr.Comparison chain && chain.Relations.All(relation => relation == Relation.Equal)
                ? chain.Terms.SelectMany((side, place) => Pieces(place == 0 ? "" : "=", side, marked))
                : [Math(formula, marked)];
        return Markup.Of($"<div class=\"formula{(formula.Size() > 3 * LongSum ? " long" : "")}\">{pieces}</div>");
    }

    private static IEnumerable<Markup> Pieces(string sign, Expr side, IReadOnlySet<Expr> marked)
    {
        // A last term that is itself a sum, or negative, would lose its brackets if it stood alone.
        if (
            side is Expr.Binary { Right: not Expr.Negation } sum
            && IsSum(sum)
            && !IsSum(sum.Right)
            && !marked.Contains(sum)
            && sum.Size() > LongSum
        )
        {
            return
            [
                .. Pieces(sign, sum.Left, marked),
                .. Pieces(sum.Operator == Operator.Add ? "+" : "−", sum.Right, marked),
            ];
        }
        Markup? lead = sign.Length > 0 ? Markup.Of($"<math><mo form=\"infix\" lspace=\"0\">{sign}</mo></math>") : null;
        return [Markup.Of($"<span>{lead}{Math(side, marked)}</span>")];
    }

    private static bool IsSum(Expr formula) => formula is Expr.Binary { Operator: Operator.Add or Operator.Subtract };

    private static Markup Math(Expr formula, IReadOnlySet<Expr> marked) =>
        Markup.Trusted(Printer.MathMl(formula, marked.Contains));
}
