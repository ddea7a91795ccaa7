using Xunit.Sdk;
using Xunit.v3;

[assembly: TestCollectionOrderer(typeof(BirthModels.Tests.SmallestPartsFirst))]

namespace BirthModels.Tests;

/// <summary>A mutant's run stops at its first failure, so the quick tests of small parts go before those of the whole.</summary>
public sealed class SmallestPartsFirst : ITestCollectionOrderer
{
    private static readonly string[] Order =
    [
        "Numerics",
        "PoissonIntegral",
        "Process",
        "ProcessForm",
        "CellSource",
        "Work",
        "Distribution",
        "Number",
        "Rational",
        "Polynomial",
        "Value",
    ];

    public IReadOnlyCollection<T> OrderTestCollections<T>(IReadOnlyCollection<T> testCollections)
        where T : ITestCollection =>
        [
            .. testCollections.OrderBy(collection =>
                Order
                    .TakeWhile(name =>
                        !collection.TestCollectionDisplayName.Contains($".{name}Tests", StringComparison.Ordinal)
                    )
                    .Count()
            ),
        ];
}
