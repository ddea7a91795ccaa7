namespace BirthModels.Core;

/// <summary>
/// The likelihood when each woman has her own window or covariates. Rows are summed in blocks that depend on the
/// data alone, so the result is the same on any number of threads.
/// </summary>
internal sealed class RowLikelihood : Likelihood
{
    private const int SmallestBlock = 4096,
        MostBlocks = 16,
        ThinnedRows = 4000;

    // The rows with weight, those of one window together.
    private readonly int[] order;
    private readonly double[] weights;
    private readonly double women;
    private readonly int threads;
    private readonly ValueList<ValueList<Band>> classes;

    private RowLikelihood(
        Specification specification,
        Evidence evidence,
        Sizes sizes,
        Predictors predictors,
        int threads,
        int[] order,
        double[] weights
    )
        : base(specification, evidence, sizes)
    {
        (Predictors, this.threads, this.weights) = (predictors, threads, weights);
        this.order = [.. order.Where(row => weights[row] > 0)];
        women = this.order.Sum(row => weights[row]);
        classes = [.. evidence.Classes.Select(seen => seen.At)];
    }

    public override Predictors Predictors { get; }

    public static RowLikelihood Of(Predictors predictors, Specification specification, Evidence evidence, int threads)
    {
        IEnumerable<int> rows = Enumerable.Range(0, evidence.Weights.Length);
        return new(
            specification.WithCoefficients(predictors.Columns.Select(column => column.Label)),
            evidence,
            evidence.Sizes() with
            {
                HasFecundCovariates = predictors.Fecund.Columns.Count > 0,
            },
            predictors,
            threads,
            [.. evidence.HasWindows ? rows.OrderBy(row => evidence.Rows!.Windows[row]) : rows],
            evidence.Weights
        );
    }

    public override Func<double[], Likelihood> Resampler() =>
        resampled => new RowLikelihood(Specification, Evidence, Sizes, Predictors, threads: 1, order, resampled);

    /// <summary>The rows are picked by the golden ratio, which falls into step with no period in a file.</summary>
    public override Likelihood? Thinned() =>
        order.Length < 4 * ThinnedRows
            ? null
            : new RowLikelihood(
                Specification,
                Evidence,
                Sizes,
                Predictors,
                threads,
                [.. order.Where((_, place) => place * 0.6180339887498949 % 1 * order.Length < ThinnedRows)],
                weights
            );

    public override double Value(double[] point) =>
        InBlocks(
                point,
                classes,
                () => new double[1],
                (woman, row, sum) => sum[0] += weights[row] * woman.Log(Evidence.ClassOf(row))
            )
            .Sum(sum => sum[0]) / women
            is var value
        && double.IsFinite(value)
            ? value
            : double.NegativeInfinity;

    public override double[] UnitLogs(double[] point)
    {
        double[] logs = new double[weights.Length];
        InBlocks(point, classes, () => logs, (woman, row, all) => all[row] = woman.Log(Evidence.ClassOf(row)));
        return logs;
    }

    public override double[] Shares(double[] point, ValueList<ValueList<Band>> classes)
    {
        double[][] sums = InBlocks(
            point,
            classes,
            () => new double[classes.Count],
            (woman, row, sum) =>
            {
                for (int index = 0; index < sum.Length; index++)
                    sum[index] += weights[row] * Math.Exp(woman.Log(index));
            }
        );
        return [.. classes.Select((_, index) => sums.Sum(sum => sum[index]) / women)];
    }

    /// <summary>By the chain rule in the intercepts and coefficients, and by differences in the other parameters.</summary>
    public override Slope SlopeAt(SearchSpace space, double[] template, double[] at, double value)
    {
        int[] slots = [.. space.Axes.Select(axis => axis.Slot)],
            all = [.. Enumerable.Range(0, at.Length)];
        int[] linear =
        [
            .. all.Where(index =>
                slots[index] == Specification.Rate
                || slots[index] == Specification.Fecund
                || Predictors.IsLinear(slots[index])
            ),
        ];
        int[] others = [.. all.Except(linear)];
        Slope slope = Slope.Of(moved => Value(space.PointAt(moved, template)), space.Axes, at, value, others);
        if (linear.Length == 0)
            return slope;
        Slope exact = LinearSlope(space.PointAt(at, template));
        foreach (int i in linear)
        {
            slope.Gradient[i] = exact.Gradient[slots[i]];
            foreach (int j in linear)
                slope.Hessian[i, j] = exact.Hessian[slots[i], slots[j]];
        }
        foreach (int other in others)
        {
            double[] twist = Slope.Along(
                moved => LinearSlope(space.PointAt(moved, template)).Gradient,
                space.Axes,
                at,
                other
            );
            foreach (int i in linear)
                slope.Hessian[i, other] = slope.Hessian[other, i] = twist[slots[i]];
        }
        return slope;
    }

    private Slope LinearSlope(double[] point)
    {
        Slope total = Slope.Zero(point.Length);
        void Add(WomanModel woman, int row, Slope sum) => woman.AddSlope(Evidence.ClassOf(row), weights[row], sum);
        foreach (Slope block in InBlocks(point, classes, () => Slope.Zero(point.Length), Add, needsSlopes: true))
        {
            for (int i = 0; i < point.Length; i++)
            {
                total.Gradient[i] += block.Gradient[i] / women;
                for (int j = 0; j < point.Length; j++)
                    total.Hessian[i, j] += (block.Hessian[i, j] + (i == j ? 0 : block.Hessian[j, i])) / women;
            }
        }
        return total;
    }

    private T[] InBlocks<T>(
        double[] point,
        ValueList<ValueList<Band>> asked,
        Func<T> start,
        Action<WomanModel, int, T> add,
        bool needsSlopes = false
    )
    {
        int blocks = Math.Clamp(order.Length / SmallestBlock, 1, MostBlocks);
        int StartOf(int block) => (int)((long)order.Length * block / blocks);
        return InParallel.Map(blocks, threads, block =>
        {
            WomanModel woman = new(this, point, asked, needsSlopes);
            T sum = start();
            foreach (int row in order.AsSpan(StartOf(block)..StartOf(block + 1)))
            {
                woman.MoveTo(row);
                add(woman, row, sum);
            }
            return sum;
        });
    }
}
