namespace BirthModels.Symbolic;

/// <summary>A place in a formula where a slip may have been made.</summary>
/// <param name="Node">What stands there.</param>
/// <param name="Parent">What it is a part of; null for the body of a definition.</param>
/// <param name="Locals">The arguments and the indices of sums that have a meaning there.</param>
internal sealed record Site(Expr Node, Expr? Parent, ImmutableList<string> Locals)
{
    /// <summary>The definition that it is in and the later ones, which it cannot use without going in a circle.</summary>
    public ImmutableHashSet<string> Barred { get; init; } = [];

    /// <summary>
    /// Whether it is a whole row of terms, if only of one, and not a part of a longer row or a lone factor.
    /// </summary>
    public bool IsSum =>
        !Node.IsCondition()
        && Parent switch
        {
            Expr.Binary { Operator: Operator.Add or Operator.Subtract } sum => ReferenceEquals(sum.Right, Node)
                && HasTerms,
            Expr.Binary { Operator: Operator.Power } power => ReferenceEquals(power.Right, Node) || HasTerms,
            Expr.Binary or Expr.Negation => HasTerms,
            _ => true,
        };

    /// <summary>Whether it is a whole row of factors, if only of one.</summary>
    public bool IsProduct =>
        !Node.IsCondition()
        && Node is not Expr.Negation
        && Parent switch
        {
            Expr.Binary { Operator: Operator.Multiply or Operator.Divide } product => ReferenceEquals(
                product.Right,
                Node
            ) && HasFactors,
            Expr.Binary { Operator: Operator.Add or Operator.Subtract } => IsSum || !HasTerms,
            _ => true,
        };

    public bool IsFactor => Parent is Expr.Binary { Operator: Operator.Multiply or Operator.Divide or Operator.Power };

    public bool IsExponent =>
        Parent is Expr.Binary { Operator: Operator.Power } power && ReferenceEquals(power.Right, Node);

    private bool HasTerms => Node is Expr.Binary { Operator: Operator.Add or Operator.Subtract } or Expr.Negation;

    private bool HasFactors => Node is Expr.Binary { Operator: Operator.Multiply or Operator.Divide };

    public bool Admits(Expr formula) =>
        Barred.IsEmpty
        || !formula
            .Descendants()
            .Any(part => Barred.Contains((part as Expr.Name)?.Text ?? (part as Expr.Call)?.Function ?? ""));

    public static IEnumerable<Site> In(Expr formula, IEnumerable<string> parameters)
    {
        var pending = new Stack<Site>([new(formula, null, [.. parameters])]);
        while (pending.TryPop(out Site? site))
        {
            yield return site;
            ValueList<Expr> parts = site.Node.Children();
            string? bound = site.Node.BoundName();
            int first = bound is not null || site.Node is Expr.Call { Function: "diff" } ? 1 : 0;
            for (int i = parts.Count - 1; i >= first; i--)
            {
                bool isBody = bound is not null && i == parts.Count - 1;
                pending.Push(new(parts[i], site.Node, isBody ? site.Locals.Add(bound!) : site.Locals));
            }
        }
    }
}

/// <summary>What a repair may write into a formula.</summary>
/// <param name="Names">The parameters, indices, variables and defined names.</param>
/// <param name="Chances">Those that are probabilities.</param>
/// <param name="Indices">Those that are whole numbers.</param>
/// <param name="Functions">The defined functions.</param>
/// <param name="Phrases">Compound factors that the formula has somewhere, and so may have lost elsewhere.</param>
internal sealed record Lexicon(
    ValueList<string> Names,
    ValueList<string> Chances,
    ValueList<string> Indices,
    ValueList<Definition> Functions,
    ValueList<Expr> Phrases
)
{
    public IEnumerable<Expr> Complements => Chances.Select(chance => Chain.OneMinus(new Expr.Name(chance)));

    public IEnumerable<Expr> NamesAt(Site site) => site.Locals.Union(Names).Select(name => new Expr.Name(name));

    public IEnumerable<Expr> IndicesAt(Site site) => site.Locals.Union(Indices).Select(name => new Expr.Name(name));

    public IEnumerable<Expr> PhrasesAt(Site site) =>
        Phrases.Where(phrase => phrase.FreeNames().All(name => Names.Contains(name) || site.Locals.Contains(name)));
}
