using BirthModels.Symbolic;

namespace BirthModels.Tests;

/// <summary>Each claim is a known result, or one with a fault put in on purpose.</summary>
public sealed class ProverTests
{
    private const string Mean = "singh-yadava-1977 | Mean = m*T/(1+m*h)";
    private const string TwoRests = "singh-1978 | Mean = a1*m*T/(1+m*((1-theta)*h1+theta*h2))";
    private const string Zero = "singh-1968 | P(0) = 1 - alpha + alpha*exp(-lambda*T)";
    private const string MonthlyZero = "singh-1963 | P(0) = 1 - alpha + alpha*(1-p)^T";

    [Theory]
    [InlineData("singh-1968 | sum(i, 0, floor(T/h)+1, P(i)) = 1")]
    [InlineData("singh-1968 | sum(i, 0, inf, i*P(i)) = Mean")]
    [InlineData("singh-1968 | Central(3) = sum(i, 0, 4, i^3*P(i)) - 3*Mean*Variance - Mean^3 | depth 3")]
    [InlineData("singh-1968 | AtLeast(i) = 1 - sum(k, 0, i-1, P(k)) | for i = -1..inf")]
    [InlineData("singh-1968 | Mgf(z) = sum(i, 0, 4, exp(i*z)*P(i)) | real z | depth 3")]
    [InlineData("singh-1968 | P(10^9) + P(-1) + AtLeast(10^9) = Central(1) = Raw(0) - Central(0)")]
    [InlineData("singh-1968 h=0 alpha=1 | P(i) = exp(-lambda*T)*(lambda*T)^i/i! | for i = 0..floor(T/h)")]
    [InlineData("singh-1968 h=0 alpha=1 | Mean = Variance = Central(3) = lambda*T")]
    [InlineData("singh-yadava-1977 h=0 | Mgf(z) = exp(m*T*(exp(z)-1)) | real z")]
    [InlineData(
        "singh-1968 h=0 alpha=1 shape=k | P(i) = binom(k+i-1, i)*(k/(k+lambda*T))^k*(lambda*T/(k+lambda*T))^i | for i = 0..5"
    )]
    [InlineData("singh-1968 h=0 alpha=1 | Variance = lambda*T + (lambda*T)^2/shape")]
    [InlineData("singh-1968 alpha=1 shape=1 | AtLeast(2) = (1 - 1/(1+lambda*(T-h)))^2 | when T > h")]
    [InlineData("singh-1968 lambda=0.65 h=1.25 alpha=0.95 T=70 | P(0) = 0.05 + 0.95*exp(-45.5)")]
    [InlineData("singh-1968 | P(1/2) + AtLeast(3/2) = AtLeast(2) | when 0 < T < inf")]
    [InlineData("singh-1963 | P(1/2) + AtLeast(3/2) = AtLeast(2)")]
    [InlineData("singh-1968 lambda=0 | P(0) = 1")]
    [InlineData("srivastava-singh-1989 T=0 | P(0) = 1")]
    [InlineData("singh-yadava-1977 T=0.9 h=0.3 | P(4) = 0")]
    [InlineData("singh-yadava-1977 T=20*h | Mean = m*T/(1+m*h)")]
    [InlineData("singh-yadava-1977 | Mean = m*T/(1+m*h) | for h = 0..2")]
    [InlineData("singh-yadava-extended h=x,y pi=u,w | Mean = alpha*m*T*(u/(1+m*x) + w/(1+m*y))")]
    [InlineData("singh-singh-1980 h1=0 alpha=1 | P(0) = exp(-theta*lambda*(T-h2))/(1+theta*lambda*h2) | when T >= h2")]
    [InlineData("singh-singh-1980 | Variance = sum(i, 0, floor(T/h2)+1, i^2*P(i)) - Mean^2 | depth 3")]
    [InlineData("singh-1978 | AtLeast(2) = 1 - P(0,0) - P(1,0) - P(0,1)")]
    [InlineData("srivastava-bhattacharya-2011 | Mean = a1*(1+a2)/2*m*T/(1+m*((1-theta)*h1+theta*h2))")]
    [InlineData(
        "srivastava-singh-1989 a1=1 | P(i) = a2*F(T) + (1-a2)/T*integral(x, 0, T, F(x)) | let F(x) = at(a2, 1, at(T, x, P(i))) | for i = 0..3"
    )]
    [InlineData(
        "singh-1968 | diff(t, 1, Wait(i+1, t)) = lambda^(i+1)*exp(-lambda*(t-i*h))*(t-i*h)^i/i! | for i = 0..4 | time t | when t > i*h"
    )]
    [InlineData(
        "singh-1968 | laplace(t, s, 2*F(t) - diff(t, 1, F(t))/3) = (2/s - 1/3)*(lambda/(lambda+s))^2*exp(-s*h) | let F(x) = Wait(2, x) | positive s"
    )]
    [InlineData(
        "singh-singh-1980 | laplace(t, s, WaitAny(2, t)) = laplace(t, s, WaitAny(1, t))*lambda/(lambda+s)*((1-theta)*exp(-s*h1) + theta*exp(-s*h2)) | positive s"
    )]
    [InlineData("singh-1963 h=1 alpha=1 | P(i) = binom(T,i)*p^i*(1-p)^(T-i) | for i = 0..T")]
    [InlineData("singh-1963 h=1 alpha=1 | Variance = T*p*(1-p)")]
    [InlineData("singh-1963 h=1 alpha=1 | Mgf(z) = (1 - p + p*exp(z))^T | real z | depth 4")]
    [InlineData(
        "singh-1963 alpha=1 | 1 - AtLeast(x+1) = (1-p)^(T-x*h)*sum(j, 0, x, binom(T-x*h+j-1, j)*p^j) | for x = 0..floor((T-1)/h) | depth 4"
    )]
    [InlineData(
        "singh-1963 alpha=1 | P(i) = binom(T-i*h+i, i)*p^i*q^(T-i*h) + sum(l, 1, h-1, binom(T-(i-1)*h-l+i-1, i-1)*p^i*q^(T-(i-1)*h-l)) | let q = 1-p | for i = 1..floor(T/h) | depth 4"
    )]
    [InlineData("mitra-banerjee | P(j) = (1-p-r)*P(j-1) + r*P(j-k) | for j = m+2..m+6")]
    [InlineData("mitra-banerjee k=0 | P(m+3) = p*(1-p-r)^2/(1-r)^3")]
    [InlineData("mitra-banerjee | AtLeast(m+2) = 1 - p")]
    [InlineData(
        "mitra-banerjee | p*sum(n, 0, inf, sum(j, 0, n, (j + k*(n-j))*binom(n,j)*q^j*r^(n-j))) + 1 + m = Mean | let q = 1-p-r"
    )]
    [InlineData("mitra-banerjee-no-wastage | sum(j, m+1, inf, j*P(j)) = sum(j, 1, inf, AtLeast(j+m)) + m = Mean")]
    [InlineData("mitra-banerjee-no-wastage | 1/p = (1+sqrt(1+4*Variance))/2")]
    [InlineData("mitra-banerjee-control | Central(4) = (q+7*q^2+q^3)/p^4 + 3*v^2 + 6*v*q/p^2 | let q = 1-p")]
    [InlineData("beta-geometric | Variance = a*b*(a+b-1)/((a-1)^2*(a-2)) | when a > 2")]
    [InlineData(
        "beta-geometric | P(j) = AtLeast(j) - AtLeast(j+1) = a*fact(b+j-2)*fact(a+b-1)/(fact(b-1)*fact(a+b+j-1)) | for j = 1..4"
    )]
    public void Judge_KnownResultOfAModel_IsProved(string line) => Assert.Equal(Standing.Proved, Judged(line).Standing);

