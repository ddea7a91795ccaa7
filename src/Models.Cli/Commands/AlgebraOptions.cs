using System.CommandLine;
using System.Text.Json.Nodes;
using BirthModels.Symbolic;

namespace BirthModels.Cli;

/// <summary>The options and the output that derive and invert share.</summary>
internal sealed class AlgebraOptions
{
    private readonly Option<Dialect> dialect = new("--as")
    {
        Description = "The language that formulas are written in",
        HelpName = "text|latex|maxima|sympy|angourimath",
    };

    private readonly Option<int?> depth = new("--depth")
    {
        Description = "Write an endless series out to this many delays, and not as a sum",
        HelpName = "N",
    };

    public void AddTo(Command command)
    {
        command.Add(dialect);
        command.Add(depth);
    }

    public SeriesStyle Style(ParseResult parsed) =>
        new(
            parsed.GetValue(depth) ?? Conjecture.DefaultDepth,
            AllowsSums: parsed.GetValue(depth) is null && parsed.GetValue(dialect) != Dialect.AngouriMath
        )
        {
            NeedsFixedBounds = parsed.GetValue(dialect) == Dialect.SymPy,
        };

    /// <summary>
    /// Named formulas, then the conditions on them and the value. Programs get a note of the conditions too.
    /// </summary>
    public Report Report(
        ParseResult parsed,
        Terminal terminal,
        ValueList<(string Name, Expr Formula)> formulas,
        ClosedForm? form
    )
    {
        (string Name, string Text)[] lines =
        [
            .. formulas.Select(formula => (formula.Name, Print(formula.Name, formula.Formula))),
        ];
        string? provided = form is { Conditions.Count: > 0 } ? string.Join(" and ", form.Conditions) : null;
        return new(
            output =>
            {
                (string Name, string? Text)[] all = [.. lines, ("provided", provided), ("value", form?.ValueText)];
                foreach ((string name, string? text) in all.Where(line => line.Text is not null))
                    output.WriteLine($"{name + ":",-11}{text}");
            },
            () =>
            {
                NoteConditions();
                return new JsonObject(lines.Select(line => KeyValuePair.Create(line.Name, (JsonNode?)line.Text)))
                {
                    ["conditions"] = JsonOutput.Array(form?.Conditions ?? [], condition => condition),
                    ["value"] = JsonOutput.Number(form?.Value),
                };
            },
            () =>
            {
                NoteConditions();
                return new(
                    [.. lines.Select(line => line.Name), "conditions", "value"],
                    [
                        [.. lines.Select(line => line.Text), provided, form?.Value],
                    ]
                );
            }
        );

        string Print(string name, Expr formula)
        {
            if (parsed.GetValue(dialect) != Dialect.AngouriMath || formula is not Expr.Call { Function: "sum" })
                return Printer.Print(formula, parsed.GetValue(dialect));
            terminal.Notes.WriteLine(
                $"The {name} is an endless sum, which AngouriMath cannot write, so it is given as text."
            );
            return Printer.Text(formula);
        }

        void NoteConditions()
        {
            if (provided is not null)
                terminal.Notes.WriteLine($"The formula holds provided {provided}.");
            if (form is { ValueText: { } text, Value: not (> double.NegativeInfinity and < double.PositiveInfinity) })
                terminal.Notes.WriteLine($"The value, {text}, is too large for a double, so it is left out.");
        }
    }
}
