namespace BirthModels.Data;

/// <summary>The names of the columns that a tabulation writes or derives.</summary>
internal static class SurveyColumns
{
    public const string Id = "id",
        Weight = "weight",
        Cluster = "cluster",
        Stratum = "stratum";

    public const string Event = "event",
        WindowInYears = Model.Window,
        WindowInMonths = "T_months";

    public const string Order = "order",
        Age = "age",
        AgeGroup = "age_group";
}
