namespace BirthModels.Symbolic;

/// <summary>
/// The models in whole months, as a generating function and the coefficients read off it. They are kept as formulas,
/// so that one statement serves the prover and derive; the tests prove each coefficient from its generating function.
/// A model with no "Raw" has its moments by differentiating "Mgf", which is finite where "Margin" is positive.
/// </summary>
internal static class MonthlyReading
{
    public const string Transform = "Transform";
    public const string Margin = "Margin";

    /// <summary>The name of an infinite moment, which no user can type.</summary>
    public const string Infinite = "#infinite";

    /// <summary>
    /// The n-th conception has the generating function (p x/(1 − q x))^n x^((h − 1)(n − 1)). Summing over windows
    /// divides by 1 − x, and partial fractions then give Wait.
    /// </summary>
    private static readonly Lazy<ImmutableDictionary<string, Definition>> Count = new(() =>
        Read(
            Catalogue.Singh1963,
            (
                "Transform",
                "n x",
                """
                if(n = 0, (1 - alpha)/(1 - x) + alpha/(1 - (1 - p)*x),
                  alpha*(p*x/(1 - (1 - p)*x))^n*x^((h - 1)*(n - 1))*(1 - p*x^h/(1 - (1 - p)*x))/(1 - x))
                """
            ),
            (
                "Wait",
                "n t",
                """
                if(n <= 0, 1, if(t > (n - 1)*h,
                  1 - sum(j, 0, n - 1, binom(t - (n - 1)*(h - 1), j)*p^j*(1 - p)^(t - (n - 1)*(h - 1) - j)), 0))
                """
            ),
            ("AtLeast", "n", "if(n <= 0, 1, alpha*Wait(n, T))"),
            ("P", "n", "AtLeast(n) - AtLeast(n + 1)"),
            ("Raw", "order", "0^order + sum(n, 1, ceil(T/h), (n^order - (n - 1)^order)*AtLeast(n))"),
            ("Mgf", "z", "1 + sum(n, 1, ceil(T/h), (exp(n*z) - exp((n - 1)*z))*AtLeast(n))")
        )
    );

    /// <summary>Each month idles (q x), loses a pregnancy (r x^k) or ends the interval; j counts the losses.</summary>
    private static readonly Lazy<ImmutableDictionary<string, Definition>> WithWastage = new(() =>
        Read(
            Catalogue.MitraBanerjee,
            ("Transform", "x", "p*x^(m + 1)/(1 - (1 - p - r)*x - r*x^k)"),
            ("Mgf", "z", "Transform(exp(z))"),
            ("Margin", "z", "1 - (1 - p - r)*exp(z) - r*exp(k*z)"),
            (
                "P",
                "n",
                """
                if(n <= m, 0, if(k = 0, p/(1 - r)*((1 - p - r)/(1 - r))^(n - m - 1),
                  p*sum(j, 0, floor((n - m - 1)/k), binom(n - m - 1 - (k - 1)*j, j)*r^j*(1 - p - r)^(n - m - 1 - k*j))))
                """
            ),
            ("AtLeast", "n", "1 - sum(j, m + 1, n - 1, P(j))")
        )
    );

    private static readonly Lazy<ImmutableDictionary<string, Definition>> WithoutWastage = new(() =>
        Read(
            Catalogue.MitraBanerjeeNoWastage,
            ("Transform", "x", "p*x^(m + 1)/(1 - (1 - p)*x)"),
            ("Mgf", "z", "Transform(exp(z))"),
            ("Margin", "z", "1 - (1 - p)*exp(z)"),
            ("P", "n", "if(n <= m, 0, p*(1 - p)^(n - m - 1))"),
            ("AtLeast", "n", "if(n <= m, 1, (1 - p)^(n - m - 1))")
        )
    );

    /// <summary>A normal wait plus a geometric one. Its bins need the error function, so it has no cells here.</summary>
    private static readonly Lazy<ImmutableDictionary<string, Definition>> Controlled = new(() =>
        Read(
            Catalogue.MitraBanerjeeControl,
            ("Transform", "x", "x^delay*exp(v*log(x)^2/2)*p*x/(1 - (1 - p)*x)"),
            ("Mgf", "z", "Transform(exp(z))"),
            ("Margin", "z", "1 - (1 - p)*exp(z)")
        )
    );

    /// <summary>
    /// The geometric's coefficients and moments are sums of powers of its chance, and each power has a beta mean.
    /// </summary>
    private static readonly Lazy<ImmutableDictionary<string, Definition>> BetaGeometric = new(() =>
        Read(
            Catalogue.BetaGeometric,
            ("Transform", "x", "sum(n, 1, inf, x^n*a/(a + b)*product(j, 1, n - 1, (b + j - 1)/(a + b + j)))"),
            ("P", "n", "if(n <= 0, 0, a/(a + b)*product(j, 1, n - 1, (b + j - 1)/(a + b + j)))"),
            ("AtLeast", "n", "product(j, 1, n - 1, (b + j - 1)/(a + b + j - 1))"),
            (
                "Raw",
                "order",
                """
                if(a <= order, infinite, sum(n, 0, order,
                  sum(j, 0, n, (-1)^(order - j)*binom(n, j)*j^order)*product(j, 1, n, (a + b - j)/(a - j))))
                """
            )
        )
    );

    public static ImmutableDictionary<string, Definition> Of(Model model) =>
        (
            model switch
            {
                MonthlyCountModel => Count,
                MonthlyIntervalModel interval => interval.HasWastage ? WithWastage : WithoutWastage,
                ControlledIntervalModel => Controlled,
                BetaGeometricModel => BetaGeometric,
                _ => throw new UnsupportedException($"the model {model.Name}, which has no generating function"),
            }
        ).Value;

    /// <summary>Each formula may use those before it, which are written out in it.</summary>
    private static ImmutableDictionary<string, Definition> Read(
        Model model,
        params ReadOnlySpan<(string Name, string Parameters, string Body)> lines
    )
    {
        Scope scope = Scope.Of(model).WithNames("infinite").WithFunction(Transform, 1);
        ImmutableDictionary<string, Definition> read = [];
        foreach ((string name, string parameters, string text) in lines)
        {
            ValueList<string> names = [.. parameters.Split(' ')];
            Expr body = Parser
                .Formula(text.ReplaceLineEndings(" "), scope.WithNames(names))
                .Substitute("infinite", new Expr.Name(Infinite));
            read = read.Add(name, new(name, names, body.Inline(read.Values)));
        }
        return read;
    }
}
