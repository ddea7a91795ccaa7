namespace BirthModels.Data;

/// <summary>
/// What people call their columns. Each function ranks a heading for a role: 0 if it cannot play it, and higher the
/// surer it is. Two headings that share the top rank are an ambiguity.
/// </summary>
internal static class UsualNames
{
    public const int Weak = 1,
        Likely = 2,
        Sure = 3;

    public const string Died = "died",
        Survived = "survived";

    public static int Births(string heading) =>
        Subject(heading) switch
        {
            [
                "births"
                or "children"
                or "kids"
                or "conceptions"
                or "deliveries"
                or "pregnancies"
                or "ceb"
                or "offspring"
                or "babies"
                or "nbirths"
                or "nchildren"
                or "nchild"
                or "nkids"
                or "livebirths"
                or "numbirths"
                or "numberofbirths",
            ] => Sure,
            ["birth" or "child" or "conception"] when Heading.Words(heading).Length > 1 => Sure,
            ["birth" or "parity"] or ["family", "size"] => Likely,
            ["x" or "k" or "i" or "r" or "y" or "at"] => Weak,
            _ => 0,
        };

    public static int Interval(string heading)
    {
        string[] words = Heading.Words(heading),
            subject = Subject(heading);
        if (words.Any(word => word is "age" or "%" or "percent" or "id" or "order" or "type"))
            return 0;
        // "Months to", beside "months from", is one end of a class.
        if (words is ["months" or "cycles" or "years" or "weeks" or "days", "to"])
            return 0;
        if (subject.Any(word => word is "interval" or "ivl" or "ttp" or "spacing"))
            return subject.Any(word => word is "prev" or "previous" or "preceding" or "last") ? Likely : Sure;
        return subject switch
        {
            ["months" or "cycles"] => Sure,
            ["years" or "weeks" or "days" or "cycle"]
            or ["duration" or "gap" or "length" or "time" or "wait" or "waiting", ..] => Likely,
            ["month" or "x" or "at" or "class"] or [.., "intervals"] => Weak,
            _ => 0,
        };
    }

    /// <summary>One of a model's several counts.</summary>
    public static int Count(string heading, string count)
    {
        if (Heading.AreSame(heading, count) || Subject(heading).SequenceEqual(Heading.Words(count)))
            return Sure;
        bool isWhen =
            Heading.Words(heading) is { Length: <= 3 } words && words.Any(word => word is "age" or "date" or "year");
        return Fate(heading) == count && !isWhen ? Likely : 0;
    }

    /// <summary>Died or survived, if the heading speaks of just one of them.</summary>
    public static string? Fate(string heading) =>
        Heading
            .Words(heading)
            .Select(word =>
                word switch
                {
                    "died" or "dying" or "dead" or "deaths" or "deceased" => Died,
                    "survived" or "surviving" or "survivors" or "alive" or "living" => Survived,
                    _ => null,
                }
            )
            .OfType<string>()
            .Distinct()
            .ToArray()
            is [var only]
        && !Heading.Words(heading).Contains("not")
            ? only
            : null;

    public static int Frequency(string heading)
    {
        string[] words = Heading.Words(heading);
        if (words.Any(word => word is "%" or "percent" or "percentage" or "expected" or "fitted" or "cumulative"))
            return 0;
        return Subject(heading) switch
        {
            [] => words is ["n" or "count" or "counts" or "number" or "total" or "no", ..] ? Weak : 0,
            ["f" or "fx" or "obs" or "o"] => Weak,
            var subject => subject.All(IsAboutWomen) ? Sure : 0,
        };
    }

    public static int Event(string heading) =>
        Marked(heading) switch
        {
            ["event" or "closed" or "ended" or "uncensored"] or ["not", "censored"] or ["event", "status"] => Sure,
            ["status" or "conceived" or "pregnant"] => Likely,
            _ => 0,
        };

    public static int Censored(string heading) =>
        Marked(heading) is ["censored" or "censor" or "cens" or "censoring" or "open"] ? Sure : 0;

    public static bool IsWeight(string heading) =>
        Subject(heading) is [.., "weight" or "weights" or "wt" or "wgt"] and not ["birth", ..] or ["v", "005"];

    /// <summary>Whether a column is about one woman, and so is no number of women.</summary>
    public static bool IsPersonal(string heading) =>
        Heading.Words(heading)
            is []
                or [
                    ..,
                    "id"
                    or "caseid"
                    or "woman"
                    or "mother"
                    or "serial"
                    or "age"
                    or "year"
                    or "parity"
                    or "order"
                    or "ivl"
                    or "interval"
                    or "cluster"
                    or "stratum",
                ];

    /// <summary>The unit that a heading or a cell names, if it names just one.</summary>
    public static TimeUnit? Unit(string text) =>
        Heading
            .Words(text)
            .Select(word =>
                word switch
                {
                    "months" or "month" or "mths" or "mos" or "mo" or "cycles" or "cycle" => TimeUnit.Months,
                    "years" or "year" or "yrs" or "yr" => TimeUnit.Years,
                    "weeks" or "week" or "wks" => TimeUnit.Weeks,
                    "days" or "day" => TimeUnit.Days,
                    _ => (TimeUnit?)null,
                }
            )
            .OfType<TimeUnit>()
            .Distinct()
            .ToArray()
            is [var only]
            ? only
            : null;

    /// <summary>The words that matter: "Number of live births in the last 7 years (x)" is about births.</summary>
    private static string[] Subject(string heading) =>
        [
            .. Heading
                .Words(heading.Split('(', '[')[0])
                .TakeWhile((word, index) => index == 0 || !StartsQualifier(word))
                .Where(word => !IsFiller(word)),
        ];

    /// <summary>What a column of 0 and 1 marks: "is_closed" and "event indicator" are "closed" and "event".</summary>
    private static string[] Marked(string heading) =>
        [
            .. Subject(heading)
                .Where(word => word is not ("is" or "right" or "flag" or "indicator" or "observed" or "occurred")),
        ];

    private static bool StartsQualifier(string word) =>
        word is "in" or "during" or "per" or "since" or "within" or "to" or "over" or "between" or "last";

    private static bool IsFiller(string word) =>
        word
            is "number"
                or "numbers"
                or "no"
                or "num"
                or "nr"
                or "n"
                or "of"
                or "the"
                or "live"
                or "total"
                or "count"
                or "counts"
                or "ever"
                or "born";

    private static bool IsAboutWomen(string word) =>
        word
            is "women"
                or "females"
                or "mothers"
                or "couples"
                or "wives"
                or "respondents"
                or "nwomen"
                or "frequency"
                or "frequencies"
                or "freq"
                or "observed"
                or "cases"
                or "intervals"
                or "weighted"
                or "unweighted";
}
