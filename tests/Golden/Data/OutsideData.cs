namespace BirthModels.Tests;

/// <summary>Data that may not be redistributed. Their tests run only where they lie in ../shared/data.</summary>
internal static class OutsideData
{
    public static string PathOf(string name)
    {
        string path = Repository.PathOf($"../shared/data/{name}");
        Assert.SkipUnless(File.Exists(path), $"{name} is not in ../shared/data beside the checkout.");
        return path;
    }
}
