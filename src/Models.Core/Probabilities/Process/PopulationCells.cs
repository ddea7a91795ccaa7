using System.Runtime.InteropServices;

namespace BirthModels.Core;

/// <summary>The cells of a process model: the sterile women, and the fecund ones group by group.</summary>
internal sealed class PopulationCells : CellSource
{
    /// <summary>About how many rates a gamma mixture evaluates for each cell.</summary>
    private const double NodesPerCell = 100;

    /// <summary>Below this shape, the count of a woman who never rests has too long a tail to sum.</summary>
    private const double LongTailedShape = 10;

    private readonly List<(double Share, Process Process, GroupCells Cells)> groups;
    private readonly double idleShare;
    private readonly double? shape;

    public PopulationCells(ProcessModel model, Distribution distribution, bool keepsTiny, bool wantsMost)
    {
        double fecund = distribution.ValueOf(model.Fecund);
        ValueList<double> shares = distribution.Shares;
        shape = distribution.Values.List(Model.Shape) is [var given] ? given : null;
        idleShare = Typed.Complement(fecund);
        groups = new(shares.Count);
        for (int group = 0; group < shares.Count; group++)
        {
            Process process = new(model, distribution, group);
            double share = fecund * shares[group];
            if (process.CountsNothing || share == 0)
            {
                idleShare += share;
                continue;
            }
            int last = process.LastTotal;
            GroupCells? cells =
                shape is { } k ? new GammaMixture(process, k)
                : wantsMost ? Sweep.TryCreate(process, keepsTiny, model.Counts.Count, last)
                : null;
            groups.Add((share, process, cells ?? new HistorySum(process, process.Rate, keepsTiny)));
            LastTotal = Math.Max(LastTotal, last);
        }
    }

    public override int LastTotal { get; }

    public override int TypicalTotal =>
        (int)Math.Min(Limits.Cells, groups.Select(group => group.Process.ExpectedTotal).DefaultIfEmpty().Max());

    public override Mass Total(int total) =>
        total < 0 || total > LastTotal ? Mass.Zero : Answer(Question.Exactly(total));

    public override Mass AtLeast(int total) =>
        total <= 0 ? Mass.One
        : total > LastTotal ? Mass.Zero
        : Answer(Question.AtLeast(total));

    public override Mass Cell(ReadOnlySpan<int> at)
    {
        if (at.Length == 1)
            return Total(at[0]);
        long total = 0;
        foreach (int count in at)
            total += count;
        return at.ContainsAnyInRange(int.MinValue, -1) || total > LastTotal
            ? Mass.Zero
            : Answer(Question.Exactly(at, (int)total));
    }

    public override bool Reaches(ReadOnlySpan<int> at)
    {
        foreach ((_, Process process, _) in groups)
        {
            if (process.HasRoomFor(at))
                return true;
        }
        return !at.ContainsAnyExcept(0);
    }

    public override bool IsAffordable(int lastTotal)
    {
        double histories = 0;
        foreach ((_, Process process, GroupCells cells) in groups)
            histories += cells is Sweep ? 0 : CountHistories(process, lastTotal) * (shape is null ? 1 : NodesPerCell);
        return histories <= Limits.Combinations;
    }

    public override (double Mean, double[] Central) Moments(int order)
    {
        if (shape is not < LongTailedShape || groups.Exists(group => group.Process.MeanRest > 0))
            return base.Moments(order);

        // With no rests the count is negative binomial, given the time for which the woman stays fecund.
        double[] factorial = new double[order + 1];
        foreach ((double share, Process process, _) in groups)
        {
            double rising = share;
            for (int power = 1; power <= order; power++)
            {
                rising *= process.Rate * process.Window.High * (shape.Value + power - 1) / shape.Value;
                factorial[power] += rising * (process.StaysFecund + (process.TurnsSterile / (power + 1)));
            }
        }
        double[] raw = MomentConversions.RawFromFactorial(factorial);
        return (raw[1], MomentConversions.CentralFromRaw(raw));
    }

    /// <summary>The least of three bounds: a box, the simplex that the window allows, and the one that the total does.</summary>
    private static double CountHistories(Process process, int lastTotal)
    {
        double box = 1,
            byWindow = 1,
            byTotal = 1,
            reach = process.Window.High;
        foreach (Typed rest in process.Rests)
            reach += rest.High;
        for (int outcome = 0, counted = 0; outcome < process.Rests.Length; outcome++)
        {
            bool isCounted = process.Counts[outcome] != Process.NotCounted;
            double room = (process.Window.High / process.Rests[outcome].High) + 2;
            double most = isCounted ? Math.Min(room, lastTotal + 1) : process.MostThatMatter(outcome, process.Rate);
            box *= most;
            byWindow *= reach / process.Rests[outcome].High / (outcome + 1);
            byTotal *= isCounted ? (double)(lastTotal + ++counted) / counted : most;
        }
        return Math.Min(box, Math.Min(byWindow, byTotal));
    }

    private Mass Answer(Question question)
    {
        Mass sum = question.Total == 0 ? idleShare : 0;
        foreach ((double share, _, GroupCells cells) in CollectionsMarshal.AsSpan(groups))
            sum += cells.Answer(question) * share;
        return sum;
    }
}
