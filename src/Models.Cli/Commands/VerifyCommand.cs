using System.CommandLine;
using BirthModels.Data;
using BirthModels.Symbolic;

namespace BirthModels.Cli;

internal static class VerifyCommand
{
    public static Command Create(Terminal terminal)
    {
        Argument<string[]> papers = new("PAPER")
        {
            Description =
                $"The path of a claims file, or one of {string.Join(", ", ClaimsFile.BuiltIn)}. With none, all of those",
            Arity = ArgumentArity.ZeroOrMore,
        };
        Option<string> html = new("--html")
        {
            Description = "Also write the audit as one self-contained page",
            HelpName = "FILE",
        };
        Option<AuditView> show = new("--show")
        {
            Description = "What the text holds: everything, the summary alone, or the errata as Markdown",
            HelpName = "all|summary|errata",
        };
        Command command = new("verify", "Audit papers: prove or refute their equations, and recompute their figures")
        {
            papers,
            html,
            show,
        };
        command.SetAction(parsed =>
        {
            ValueList<Paper> read = Read(
                parsed.GetValue(papers) is { Length: > 0 } named ? [.. named] : ClaimsFile.BuiltIn,
                terminal
            );
            string? page = parsed.GetValue(html);
            if (page is not null)
                SafeFile.RequireWritable(page, read.SelectMany(paper => paper.Sources));
            ValueList<PaperAudit> audits = Audit(read, terminal);
            if (page is not null)
            {
                SafeFile.Write(page, AuditPage.Of(audits));
                terminal.Notes.WriteLine($"Wrote {page}.");
            }
            return Report(audits, parsed.GetValue(show)).Write(parsed, terminal);
        });
        return command;
    }

    public static Report Report(ValueList<PaperAudit> audits, AuditView view) =>
        new(
            output =>
            {
                if (view == AuditView.Errata)
                    Errata.Write(output, audits);
                else
                    AuditText.Write(output, audits, withDetails: view == AuditView.All);
            },
            () => AuditData.Json(audits),
            () => AuditData.Csv(audits),
            Status(audits)
        );

    private static ValueList<Paper> Read(ValueList<string> names, Terminal terminal) =>
        [.. names.Distinct().Select(name => ClaimsFile.Read(name, terminal.OpenInput))];

    private static ValueList<PaperAudit> Audit(ValueList<Paper> papers, Terminal terminal)
    {
        if (!terminal.ShowsProgress)
            return PaperAudit.Of(papers);
        TextWriter notes = TextWriter.Synchronized(terminal.Notes);
        try
        {
            return PaperAudit.Of(papers, (done, all) => notes.Write($"\rChecked {done} of {all} "));
        }
        finally
        {
            notes.Write($"\r{new string(' ', 30)}\r");
        }
    }

    /// <summary>An undecided claim with no record is no answer, and not a failure.</summary>
    private static ExitStatus Status(ValueList<PaperAudit> audits) =>
        audits.All(audit => audit.Passes) ? ExitStatus.Done
        : audits.All(audit =>
            audit.CrossChecks.All(check => check.Agrees)
            && audit.Findings.All(finding =>
                finding.Passes || finding is { Verdict: ClaimVerdict.Undecided, Expected: null }
            )
        )
            ? ExitStatus.NoAnswer
        : ExitStatus.Failed;
}

internal enum AuditView
{
    All,
    Summary,
    Errata,
}