    [Theory]
    [InlineData("sum(k, 0, inf, k^2*exp(-x)*x^k/k!) = x + x^2")]
    [InlineData("sum(k, 1, inf, x^k/(k+1)!) = (exp(x)-1-x)/x")]
    [InlineData("sum(k, 3, inf, k/2^k) = 1")]
    [InlineData("sum(k, 0, inf, (-1/2)^k) = 2/3")]
    [InlineData("sum(k, 0, inf, if(k < 3, 5, 3^(-k))) = 15 + 1/18")]
    [InlineData("sum(k, 0, n, k^2) = n*(n+1)*(2*n+1)/6")]
    [InlineData("sum(k, 1, n, k*2^k) = (n-1)*2^(n+1) + 2")]
    [InlineData("sum(k, 0, n, k*(k-1)*binom(n,k)*p^k*(1-p)^(n-k)) = n*(n-1)*p^2")]
    [InlineData("sum(k, 1, n, binom(n+1,k)) = 2^(n+1) - 2")]
    [InlineData("sum(k, 0, inf, k*binom(x+k-1,k)*p^x*(1-p)^k) = x*(1-p)/p | when p > 0")]
    [InlineData("sum(k, 2, 1, 1/0) + sum(k, 1, 5/2, k) + product(k, 1, 0, 0) + product(k, 2, 4, k) + 0^0 = 29")]
    [InlineData("(n+2)!/n! = 2*binom(n+2, n) = (n+1)*(n+2)")]
    [InlineData("binom(-2, 3) + binom(3, 5) + binom(4, -1) + binom(1/2, 2) + binom(-1, -1) = -4 - 1/8")]
    [InlineData("binom(-1, n) = (-1)^n")]
    [InlineData("binom(-n, n) = if(n = 0, 1, (-1)^n*binom(2*n-1, n))")]
    [InlineData("floor(-7/2) + ceil(7/2) + floor(exp(5)) + floor(-exp(1)) = 145")]
    [InlineData("min(x, y, 3) + max(x, y) = if(min(x, y) > 3, 3 + max(x, y), x + y)")]
    [InlineData("sqrt(z^2) = abs(z)")]
    [InlineData("sqrt(2)*sqrt(8) + sqrt(121) + 27^(2/3) = 24")]
    [InlineData("log(x*y^2*exp(x)) = log(x) + 2*log(y) + x")]
    [InlineData("exp(x/(1+x))*exp(1/(1+x)) = exp(1)")]
    [InlineData("diff(x, 2, x^y*log(x)) = x^(y-2)*(y*(y-1)*log(x) + 2*y - 1)")]
    [InlineData("diff(x, 1, (x-1)*abs(x-1)) = 2*abs(x-1)")]
    [InlineData("at(x, 0, (exp(x)-1-x)/x^2) = 1/2")]
    [InlineData("integral(u, 0, inf, u^3*exp(-x*u)) = 6/x^4")]
    [InlineData("integral(u, 0, 1, exp((x-y)*u)) = if(x = y, 1, (exp(x-y)-1)/(x-y))")]
    [InlineData("integral(u, x, y, abs(u-1)) = ((y-1)*abs(y-1) - (x-1)*abs(x-1))/2")]
    [InlineData("integral(u, 0, min(x, y), 1) = min(x, y)")]
    [InlineData("integral(u, 0, 3, floor(u)) = integral(u, 0, 2, integral(w, 0, 2, if(w < u + 1, 1, 0))) - 1/2")]
    [InlineData("laplace(t, x, if(t > y, 2*exp(-2*(t-y)), 0)) = 2*exp(-x*y)/(2+x)")]
    [InlineData("inverse_laplace(s, 2, 1/((s+x)*(s+y))) = if(x = y, 2*exp(-2*x), (exp(-2*x)-exp(-2*y))/(y-x))")]
    [InlineData("inverse_laplace(s, x, sum(j, 0, inf, exp(-j*s))/s) = floor(x) + 1 | when x < 4")]
    [InlineData("cases(x <= 1, x, x >= 1, x^2) = max(x, x^2)")]
    public void Judge_KnownIdentity_IsProvedWithoutException(string claim)
    {
        Judgement judgement = Judged($"- | {claim} | positive x y | whole n | chance p | real z");
        Assert.True(judgement.Standing == Standing.Proved, judgement.ToString());
        Assert.Empty(judgement.Exceptions);
    }

