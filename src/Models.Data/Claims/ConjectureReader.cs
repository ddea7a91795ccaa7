using BirthModels.Symbolic;

namespace BirthModels.Data;

/// <summary>Reads a claim's formulas, with what the top of the file gives to all its claims.</summary>
internal sealed class ConjectureReader(TomlTable file, Func<TomlValue?, Model?> modelOf)
{
    // The parser's mends name the options of births check, for which a claims file has keys.
    private static readonly ValueList<(string Option, string Key)> Keys =
    [
        ("--let", "let"),
        ("--for", "for"),
        ("--when", "when"),
        ("--var", "variables"),
        ("--latex", "notation = \"latex\""),
        ("The names here are . ", "A claim about a model needs a line such as model = \"singh-1968\". "),
    ];

    private readonly ValueList<DefinitionText> shared = Headings(file["let"], NotationOf(file));

    /// <summary>
    /// An equation's conjecture and unstated condition. Each definition that <paramref name="own"/> gives must be used.
    /// </summary>
    public (Conjecture Conjecture, Expr? Unstated) Equation(TomlTable table, TomlTable own)
    {
        Model? model = modelOf(table["model"] ?? file["model"]);
        Notation notation = NotationOf(table["notation"] is null ? file : table);
        TomlValue claim = table["claim"]!;
        ValueList<TomlValue> ranges = table["for"]?.AsList() ?? [];
        ValueList<FixedParameter> set = Fixed(table["set"], model);
        string[] decided =
        [
            .. ranges.Select(range => Read(range, text => Parser.IndexName(text, notation))),
            .. Read(claim, text => Parser.IndexNames(text, notation).ToArray()),
            .. set.SelectMany(parameter => parameter.Values).SelectMany(value => value.FreeNames()),
        ];
        FreeVariable[] variables =
        [
            .. Variables(table["variables"]).Concat(Variables(file["variables"])).DistinctBy(variable => variable.Name),
        ];
        Definitions definitions = new(
            model,
            [.. decided, .. variables.Select(variable => variable.Name)],
            Headings(table["let"], notation),
            shared
        );

        Expr? Condition(TomlValue? value, Notation written) =>
            value is null ? null : Read(value, text => Parser.Condition(text, definitions.Scope, written));
        Statement statement = Read(claim, text => Parser.Statement(text, definitions.Scope, notation));
        IndexRange[] indices =
        [
            .. ranges.Select(range => Read(range, text => Parser.Range(text, definitions.Scope, notation))),
            .. statement.Ranges,
        ];
        Expr? standing = model == modelOf(file["model"]) ? Condition(file["when"], NotationOf(file)) : null;
        Expr? condition = EquationAudit.Both(
            standing,
            EquationAudit.Both(Condition(table["when"], notation), statement.Condition)
        );
        Expr? unstated = Condition(table["unstated"], notation);

        Expr[] formulas =
        [
            statement.Claim,
            .. indices.SelectMany(range => new[] { range.Low, range.High }),
            .. new[] { condition, unstated }.OfType<Expr>(),
        ];
        ValueList<Definition> used = definitions.UsedBy(formulas, table, own["let"] is not null);
        HashSet<string> free =
        [
            .. formulas.SelectMany(formula => formula.FreeNames()),
            .. used.SelectMany(one => one.Body.FreeNames().Except(one.Parameters)),
        ];
        bool IsOpen(string name) =>
            free.Contains(name)
            && !used.Any(one => one.Name == name)
            && !decided.Contains(name)
            && model?.Parameters.Any(parameter => parameter.Name == name) != true;
        bool speaksOfModel =
            set.Count > 0
            || (model?.Parameters ?? []).Any(parameter => free.Contains(parameter.Name))
            || UsesModel(formulas, used);
        Conjecture conjecture = new(speaksOfModel ? model : null, statement.Claim)
        {
            Definitions = used,
            Ranges = [.. indices],
            Condition = condition,
            Fixed = set,
            Variables = [.. variables.Where(variable => IsOpen(variable.Name))],
            Depth = (table["depth"] ?? file["depth"])?.AsInteger(1, Setting.DeepestDepth) ?? Conjecture.DefaultDepth,
        };
        return (conjecture, unstated);
    }

    /// <summary>A figure's formula, as the claim of a conjecture that gives it the model and the definitions.</summary>
    public Conjecture Formula(TomlTable table, string[] inputs)
    {
        Model? model = modelOf(table["model"] ?? file["model"]);
        Notation notation = NotationOf(table["notation"] is null ? file : table);
        Definitions definitions = new(model, inputs, Headings(table["let"], notation), shared);
        Expr formula = Read(table["formula"]!, text => Parser.Formula(text, definitions.Scope, notation));
        ValueList<Definition> used = definitions.UsedBy([formula], table, refusesUnused: true);

        // Plain arithmetic is not bound by the ranges of parameters that happen to share its names.
        Model? needed = UsesModel([formula], used) ? model : null;
        return new(needed, formula)
        {
            Definitions = used,
            Variables =
            [
                .. inputs
                    .Except(needed?.Parameters.Select(parameter => parameter.Name) ?? [])
                    .Select(name => new FreeVariable(name, VariableRange.Real)),
            ],
        };
    }

