using BirthModels.Symbolic;

namespace BirthModels.Tests;

/// <summary>Formulas that are true, from the five papers and from renewal theory.</summary>
internal static class TrueClaims
{
    public const int Depth = 4;

    private const string Most = "n = floor(T/h) + 1",
        Poisson = "Q(r, x) = exp(-lambda*x)*sum(k, 0, r, (lambda*x)^k/fact(k))";

    public static ImmutableArray<Assertion> All { get; } = [.. Written().Select(claim => claim with { Depth = Depth })];

    private static Assertion[] Written() =>
        [
            new(Catalogue.Singh1968, "P(0) = 1 - alpha + alpha*exp(-lambda*T)"),
            new(Catalogue.Singh1968, "P(i) = alpha*(Q(i, T - i*h) - Q(i - 1, T - (i - 1)*h))")
            {
                Definitions = [Most, Poisson],
                Ranges = ["i = 1..n-1"],
            },
            // The modified Poisson and binomial distributions, as distribution functions.
            new(
                Catalogue.Singh1968,
                "1 - AtLeast(x + 1) = exp(-lambda*(T - x*h))*sum(k, 0, x, lambda^k*(T - x*h)^k/fact(k))"
            )
            {
                Values = ["alpha=1"],
                Ranges = ["x = 0..floor(T/h)"],
            },
            new(Catalogue.Singh1963, "AtLeast(x + 1) = alpha*(1 - sum(k, 0, x, binom(N, k)*p^k*(1 - p)^(N - k)))")
            {
                Definitions = ["N = T - x*(h - 1)"],
                Ranges = ["h = 1..3", "T = 1..4", "x = 0..floor(T/h)"],
            },
            // The renewal function of a counter with a fixed dead time.
            new(Catalogue.Singh1968, "Mean = alpha*sum(j, 0, n - 1, 1 - Q(j, T - j*h))")
            {
                Definitions = [Most, Poisson],
            },
            new(Catalogue.SinghYadava1977, "Mean = m*T/(1 + m*h)"),
            new(Catalogue.SinghYadava1977, "P(0) = if(T < h, 1 - m*T/(1 + m*h), exp(-m*(T - h))/(1 + m*h))"),
            new(Catalogue.SinghYadava1977, "Variance = Mean*(1 - Mean)") { Conditions = ["T <= h"] },
            new(Catalogue.SinghYadava1977, "P(i) = phi(i) - 2*phi(i - 1) + phi(i - 2)")
            {
                Definitions =
                [
                    Most,
                    "phi(r) = exp(-m*(T - (r + 1)*h))/(1 + m*h)*sum(v, 0, r, sum(k, 0, v, (m*(T - (r + 1)*h))^k/fact(k)))",
                ],
                Ranges = ["i = 1..n-2"],
            },
            new(Catalogue.SinghSingh1980, "Mean = alpha*theta*lambda*T/(1 + lambda*hbar)")
            {
                Definitions = ["hbar = (1 - theta)*h1 + theta*h2"],
            },
            new(
                Catalogue.Singh1978,
                "P(0, 0) = 1 - a1 + a1*((1 - theta)*exp(-m*(T - h1)) + theta*exp(-m*(T - h2)))/(m*mu)"
            )
            {
                Definitions = ["mu = 1/m + (1 - theta)*h1 + theta*h2"],
                Conditions = ["T >= h2"],
            },
            new(Catalogue.SrivastavaSingh1989, "Mean = a1*(1 + a2)*m*T/(2*(1 + m*h))"),
            new(Catalogue.MitraBanerjee, "Central(3) = 2*A^3 + 3*A*B + C")
            {
                Definitions = ["q = 1 - p - r", "A = (q + r*k)/p", "B = (q + r*k^2)/p", "C = (q + r*k^3)/p"],
            },
            new(Catalogue.MitraBanerjeeControl, "Variance = v + (1 - p)/p^2"),
        ];
}