    [Theory]
    [InlineData(Mean + " + if(T = 3*h, 1/10^40, 0)", "m=1 h=1 T=3", "T > 3*h, or T < 3*h")]
    [InlineData(Mean + " + if(T >= 8*h, 1, 0)", "m=1 h=1 T=8", "T < 8*h")]
    [InlineData(Mean + " + if(T > 8*h, 1, 0) | depth 9", "m=1 h=1 T=17/2", "T <= 8*h")]
    [InlineData(Mean + "*(T-h)/(T-h)", "m=1 h=1 T=1", "T > h, or T < h")]
    [InlineData(Mean + " + max(0, h - T)", "m=1 h=1 T=1/2", "T >= h")]
    [InlineData(Zero + " + if(alpha > 0.999, 1, 0)", "lambda=1 h=1 alpha=1000/1001 T=1", "alpha <= 999/1000")]
    [InlineData(Zero + " + floor(alpha)", "lambda=1 h=1 alpha=1 T=1", "alpha < 1")]
    [InlineData(TwoRests + " + if(h1 = h2, 1, 0)", "m=1 theta=1/2 h1=1 h2=1 a1=1/2 T=1", "h2 > h1")]
    [InlineData(MonthlyZero + " + if(h > 100, 1, 0)", "p=1/2 h=101 alpha=1/2 T=2", "h <= 100")]
    [InlineData("singh-1968 | P(0) = exp(-lambda*T)", "lambda=1 h=1 alpha=1/2 T=1", "alpha = 1")]
    [InlineData("beta-geometric | Mean = (a+b-1)/(a-1)", "a=1/2 b=1", "a > 1")]
    [InlineData("- | i^2 = i | for i = 0..3", "i=2", "i <= 1")]
    [InlineData("- | sum(k, 0, inf, x^k) = 1/(1-x) | positive x", "x=2", "x < 1")]
    [InlineData("- | sqrt(z^2) = z | real z", "z=-1", "z >= 0")]
    public void Judge_FaultOnPartOfTheRange_GivesTheSimplestPointAndWhereItHolds(
        string line,
        string point,
        string holdsWhere
    )
    {
        Judgement judgement = Judged(line);
        Assert.Equal(Standing.Refuted, judgement.Standing);
        Assert.Equal(
            point,
            string.Join(' ', judgement.Counterexample!.At.Select(given => $"{given.Name}={given.Value}"))
        );
        Assert.Equal(holdsWhere, judgement.HoldsWhere);
        Assert.NotEqual(judgement.Counterexample.Left.Text, judgement.Counterexample.Right.Text);
    }

