namespace BirthModels.Symbolic;

/// <summary>Tells the edits that make a claim true by making it say nothing.</summary>
internal static class Triviality
{
    private static readonly Expr Zero = new Expr.Number(0);

    /// <summary>Whether a slip would have the author write x*1, x^0, x - x or the like.</summary>
    public static bool IsIdle(Slip slip, Site site) =>
        IsIdle(slip.Meant)
        || (
            site.Parent is Expr.Binary parent
            && IsIdle(
                ReferenceEquals(parent.Left, slip.Printed)
                    ? parent with
                    {
                        Left = slip.Meant,
                    }
                    : parent with
                    {
                        Right = slip.Meant,
                    }
            )
        );

    /// <summary>
    /// Whether a mend reworks a side such as P(i) along with the other, as multiplying both by i does to hide i = 0.
    /// </summary>
    public static bool WorksOnBothSides(Mend mend, Manuscript printed) =>
        mend.Slips.Count > 1
        && mend.Slips.Any(slip => Builtins.IsOfModel(slip.Printed) && printed.Claim.Children().Contains(slip.Printed));

    /// <summary>
    /// Whether a mended claim is x = x or 0 = 0, has a new term or cell that is always 0, or holds whatever the model
    /// is.
    /// </summary>
    public static bool IsEmpty(Manuscript mended, Manuscript printed, Prover prover)
    {
        ValueList<Expr> sides = mended.Claim.Children();
        if (
            Repeats(mended) > Repeats(printed)
            || (!printed.Claim.Children().Contains(Zero) && IsAlways(sides[0], Zero))
        )
        {
            return true;
        }

        if (Terms(mended).Except(Terms(printed)).Any(term => term != Zero && IsAlways(term, Zero)))
            return true;
        Expr[] before = Quantities(printed);
        if (Quantities(mended).Except(before).Any(added => IsAlways(added, Zero) || IsAlways(added, Chain.One)))
            return true;
        return before.Length > 0
            && prover.Survives(
                WithoutModel(mended.Claim),
                [.. mended.Definitions.Select(known => known with { Body = WithoutModel(known.Body) })]
            );

        bool IsAlways(Expr formula, Expr value) =>
            prover.Survives(new Expr.Comparison([formula, value], [Relation.Equal]), mended.Definitions);
    }

    private static bool IsIdle(Expr formula) =>
        formula is Expr.Binary binary
        && binary.Operator switch
        {
            Operator.Add => binary.Left == Zero || binary.Right == Zero,
            Operator.Subtract => binary.Left == Zero || binary.Right == Zero || binary.Left == binary.Right,
            Operator.Divide => binary.Left == Zero || binary.Right == Chain.One || binary.Left == binary.Right,
            _ => binary.Left == Zero || binary.Right == Zero || binary.Left == Chain.One || binary.Right == Chain.One,
        };

    /// <summary>The sides that are the same as another, and the terms other than numbers that stand on two sides.</summary>
    private static int Repeats(Manuscript manuscript)
    {
        ValueList<Expr> sides = manuscript.Claim.Children();
        Link[] terms =
        [
            .. sides.SelectMany(side => Chain.Terms(side).Distinct()).Where(term => term.Part is not Expr.Number),
        ];
        return sides.Count - sides.Distinct().Count() + terms.Length - terms.Distinct().Count();
    }

    private static IEnumerable<Expr> Terms(Manuscript manuscript) =>
        manuscript.Claim.Children().SelectMany(Chain.Terms).Select(term => term.Part);

    private static Expr[] Quantities(Manuscript manuscript) =>
        [.. manuscript.Formulas.SelectMany(Trees.Descendants).Where(Builtins.IsOfModel)];

    /// <summary>Puts an arbitrary function of its arguments in the place of each of the model's quantities.</summary>
    private static Expr WithoutModel(Expr formula)
    {
        Expr inner = formula.MapChildren(WithoutModel);
        if (!Builtins.IsOfModel(formula))
            return inner;
        string name = formula is Expr.Call call ? call.Function : ((Expr.Name)formula).Text;
        Expr linear = Chain.Sum([
            new(new Expr.Number(name.Sum(letter => letter), -3)),
            .. inner
                .Children()
                .Select(
                    (argument, i) => new Link(Chain.Product(new(new Expr.Number(137 + (41 * i), -3)), new(argument)))
                ),
        ]);
        return Chain.Product(new Link(linear, IsInverse: true));
    }
}
