using FsCheck;
using FsCheck.Fluent;

namespace BirthModels.Tests;

/// <summary>One driver holds the estimators to the same laws for every model in the catalogue.</summary>
public class EstimatorProperties
{
    private const double Women = 1000;

    private static readonly Config Seeded = Config
        .QuickThrowOnFailure.WithMaxTest(3)
        .WithReplay(20261, 1977)
        .WithQuietOnSuccess(true);

    public static TheoryData<string> Models => [.. Catalogue.All.Select(model => model.Name)];

    public static TheoryData<string> ModelsInAnyUnit =>
        [.. Catalogue.All.OfType<ProcessModel>().Select(model => model.Name)];

    [Theory]
    [MemberData(nameof(Models))]
    public void MaximumLikelihood_ExactFrequencies_RecoversTheParameters(string name) => ForAll(name, (truth, free) =>
        {
            Fit fit = Assert.IsType<Fit>(Estimator.Fit(truth.Model, Exact(truth), Given(truth.Values, free)));
            // Truth is the highest peak, also where the data cannot tell it from others.
            Close.Absolute(
                truth.Table().Cells.Sum(cell => Women * cell.P * Math.Log(cell.P)),
                fit.LogLikelihood ?? 0,
                1e-6,
                $"{truth}"
            );
            Assert.All(fit.Estimates, estimate =>
                Assert.InRange(truth.Values[estimate.Name], estimate.Low ?? double.NaN, estimate.High ?? double.NaN)
            );
            Assert.All(fit.Estimates, estimate =>
                Close.Relative(truth.Values[estimate.Name], estimate.Value ?? 0, 1e-4, $"{truth}: {estimate.Name}")
            );
        });

    [Theory]
    [MemberData(nameof(Models))]
    public void Moments_ExactMoments_RecoverTheParameters(string name) => ForAll(name, (truth, free) =>
        {
            Moments moments = truth.Moments();
            ObservedMoments observed = new(moments.Mean, moments.Variance, moments.Third, moments.Fourth)
            {
                ZeroShare = 1 - truth.AtLeast(1),
            };
            FitResult result = Estimator.FitMoments(truth.Model, observed, Given(truth.Values, free));
            Assert.True(result is Fit, $"{truth}: {result}");
            Assert.All(((Fit)result).Estimates, estimate =>
                Close.Relative(truth.Values[estimate.Name], estimate.Value ?? 0, 1e-4, $"{truth}: {estimate.Name}")
            );
        });

    [Theory]
    [MemberData(nameof(ModelsInAnyUnit))]
    public void MaximumLikelihood_DaysForYears_GivesTheSameFit(string name) =>
        ForAll(
            name,
            (truth, free) =>
            {
                double Factor(string parameter) =>
                    truth.Model.ParameterNamed(parameter).Role switch
                    {
                        Role.Rate => 1 / 365.25,
                        Role.Rest or Role.Window => 365.25,
                        _ => 1,
                    };
                Sample sample = Simulated(truth);
                ParameterValues days = truth.Values.Names.Aggregate(truth.Values, (values, each) =>
                    values.With(each, values[each] * Factor(each))
                );
                Fit inYears = Assert.IsType<Fit>(Estimator.Fit(truth.Model, sample, Given(truth.Values, free)));
                Fit inDays = Assert.IsType<Fit>(Estimator.Fit(truth.Model, sample, Given(days, free)));
                Close.Absolute(inYears.LogLikelihood ?? 0, inDays.LogLikelihood ?? 1, 1e-7);
                foreach ((Estimate years, Estimate other) in inYears.Estimates.Zip(inDays.Estimates))
                {
                    Assert.Equal(years.Status, other.Status);
                    foreach (
                        (double? first, double? second) in (ValueList<(double?, double?)>)
                            [(years.Value, other.Value), (years.Low, other.Low), (years.High, other.High)]
                    )
                    {
                        Close.Relative((first ?? 0) * Factor(years.Name), second ?? 0, 1e-5, $"{truth}: {years.Name}");
                    }
                }
            },
            tests: 1
        );

    [Theory]
    [InlineData(FitMethod.MaximumLikelihood)]
    [InlineData(FitMethod.Moments)]
    [InlineData(FitMethod.Shortcut)]
    public void Bootstrap_AnyNumberOfThreads_GivesTheSameResult(FitMethod method)
    {
        ValueList<Estimate> With(int threads) =>
            Assert
                .IsType<Fit>(
                    Estimator.Fit(
                        Catalogue.SinghYadavaExtended,
                        Sample.OfBirths(23, 57, 161, 148, 32, 3),
                        "h=1,1.75 pi=0.4,0.6 T=7",
                        new()
                        {
                            Method = method,
                            Bootstrap = 40,
                            Threads = threads,
                        }
                    )
                )
                .Estimates;
        Assert.All(With(1), estimate => Assert.True(estimate.StandardError > 0));
        Assert.Equal(With(1), With(4));
    }

