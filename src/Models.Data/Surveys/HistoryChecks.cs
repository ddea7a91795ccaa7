namespace BirthModels.Data;

/// <summary>Watches for a file that lacks women or births, and so would give a plausible but wrong table.</summary>
internal sealed class HistoryChecks(Table table, HistoryLayout layout, SurveyRequest request)
{
    private readonly RowTally miscounted = new(),
        beforeWindow = new(),
        beforeUnion = new();
    private bool hasChildless;

    private bool NeedsChildless =>
        !request.MothersOnly && request.Measure is BirthCount or BirthIntervals { StartsAtUnion: true };

    /// <summary>Refuses DHS's files of births and of children from their header, before gigabytes are read.</summary>
    public static void RequireWomen(Table table, HistoryLayout layout, SurveyRequest request)
    {
        HistoryChecks checks = new(table, layout, request);
        bool listsBirths = (table.Find("bidx") ?? table.Find("midx")) is not null || table.Find("caseid") is null;
        if (layout is { IsLong: true, IsDhs: true } && listsBirths && checks.NeedsChildless)
            throw checks.LacksChildless();
    }

    public void See(Woman woman) => hasChildless |= woman is { Births.Count: 0, HasUndatedBirth: false };

    public void SeeKept(Woman woman)
    {
        if (woman.ChildrenEverBorn is { } borne && borne != woman.Births.Count)
        {
            // DHS lists the newest births first, so it is the oldest that an export with too few columns or rows loses.
            bool isCut =
                borne > woman.Births.Count
                && woman.Births.Count is > 0 and < 20
                && (layout.IsLong || woman.Births.Count == layout.Slots.Count);
            bool reachesBack =
                request.Measure is BirthCount count
                && woman.Births.Any(birth => birth.Date < Measurement.Window(woman, count).Start);
            if (isCut && !reachesBack)
            {
                throw table.Fault(
                    $"this woman has borne {borne} children (v201), but the file dates only {woman.Births.Count}, "
                        + "and the others may matter. "
                        + "Use the women's file (IR), with all of b3_01 to b3_20.",
                    woman.Row
                );
            }
            if (!isCut)
                miscounted.Add(woman.Row);
        }
        if (
            request.Measure is BirthCount { SinceMarriage: true } since
            && woman.Births.Any(birth => birth.Date < Measurement.Window(woman, since).Start)
        )
        {
            beforeWindow.Add(woman.Row);
        }
        if (
            request.Measure is BirthIntervals { StartsAtUnion: true }
            && woman.Births.Any(birth => !(birth.Date >= woman.Union))
        )
        {
            beforeUnion.Add(woman.Row);
        }
    }

    public void Finish()
    {
        if (!hasChildless && layout.IsLong && NeedsChildless)
            throw LacksChildless();
        if (!hasChildless && (layout.IsLong || NeedsChildless))
            table.Notes.Add("Warning: the file has no childless women, so the result describes mothers only.");
        if (request.Measure.Window is <= 10 and { } months)
            table.Notes.Add($"Warning: the window is {months} months; for {months} years, give {12 * months}.");
        if (miscounted.Count > 0)
        {
            table.Notes.Add(
                $"Warning: the births that are dated are not as many as v201 says in {miscounted}. "
                    + "The dates were used."
            );
        }
        if (beforeWindow.Count > 0)
        {
            table.Notes.Add(
                "Births before the window opened are not counted; "
                    + $"{Numbers.Grouped(beforeWindow.Count)} of the women kept had one."
            );
        }
        if (beforeUnion.Count > 0)
        {
            table.Notes.Add(
                $"Of the women kept, {Numbers.Grouped(beforeUnion.Count)} have no first interval: "
                    + "they bore a child before any dated union."
            );
        }
        if (request is { Measure: BirthCount, AllWomen: false } && layout.InUnion is null)
        {
            table.Notes.Add(
                "No --in-union-column was named, so women are kept whether or not they are still in union."
            );
        }

        if (request is { Measure: BirthCount, AllWomen: false } && layout.Union is null)
        {
            table.Notes.Add(
                "No --union-column was named, "
                    + "so women are kept whether or not they were married throughout the window."
            );
        }
    }

    private InputException LacksChildless() =>
        new(
            $"{table.Name} is a file of births: it lacks the childless women, "
                + "so its table would have too few women without a birth. "
                + (
                    layout.IsDhs
                        ? "Use the women's file, which has IR in its name"
                        : "Add a row with a blank date of birth for each childless woman"
                )
                + ", or give --mothers-only if mothers are what you want."
        );
}
