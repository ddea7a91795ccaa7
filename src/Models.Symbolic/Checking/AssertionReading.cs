namespace BirthModels.Symbolic;

/// <summary>An assertion's texts as trees, with what is needed to write a repair back in the same terms.</summary>
internal sealed record AssertionReading(Conjecture Conjecture, Statement Statement, Scope Scope, Notation Notation)
{
    public static AssertionReading Of(Assertion assertion)
    {
        Notation notation = assertion.IsLatex ? Notation.Latex : Notation.Plain;
        ValueList<FreeVariable> variables =
        [
            .. assertion.Variables.SelectMany(text => text.Split(',')).Select(text => Variable(text, notation)),
        ];
        string[] indices =
        [
            .. assertion.Ranges.Select(text => Parser.IndexName(text, notation)),
            .. Parser.IndexNames(assertion.Claim, notation),
        ];
        Scope scope = Scope.Of(assertion.Model);
        if (variables.FirstOrDefault(variable => scope.Has(variable.Name)) is { } taken)
        {
            throw new InputException(
                $"'{taken.Name}' already has a meaning in {assertion.Model.Name}. "
                    + "Leave its --var out, or choose another name."
            );
        }

        string[] declared = [.. variables.Select(variable => variable.Name), .. indices];
        if (declared.CountBy(name => name).FirstOrDefault(name => name.Value > 1).Key is { } repeated)
            throw new InputException($"'{repeated}' is ranged or declared twice. Give it one range.");
        scope = scope.WithNames(declared);

        ValueList<FixedParameter> values =
        [
            .. ParameterValues
                .Split(assertion.Values)
                .Select(word => Fixed(word.Name, word.Text, assertion.Model, scope, notation)),
        ];
        scope = scope.WithNames(
            values
                .SelectMany(value => value.Values)
                .SelectMany(value => value.FreeNames().Order(StringComparer.Ordinal))
        );
        (ValueList<Definition> definitions, scope) = Parser.Definitions(assertion.Definitions, scope, notation);
        Statement statement = Parser.Statement(assertion.Claim, scope, notation);
        Expr[] conditions =
        [
            .. assertion
                .Conditions.Select(text => Parser.Condition(text, scope, notation))
                .Append(statement.Condition)
                .OfType<Expr>(),
        ];
        if (conditions.Length + declared.Length > SyntaxLimits.Nesting)
        {
            throw new InputException(
                $"There are more conditions, ranges and variables than the limit of {SyntaxLimits.Nesting}."
            );
        }

        Conjecture conjecture = new(assertion.Model, statement.Claim)
        {
            Definitions = definitions,
            Ranges = [.. assertion.Ranges.Select(text => Parser.Range(text, scope, notation)), .. statement.Ranges],
            Condition =
                conditions.Length == 0
                    ? null
                    : conditions.Aggregate((left, right) => new Expr.Logical(Connective.And, left, right)),
            Fixed = values,
            Variables = variables,
            Depth = assertion.Depth,
        };
        return new(conjecture, statement, scope, notation);
    }

    public ValueList<string> Lines() =>
        [
            Printer.Text(Conjecture.Claim),
            .. Conjecture.Definitions.Select(definition => $"let {Printer.Text(definition)}"),
            .. Conjecture.Ranges.Select(range => $"for {Printer.Text(range)}"),
            .. Conjecture.Condition is { } condition ? [$"when {Printer.Text(condition)}"] : Array.Empty<string>(),
            .. Conjecture.Fixed.Select(value =>
                $"with {value.Name} = {string.Join(", ", value.Values.Select(Printer.Text))}"
            ),
        ];

    /// <summary>Another claim in this one's notation, with the ranges and the condition that stood in its text.</summary>
    public string Write(Expr claim) => Printer.Print(Statement with { Claim = claim }, Notation);

    /// <summary>What <see cref="Write"/> gives, read again; null if it cannot be, as when it is too long.</summary>
    public Expr? ReadBack(Expr claim)
    {
        try
        {
            Statement again = Parser.Statement(Write(claim), Scope, Notation);
            return again with { Claim = Statement.Claim } == Statement ? again.Claim : null;
        }
        catch (SyntaxException)
        {
            return null;
        }
    }

    private static FreeVariable Variable(string text, Notation notation)
    {
        string[] parts = text.Split(':', 2, StringSplitOptions.TrimEntries);
        string name = Parser.Name(parts[0], notation);
        if (parts.Length == 1)
            return new(name, name is "t" or "tau" ? VariableRange.Time : VariableRange.Positive);
        return parts[1].All(char.IsAsciiLetter) && Enum.TryParse(parts[1], ignoreCase: true, out VariableRange range)
            ? new(name, range)
            : throw new InputException(
                $"'{parts[1]}' is not a range of a variable. "
                    + $"Choose from {string.Join(", ", Enum.GetNames<VariableRange>()).ToLowerInvariant()}, as in z:real."
            );
    }

    /// <summary>A value may bring in new names, as h=x,y does.</summary>
    private static FixedParameter Fixed(string name, string text, Model model, Scope scope, Notation notation) =>
        new(
            model.ParameterNamed(scope.FindName(name) ?? name).Name,
            Parser.Formulas(text, Scope.Open.WithNames(scope.Names), notation)
        );
}
