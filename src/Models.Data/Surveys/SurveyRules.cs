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
        yield return new(
            "interviewMissing", "date of interview missing", woman => woman.Interview is null, IsAboutData: true);
        if (layout.InUnion is not null)
        {
            yield return new(
                "statusMissing", "marital status missing", woman => woman.IsInUnion is null, IsAboutData: true);
            yield return new("notInUnion", "not in union", woman => woman.IsInUnion == false);
        }
        if (request.Ages is { } ages)
        {
            yield return new("ageMissing", "age missing", woman => woman.Age is null, IsAboutData: true);
            yield return new("age", $"not aged {ages}", woman => !ages.Holds(woman.Age!.Value));
        }
        if (request.Measure is BirthCount count && layout.Union is not null)
        {
            yield return new("unionMissing", "no date of first union", woman => woman.Union is null, IsAboutData: true);
            yield return count.SinceMarriage
                ? new("unionTooRecent", "first union too recent for a window", woman =>
                    Measurement.Window(woman, count) is var (start, end)
                        && (start >= end || end > Measurement.Horizon(woman, count)))
                : new(
                    "unionTooRecent", "first union after the window opened", woman =>
                        woman.Union > Measurement.Window(woman, count).Start);
        }
        yield return new(
            "birthDateMissing", "a birth without its date", woman => woman.HasUndatedBirth, IsAboutData: true);
        if (request.Measure is BirthCount { BySurvival: true } bySurvival)
        {
            yield return new(
                "deathAgeMissing", "a child of the window died at an unknown age", IsAboutData: true, Excludes: woman =>
                Measurement.Counted(woman, bySurvival, request.CountsEachTwin)
                    .Any(birth => birth.DiedInInfancy is null));
        }
        if (layout.Weight is not null && request.IsWeighted)
            yield return new("weightMissing", "weight missing", woman => woman.Weight is null, IsAboutData: true);
        if (request.Measure is BirthIntervals)
            yield return new("noInterval", "no such interval", woman => !Measurement.Of(woman, request).Any());
    }
}