    private static bool UsesModel(IEnumerable<Expr> formulas, ValueList<Definition> definitions) =>
        formulas.Concat(definitions.Select(one => one.Body)).SelectMany(Trees.Descendants).Any(Builtins.IsOfModel);

    private static T Read<T>(TomlValue value, Func<string, T> parse) =>
        value.Explained(() =>
        {
            try
            {
                return parse(value.AsText());
            }
            catch (SyntaxException fault)
            {
                throw new InputException(
                    Keys.Aggregate(fault.Message, (text, mend) =>
                        text.Replace(mend.Option, mend.Key, StringComparison.Ordinal)
                    ),
                    fault
                );
            }
        });

    private static Notation NotationOf(TomlTable table) => table["notation"]?.AsChoice<Notation>() ?? Notation.Plain;

    private static IEnumerable<FreeVariable> Variables(TomlValue? table) =>
        (table?.AsTable().Values ?? []).Select(value => new FreeVariable(
            value.Explained(() => Parser.Name(value.Place.Key)),
            value.AsChoice<VariableRange>()
        ));

    private static ValueList<FixedParameter> Fixed(TomlValue? set, Model? model)
    {
        if (set is null)
            return [];
        if (model is null)
            throw set.Error("set fixes a model's parameters, and there is no model. Name one.");
        Scope scope = Scope.Open.WithNames(model.Parameters.Select(parameter => parameter.Name));
        return set.Explained(() =>
            ValueList.Create<FixedParameter>([
                .. ParameterValues
                    .Split(set.Words())
                    .Select(word => new FixedParameter(
                        model.ParameterNamed(word.Name).Name,
                        Parser.Formulas(word.Text, scope)
                    )),
            ])
        );
    }

    private static ValueList<DefinitionText> Headings(TomlValue? list, Notation notation)
    {
        var all = new List<DefinitionText>();
        foreach (TomlValue value in list?.AsList() ?? [])
        {
            Definition heading = Read(value, text => new Reader(text, Scope.Closed, notation).Heading());
            if (all.Exists(earlier => earlier.Heading.Name == heading.Name))
            {
                throw value.Error(
                    $"{heading.Name} is defined twice. Define it once; an equation's let may replace the file's."
                );
            }

            all.Add(new(value, notation, heading));
        }
        return [.. all];
    }

    private sealed record DefinitionText(TomlValue Value, Notation Notation, Definition Heading);

    /// <summary>
    /// The definitions that one claim can see: its own, and those of the file that its own names do not hide. Only
    /// those that it uses are read, so the file's may speak of a model or an index that other claims lack.
    /// </summary>
    private sealed class Definitions
    {
        private readonly ValueList<DefinitionText> own;
        private readonly Dictionary<string, DefinitionText> visible = [];

        public Definitions(
            Model? model,
            string[] names,
            ValueList<DefinitionText> own,
            ValueList<DefinitionText> shared
        )
        {
            Scope basis = model is null ? Scope.Closed : Scope.Of(model);
            bool IsTaken(DefinitionText one) =>
                basis.Has(one.Heading.Name) || (own.Contains(one) && names.Contains(one.Heading.Name));
            if (own.Concat(shared).FirstOrDefault(IsTaken) is { Heading.Name: var name } taken)
            {
                throw taken.Value.Error(
                    $"'{name}' already has a meaning. Choose another name, or fix a parameter with set."
                );
            }

            foreach (DefinitionText one in own.Concat(shared).Where(one => !names.Contains(one.Heading.Name)))
                visible.TryAdd(one.Heading.Name, one);
            this.own = own;
            Scope = visible.Values.Aggregate(basis.WithNames(names), (scope, one) => scope.With(one.Heading));
        }

        public Scope Scope { get; }

        public ValueList<Definition> UsedBy(IEnumerable<Expr> formulas, TomlTable claim, bool refusesUnused)
        {
            var read = new SortedDictionary<string, Definition>(StringComparer.Ordinal);
            var pending = new Queue<string>(
                formulas.SelectMany(formula => formula.Mentions()).Order(StringComparer.Ordinal)
            );
            while (pending.TryDequeue(out string? name))
            {
                if (read.ContainsKey(name) || !visible.TryGetValue(name, out DefinitionText? one))
                    continue;
                read[name] = Read(one.Value, text => Parser.Definition(text, Scope, one.Notation)) with { Name = name };
                foreach (
                    string mentioned in read[name]
                        .Body.Mentions()
                        .Except(read[name].Parameters)
                        .Order(StringComparer.Ordinal)
                )
                {
                    pending.Enqueue(mentioned);
                }
            }

            // A misspelt replacement would otherwise leave the file's definition in force, unseen.
            if (
                refusesUnused
                && own.FirstOrDefault(one => !read.ContainsKey(one.Heading.Name)) is { Heading.Name: var unused } idle
            )
            {
                throw idle.Value.Error(
                    $"the claim does not use {unused}.{Names.Suggestion(unused, read.Keys)} Use it, or remove it."
                );
            }
            return claim.Explained(() => Parser.InOrder([.. read.Values]));
        }
    }
}
