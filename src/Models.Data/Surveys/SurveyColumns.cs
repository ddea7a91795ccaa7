namespace BirthModels.Data;

internal static class SurveyColumns { public const string WindowInMonths = "T_months"; }
