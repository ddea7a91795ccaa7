using BirthModels.Symbolic;

namespace BirthModels.Tests;

public class CrossCheckTests
{
    private static readonly Distribution Poisson = Catalogue.Singh1968.With("lambda=1 h=0 alpha=1 T=2");

    [Theory]
    [InlineData(1e-11, true)]
    [InlineData(1e-9, false)]
    [InlineData(double.NaN, false)]
    public void Agrees_ErrorAgainstTheExactInverse_MustBeWithinTheAccuracy(double error, bool agrees) =>
        Assert.Equal(agrees, new CrossCheck(Poisson, "its cells", error, Implausible: null).Agrees);

    [Fact]
    public void Agrees_ImplausibleSimulation_IsFalseAndSaysWhere()
    {
        CrossCheck check = new(Poisson, "its cells", 0, new("cell (0)", 0.2, 0.135, IsPlausible: false));

        Assert.False(check.Agrees);
        Assert.Contains("cell (0) has the chance 0.135, and the share 0.2", check.Explanation);
    }
}
