using System.Runtime.CompilerServices;

namespace BirthModels.Tests;

/// <summary>
/// One process tries many mutants. A static table that was filled under one of them would stay wrong, and all that
/// follow would count as killed. So the kernels' tables are filled when the process starts.
/// </summary>
internal static class StaticTables
{
    [ModuleInitializer]
    public static void Fill()
    {
        foreach (Type type in (Type[])[typeof(Terms), typeof(Piece), typeof(ProbabilityTable)])
            RuntimeHelpers.RunClassConstructor(type.TypeHandle);
    }
}
