using System.Text.Json.Nodes;
using BirthModels.Symbolic;

namespace BirthModels.Cli;

/// <summary>The audit for programs.</summary>
internal static class AuditData
{
    public static JsonObject Json(ValueList<PaperAudit> audits) =>
        new()
        {
            ["papers"] = JsonOutput.Array(audits, audit => new JsonObject
            {
                ["id"] = audit.Paper.Id,
                ["citation"] = audit.Paper.Citation,
                ["title"] = Text(audit.Paper.Title),
                ["passes"] = audit.Passes,
                ["claims"] = JsonOutput.Array(audit.Findings, Claim),
                ["crossChecks"] = JsonOutput.Array(audit.CrossChecks, Check),
                ["higherMoments"] = new JsonArray([
                    .. audit.Tables.SelectMany(table =>
                        table.HigherMoments.Select(moment => new JsonObject
                        {
                            ["table"] = table.Table.Label.Id,
                            ["moment"] = moment.Name,
                            ["observed"] = JsonOutput.Number(moment.Observed),
                            ["fitted"] = JsonOutput.Number(moment.Fitted),
                        })
                    ),
                ]),
            })
        };

    public static Rows Csv(ValueList<PaperAudit> audits) =>
        new(
            ["paper", "id", "verdict", "expected", "passes", "about", "printed", "recomputed", "condition", "remarks"],
            audits.SelectMany(audit =>
                audit.Findings.Select(finding =>
                    new object?[]
                    {
                        audit.Paper.Id,
                        finding.Id,
                        AuditSummary.Word(finding.Verdict),
                        Expected(finding),
                        finding.Passes,
                        finding.Label.About,
                        (finding as FigureFinding)?.PrintedText,
                        (finding as FigureFinding)?.Recomputed?.Value,
                        Condition(finding as EquationFinding),
                        string.Join(' ', AuditSummary.Remarks(finding)),
                    }
                )
            )
        );

    private static JsonObject Claim(Finding finding)
    {
        JsonObject claim = new()
        {
            ["id"] = finding.Id,
            ["verdict"] = AuditSummary.Word(finding.Verdict),
            ["expected"] = Expected(finding),
            ["passes"] = finding.Passes,
            ["about"] = Text(finding.Label.About),
            ["explanation"] = Text(finding.Explanation),
            ["reading"] = Text(finding.Label.Reading),
            ["note"] = Text(finding.Label.Note),
        };
        if (finding is EquationFinding equation)
            AddEquation(claim, equation);
        if (finding is FigureFinding figure)
            AddFigure(claim, figure);
        return claim;
    }

    private static void AddEquation(JsonObject claim, EquationFinding finding)
    {
        Conjecture? conjecture = finding.Equation.Conjecture;
        claim["model"] = conjecture?.Model?.Name;
        claim["claim"] = conjecture is null ? null : Printer.Text(conjecture.Claim);
        claim["let"] = JsonOutput.Array(conjecture?.Definitions ?? [], definition => Printer.Text(definition));
        claim["for"] = JsonOutput.Array(conjecture?.Ranges ?? [], range => Printer.Text(range));
        claim["when"] = conjecture?.Condition is { } when ? Printer.Text(when) : null;
        claim["set"] = JsonOutput.Array(conjecture?.Fixed ?? [], parameter =>
            $"{parameter.Name}={string.Join(',', parameter.Values.Select(Printer.Text))}"
        );
        claim["condition"] = Condition(finding);
        claim["scope"] = finding.Scope;
        claim["counterexample"] = Counterexample(finding.Counterexample);
        claim["repairs"] = JsonOutput.Array(finding.Repairs, repair => new JsonObject
        {
            ["edit"] = repair.Edit,
            ["claim"] = Printer.Text(repair.Claim),
        });
        claim["withoutCondition"] = Counterexample(finding.WithoutCondition);
        if (finding.Verdict != ClaimVerdict.Approximate)
            return;
        claim["exact"] = finding.IsExact;
        claim["errors"] = JsonOutput.Array(finding.Errors, error => new JsonObject
        {
            ["at"] = error.At.ToString(),
            ["left"] = JsonOutput.Number(error.Left),
            ["right"] = JsonOutput.Number(error.Right),
            ["relative"] = JsonOutput.Number(error.Relative),
        });
    }

    private static void AddFigure(JsonObject claim, FigureFinding finding)
    {
        claim["printed"] = finding.Printed is [var only] ? only.Value : null;
        claim["printedText"] = finding.PrintedText;
        claim["recomputed"] = JsonOutput.Number(finding.Recomputed?.Value);
        claim["low"] = JsonOutput.Number(finding.Recomputed?.Low);
        claim["high"] = JsonOutput.Number(finding.Recomputed?.High);
        claim["conclusionChanges"] = finding.ConclusionChanges;
    }

    private static JsonObject? Counterexample(Counterexample? example) =>
        example is null
            ? null
            : new()
            {
                ["at"] = new JsonObject(
                    example.At.Select(pair => KeyValuePair.Create(pair.Name, (JsonNode?)pair.Value.ToString()))
                ),
                ["left"] = JsonOutput.Number(example.Left.Value),
                ["right"] = JsonOutput.Number(example.Right.Value),
            };

    private static JsonObject Check(CrossCheck check) =>
        new()
        {
            ["model"] = check.Distribution.Model.Name,
            ["at"] = JsonOutput.Values(check.Distribution.Model, check.Distribution.Values),
            ["agrees"] = check.Agrees,
            ["explanation"] = check.Explanation,
        };

    private static string? Text(string text) => text.Length > 0 ? text : null;

    private static string? Expected(Finding finding) =>
        finding.Expected is { } verdict ? AuditSummary.Word(verdict) : null;

    private static string? Condition(EquationFinding? finding) =>
        finding?.Condition is { } condition ? Printer.Text(condition) : null;
}
