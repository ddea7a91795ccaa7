namespace BirthModels.Core;

/// <summary>
/// At one rate, a cell is a sum over the histories that give its counts. The quick form is used wherever its error
/// bound allows, and the positive form for the histories that spoil the bound.
/// </summary>
internal sealed class HistorySum(Process process, double rate, bool keepsTiny, int mostSlots = 1 << 14) : GroupCells
{
    private readonly QuickForm quick = new(process, rate, mostSlots);
    private readonly PositiveForm positive = new(process, rate);

    public override Mass Answer(Question question)
    {
        if (!(rate > 0) || !question.IsPossibleIn(process))
            return question.Total == 0 ? Mass.One : Mass.Zero;

        // A total or more is reached when a counted conception follows a history that is one short of it.
        Span<int> left = stackalloc int[Math.Max(1, question.At.Length)];
        left[0] = question.OrMore ? question.Total - 1 : question.Total;
        question.At.CopyTo(left);
        Walk walk = new(stackalloc int[process.Rests.Length], left, question.OrMore);
        Visit(ref walk, 0, 0, process.Window, default);

        double allowed = Tolerance * walk.Sum.Value,
            error = walk.Error + (walk.Histories * quick.Underflow);
        bool underflows = !keepsTiny && walk.Error == 0 && walk.Sum.Value == 0 && quick.Underflow < 1e-280;
        if (!(error <= allowed) && !underflows)
        {
            double share = Tolerance / 2 * (walk.Sum.Value - error) / walk.Histories;
            walk = new(walk.Numbers, left, question.OrMore) { Allowance = share > 0 ? share : 0 };
            Visit(ref walk, 0, 0, process.Window, default);
        }
        return question.OrMore ? walk.Sum * process.CountedChance : walk.Sum;
    }

    /// <summary>Tries each number of one outcome, and goes on to the next.</summary>
    private void Visit(ref Walk walk, int outcome, int conceptions, Typed slack, Typed longestRest)
    {
        if (outcome == walk.Numbers.Length)
        {
            Add(ref walk, new History(walk.Numbers, conceptions, slack));
            return;
        }
        bool isCounted = process.Counts[outcome] != Process.NotCounted;
        int pool = isCounted ? PoolOf(outcome, walk.Left.Length) : 0,
            wanted = isCounted ? walk.Left[pool] : 0;
        int fewest = isCounted && IsLastOfPool(outcome, walk.Left.Length) ? wanted : 0;
        double most = isCounted ? wanted : process.MostThatMatter(outcome, rate);
        Typed rest = process.Rests[outcome];
        for (int number = fewest; number <= most; number++)
        {
            Typed shorter = slack - rest.Times(number);
            Typed longest = number > 0 && rest.High > longestRest.High ? rest : longestRest;
            if (shorter.High <= 0 && (walk.OrMore || (shorter + longest).High <= 0))
                break;
            walk.Numbers[outcome] = number;
            walk.Left[pool] -= isCounted ? number : 0;
            Visit(ref walk, outcome + 1, conceptions + number, shorter, longest);
            walk.Left[pool] += isCounted ? number : 0;
        }
    }

    private void Add(ref Walk walk, History history)
    {
        if (++walk.Histories > Limits.Combinations)
            throw Limits.TooManyCombinations();
        if (history.Conceptions == 0 && !walk.OrMore)
        {
            walk.Sum += positive.None();
            return;
        }
        Mass chance = history.Numbers.Length == 1 ? Mass.One : Terms.Multinomial(history.Numbers, process.Chances);
        Bounded term = walk.OrMore ? quick.Followed(history) : quick.Exactly(history);
        double error = term.Error + quick.Underflow;
        if (
            walk.Allowance is { } allowance
            && !(error <= Tolerance / 2 * term.Value || (allowance > 0 && chance.Value * error <= allowance))
        )
        {
            walk.Sum += chance * (walk.OrMore ? positive.Followed(history) : positive.Exactly(history));
            return;
        }
        walk.Sum += chance * Math.Max(0, term.Value);
        walk.Error += chance.Value * term.Error;
    }

    /// <summary>The outcomes of a pool share a wanted number. With one pool, every counted outcome is in it.</summary>
    private int PoolOf(int outcome, int pools) =>
        pools == 1 ? Math.Min(0, process.Counts[outcome]) : process.Counts[outcome];

    private bool IsLastOfPool(int outcome, int pools)
    {
        for (int later = outcome + 1; later < process.Counts.Length; later++)
        {
            if (PoolOf(later, pools) == PoolOf(outcome, pools))
                return false;
        }
        return true;
    }

    private ref struct Walk(Span<int> numbers, Span<int> left, bool orMore)
    {
        public readonly Span<int> Numbers = numbers;
        public readonly Span<int> Left = left;
        public readonly bool OrMore = orMore;
        public Mass Sum;
        public double Error;
        public int Histories;

        /// <summary>On the second pass, the error that one history may add.</summary>
        public double? Allowance;
    }
}