    [Theory]
    [InlineData(Mean + " + if(3*h < T < 3*h + h/10^30, 1, 0)")]
    [InlineData(Mean + " + if(T^2 - 4.000001*T*h + 4.000002*h^2 < 0, 1, 0)")]
    [InlineData(TwoRests + " + if(T = h1 + h2 and T = 3*h1, 1, 0)")]
    [InlineData(Zero + " + if(lambda*h > 5, 1, 0)")]
    [InlineData(Zero + " + 0/(h-h)")]
    [InlineData(Zero + " + 0*fact(-1)")]
    [InlineData(Zero + " + 0*log(T - h)")]
    [InlineData(MonthlyZero + " + if(T = 2*h + 1, 1, 0)")]
    [InlineData("singh-1968 | 1/(T-h) = 1/(T-h) | when T = h")]
    [InlineData("singh-1968 | 1/alpha = 1/alpha | when alpha <= 0")]
    [InlineData(Mean + " + max(0, m*h - 1000000)")]
    [InlineData(Mean + " + if(m*h = 17, 1, 0)")]
    [InlineData("singh-1968 | fact(alpha) = 1")]
    [InlineData("- | sum(k, 0, inf, (-2)^k) = 1/3")]
    [InlineData("- | integral(u, 0, inf, exp(u)) = -1")]
    [InlineData("- | abs((-1)^n) = (-1)^n | whole n")]
    [InlineData("- | 1/(sqrt(2)*sqrt(2)-2) = 1/(sqrt(2)*sqrt(2)-2)")]
    [InlineData("- | at(x, 0, abs(x)/x) = 1")]
    [InlineData("- | at(x, 0, 1/x) = 0")]
    [InlineData("- | cases(x < 2, 1, x > 1, 2) = if(x < 2, 1, 2) | positive x")]
    [InlineData("- | cases(x < 1, 1, x > 1, 1) = 1 | positive x")]
    [InlineData("- | integral(u, 0, min(x, y), 1) = x | positive x y")]
    [InlineData("- | integral(u, 0, min(x, y), 1) = y | positive x y")]
    [InlineData("- | 1 = 1 = 2")]
    [InlineData("- | exp(1) = 2.718281828459045235360287471352662497757")]
    public void Judge_FalseOrUndefinedSomewhere_IsRefuted(string line) =>
        Assert.Equal(Standing.Refuted, Judged(line).Standing);

