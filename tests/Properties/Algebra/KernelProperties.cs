using System.Numerics;
using BirthModels.Symbolic;
using FsCheck;
using FsCheck.Xunit;

namespace BirthModels.Tests;

/// <summary>The kernel that proofs trust, each part against a slower and plainer way to the same answer.</summary>
public sealed class KernelProperties
{
    private const string Seed = "1955,1969";

    [Property(MaxTest = 2000, Replay = Seed)]
    public void Rational_AroundTheLimitsOfALong_AgreesWithBigIntegers(DoNotSize<int> seed)
    {
        Random random = new(seed.Item);
        (BigInteger a, BigInteger b, BigInteger c, BigInteger d) = (
            Whole() * random.Next(-1, 2),
            Whole(),
            -Whole(),
            Whole()
        );
        (Rational x, Rational y) = (new(a, b), new(c, d));
        Is(x + y, (a * d) + (c * b), b * d);
        Is(x - y, (a * d) - (c * b), b * d);
        Is(x * y, a * c, b * d);
        Is(x / y, -a * d, -b * c);
        Is(y.Pow(-2), d * d, c * c);
        Assert.Equal(((a * d) - (c * b)).Sign, x.CompareTo(y));
        Assert.True(x.Floor() <= x && x < x.Floor() + 1 && x.Floor().IsInteger && x.Ceiling() >= x);
        (Rational first, Rational second) = (x / Rational.CommonMeasure(x, y), y / Rational.CommonMeasure(x, y));
        Assert.True(
            first.IsInteger
                && second.IsInteger
                && BigInteger.GreatestCommonDivisor(first.Numerator, second.Numerator).IsOne
        );

        BigInteger Whole() =>
            (BigInteger.One << new[] { 1, 3, 30, 31, 32, 60, 61, 62, 63, 64, 90 }[random.Next(11)])
            + random.Next(-1, 6);

        static void Is(Rational actual, BigInteger top, BigInteger bottom)
        {
            BigInteger common = BigInteger.GreatestCommonDivisor(top, bottom);
            Assert.Equal((top / common, bottom / common), (actual.Numerator, actual.Denominator));
            Assert.Equal(new Rational(top, bottom), actual);
        }
    }

    [Property(MaxTest = 300, Replay = Seed)]
    public void Ball_AtLowPrecision_EnclosesTheExactValue(DoNotSize<int> seed)
    {
        Random random = new(seed.Item);
        int bits = random.Next(12, 40);
        (Rational p, Rational q) = (
            new(random.Next(1, 99_999), random.Next(1, 9999)),
            new(random.Next(-9999, 9999), random.Next(1, 999))
        );
        (Ball x, Ball y) = (Ball.Of(p, bits), Ball.Of(q, bits));
        Encloses(x.Plus(y, bits), p + q);
        Encloses(x.Times(y, bits), p * q);
        Encloses(x.Pow(-3, bits), p.Pow(-3));
        Encloses(x.Log(bits)?.Exp(bits), p);
        Encloses(Ball.Of(q / 64, bits + 12).Exp(bits)?.Log(bits), q / 64);

        static void Encloses(Ball? ball, Rational exact) =>
            Assert.True(
                ball is not { } known
                    || ((exact / ((Rational)2).Pow((int)known.Scale)) - known.Middle).Abs() <= known.Radius
            );
    }

    [Property(MaxTest = 150, Replay = Seed)]
    public void Value_RandomFormula_AgreesWithFloatingPointAtAPoint(DoNotSize<int> seed)
    {
        Random random = new(seed.Item);
        Workspace workspace = new([new("x"), new("y")], new Budget());
        (Ring ring, Oracle oracle) = (workspace.Ring, workspace.On());
        (Value value, double expected) = Formula(5);
        Value x = ring.Constant(new Rational(3, 7)),
            y = ring.Constant(new Rational(5, 11));
        foreach (Value form in (Value[])[value, value.Expanded(), value.Factored(), Roots.Split(value)])
        {
            Close.Relative(expected, Enclosure.ToDouble(oracle.Substitute(oracle.Substitute(form, 1, x), 2, y)), 1e-9);
            Assert.True((form - value).IsZero);
        }

        // Every part is positive, so floating point loses nothing to cancellation.
        (Value, double) Formula(int depth)
        {
            int whole = random.Next(1, 4);
            if (depth == 0)
            {
                return random.Next(5) switch
                {
                    0 => (ring.Symbol(1), 3.0 / 7),
                    1 => (whole - ring.Symbol(2), whole - (5.0 / 11)),
                    2 => (Functions.Exp(ring.Symbol(1) * -whole), Math.Exp(-3.0 * whole / 7)),
                    3 => (Functions.Exp(ring.Symbol(2)), Math.Exp(5.0 / 11)),
                    _ => (ring.Constant(new Rational(whole, 2)), whole / 2.0),
                };
            }
            ((Value left, double a), (Value right, double b)) = (Formula(depth - 1), Formula(random.Next(depth)));
            return random.Next(6) switch
            {
                0 => (left / right, a / b),
                1 or 2 => (left * right, a * b),
                3 when depth < 3 => (left.Pow(whole), Math.Pow(a, whole)),
                _ => (left + right, a + b),
            };
        }
    }