    [Fact]
    public void Covariates_AnyNumberOfThreads_RecoverTheSameCoefficients()
    {
        RandomSource random = new(5);
        SampleBuilder builder = new(["births"]);
        ValueList<double> x = [.. Enumerable.Range(0, 20_000).Select(_ => random.Normal())];
        ValueList<int> classes =
        [
            .. x.Select(value =>
                builder.Add(
                    [
                        Simulation.Sampler(
                            Catalogue.SinghYadavaExtended.With(
                                ParameterValues
                                    .None.With("m", 0.6 * Math.Exp(0.3 * value))
                                    .With("h", 1.25)
                                    .With("alpha", 1 / (1 + Math.Exp(-2 + (0.5 * value))))
                                    .With("T", 7)
                            )
                        )(random)[0],
                    ],
                    1,
                    0
                )
            ),
        ];
        Sample sample = builder.Build(
            new(classes, [.. x.Select(_ => 1.0)], [.. x.Select(_ => 0L)])
            {
                Covariates = [new NumericCovariate("x", x)],
            }
        );
        Fit With(int threads) =>
            Assert.IsType<Fit>(
                Estimator.Fit(
                    Catalogue.SinghYadavaExtended,
                    sample,
                    "T=7",
                    new()
                    {
                        Covariates = ["x"],
                        FecundCovariates = ["x"],
                        Threads = threads,
                    }
                )
            );

        (Fit alone, Fit shared) = (With(1), With(4));
        Assert.Equal(
            (alone.Estimates, alone.Coefficients, alone.FecundCoefficients),
            (shared.Estimates, shared.Coefficients, shared.FecundCoefficients)
        );
        // Four standard errors: a false alarm for one seed in 4,000.
        foreach (
            (Estimate estimate, double truth) in (ValueList<(Estimate, double)>)
                [(alone["m"], 0.6), (alone["h"], 1.25), (alone["x"], 0.3), (alone.FecundCoefficients[0], -0.5)]
        )
        {
            Close.Absolute(truth, estimate.Value ?? 0, 4 * estimate.StandardError ?? 0, estimate.Name);
        }
    }

    /// <summary>Draws values by each parameter's role, and any one, two or three parameters to leave free.</summary>
    private static void ForAll(string name, Action<Distribution, string[]> law, int tests = 3)
    {
        Model model = Catalogue.Find(name);
        Parameter[] parameters = [.. model.Parameters.Where(parameter => !parameter.IsOptional)];
        Gen<(Distribution, string[])> cases =
            from parts in Gen.Choose(0, 100).ArrayOf(parameters.Length)
            from order in Gen.Shuffle(
                parameters.Where(parameter => parameter.Role != Role.Window).Select(parameter => parameter.Name)
            )
            from count in Gen.Choose(1, 3)
            select (
                model.With(
                    parameters
                        .Index()
                        .Aggregate(ParameterValues.None, (values, each) =>
                            values.With(each.Item.Name, Usual(model, each.Item, parts[each.Index] / 100.0))
                        )
                ),
                order.Take(count).ToArray()
            );
        Prop.ForAll(cases.ToArbitrary(), drawn => law(drawn.Item1, drawn.Item2)).Check(Seeded.WithMaxTest(tests));
    }

    /// <summary>A value of the size that demographers meet, in years or in months.</summary>
    private static double Usual(Model model, Parameter parameter, double part) =>
        (parameter.Role, model is ProcessModel) switch
        {
            (Role.Rate, _) => 0.4 + (0.6 * part),
            (Role.Window, true) => 5 + (2 * part),
            (Role.Window, false) => 60,
            (Role.Rest, true) => 0.8
                + (0.3 * part)
                + (0.5 * model.OrderedRests.TakeWhile(name => name != parameter.Name).Count()),
            (Role.Rest, false) => Math.Round(5 + (10 * part)),
            (Role.Variance, _) => 4 + (20 * part),
            (Role.Positive, _) => 8 + (4 * part),
            (_, false) when parameter.Name != "alpha" => 0.08 + (0.1 * part),
            _ => 0.6 + (0.3 * part),
        };

    private static string Given(ParameterValues values, string[] free) => values.Describe(values.Names.Except(free));

    private static Sample Exact(Distribution truth) =>
        new(
            truth.Model.Counts,
            truth
                .Table()
                .Cells.Select(cell => new Observation([.. cell.At.Select(count => (Band)count)], Women * cell.P))
        );

    private static Sample Simulated(Distribution truth) =>
        new(
            truth.Model.Counts,
            truth
                .Simulate(1000, seed: 1)
                .Select(cell => new Observation([.. cell.At.Select(count => (Band)count)], cell.Women))
        );
}
