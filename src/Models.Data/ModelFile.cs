namespace BirthModels.Data;

/// <summary>Finds models.</summary>
public static class ModelFile
{
    /// <summary>The model that a name stands for.</summary>
    internal static Model Resolve(string nameOrPath) => Catalogue.Find(nameOrPath);
}
