namespace BirthModels.Core;

/// <summary>The likelihood when all women share one distribution, so that only the classes' totals matter.</summary>
internal sealed class TableLikelihood(
    Specification specification,
    Evidence evidence,
    Sizes sizes,
    double[] weights,
    SharedSeries? series = null
) : Likelihood(specification, evidence, sizes)
{
    private readonly double[] women = evidence.WomenByClass(weights);
    private readonly double total = weights.Sum();

    public override double Value(double[] point) =>
        (series?.Sum(point, women) ?? Sum(point)) is var sum && double.IsFinite(sum)
            ? sum / total
            : double.NegativeInfinity;

    public override double[] UnitLogs(double[] point)
    {
        ClassLogs logs = LogsAt(point);
        double[] byClass = [.. Evidence.Classes.Select((seen, index) => women[index] > 0 ? logs.Of(seen.At) : 0)];
        return [.. Evidence.Weights.Select((weight, unit) => weight > 0 ? byClass[Evidence.ClassOf(unit)] : 0)];
    }

    public override double[] Shares(double[] point, ValueList<ValueList<Band>> classes) =>
        [.. classes.Select(LogsAt(point).Of).Select(Math.Exp)];

    public override Func<double[], Likelihood> Resampler()
    {
        SharedSeries? shared = SharedSeries.For(this);
        return resampled => new TableLikelihood(Specification, Evidence, Sizes, resampled, shared);
    }

    private double Sum(double[] point)
    {
        ClassLogs logs = LogsAt(point);
        double sum = 0;
        for (int index = 0; index < women.Length && double.IsFinite(sum); index++)
            sum += women[index] > 0 ? women[index] * logs.Of(Evidence.Classes[index].At) : 0;
        return sum;
    }

    private ClassLogs LogsAt(double[] point) => new(Specification.At(point), Evidence.Shortest);
}
