using BirthModels.Symbolic;

namespace BirthModels.Tests;

public class LatexTests
{
    private static readonly Scope Scope = Scope
        .Of(Catalogue.SinghSingh1980)
        .WithNames("h", "m", "i", "j", "n", "k", "r", "q", "t", "tau", "mu", "hbar", "hbarprime", "alphahat")
        .WithFunction("phi1", 1)
        .WithFunction("H", 2)
        .WithFunction("pi1_3", 3);

    [Theory]
    [InlineData(@"\dfrac{mT}{1+mh} \tfrac12", "m*T/(1 + m*h)*(1/2)")]
    [InlineData(@"{n \choose k} \binom nk {1 \over h}", "binom(n, k)*binom(n, k)*(1/h)")]
    [InlineData(@"\alpha\left[1 - \bigl\{ h_1 + h_{2} \bigr\}\right]", "alpha*(1 - (h1 + h2))")]
    [InlineData(@"\exp\{-\lambda(T-ih)\} \mathrm{e}^{-mT}", "exp(-lambda*(T - i*h))*exp(-m*T)")]
    [InlineData(@"qe^t + re^{kt} + r^kq + m^k(t-h)^k", "q*exp(t) + r*exp(k*t) + r^k*q + m^k*(t - h)^k")]
    [InlineData(
        @"\bar{h}' + m\overline{h} + \hat\alpha + \bar h^{\prime}",
        "hbarprime + m*hbar + alphahat + hbarprime"
    )]
    [InlineData(@"t - \overline{i-1}h_1 - \overline{j+1}h_2", "t - (i - 1)*h1 - (j + 1)*h2")]
    [InlineData(@"\phi_1(r) - 2\varphi_1(r-1) + \pi_{1,3} (t, i, j)", "phi1(r) - 2*phi1(r - 1) + pi1_3(t, i, j)")]
    [InlineData(@"H_r(T) - H_{r+1}(T)", "H(r, T) - H(r + 1, T)")]
    [InlineData(@"\frac{(i+j-1)!}{i!\,j!}", "fact(i + j - 1)/(fact(i)*fact(j))")]
    [InlineData(
        @"\left\lfloor T/h \right\rfloor \cdot \lceil t \rceil \times \sqrt{1+4\mu_2}",
        "floor(T/h)*ceil(t)*sqrt(1 + 4*Central(2))"
    )]
    [InlineData(
        @"P[X=i] + P(X \le n-1) + P\{X(T_0, T) > 1\} + \Pr[X \geq i]",
        "P(i) + (1 - AtLeast(floor(n - 1) + 1)) + AtLeast(2) + AtLeast(i)"
    )]
    [InlineData(
        @"P_0 (1-\alpha) + rP_r + P_{n-1}(T) + P_1(\tau)",
        "P(0)*(1 - alpha) + r*P(r) + P(n - 1) + at(T, tau, P(1))"
    )]
    [InlineData(@"E(X) + \operatorname{Var}[X] + E [X (T_0, T)] + E(X^2)", "Mean + Variance + Mean + Raw(2)")]
    [InlineData(
        @"\sum\limits^n_{s=0} \sum_{v=0}^s \frac{h^v}{v!} q + 1",
        "sum(s, 0, n, sum(v, 0, s, h^v/fact(v)*q)) + 1"
    )]
    [InlineData(@"\sum_{t_1, t_2=0}^{\infty} q^{t_1} r^{t_2}", "sum(t1, 0, inf, sum(t2, 0, inf, q^t1*r^t2))")]
    [InlineData(@"q \prod_{v=1}^n (v + h)", "q*product(v, 1, n, v + h)")]
    [InlineData(
        @"\int_0^{T-ih} \lambda e^{-\lambda z_i} z_i^i dz_i + 1",
        "integral(z_i, 0, T - i*h, lambda*exp(-lambda*z_i)*z_i^i) + 1"
    )]
    [InlineData(@"\int_0^T \int_0^u u - v \text{ dv} \, \mathrm{d}u", "integral(u, 0, T, integral(v, 0, u, u - v))")]
    [InlineData(@"\frac{d^2}{dt^2} t^3 - \frac{\partial}{\partial t} t", "diff(t, 2, t^3) - diff(t, 1, t)")]
    [InlineData(
        @"\begin{cases} \frac{1}{\mu}, & 0 < t \le h_1 \\ q & \text{for } t > h_1, t < h_2 \\ 0 & \text{otherwise.} "
            + @"\end{cases}",
        "cases(0 < t <= h1, 1/mu, t > h1 and t < h2, q, 0)"
    )]
    [InlineData(
        @"\left\{\begin{array}{ll} q & \mbox{if } (t) < h \\[2pt] 0 & \text{otherwise} \end{array}\right.",
        "if(t < h, q, 0)"
    )]
    [InlineData(
        @"P\left( {X = 0} \right) + H\left( {r,t} \right) + \text{Prob}[X \ge 1]",
        "P(0) + H(r, t) + AtLeast(1)"
    )]
    [InlineData(@"\exp\left( {1 \over h} \right) \left( {q + r} \right) ({q}+{r})", "exp(1/h)*(q + r)*(q + r)")]
    [InlineData(@"q \left(\begin{array}{l} n-1 \\ k \end{array}\right) r", "q*binom(n - 1, k)*r")]
    [InlineData(@"\left( {\begin{array}{*{20}{c}} n \\ k \\ \end{array}} \right)", "binom(n, k)")]
    [InlineData(@"q \begin{pmatrix} n+1 \\ k \end{pmatrix} r^k", "q*binom(n + 1, k)*r^k")]
    [InlineData(@"q^k {}^nC_k + { }^{n+1} C_{k-1} r", "q^k*binom(n, k) + binom(n + 1, k - 1)*r")]
    [InlineData(
        @"\log_e q + \log_{e}(1-q) + \log_{10} r + \log_2(n)",
        "log(q) + log(1 - q) + log(r)/log(10) + log(n)/log(2)"
    )]
    [InlineData(
        @"{P_i}\left( T \right) + {H_r}(T) + {\rm exp}(q) + {\rm E}(X) + {h_1}(q)",
        "P(i) + H(r, T) + exp(q) + Mean + h1*q"
    )]
    public void Formula_Latex_IsReadAsPrinted(string latex, string read) =>
        Assert.Equal(read, Printer.Text(Parser.Formula(latex, Scope, Notation.Latex)));

