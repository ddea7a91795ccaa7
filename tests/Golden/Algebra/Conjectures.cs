using BirthModels.Symbolic;

namespace BirthModels.Tests;

internal static class Conjectures
{
    /// <summary>
    /// Reads "MODEL name=value | CLAIM | let … | for … | when … | depth N | time t". The model may be "-" for none, and
    /// any <see cref="VariableRange"/> declares variables.
    /// </summary>
    public static Conjecture Read(string line, Model? model = null)
    {
        string[] parts = line.Split('|', StringSplitOptions.TrimEntries),
            words = parts[0].Split(' ');
        model ??= words[0] == "-" ? null : Catalogue.Find(words[0]);
        ILookup<string, string> options = parts
            .Skip(2)
            .Select(part => part.Split(' ', 2))
            .ToLookup(part => part[0], part => part[1]);
        ValueList<FreeVariable> variables =
        [
            .. Enum.GetValues<VariableRange>()
                .SelectMany(range =>
                    options[range.ToString().ToLowerInvariant()]
                        .SelectMany(names => names.Split(' '))
                        .Select(name => new FreeVariable(name, range))
                ),
        ];
        ValueList<FixedParameter> given = model is null ? [] : Derivation.Given(model, words.Skip(1));
        Scope known = (model is null ? Scope.Closed : Scope.Of(model)).WithNames(
            variables
                .Select(variable => variable.Name)
                .Concat(options["for"].Select(range => Parser.IndexName(range)))
                .Concat(given.SelectMany(entry => entry.Values).SelectMany(value => value.FreeNames()))
        );
        (ValueList<Definition> definitions, Scope scope) = Parser.Definitions(
            [.. options["let"]],
            known,
            Notation.Plain
        );
        return new(model, Parser.Claim(parts[1], scope))
        {
            Definitions = definitions,
            Ranges = [.. options["for"].Select(range => Parser.Range(range, scope))],
            Condition = options["when"].Select(condition => Parser.Condition(condition, scope)).FirstOrDefault(),
            Depth = options["depth"]
                .Select(depth => int.Parse(depth, CultureInfo.InvariantCulture))
                .FirstOrDefault(Conjecture.DefaultDepth),
            Fixed = given,
            Variables = variables,
        };
    }
}