    [Property(MaxTest = 60, Replay = Seed)]
    public void Roots_OfAnExpandedProduct_AreItsFactors(DoNotSize<int> seed)
    {
        Random random = new(seed.Item);
        Ring ring = new Workspace([new("s"), new("a"), new("b")], new Budget()).Ring;
        List<Value> roots =
        [
            .. Enumerable
                .Range(0, random.Next(1, 5))
                .Select(_ =>
                    (ring.Symbol(2) * random.Next(-2, 3))
                    + (ring.Symbol(2) * ring.Symbol(3) * random.Next(2))
                    + new Rational(random.Next(-3, 4), 2)
                ),
        ];
        Polynomial product = roots.Aggregate(ring.One, (so, root) => so * (ring.Symbol(1) - root)).Expanded().Body;
        product = product.Times(16, default);
        Assert.Equal(roots.Select(root => $"{root}").Order(), Roots.Of(product, 1)!.Select(root => $"{root}").Order());
        Assert.Null(Roots.Of(product * ((ring.Symbol(1, 2) + ring.Symbol(2)).Body), 1));
    }

    /// <summary>The grid is coarse, so that many of its points lie on the borders and corners of the parts.</summary>
    [Property(MaxTest = 40, Replay = Seed)]
    public void Cover_RandomQuestions_PutsEachPointInOnePartWithItsAnswers(DoNotSize<int> seed)
    {
        Random random = new(seed.Item);
        Workspace workspace = new([new("x"), new("y"), new("z")], new Budget());
        Linear[] forms =
        [
            .. Enumerable
                .Range(0, 4)
                .Select(_ => new Linear([.. Enumerable.Range(0, 4).Select(_ => (Rational)random.Next(-2, 3))])),
        ];
        Branch<int[]>[] parts =
        [
            .. RegionOracle.Cover<int[]>(workspace.Ring, workspace.Memo, Region.Orthant(3, 0), oracle =>
                [.. forms.Select(form => oracle.KnownSign(form.In(workspace.Ring)))]
            ),
        ];
        foreach (int n in Enumerable.Range(0, 64))
        {
            Linear point = new([1, n % 4, n / 4 % 4, new Rational(n / 16, 2)]);
            Branch<int[]> home = Assert.Single(parts, part => Contains(part.Region, point));
            Assert.Equal(forms.Select(form => form.Dot(point).Sign), home.Result!);
            Assert.All(home.Region.Equations, equation =>
                Assert.Equal(point[equation.Slot], equation.Value.Dot(point))
            );
        }
        Assert.All(parts, part =>
            Assert.True(Contains(part.Region, new([1, .. Points.Pick(part.Region, 0, random.Next(30))!.Value])))
        );

        static bool Contains(Region region, Linear point) =>
            region.Constraints.All(constraint => constraint.Form.Dot(point).Sign >= (constraint.IsStrict ? 1 : 0));
    }

    [Property(MaxTest = 300, Replay = Seed)]
    public void Positivity_WhenItAnswers_IsRightAtEveryPointOfAGrid(DoNotSize<int> seed)
    {
        Random random = new(seed.Item);
        Workspace workspace = new([new("p"), new("x")], new Budget());
        (Ring ring, Oracle oracle) = (workspace.Ring, workspace.On());
        bool isNegative = random.Next(3) == 0;
        Region region = Region
            .Orthant(2, isNegative ? 4u : 0)
            .Cut(new(new([1, -1, 0]), IsStrict: random.Next(2) == 0))!;
        Value sum = Enumerable
            .Range(0, 3)
            .Aggregate(ring.Zero, (so, _) =>
                so
                + (
                    ring.Symbol(1, random.Next(2))
                    * ring.Symbol(2, random.Next(3))
                    * Functions.Exp(ring.Symbol(2) * (random.Next(-3, 4) / 2))
                    * random.Next(-1, 3)
                )
            );
        if (Positivity.IsPositive(region, sum.Expanded().Body) is not { } isPositive)
            return;
        foreach (int n in Enumerable.Range(0, 12))
        {
            Linear point = new([1, new Rational(n % 3, 2), new Rational(n / 3 * (n / 3) * (isNegative ? -1 : 1), 2)]);
            if (region.Constraints.All(constraint => constraint.Form.Dot(point).Sign >= (constraint.IsStrict ? 1 : 0)))
            {
                Assert.Equal(
                    isPositive,
                    Enclosure.Sign(
                        oracle.Substitute(
                            oracle.Substitute(sum, 1, ring.Constant(point[1])),
                            2,
                            ring.Constant(point[2])
                        )
                    ) > 0
                );
            }
        }
    }
}
