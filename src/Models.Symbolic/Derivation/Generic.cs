namespace BirthModels.Symbolic;

/// <summary>
/// What derive and invert share: one formula for a whole range. No case is split off; what the formula then takes for
/// granted, such as that two poles differ, is stated with it.
/// </summary>
internal sealed class Generic
{
    private readonly Search search;

    public Generic(Conjecture conjecture)
    {
        Setting setting = new(conjecture, isHeldToDepth: false);
        search = new(setting, new(setting.Words.Unknowns, new Budget()));
        Region[] regions = [.. search.Cases().Select(found => found.Case.Region)];
        Oracle = search.Workspace.On(
            regions is [var only] ? only
            : regions.Length > 0 ? Region.Orthant(setting.Words.Unknowns.Count, 0)
            : throw new InputException(
                $"No values meet all of: {setting.Describe(isIndexCut: false)}. Change one of those given."
            )
        );
    }

    public RegionOracle Oracle { get; }

    public Evaluator Evaluator => search.Evaluator;

    public Frame Frame => new(Oracle);

    public Vocabulary Words => search.Setting.Words;

    public IEnumerable<Expr> Assumptions =>
        Oracle
            .Provisos.Where(proviso => proviso.Kind != ProvisoKind.Zero)
            .Select(proviso =>
                (proviso.Kind == ProvisoKind.NonZero ? Relation.NotEqual : Relation.Greater) is var relation
                && proviso.Value.Expanded() is { IsPolynomial: true } plain
                    ? Formulas.Inequality(plain.Body, relation)
                    : Formulas.Compare(Formulas.Of(proviso.Value), relation, Trees.Whole(0))
            );

    /// <summary>Reads <c>name=formula</c> words.</summary>
    public static ValueList<FixedParameter> Given(IEnumerable<string> words, Scope scope) =>
        [
            .. ParameterValues
                .Split(words)
                .Select(word => new FixedParameter(
                    scope.FindName(word.Name) ?? word.Name,
                    Parser.Formulas(word.Text, scope)
                )),
        ];

    /// <summary>Turns what the algebra cannot do into a refusal that names it.</summary>
    public static T OrRefused<T>(string what, string mend, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (AlgebraException failure)
        {
            throw new InputException(
                failure switch
                {
                    LimitException => $"{what}: {failure.Message}. Ask for less.",
                    UndefinedException =>
                        $"{what}: it has no value ({failure.Message}). Check the formula and the values given.",
                    _ => $"{what}: it has {failure.Message}. {mend}",
                },
                failure
            );
        }
    }
}
