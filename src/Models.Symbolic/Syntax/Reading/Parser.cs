namespace BirthModels.Symbolic;

/// <summary>
/// Reads formulas, plain or LaTeX. A text that cannot be read, or can be read in two ways, is a <see
/// cref="SyntaxException"/>.
/// </summary>
internal static class Parser
{
    public static Expr Formula(string text, Scope scope, Notation notation = Notation.Plain) =>
        new Reader(text, scope, notation).WholeFormula();

    /// <summary>Formulas separated by commas, as in the value of pi=w,1-w.</summary>
    public static ValueList<Expr> Formulas(string text, Scope scope, Notation notation = Notation.Plain) =>
        new Reader(text, scope, notation).WholeList();

    public static Expr Condition(string text, Scope scope, Notation notation = Notation.Plain) =>
        new Reader(text, scope, notation).WholeCondition();

    /// <summary>An equation, with the ranges and the condition that may follow it.</summary>
    public static Statement Statement(string text, Scope scope, Notation notation = Notation.Plain) =>
        new Reader(text, scope, notation).WholeStatement();

    /// <summary>An equation with nothing after it.</summary>
    public static Expr Claim(string text, Scope scope, Notation notation = Notation.Plain) =>
        Statement(text, scope, notation) is { Ranges: [], Condition: null } statement
            ? statement.Claim
            : throw new SyntaxException("Give the range or the condition apart from the claim.", text, text.Length);

    public static IndexRange Range(string text, Scope scope, Notation notation = Notation.Plain) =>
        new Reader(text, scope, notation).WholeRange();

    /// <summary>The index of a range, which definitions may use before the range itself can be read.</summary>
    public static string IndexName(string text, Notation notation = Notation.Plain) =>
        new Reader(text, Scope.Closed, notation).FirstName();

    /// <summary>The indices that a statement ranges by itself.</summary>
    public static IEnumerable<string> IndexNames(string statement, Notation notation) =>
        new Reader(statement, Scope.Closed, notation).RangedNames();

    /// <summary>A name by itself, spelt as formulas spell it.</summary>
    public static string Name(string text, Notation notation = Notation.Plain) =>
        new Reader(text, Scope.Closed, notation).WholeName();

    public static Definition Definition(string text, Scope scope, Notation notation = Notation.Plain) =>
        new Reader(text, scope, notation).WholeDefinition();

    /// <summary>
    /// Definitions that may use each other in any order, sorted so that each comes after those that it uses.
    /// </summary>
    public static (ValueList<Definition> Definitions, Scope Scope) Definitions(
        IEnumerable<string> texts,
        Scope scope,
        Notation notation = Notation.Plain
    )
    {
        string[] all = [.. texts];
        if (all.Length > SyntaxLimits.Definitions)
        {
            throw new InputException(
                $"There are {all.Length} definitions, and the limit is {SyntaxLimits.Definitions}."
            );
        }

        Scope outer = scope;
        var headings = new List<Definition>();
        foreach (string text in all)
        {
            Definition heading = new Reader(text, outer, notation).Heading();
            if (scope.Names.Contains(heading.Name) || scope.FindFunction(heading.Name)?.Name == heading.Name)
            {
                throw new SyntaxException(
                    $"'{heading.Name}' already has a meaning. "
                        + "Choose another name; a parameter is fixed by a word such as alpha=1.",
                    text,
                    0
                );
            }
            headings.Add(heading);
            scope = scope.With(heading);
        }
        return (
            InOrder([
                .. all.Zip(headings, (text, heading) => Definition(text, scope, notation) with { Name = heading.Name }),
            ]),
            scope
        );
    }

    public static ValueList<Definition> InOrder(List<Definition> definitions)
    {
        Dictionary<string, string[]> uses = definitions.ToDictionary(
            definition => definition.Name,
            definition =>
                definition
                    .Body.Mentions()
                    .Except(definition.Parameters)
                    .Intersect(definitions.Select(other => other.Name))
                    .ToArray()
        );
        var depths = new Dictionary<string, int>();
        var sorted = new List<Definition>();
        while (definitions.Find(definition => uses[definition.Name].All(depths.ContainsKey)) is { } ready)
        {
            depths[ready.Name] =
                ready.Body.Depth() + uses[ready.Name].Select(name => depths[name]).DefaultIfEmpty().Max();
            if (depths[ready.Name] > SyntaxLimits.Depth)
            {
                throw new InputException(
                    $"Written out, '{ready.Name}' chains more than the limit of {SyntaxLimits.Depth} operations."
                );
            }

            definitions.Remove(ready);
            sorted.Add(ready);
        }
        return definitions.Count == 0
            ? [.. sorted]
            : throw new InputException(
                $"The definition of {string.Join(", ", definitions.Select(definition => $"'{definition.Name}'"))} "
                    + "goes in a circle. A definition cannot use itself, even through another."
            );
    }
}
