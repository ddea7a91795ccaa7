namespace BirthModels.Core;

/// <summary>A box whose every point gives admissible values to the slots that move.</summary>
internal sealed class SearchSpace
{
    private readonly Axis? lastShare;

    public SearchSpace(Specification specification, Sizes sizes, IEnumerable<int> moving)
    {
        // The rate comes last, so that its coordinate, which covariates shift, changes no other value.
        List<int> unknown = [.. moving.OrderBy(slot => slot == specification.Rate)];
        int share = unknown.FindLast(slot => specification.Slots[slot].Parameter?.Role == Role.Shares);
        List<Axis> axes = [];
        while (unknown.Count > 0)
        {
            Axis axis = Core.Axes.For(specification, sizes, unknown[0], slot => !unknown.Contains(slot));
            if (axis.Slot == share && specification.Slots[share].Parameter?.Role == Role.Shares)
                lastShare = axis;
            else
                axes.Add(axis);
            unknown.RemoveAt(0);
        }
        Axes = [.. axes];
    }

    public ValueList<Axis> Axes { get; }

    /// <summary>The point at these coordinates; the slots that do not move keep their values in the template.</summary>
    public double[] PointAt(double[] coordinates, double[] template)
    {
        double[] point = [.. template];
        for (int index = 0; index < coordinates.Length; index++)
            point[Axes[index].Slot] = Axes[index].ValueAt(coordinates[index], point);
        if (lastShare is not null)
            point[lastShare.Slot] = lastShare.ValueAt(1, point);
        return point;
    }

    /// <summary>The coordinates of the nearest admissible point.</summary>
    public double[] CoordinatesOf(double[] point)
    {
        double[] coordinates = new double[Axes.Count];
        for (int index = 0; index < coordinates.Length; index++)
            coordinates[index] = Axes[index].CoordinateOf(point);
        return coordinates;
    }

    /// <summary>
    /// Starting coordinates: the middle of the usual stretch, the same with every rest at 0, which forbids
    /// nothing, and then an evenly spread sequence (by powers of a generalised golden ratio) that needs no seed.
    /// </summary>
    public IEnumerable<double[]> Starts(int count)
    {
        double root = 2;
        for (int round = 0; round < 30; round++)
            root = Math.Pow(1 + root, 1.0 / (Axes.Count + 1));
        return Enumerable
            .Range(0, Axes.Count == 0 ? 1 : count)
            .Select(start =>
                Axes.Select(
                        (axis, index) =>
                        {
                            if (start == 1 && axis.IsRest)
                                return 0;
                            double part = (0.5 + (Math.Max(0, start - 1) / Math.Pow(root, index + 1))) % 1;
                            return Math.Clamp(
                                axis.Usual.Low + (part * (axis.Usual.High - axis.Usual.Low)),
                                axis.Low,
                                axis.High
                            );
                        }
                    )
                    .ToArray()
            );
    }
}
