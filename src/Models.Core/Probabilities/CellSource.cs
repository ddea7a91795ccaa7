namespace BirthModels.Core;

/// <summary>
/// The cells of one distribution, each computed when asked for and each to full relative accuracy. A source keeps
/// working storage, so it serves one thread.
/// </summary>
internal abstract class CellSource
{
    public const int Unbounded = int.MaxValue;

    /// <summary>The total at which a table starts.</summary>
    public virtual int FirstTotal => 0;

    /// <summary>The probability below <see cref="FirstTotal"/>; 0 unless the support is unbounded on the left.</summary>
    public virtual double BelowFirst => 0;

    /// <summary>No total above this is possible.</summary>
    public virtual int LastTotal => Unbounded;

    /// <summary>A total that any whole table must reach, so that one too large is refused before the work starts.</summary>
    public virtual int TypicalTotal => 0;

    /// <param name="distribution">What to compute.</param>
    /// <param name="keepsTiny">Whether a cell too small for a double matters, as it does to its logarithm.</param>
    /// <param name="wantsMost">Whether most of the cells will be asked for, and not just one or two.</param>
    public static CellSource Of(Distribution distribution, bool keepsTiny, bool wantsMost = true) =>
        distribution.Model switch
        {
            ProcessModel model => new PopulationCells(model, distribution, keepsTiny, wantsMost),
            MonthlyCountModel => new MonthlyCountCells(distribution.Values),
            MonthlyIntervalModel model => MonthlyIntervalCells.Of(model, distribution.Values),
            ControlledIntervalModel => new ControlledIntervalCells(distribution.Values),
            BetaGeometricModel => new BetaGeometricCells(distribution.Values),
            _ => throw new System.Diagnostics.UnreachableException(),
        };

    /// <summary>The chance that the counts sum to this total.</summary>
    public abstract Mass Total(int total);

    public abstract Mass AtLeast(int total);

    public virtual Mass Cell(ReadOnlySpan<int> at) => Total(at[0]);

    /// <summary>The chance of a total from low to high, both included.</summary>
    public virtual Mass Between(int low, int high) => Sum(Math.Max(low, FirstTotal), high);

    /// <summary>False only if this cell and all beyond it are impossible.</summary>
    public virtual bool Reaches(ReadOnlySpan<int> at) => true;

    /// <summary>Whether a table of the totals up to this one is within the size limits.</summary>
    public virtual bool IsAffordable(int lastTotal) => true;

    public void RequireAffordable(int lastTotal)
    {
        if (!IsAffordable(lastTotal))
            throw Limits.TooManyCombinations();
    }

    /// <summary>The mean of the total, and its central moments up to an order of 1 or more.</summary>
    public virtual (double Mean, double[] Central) Moments(int order)
    {
        // What is dropped stays negligible even times the highest power of the largest total.
        double negligible = Math.Pow(1e-4, order + 4) * AtLeast(2).Value;
        int last = LastTotal <= Terms.SmallCount ? LastTotal : CutWhere(negligible, Limits.Cells);
        RequireAffordable(last);
        double[] cells = new double[last + 1],
            central = new double[order + 1];
        int mode = 0;
        for (int total = 0; total <= last; total++)
        {
            cells[total] = Total(total).Value;
            mode = cells[total] > cells[mode] ? total : mode;
        }

        // Measured from the mode, so that a total that is nearly certain leaves no rounding in a tiny variance.
        double offset = 0;
        for (int total = 0; total <= last; total++)
            offset += (total - mode) * cells[total];
        for (int total = 0; total <= last; total++)
        {
            double term = cells[total];
            for (int power = 0; power <= order; power++, term *= total - mode - offset)
                central[power] += term;
        }
        return (mode + offset, central);
    }

    /// <summary>The first total beyond which no more than a remainder is left, or else the limit.</summary>
    public int CutWhere(double remainder, int limit)
    {
        limit = Math.Min(limit, LastTotal);
        int low = FirstTotal - 1,
            high = Math.Min(limit, Math.Max(TypicalTotal, FirstTotal + 8));
        RequireAffordable(Math.Min(limit, TypicalTotal));
        while (high < limit && AtLeast(high + 1).Value > remainder)
        {
            RequireAffordable(high);
            (low, high) = (high, Math.Min(limit, high + (high - FirstTotal)));
        }
        while (high - low > 1)
        {
            int middle = low + ((high - low) / 2);
            (low, high) = AtLeast(middle + 1).Value > remainder ? (middle, high) : (low, middle);
        }
        return high;
    }

    protected Mass Sum(int low, int high)
    {
        if (high >= LastTotal)
            return AtLeast(low);
        Mass sum = Mass.Zero;
        for (int total = low; total <= high; total++)
            sum += Total(total);
        return sum;
    }
}