    [Theory]
    [InlineData("P_{ij} + P_{i j} + P_{00} + P_{0j} + P_{i1}", "P(i, j) + P(i, j) + P(0, 0) + P(0, j) + P(i, 1)")]
    [InlineData("P_{10,2} + P[X = i, Y = 0]", "P(10, 2) + P(i, 0)")]
    public void Formula_CellOfTwoCounts_NeedsNoComma(string latex, string read) =>
        Assert.Equal(
            read,
            Printer.Text(Parser.Formula(latex, Scope.Of(Catalogue.Singh1978).WithNames("i", "j"), Notation.Latex))
        );

    // From marriage, floor(T/h) + 1 births fit in the window, and that is more than T/h.
    [Theory]
    [InlineData("P(X > T/h) = 0", 1)]
    [InlineData("P(X > T/h + 1) = 0", 0)]
    [InlineData("P(X > 1/2) = AtLeast(2)", 1)]
    [InlineData("P(X <= 1.5) = P(0) + P(1)", 0)]
    public void Check_TailBeyondAFraction_StartsAtTheNextWholeNumber(string claim, int status) =>
        Births.Run(["check", "singh-1968", claim, "--depth", "2"]).HasStatus(status);

    [Theory]
    [InlineData(@"$$P[X=0]=1 - \alpha + \alpha e^{-\lambda T} \quad (5)$$", "P(0) = 1 - alpha + alpha*exp(-lambda*T)")]
    [InlineData(@"\[ P_n = \alpha H_n(T), \tag{6} \]", "P(n) = alpha*H(n, T)")]
    [InlineData(@"\mu_3 = q. \qquad (13a)", "Central(3) = q")]
    [InlineData(
        @"\begin{aligned} \mu_4 &= q \left[ r \right. \\ &\quad \left. + h \right] \\ &\quad m \\ &= n. "
            + @"\end{aligned} \quad (14)",
        "Central(4) = q*(r + h)*m = n"
    )]
    [InlineData(@"P_v = q, \quad v = 1, 2, \dots, n-1 \tag{5}", "P(v) = q for v = 1..n - 1")]
    [InlineData(
        @"P_v = q \quad v=0,1,2,\dots; \lambda > 0; T > 0 \quad (1)",
        "P(v) = q for v = 0..inf for lambda > 0 and T > 0"
    )]
    [InlineData(@"P_v ={}& q \\ & r \quad v=0,1,\dots, h_1 > 0", "P(v) = q*r for v = 0..inf for h1 > 0")]
    [InlineData(@"P_0 = q \text{ if $T \ge h$.}", "P(0) = q for T >= h")]
    [InlineData(@"P_0 = q \text{ for } T \ge h", "P(0) = q for T >= h")]
    [InlineData(
        @"\begin{split} P_0 &= 0; & 0 < t \le h_1 \\ &= q & t > h_1 \end{split}",
        "P(0) = cases(0 < t <= h1, 0, t > h1, q)"
    )]
    [InlineData(@"P_0 = q \qquad \ldots (3)", "P(0) = q")]
    [InlineData(@"P_0 = q \quad \forall T > h \eqno(3.1)", "P(0) = q for T > h")]
    [InlineData(@"P_0 = q \quad (0 < T \le h)", "P(0) = q for 0 < T <= h")]
    [InlineData(@"P_0 = q \\ (1 - r)", "P(0) = q*(1 - r)")]
    [InlineData(@"P_v = q, \quad (v = 1, 2, \dots, n-1). \quad (4)", "P(v) = q for v = 1..n - 1")]
    public void Statement_PastedWithItsSurroundings_IsRead(string latex, string read) =>
        Assert.Equal(read, Printer.Print(Parser.Statement(latex, Scope, Notation.Latex), Notation.Plain));

