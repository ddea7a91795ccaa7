namespace BirthModels.Tests;

/// <summary>The sums and integrals of Poisson terms from which every cell is made. Long decimals are mpmath's.</summary>
public sealed class PoissonIntegralTests
{
    [Theory]
    [InlineData(0, 0.7, new[] { 1.0, 0.7, 0.24499999999999997 }, new[] { 0.0, 0.0, 0.0 })]
    [InlineData(
        1,
        1e-09,
        new[] { 9.999999995e-10, 4.999999998333334e-19, 1.6666666662500003e-28 },
        new[] { -0.999999999, 0.999999999, -0.999999999 }
    )]
    [InlineData(
        3,
        3,
        new[] { 0.5768099188731565, 0.6721254229661632, 0.5291521668266531 },
        new[] { -0.42319008112684353, 0.6721254229661632, -0.9708478331733469 }
    )]
    [InlineData(
        3,
        3.5,
        new[] { 0.6791528011378659, 0.9869328076848858, 0.9417842000700439 },
        new[] { -0.3208471988621341, 0.48693280768488584, -0.6832157999299561 }
    )]
    [InlineData(
        5,
        0.25,
        new[] { 6.611710561034247e-06, 2.8385982334436055e-07, 1.0366828014244278e-08 },
        new[] { -0.999993388289439, 4.750000283859824, -13.781249989633173 }
    )]
    [InlineData(
        2,
        45,
        new[] { 1.0, 43.0, 925.5 },
        new[] { -1.3167585470527211e-18, 1.3453837328582151e-18, -1.3740089186637089e-18 }
    )]
    [InlineData(
        22,
        20,
        new[] { 0.3563023515857365, 0.979496580487293, 2.093778645126425 },
        new[] { -0.6436976484142635, 2.979496580487293, -10.906221354873574 }
    )]
    [InlineData(
        23,
        20,
        new[] { 0.2793886568739744, 0.7001079236133186, 1.3936707215131066 },
        new[] { -0.7206113431260256, 3.7001079236133188, -14.606329278486893 }
    )]
    [InlineData(
        60,
        75,
        new[] { 0.9669265190886953, 15.119877006646417, 142.098883512351 },
        new[] { -0.033073480911304666, 0.11987700664641701, -0.401116487649006 }
    )]
    [InlineData(
        400,
        410,
        new[] { 0.695858634932376, 14.012837556570831, 205.70878916570584 },
        new[] { -0.30414136506762396, 4.012837556570831, -44.291210834294176 }
    )]
    [InlineData(
        20,
        640,
        new[] { 1.0, 620.0, 192210.0 },
        new[] { -1.9811780802415504e-242, 2.0415936565499823e-242, -2.1037489750766143e-242 }
    )]
    [InlineData(
        150,
        2,
        new[] { 3.426156045205941e-219, 4.598044476393133e-221, 6.129102930571397e-223 },
        new[] { -1.0, 148.0, -11027.0 }
    )]
    [InlineData(
        20,
        730,
        new[] { 1.0, 710.0, 252060.0 },
        new[] { -1.970175505697853e-280, 2.0226729694316695e-280, -2.076491916189506e-280 }
    )]
    [InlineData(
        1000,
        290,
        new[] { 9.918510147157518e-232, 4.0409026933379334e-232, 1.6430638562047566e-232 },
        new[] { -1.0, 710.0, -252550.0 }
    )]
    [InlineData(
        23,
        700,
        new[] { 1.0, 677.0, 229176.0 },
        new[] { -3.540793345421808e-263, 3.6553380519416324e-263, -3.773409341361202e-263 }
    )]
    public void PartialMoments_EitherSideOfTheOrder_AreWithinTheirBound(
        int order,
        double mean,
        double[] moments,
        double[] excesses
    )
    {
        foreach (int first in (int[])[0, 1])
        {
            PartialMoments found = PartialMoments.Of(order, mean, integrated: first == 1);
            double bound = found.Roundings * Bounded.Rounding;

            Assert.InRange(bound, 1e-15, Math.Abs(mean - order) < 20 ? 1e-13 : 1e-12);
            Close.Relative(moments[first], found.Value, bound);
            Close.Relative(moments[first + 1], found.Integral, bound);
            Close.Relative(excesses[first], found.ValueExcess, bound);
            Close.Relative(excesses[first + 1], found.IntegralExcess, bound);
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(-1.5)]
    public void PartialMoments_NoExposure_AreZeroLessTheirPolynomials(double mean)
    {
        PartialMoments found = PartialMoments.Of(2, mean, integrated: true);

        Assert.Equal((0, 0), (found.Value, found.Integral));
        Assert.Equal((2 - mean, -(Math.Pow(mean - 2, 2) + 2) / 2), (found.ValueExcess, found.IntegralExcess));
    }

    [Fact]
    public void Bounded_Difference_AddsTheErrors() =>
        Assert.Equal(new(-1, 1.25), new Bounded(5, 0.25).Plus(new Bounded(3, 0.5).Times(-2)));

    [Theory]
    [InlineData(3, 2, 0, 0.5, 0.9093631452267416)]
    [InlineData(3, 5, 2, 1.5, 0.6938778007661759)]
    [InlineData(40, 40, 12, 5, -0.7477089685526279)]
    [InlineData(40, 40, 13, 5, -0.7365767384872813)]
    [InlineData(10, 10, 400, 90, -3.197370057437369)]
    [InlineData(10, 2, 400, 3, -672.519801947254)]
    [InlineData(10, 2, 14, 300, -2321.2258695651526)]
    [InlineData(1000000.0, 1e-06, 3, 1e-06, -15.403297222867343)]
    [InlineData(2, 2, 0, 1000, -6.2131104704270435)]
    [InlineData(5, 5, 13, 0.01, -61.40186109642219)]
    [InlineData(4, 4, 20, 5.5, -0.9463128851224079)]
    [InlineData(0.01, 0.01, 400, 90000, -10.105125336419507)]
    [InlineData(10, 6, 9000, 1800, -6.444326530347098)]
    public void TimesPoisson_Quadratic_IsASumOfIncompleteGammas(
        double right,
        double length,
        int order,
        double rate,
        double log
    ) => Close.Absolute(log, new Piece(Typed.Of(right), length, 2, 5, 3).TimesPoisson(order, rate).Log, 2e-12);

    /// <summary>The double 0.3 falls short of 3/10 by 1e-17, which at this rate would be a hundredth of the result.</summary>
    [Fact]
    public void TimesPoisson_PieceThatReachesTimeZero_StartsExactlyThere() =>
        Close.Relative(1e-15, new Piece(Typed.Of(0.3), 1, constant: 1).TimesPoisson(0, rate: 1e15).Value, 1e-12);

    [Fact]
    public void TimesPoisson_BeforeTimeZeroOrEmpty_IsZero() =>
        Assert.All(
            (Piece[])[new(Typed.Of(-1), 2, constant: 1), new(default, 2, constant: 1), new(Typed.One, 0, constant: 1)],
            piece => Assert.True(piece.TimesPoisson(1, 1).IsZero)
        );
}
