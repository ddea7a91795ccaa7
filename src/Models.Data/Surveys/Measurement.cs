namespace BirthModels.Data;

/// <summary>What was measured of a woman: her births, or one of her intervals.</summary>
/// <param name="At">The counts, or the months.</param>
/// <param name="Window">Her own window in months, where it differs between women.</param>
/// <param name="Order">The order of the birth that ends the interval, or would end it.</param>
/// <param name="IsClosed">Whether the interval has ended.</param>
internal readonly record struct Measured(ValueList<int> At, int? Window = null, int Order = 0, bool IsClosed = true);

/// <summary>Measures a woman who has passed the rules, and so has the dates that are needed.</summary>
internal static class Measurement
{
    private const int Infancy = 12;

    public static IEnumerable<Measured> Of(Woman woman, SurveyRequest request) =>
        request.Measure switch
        {
            BirthCount count => [Count(woman, count, request.CountsEachTwin)],
            BirthIntervals intervals => Intervals(woman, intervals, request.CountsEachTwin),
            _ => throw new ArgumentOutOfRangeException(nameof(request)),
        };

    /// <summary>The first month that cannot be used. The month of the interview is not over, so it never is.</summary>
    public static int Horizon(Woman woman, BirthCount count) =>
        woman.Interview!.Value - (count.BySurvival ? Infancy : 0);

    /// <summary>The window's first month, and the first after it.</summary>
    public static (int Start, int End) Window(Woman woman, BirthCount count)
    {
        int horizon = Horizon(woman, count);
        int start = count.SinceMarriage ? woman.Union!.Value + count.Gestation : horizon - count.Window!.Value;
        return (start, start + count.Window ?? horizon);
    }

    /// <summary>The births that count. A delivery stands or falls with its first child.</summary>
    public static IEnumerable<Birth> Counted(Woman woman, BirthCount count, bool eachTwin)
    {
        (int start, int end) = Window(woman, count);
        return (eachTwin ? woman.Births : woman.Deliveries().Select(children => children[0])).Where(birth =>
            start <= birth.Date && birth.Date < end
        );
    }

    private static Measured Count(Woman woman, BirthCount count, bool eachTwin)
    {
        Birth[] births = [.. Counted(woman, count, eachTwin)];
        int died = births.Count(birth => birth.DiedInInfancy == true);
        (int start, int end) = Window(woman, count);
        ValueList<int> at = count.BySurvival ? [died, births.Length - died] : [births.Length];
        return new(at, count.Window is null ? end - start : null);
    }

    private static IEnumerable<Measured> Intervals(Woman woman, BirthIntervals wanted, bool eachTwin)
    {
        int interview = woman.Interview!.Value,
            order = 1;
        int? start = wanted.StartsAtUnion ? woman.Union : null;
        foreach (List<Birth> children in woman.Deliveries())
        {
            int end = children[0].Date;
            for (int child = 0; child < (eachTwin ? children.Count : 1); child++, order++)
            {
                // With open intervals beside them, closed ones are chosen by their start too, or long ones would be
                // favoured.
                if (
                    wanted.Kind != IntervalKind.Open
                    && start <= end
                    && IsWanted(wanted.Kind == IntervalKind.Closed ? end : start.Value)
                )
                {
                    yield return new([end - start.Value], Order: order);
                }
            }
            start = end;
        }
        if (wanted.Kind != IntervalKind.Closed && start <= interview && IsWanted(start.Value))
            yield return new([interview - start.Value], Order: order, IsClosed: false);

        bool IsWanted(int month) => !(interview - month >= wanted.Window) && wanted.Orders?.Holds(order) != false;
    }
}