    [Theory]
    [InlineData(@"\phi_2(r-1) = rh", "phi2(r) = (r + 1)*h")]
    [InlineData(@"G_{r+1}(T) = rT", "G(r, T) = (r - 1)*T")]
    [InlineData(@"\bar{x}' = (1-\theta)h_1.", "xbarprime = (1 - theta)*h1")]
    [InlineData(@"h_{\min} = \min(h_1, h_2)", "h_min = min(h1, h2)")]
    [InlineData(@"A_2(t, \lambda, h_i) = t - h_i", "A2(t, lambda, h_i) = t - h_i")]
    [InlineData("N = floor(T/h) + 1", "N = floor(T/h) + 1")]
    public void Definition_Latex_TakesItsArgumentsFromTheHeading(string latex, string read) =>
        Assert.Equal(read, Printer.Text(Parser.Definition(latex, Scope, Notation.Latex)));

    [Theory]
    [InlineData(@"P_0 = \sum_{v=0}^n v + v^2", "ends at the next + or -")]
    [InlineData(@"P_0 = \sum_{\text{over } j} j", "both its limits")]
    [InlineData(@"P_0 = \prod_{v=1}^n v h", "inside or outside this product")]
    [InlineData(@"P_0 = \int_0^T t", "no dt")]
    [InlineData(@"P_0 = m{T+h}", "do not show in print")]
    [InlineData(@"P_0 = 2\frac{1}{2}", "mixed number")]
    [InlineData(@"P_0 = \lambda/\mu t", "above or below")]
    [InlineData(@"P_0 = e^mT", "exponent")]
    [InlineData(@"P_0 = \left[\frac{T+h}{h}\right]", "whole part")]
    [InlineData(@"P_0 = q - \\ - r", "once or twice")]
    [InlineData(@"P[X=0] &= q \\ P[X=1] &= r", "one claim at a time")]
    [InlineData(@"\phi_1 &(0) = q \\ \phi_1 &(1) = r", "one claim at a time")]
    [InlineData(@"P_0 = q, \quad r = 1", "one claim at a time")]
    [InlineData(@"P_0 = q + \dots + r", "as a sum")]
    [InlineData(@"P_0 \approx q", "exact equations")]
    [InlineData(@"P_0 = \farc{1}{2}", @"Did you mean '\frac'?")]
    [InlineData(@"P_0 = \max_k (q, r)", "no subscript")]
    [InlineData(@"P_0 = \left(\begin{array}{l} q \\ + r \end{array}\right)", "binomial coefficient")]
    [InlineData(@"P_0 = \begin{pmatrix} q & r \end{pmatrix}", "binomial coefficient")]
    public void Statement_Ambiguous_IsRefused(string latex, string phrase) =>
        Assert.Contains(
            phrase,
            Assert.Throws<SyntaxException>(() => Parser.Statement(latex, Scope, Notation.Latex)).Message,
            StringComparison.Ordinal
        );
}
