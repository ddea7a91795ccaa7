namespace BirthModels.Core;

/// <summary>The published models. A model listed in <see cref="All"/> gets every command and every property test.</summary>
public static class Catalogue
{
    private static readonly ValueList<Outcome> OneRest = [new(Rest: "h", Count: "births")];

    private static readonly ValueList<Outcome> ByInfantSurvival =
    [
        new(Rest: "h1", Count: "died"),
        new(Rest: "h2", Chance: "theta", Count: "survived"),
    ];

    /// <summary>Singh (1968): <c>lambda h alpha T</c>.</summary>
    public static ProcessModel Singh1968 { get; } =
        new("singh-1968", Start.Marriage, "lambda", OneRest, fecund: "alpha")
        {
            Summary = "Births since marriage, with one rest and a sterile share",
            Source = "Singh (1968), with proofs by Yadava & Rai; alpha=1 is Dandekar's (1955) modified Poisson",
        };

    /// <summary>Singh (1963): <c>p h alpha T</c>, in whole months.</summary>
    public static Model Singh1963 { get; } =
        new MonthlyCountModel("singh-1963")
        {
            Summary = "Births since marriage, in whole months",
            Source = "Singh (1963), as described by Yadava & Rai",
        };

    /// <summary>Singh &amp; Yadava (1977): <c>m h T</c>.</summary>
    public static ProcessModel SinghYadava1977 { get; } =
        new("singh-yadava-1977", Start.Equilibrium, "m", OneRest)
        {
            Summary = "Births in a window long after marriage",
            Source = "Singh & Yadava (1977), as restated in its extension",
        };

    /// <summary>The extension of Singh &amp; Yadava (1977): <c>m h pi alpha T</c>.</summary>
    public static ProcessModel SinghYadavaExtended { get; } =
        new("singh-yadava-extended", Start.Equilibrium, "m", OneRest, fecund: "alpha", lists: ["h"])
        {
            Summary = "Births in equilibrium, with groups of rests and a sterile share",
            Source = "\"A simple procedure for estimating the parameters of the Singh and Yadava model for fertility\"",
        };

    /// <summary>Singh &amp; Singh (1980): <c>lambda theta h1 h2 pi alpha T</c>.</summary>
    public static ProcessModel SinghSingh1980 { get; } =
        new(
            "singh-singh-1980",
            Start.Equilibrium,
            "lambda",
            [new(Rest: "h1"), new(Rest: "h2", Chance: "theta", Count: "births")],
            fecund: "alpha",
            lists: ["h2"]
        )
        {
            Summary = "Live births in equilibrium, with foetal losses that are not counted",
            Source = "Singh & Singh (1980)",
            OrderedRests = ["h1", "h2"],
        };

    /// <summary>Singh (1978): <c>m theta h1 h2 a1 T</c>.</summary>
    public static ProcessModel Singh1978 { get; } =
        new("singh-1978", Start.Equilibrium, "m", ByInfantSurvival, fecund: "a1")
        {
            Summary = "Births in equilibrium, counted by whether the infant survived",
            Source = "Singh (1978), as restated by Srivastava & Bhattacharya (2011)",
            OrderedRests = ["h1", "h2"],
        };

    /// <summary>Srivastava &amp; Bhattacharya (2011): <c>m theta h1 h2 a1 a2 T</c>.</summary>
    public static ProcessModel SrivastavaBhattacharya2011 { get; } =
        new("srivastava-bhattacharya-2011", Start.Equilibrium, "m", ByInfantSurvival, fecund: "a1", staysFecund: "a2")
        {
            Summary = "Births by infant survival, with secondary sterility",
            Source = "Srivastava & Bhattacharya (2011)",
            OrderedRests = ["h1", "h2"],
        };

    /// <summary>Srivastava &amp; Singh (1989): <c>m h a1 a2 T</c>.</summary>
    public static ProcessModel SrivastavaSingh1989 { get; } =
        new("srivastava-singh-1989", Start.Equilibrium, "m", OneRest, fecund: "a1", staysFecund: "a2")
        {
            Summary = "Births in equilibrium, with secondary sterility",
            Source = "Srivastava & Singh (1989), known to us only through Srivastava & Bhattacharya (2011)",
        };

    /// <summary>Mitra &amp; Banerjee's interval with foetal loss: <c>m k p r</c>.</summary>
    public static Model MitraBanerjee { get; } =
        new MonthlyIntervalModel("mitra-banerjee", hasWastage: true)
        {
            Summary = "The birth interval in whole months, with foetal loss",
            Source = "Mitra & Banerjee",
        };

    /// <summary>Mitra &amp; Banerjee's interval without foetal loss: <c>m p</c>.</summary>
    public static Model MitraBanerjeeNoWastage { get; } =
        new MonthlyIntervalModel("mitra-banerjee-no-wastage", hasWastage: false)
        {
            Summary = "The birth interval in whole months, without foetal loss",
            Source = "Mitra & Banerjee",
        };

    /// <summary>Mitra &amp; Banerjee's interval under fertility control: <c>delay v p</c>.</summary>
    public static Model MitraBanerjeeControl { get; } =
        new ControlledIntervalModel("mitra-banerjee-control")
        {
            Summary = "The birth interval, with a normal voluntary wait",
            Source = "Mitra & Banerjee; delay is their m+n",
        };

    /// <summary>Cycles to conception when fecundability varies across women: <c>a b</c>.</summary>
    public static Model BetaGeometric { get; } =
        new BetaGeometricModel("beta-geometric")
        {
            Summary = "Cycles to conception, with fecundability varying across women",
            Source = "Weinberg & Gladen (1986)",
        };

    /// <summary>Every model.</summary>
    public static ValueList<Model> All { get; } =
    [
        Singh1968,
        Singh1963,
        SinghYadava1977,
        SinghYadavaExtended,
        SinghSingh1980,
        Singh1978,
        SrivastavaBhattacharya2011,
        SrivastavaSingh1989,
        MitraBanerjee,
        MitraBanerjeeNoWastage,
        MitraBanerjeeControl,
        BetaGeometric,
    ];

    /// <summary>The model of this name.</summary>
    /// <exception cref="InputException">There is none.</exception>
    public static Model Find(string name) =>
        All.FirstOrDefault(model => model.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? throw new InputException(
            $"There is no model '{name}'.{Names.Suggestion(name, All.Select(model => model.Name))} 'births models' lists them."
        );
}
