namespace BirthModels.Core;

/// <summary>
/// The closed form of <see cref="QuickForm"/> for all the histories of a small process in one pass, which is several
/// times quicker when most of its cells are wanted. A cell that fails its error bound is asked of the general sum.
/// </summary>
internal sealed class Sweep : GroupCells
{
    private const int MostHistories = 1024;

    private readonly Process process;
    private readonly bool keepsTiny;
    private readonly int counts,
        side;
    private readonly ClosedFormWeights weights;

    // By cell: the chance that its counts are reached, and one more conception follows within the window.
    private readonly Bounded[] followed;
    private HistorySum? general;

    private Sweep(Process process, bool keepsTiny, int counts, int side, ReadOnlySpan<int> strides)
    {
        (this.process, this.keepsTiny, this.counts, this.side) = (process, keepsTiny, counts, side);
        weights = new(process, process.Rate);
        followed = new Bounded[(int)Elementary.Power(side, counts)];
        Pass pass = new(
            stackalloc int[process.Rests.Length],
            strides[1..],
            stackalloc Bounded[process.InEquilibrium ? strides[0] : 0]
        );
        Visit(in pass, outcome: 0, conceptions: 0, process.Window, place: 0, cell: 0);
    }

    /// <summary>Null if the process has too many histories or cells.</summary>
    public static Sweep? TryCreate(Process process, bool keepsTiny, int counts, int lastTotal)
    {
        Span<int> strides = stackalloc int[process.Rests.Length + 1];
        strides[^1] = 1;
        for (int outcome = process.Rests.Length - 1; outcome >= 0; outcome--)
        {
            double places =
                strides[outcome + 1] * Math.Floor((process.Window.High / process.Rests[outcome].High) + 2.001);
            if (places > MostHistories)
                return null;
            strides[outcome] = (int)places;
        }
        return Elementary.Power(lastTotal + 1, counts) > MostHistories
            ? null
            : new(process, keepsTiny, counts, lastTotal + 1, strides);
    }

    public override Mass Answer(Question question)
    {
        Bounded found =
            question.Total >= side ? default
            : question.OrMore
                ? counts == 1 ? followed[question.Total - 1].Times(process.CountedChance)
                    : default
            : counts == 1 ? OfOneCount(question.Total)
            : question.At.IsEmpty ? default
            : Cell(question.At);
        return found.Error + (MostHistories * weights.Underflow) <= Tolerance * found.Value ? found.Value
            : !question.IsPossibleIn(process) ? Mass.Zero
            : (general ??= new(process, process.Rate, keepsTiny)).Answer(question);
    }

    private Bounded OfOneCount(int total) =>
        followed[total]
            .Times(-process.CountedChance)
            .Plus(total == 0 ? new(1, 0) : followed[total - 1].Times(process.CountedChance));

    /// <summary>What flows into a cell from those one short of it, less what flows on.</summary>
    private Bounded Cell(ReadOnlySpan<int> at)
    {
        int cell = 0;
        foreach (int count in at)
            cell = (cell * side) + count;
        Bounded sum = followed[cell].Times(-process.CountedChance).Plus(new(cell == 0 ? 1 : 0, 0));
        for (int outcome = 0; outcome < process.Counts.Length; outcome++)
        {
            if (process.Counts[outcome] is not Process.NotCounted and var count && at[count] > 0)
                sum = sum.Plus(followed[cell - CellStride(count)].Times(process.Chances[outcome]));
        }
        return sum;
    }

    /// <summary>Goes to the longer histories first, since a history in equilibrium needs those one conception on.</summary>
    private void Visit(in Pass pass, int outcome, int conceptions, Typed slack, int place, int cell)
    {
        Typed shorter = slack - process.Rests[outcome];
        if (shorter.High > 0)
        {
            pass.Numbers[outcome]++;
            Visit(
                in pass,
                outcome,
                conceptions + 1,
                shorter,
                place + pass.Strides[outcome],
                cell + CellStride(process.Counts[outcome])
            );
            pass.Numbers[outcome]--;
        }
        if (outcome + 1 < pass.Numbers.Length)
        {
            Visit(in pass, outcome + 1, conceptions, slack, place, cell);
            return;
        }
        PartialMoments moments = PartialMoments.Of(
            conceptions + (process.InEquilibrium ? 0 : 1),
            process.Rate * slack.High,
            process.InEquilibrium
        );
        Bounded next = weights.Of(moments, byExcess: false);
        if (process.InEquilibrium)
        {
            pass.Weighted[place] = next;
            for (int further = 0; further < pass.Strides.Length; further++)
                next = next.Plus(pass.Weighted[place + pass.Strides[further]].Times(-process.Chances[further]));
        }
        double chance = outcome == 0 ? 1 : Terms.Multinomial(pass.Numbers, process.Chances).Value;
        followed[cell] = followed[cell].Plus(next.Times(chance * weights.OverCycle));
    }

    private int CellStride(int count) =>
        count == Process.NotCounted ? 0
        : count == counts - 1 ? 1
        : side * CellStride(count + 1);

    private readonly ref struct Pass(Span<int> numbers, ReadOnlySpan<int> strides, Span<Bounded> weighted)
    {
        public readonly Span<int> Numbers = numbers;
        public readonly ReadOnlySpan<int> Strides = strides;
        public readonly Span<Bounded> Weighted = weighted;
    }
}
