using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;

namespace BirthModels.Symbolic;

/// <summary>The audit of one paper: a verdict on each of its equations and figures.</summary>
public sealed record PaperAudit
{
    private const int BatchSize = 16;

    private PaperAudit(Paper paper) => Paper = paper;

    /// <summary>The paper.</summary>
    public Paper Paper { get; }

    /// <summary>The findings: equations, each followed by its corrected form, then tables, then other figures.</summary>
    public ValueList<Finding> Findings => [.. Equations.SelectMany(WithCorrection), .. AllFigures];

    /// <summary>Whether every finding passes, and the model's probabilities, exact inverse and simulation agree.</summary>
    public bool Passes => Findings.All(finding => finding.Passes) && CrossChecks.All(check => check.Agrees);

    internal ValueList<EquationFinding> Equations { get; private init; }

    internal ValueList<TableAudit> Tables { get; private init; }

    internal ValueList<FigureFinding> Figures { get; private init; }

    internal ValueList<CrossCheck> CrossChecks { get; private init; }

    internal IEnumerable<FigureFinding> AllFigures => Tables.SelectMany(table => table.Findings).Concat(Figures);

    /// <summary>The finding on the claim with this id.</summary>
    /// <exception cref="InputException">There is no such claim.</exception>
    public Finding this[string id] =>
        Findings.FirstOrDefault(finding => finding.Id == id)
        ?? throw new InputException(
            $"{Paper.Id} has no claim '{id}'.{Names.Suggestion(id, Findings.Select(finding => finding.Id))}"
        );

    /// <summary>Audits a paper, using every core. The result is the same on every run.</summary>
    /// <exception cref="InputException">A claim does not fit its model, as when it fixes a chance at 2.</exception>
    public static PaperAudit Of(Paper paper) => Of([paper])[0];

    /// <summary>
    /// Audits papers side by side. Progress is told how many checks are done, of how many, from any thread.
    /// </summary>
    internal static ValueList<PaperAudit> Of(ValueList<Paper> papers, Action<int, int>? progress = null)
    {
        var jobs = new List<Job>();
        T[] Queue<TInput, T>(ValueList<TInput> inputs, Func<TInput, string> place, Func<TInput, T> check)
        {
            var results = new T[inputs.Count];
            jobs.AddRange(
                inputs.Select(
                    (input, index) => new Job(0, () => results[index] = Placed(place(input), () => check(input)))
                )
            );
            return results;
        }
        EquationFinding[] QueueEquations(ValueList<PrintedEquation> equations)
        {
            var results = new EquationFinding[equations.Count];
            jobs.AddRange(
                Batches(equations)
                    .Select(batch => new Job(batch.Sum(index => Weight(equations[index])), () =>
                    {
                        EquationAudit audit = new();
                        foreach (int index in batch)
                            results[index] = Placed(equations[index].Label.Place, () => audit.Check(equations[index]));
                    }))
            );
            return results;
        }

        var queued = papers
            .Select(paper =>
                (
                    Paper: paper,
                    Equations: QueueEquations(paper.Equations),
                    Tables: Queue(paper.Tables, table => table.Label.Place, TableAudit.Of),
                    Figures: Queue(paper.Figures, figure => figure.Label.Place, FigureAudit.Check),
                    CrossChecks: Queue(Distributions(paper), _ => paper.Id, CrossCheck.Of)
                )
            )
            .ToList();
        Run([.. jobs.OrderByDescending(job => job.Weight)], progress);
        return
        [
            .. queued.Select(done => new PaperAudit(done.Paper)
            {
                Equations = [.. done.Equations],
                Tables = [.. done.Tables],
                Figures = [.. done.Figures],
                CrossChecks = [.. done.CrossChecks],
            }),
        ];
    }

    internal static IEnumerable<EquationFinding> WithCorrection(EquationFinding finding) =>
        finding.Correction is { } correction ? [finding, correction] : [finding];

    /// <summary>
    /// Equations that can share their algebra. The batches do not depend on the number of cores, so nor does the
    /// result.
    /// </summary>
    private static IEnumerable<int[]> Batches(ValueList<PrintedEquation> equations) =>
        Enumerable
            .Range(0, equations.Count)
            .GroupBy(index =>
                equations[index].Conjecture is { } claim ? (claim.Model, claim.Fixed, claim.Variables) : default
            )
            .SelectMany(alike => alike.Chunk(BatchSize));

    private static int Weight(PrintedEquation equation) =>
        equation.Conjecture is { } claim
            ? claim.Claim.Size() + claim.Definitions.Sum(definition => definition.Body.Size())
            : 0;

    private static ValueList<Distribution> Distributions(Paper paper) =>
        [
            .. paper
                .Tables.Select(table =>
                    TableFit.Admitted(table.Model, Rounding.AsPrinted(table.Assumed, table.Estimates))
                )
                .OfType<Distribution>()
                .Concat(paper.CrossChecks)
                .Distinct(),
        ];

    private static T Placed<T>(string place, Func<T> check)
    {
        try
        {
            return check();
        }
        catch (InputException refusal)
        {
            throw new InputException($"{place}: {refusal.Message}", refusal);
        }
    }

    /// <summary>
    /// Jobs differ greatly in cost, so they are handed out one at a time. Of several refusals, the first is told.
    /// </summary>
    private static void Run(List<Job> jobs, Action<int, int>? progress)
    {
        var refusals = new InputException?[jobs.Count];
        int done = 0;
        Parallel.ForEach(
            Partitioner.Create(jobs, EnumerablePartitionerOptions.NoBuffering),
            new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount },
            (job, loop, index) =>
            {
                try
                {
                    job.Work();
                }
                catch (InputException refusal)
                {
                    refusals[index] = refusal;
                    loop.Break();
                }
                progress?.Invoke(Interlocked.Increment(ref done), jobs.Count);
            }
        );
        if (refusals.FirstOrDefault(refusal => refusal is not null) is { } first)
            ExceptionDispatchInfo.Throw(first);
    }

    /// <summary>The weight is a guess at the cost, so that long jobs start first.</summary>
    private sealed record Job(int Weight, Action Work);
}
