namespace BirthModels.Core;

/// <summary>Cells that cover every possible outcome once, and that each hold whole classes of the data.</summary>
internal static class Partition
{
    private const int MostCells = 200_000;

    /// <summary>A longer run of intervals that no woman had is one cell.</summary>
    private const int LongestGap = 60;

    public static ValueList<ValueList<Band>> Of(Model model, Evidence evidence)
    {
        Observation[] ended =
        [
            .. evidence.Classes.Where(seen =>
                !seen.IsCensored && seen.At[0].Low >= (evidence.Shortest ?? int.MinValue)
            ),
        ];
        bool hasCensored = evidence.Seen.Any(seen => seen.IsCensored);
        return Grid(
            evidence.Counts.Select(
                (_, axis) =>
                    Bands(ended.Select(seen => seen.At[axis]), evidence.Shortest ?? 0, model.IsInterval, hasCensored)
            )
        );
    }

    /// <summary>Every combination of one band from each axis.</summary>
    public static ValueList<ValueList<Band>> Grid(IEnumerable<List<Band>> axes)
    {
        List<Band>[] all = [.. axes];
        if (all.Aggregate(1.0, (cells, bands) => cells * bands.Count) > MostCells)
        {
            throw new InputException(
                $"The table of these counts has over {Numbers.Grouped(MostCells)} cells. "
                    + "Are the right columns read as counts?"
            );
        }
        IEnumerable<ValueList<Band>> grid =
        [
            [],
        ];
        foreach (List<Band> bands in all)
            grid = grid.SelectMany(cell => bands.Select(band => (ValueList<Band>)[.. cell, band]));
        return [.. grid];
    }

    /// <summary>Merges bands that overlap, fills the gaps, and opens the last.</summary>
    private static List<Band> Bands(IEnumerable<Band> classes, int least, bool isInterval, bool hasCensored)
    {
        Band[] sorted = [.. classes.OrderBy(band => band.Low)];
        bool isGrouped = sorted.Any(band => band is { IsSingle: false, High: not null });
        List<Band> bands = [];
        foreach (Band band in sorted)
        {
            if (bands.Count > 0 && bands[^1].Meets(band))
            {
                bands[^1] = bands[^1] with { High = band.Top > bands[^1].Top ? band.High : bands[^1].High };
                continue;
            }
            int next = bands.Count > 0 ? bands[^1].Top + 1 : least;
            if (next < band.Low && (isGrouped || (isInterval && (bands.Count == 0 || band.Low - next > LongestGap))))
                bands.Add(new(next, band.Low - 1));
            else
                bands.AddRange(Enumerable.Range(next, Math.Max(0, band.Low - next)).Select(value => (Band)value));
            bands.Add(band);
        }
        // The tail gets a cell of its own where it is not the last class's to take: with censoring, or a single class.
        if (bands.Count == 0)
            return [Band.AtLeast(least)];
        if (bands[^1].High is { } top && (hasCensored || bands.Count == 1))
            bands.Add(top + 1);
        bands[^1] = Band.AtLeast(bands[^1].Low);
        return bands;
    }
}
