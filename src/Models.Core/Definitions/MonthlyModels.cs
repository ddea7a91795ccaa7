namespace BirthModels.Core;

/// <summary>
/// Conceptions in the first T whole months of marriage. A share alpha of women is fecund; such a woman conceives with
/// chance p in each susceptible month, and a conception in month t allows the next from month t + h.
/// </summary>
internal sealed record MonthlyCountModel : Model
{
    public MonthlyCountModel(string name)
        : base(name)
    {
        Counts = ["births"];
        Parameters =
        [
            new("p", Role.Chance, "the chance of conceiving in a susceptible month"),
            new("h", Role.Rest, "the months from a conception to the next susceptible month")
            {
                IsWhole = true,
                Lowest = 1,
            },
            new("alpha", Role.Chance, "the share of women who are fecund"),
            new(Window, Role.Window, "the months observed") { IsWhole = true },
        ];
    }
}

/// <summary>
/// The months between two births: m, then one month for each that passes without conception (chance 1 − p − r),
/// k for each foetal loss (chance r), and one for the conception that leads to the birth (chance p).
/// Without wastage, r is 0 and k plays no part.
/// </summary>
internal sealed record MonthlyIntervalModel : Model
{
    public MonthlyIntervalModel(string name, bool hasWastage)
        : base(name)
    {
        HasWastage = hasWastage;
        Counts = ["months"];
        Parameter m = new("m", Role.Rest, "the months of rest after a birth, plus the next pregnancy")
        {
            IsWhole = true,
        };
        Parameter k = new("k", Role.Rest, "the months that a foetal loss takes") { IsWhole = true };
        Parameter p = new("p", Role.Fecundability, "the monthly chance of a conception that ends in a birth");
        Parameter r = new("r", Role.Chance, "the monthly chance of a conception that is lost");
        Parameters = hasWastage ? [m, k, p, r] : [m, p];
        ExclusiveChances = hasWastage ? ["p", "r"] : [];
    }

    public bool HasWastage { get; }
}

/// <summary>
/// A birth interval that is a normal wait, of mean delay and variance v, plus a geometric number of months from 1.
/// It is continuous; cell j is the bin from j − 1/2 up to, but not including, j + 1/2.
/// </summary>
internal sealed record ControlledIntervalModel : Model
{
    public ControlledIntervalModel(string name)
        : base(name)
    {
        Counts = ["months"];
        Parameters =
        [
            new("delay", Role.Rest, "the mean months of rest, pregnancy and voluntary wait"),
            new("v", Role.Variance, "the variance of the voluntary wait"),
            new("p", Role.Fecundability, "the monthly chance of conceiving after the wait"),
        ];
    }
}

/// <summary>Cycles to conception, from 1, when each woman's chance in a cycle is drawn from Beta(a, b).</summary>
internal sealed record BetaGeometricModel : Model
{
    public BetaGeometricModel(string name)
        : base(name)
    {
        Counts = ["cycles"];
        Parameters =
        [
            new("a", Role.Positive, "the first shape of the beta distribution of fecundability"),
            new("b", Role.Positive, "the second shape of the beta distribution of fecundability"),
        ];
    }
}