    [Theory]
    [InlineData("singh-1968 | P(i) = 7 | for i = 3..2", "empty")]
    [InlineData("singh-1968 | P(0) = 7 | when T > 10*h", "empty within depth 8")]
    [InlineData("singh-1963 | P(0) = 7 | when 2*h < T < 2*h + 1", "empty")]
    [InlineData(Zero + " | when lambda*h > 5 and lambda*h < 4", "may be empty")]
    [InlineData(Zero + " + if(lambda^2 = 2, 1, 0)", "not linear")]
    [InlineData("singh-yadava-1977 shape=2 | Mean = m*T/(1+m*h)", "gamma mixture")]
    [InlineData("- | integral(u, 1, 2, 1/u) = log(2)", "integrand")]
    [InlineData("- | at(x, 0, x*log(x)) = 0", "limit")]
    [InlineData("- | sum(k, 1, inf, 1/k^2) = 2", "series")]
    public void Judge_EmptyOrOutsideTheClass_IsUndecidedWithItsReason(string line, string reason)
    {
        Judgement judgement = Judged(line);
        Assert.Equal(Standing.Undecided, judgement.Standing);
        Assert.Contains(reason, judgement.Reason, StringComparison.Ordinal);
        Assert.False(judgement.HitLimit);
    }

    [Theory]
    [InlineData("sum(k, 0, 10^9, k)")]
    [InlineData("9^9^9")]
    [InlineData("lambda^(10^6)")]
    [InlineData("fact(10^9)")]
    [InlineData("binom(10^9, 5*10^8)")]
    [InlineData("(lambda+h+alpha+T)^1000")]
    [InlineData("exp(exp(exp(10)))")]
    [InlineData("Central(1000)")]
    public void Judge_RunawayInput_MeetsAStatedLimitAtOnce(string formula)
    {
        Judgement judgement = Judged($"singh-1968 | {formula} = 1");
        Assert.True(
            judgement is { Standing: Standing.Undecided, IsRunaway: true, Work: < 100_000 },
            judgement.ToString()
        );
        Assert.Contains("beyond the limit of", judgement.Reason, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(
        Mean + " + if(T > 8*h, 1, 0)",
        "all real m > 0, h > 0, T > 0; every region and border with T <= 8*h (depth 8)"
    )]
    [InlineData(MonthlyZero + " + if(2*h < T < 2*h+1, 1, 0)", "all whole h >= 1, T >= 1")]
    [InlineData(Zero + " | when lambda*h > 5", "when lambda*h > 5")]
    [InlineData(TwoRests + "*theta/theta", "except where theta = 0 (division by zero)")]
    [InlineData("mitra-banerjee | (k^2-1)/(k-1) = k + 1", "except where k = 1 (division by zero)")]
    [InlineData(
        "mitra-banerjee-no-wastage m=0 | Mgf(z) = p/(exp(-z) - 1 + p) | real z",
        "except where 1 - exp(z)*(1 - p) <= 0"
    )]
    [InlineData("mitra-banerjee | product(j, 1, k, j) = k!", "m = 1..8, k = 1..8")]
    [InlineData("singh-1968 h=0 | P(i) = P(i) | for i = 0..inf", "followed to depth 8")]
    [InlineData(
        "- | diff(x, 1, abs(x-1)) = if(x > 1, 1, -1) | positive x",
        "except where x = 1 (a derivative at a kink)"
    )]
    public void Judge_Proved_StatesWhatItCovers(string line, string scope)
    {
        Judgement judgement = Judged(line);
        Assert.Equal(Standing.Proved, judgement.Standing);
        Assert.Contains(scope, judgement.Scope, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("singh-1968 alpha=2", "must be from 0 to 1")]
    [InlineData("singh-1968 alpha=1+1/10^40", "must be from 0 to 1")]
    [InlineData("singh-1968 h=1/0", "division by zero")]
    [InlineData("singh-1968 h=2*h", "depends on h itself")]
    [InlineData("singh-1968 h=1,2", "not a list")]
    [InlineData("singh-1968 lamda=1", "Did you mean 'lambda'?")]
    [InlineData("singh-1978 h1=2 h2=1", "must not exceed")]
    [InlineData("singh-yadava-extended h=1,2", "2 groups")]
    [InlineData("singh-yadava-extended h=x,y pi=0.5,0.6", "sum to 1")]
    [InlineData("singh-1963 T=h/2", "a whole number")]
    public void Judge_ImpossibleValue_IsRefused(string model, string message) =>
        Assert.Contains(
            message,
            Assert.Throws<InputException>(() => Judged($"{model} | Mean = 1")).Message,
            StringComparison.Ordinal
        );

    [Fact]
    public void Judge_ErrorOfOnePartIn10To40_ShowsEnoughDigits()
    {
        Counterexample found = Judged(Mean + " + h/10^40").Counterexample!;
        Assert.Equal(
            (new Figure(0.5, "0.5"), new Figure(0.5, "0.5" + new string('0', 38) + "1")),
            (found.Left, found.Right)
        );
        Assert.Equal("0.5 (the left side plus 5.08e-435)", Judged(Mean + " + exp(-1000)").Counterexample!.Right.Text);
    }

    [Fact]
    public void Judge_BeyondTheAlgebra_GivesFloatingPointEvidence()
    {
        Assert.Contains(
            "differ",
            Judged("singh-yadava-1977 shape=2 | Mean = m*T/(1+m*h)").Evidence,
            StringComparison.Ordinal
        );
        Assert.Contains(
            "agree",
            Judged("singh-yadava-1977 shape=2 | AtLeast(1) = 1 - P(0)").Evidence,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Judge_RecursiveDefinition_EndsOrMeetsALimit()
    {
        Scope scope = Scope.Closed.WithNames("n").WithFunction("f", 1);
        Judgement Of(string body) =>
            Prover.Judge(
                new(null, Parser.Claim("f(20) = 6765", scope))
                {
                    Definitions = [new("f", ["n"], Parser.Formula(body, scope))],
                }
            );
        Assert.Equal(Standing.Proved, Of("if(n < 2, n, f(n-1) + f(n-2))").Standing);
        Assert.True(Of("f(n+1)").IsRunaway);
    }

    [Fact]
    public void Proves_OtherClaims_AreScreenedAndProvedOverTheSameRange()
    {
        const string Start = "singh-yadava-1977 | P(0) = exp(-m*(T";
        Prover prover = new(Conjectures.Read(Start + "+h))/(1+m*h) | when T >= h"));
        Assert.Equal(Standing.Refuted, prover.Judge().Standing);
        Expr right = Conjectures.Read(Start + "-h))/(1+m*h)").Claim,
            wrong = Conjectures.Read(Start + "-h))/(1+m)").Claim;
        Assert.True(prover.Survives(right, []) && prover.Proves(right, []));
        Assert.False(prover.Survives(wrong, []) || prover.Proves(wrong, []) || prover.Proves(right, [], work: 10));
        Assert.Equal("exp(-m*(T - h))/(1 + m*h)", Printer.Text(prover.Derived()!));
    }

    private static Judgement Judged(string line) => Prover.Judge(Conjectures.Read(line));
}
