using BirthModels.Symbolic;

namespace BirthModels.Data;

/// <summary>Reads an [[equation]] or a [[figure]].</summary>
internal static class ClaimReader
{
    private static readonly ValueList<string> LabelKeys = ["id", "about", "reading", "note", "expect"];

    private static readonly ValueList<string> StatementKeys =
    [
        "claim",
        "model",
        "notation",
        "variables",
        "let",
        "for",
        "when",
        "set",
        "depth",
    ];

    public static PrintedEquation Equation(TomlTable table, ConjectureReader reader)
    {
        table.Allowing([.. LabelKeys, "kind", .. StatementKeys, "unstated", "corrected", "at"]);
        EquationKind kind = table["kind"]?.AsChoice<EquationKind>() ?? EquationKind.Identity;
        ValueList<string> keys = kind switch
        {
            EquationKind.Identity => [.. StatementKeys, "unstated", "corrected"],
            EquationKind.Approximation => [.. StatementKeys.Except(["for"]), "at"],
            _ => [],
        };
        string[] allowed = [.. LabelKeys, "kind", .. keys];
        if (table.Values.FirstOrDefault(value => !allowed.Contains(value.Place.Key)) is { Place.Key: var key } stray)
        {
            throw stray.Error(
                $"an equation of kind {kind.ToString().ToLowerInvariant()} takes no {key}. Remove it, or change the kind."
            );
        }

        ClaimLabel label = Recorded(table, table.Label("eq-7"));
        if (kind is EquationKind.Definition or EquationKind.Illegible)
            return new(label, kind, null);
        table.Require("claim", "\"P(0) = exp(-lambda*T)\"");
        (Conjecture conjecture, Expr? unstated) = reader.Equation(table, own: table);
        return new(label, kind, conjecture)
        {
            Unstated = unstated,
            Points = kind == EquationKind.Approximation ? Points(table, conjecture) : [],
            Corrected = table["corrected"] is { } changes ? Corrected(table, changes.AsTable(), label, reader) : null,
        };
    }

    public static PrintedFigure Figure(TomlTable table, ConjectureReader reader)
    {
        table.Allowing([
            .. LabelKeys,
            "printed",
            "formula",
            "model",
            "notation",
            "let",
            "assumed",
            "inputs",
            "unverifiable",
        ]);
        ClaimLabel label = Recorded(table, table.Label("table-1-mean"));
        TomlValue printed = table.Require("printed", "2.26");
        if (table["unverifiable"] is { } reason)
        {
            string obstacle = table.Prose("unverifiable");
            return table["formula"] is null && obstacle.Length > 0 && printed.AsList().Count > 0
                ? new(label, [.. printed.AsList().Select(number => number.AsPrinted())]) { Obstacle = obstacle }
                : throw reason.Error("an unverifiable figure takes what is printed and a reason, and no formula.");
        }
        table.Require("formula", "\"Mean\", or unverifiable = \"the reason\"");
        (ParameterValues assumed, ValueList<NamedNumber> inputs) = (
            table["assumed"].AsValues(),
            table["inputs"].AsNamedNumbers()
        );
        table.RequireApart(assumed, inputs);
        ParameterValues values = Rounding.AsPrinted(assumed, inputs);
        Conjecture formula = reader.Formula(table, [.. values.Names]);
        table.InRange(formula.Model, values);
        return new(label, [printed.AsPrinted()])
        {
            Formula = formula,
            Assumed = assumed,
            Inputs = inputs,
        };
    }

    private static ClaimLabel Recorded(TomlTable table, ClaimLabel label) =>
        label with
        {
            Expected = table["expect"]?.AsChoice<ClaimVerdict>(),
        };

    private static ValueList<ParameterValues> Points(TomlTable table, Conjecture conjecture)
    {
        TomlValue at = table.Require("at", "\"m=0.65 h=1.25 T=7\", the values at which to measure its error");
        if (conjecture.Claim.Children().Count != 2)
            throw table["claim"]!.Error("an approximation has two sides: the exact one, then the approximate one.");
        string[] open =
        [
            .. (conjecture.Model?.Parameters ?? [])
                .Select(parameter => parameter.Name)
                .Except(conjecture.Fixed.Select(set => set.Name)),
            .. conjecture
                .Fixed.SelectMany(set => set.Values)
                .SelectMany(value => value.FreeNames().Order(StringComparer.Ordinal)),
            .. conjecture.Variables.Select(variable => variable.Name),
        ];
        ParameterValues Point(TomlValue point)
        {
            ParameterValues values = point.AsValues();
            point.InRange(conjecture.Model, values);
            return values.Names.Except(open).FirstOrDefault() is { } stray
                ? throw point.Error(
                    $"at gives {stray} a value, but the claim leaves open only {string.Join(", ", open.Distinct())}."
                )
                : values;
        }
        return at.AsList().Count > 0
            ? [.. at.AsList().Select(Point)]
            : throw at.Error("at is empty. Give the values at which to measure the error.");
    }

    /// <summary>The corrected form is the equation with some of its keys replaced.</summary>
    private static PrintedEquation Corrected(
        TomlTable printed,
        TomlTable changes,
        ClaimLabel label,
        ConjectureReader reader
    )
    {
        changes.Allowing([.. StatementKeys, "unstated", "note", "expect"]);
        TomlTable merged = new(
            changes.Place,
            [.. changes.Values, .. printed.Values.Where(value => changes[value.Place.Key] is null)]
        );
        (Conjecture conjecture, Expr? unstated) = reader.Equation(merged, own: changes);
        ClaimLabel corrected = new($"{label.Id}-corrected", label.About, changes.Place.ToString())
        {
            Note = changes.Prose("note"),
        };
        return new(Recorded(changes, corrected), EquationKind.Identity, conjecture) { Unstated = unstated };
    }
}
