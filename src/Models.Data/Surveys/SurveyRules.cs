namespace BirthModels.Data;

/// <summary>A reason to leave a woman out.</summary>
/// <param name="Key">Its name in JSON.</param>
/// <param name="Reason">What is the matter with her, for people.</param>
/// <param name="Excludes">The test. It may rely on her having passed the rules before it.</param>
/// <param name="IsAboutData">Whether it is about a gap in the data, and so worth a line only when it applies.</param>
internal sealed record SurveyRule(string Key, string Reason, Func<Woman, bool> Excludes, bool IsAboutData = false);

/// <summary>The rules of a request, in the order in which they are applied.</summary>
internal static class SurveyRules
{
    public static IEnumerable<SurveyRule> Of(SurveyRequest request, HistoryLayout layout)
    {
        if (request.Where.Count > 0)
            yield return new("where", $"not {string.Join(" and ", request.Where)}", woman => !woman.IsChosen);
        yield return Gap("interviewMissing", "date of interview missing", woman => woman.Interview is null);
        if (layout.InUnion is not null)
        {
            yield return Gap("statusMissing", "marital status missing", woman => woman.IsInUnion is null);
            yield return new("notInUnion", "not in union", woman => woman.IsInUnion == false);
        }
        if (request.Ages is { } ages)
        {
            yield return Gap("ageMissing", "age missing", woman => woman.Age is null);
            yield return new("age", $"not aged {ages}", woman => !ages.Holds(woman.Age!.Value));
        }
        if (request.Measure is BirthCount count && layout.Union is not null)
        {
            yield return Gap("unionMissing", "no date of first union", woman => woman.Union is null);
            yield return new(
                "unionTooRecent",
                count.SinceMarriage ? "first union too recent for a window" : "first union after the window opened",
                woman => !HasWholeWindow(woman, count)
            );
        }
        yield return Gap("birthDateMissing", "a birth without its date", woman => woman.HasUndatedBirth);
        if (request.Measure is BirthCount { BySurvival: true } split)
        {
            yield return Gap("deathAgeMissing", "a child of the window died at an unknown age", woman =>
                Measurement.Counted(woman, split, request.CountsEachTwin).Any(birth => birth.DiedInInfancy is null)
            );
        }
        if (request.IsWeighted)
            yield return Gap("weightMissing", "weight missing", woman => woman.Weight is null);
        if (request.Measure is BirthIntervals)
            yield return new("noInterval", "no such interval", woman => !Measurement.Of(woman, request).Any());
    }

    private static SurveyRule Gap(string key, string reason, Func<Woman, bool> excludes) =>
        new(key, reason, excludes, IsAboutData: true);

    private static bool HasWholeWindow(Woman woman, BirthCount count)
    {
        (int start, int end) = Measurement.Window(woman, count);
        return woman.Union <= start && start < end && end <= Measurement.Horizon(woman, count);
    }
}
