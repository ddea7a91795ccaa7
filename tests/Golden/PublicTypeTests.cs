using System.Reflection;
using System.Runtime.CompilerServices;
using BirthModels.Data;
using BirthModels.Symbolic;

namespace BirthModels.Tests;

/// <summary>Guards the functional style of the libraries.</summary>
public class PublicTypeTests
{
    private static readonly Assembly[] Libraries =
    [
        typeof(Model).Assembly,
        typeof(Laws).Assembly,
        typeof(ModelFile).Assembly,
    ];

    [Fact]
    public void PublicTypes_OnceConstructed_CannotChange() =>
        Assert.All(Libraries.SelectMany(library => library.GetExportedTypes()), type =>
        {
            Assert.DoesNotContain(type.GetFields(), field => !type.IsEnum && !field.IsInitOnly && !field.IsLiteral);
            Assert.DoesNotContain(type.GetProperties().Where(property => property.DeclaringType == type), property =>
                property.PropertyType.IsArray
                || (
                    property.GetSetMethod() is { } setter
                    && !setter.ReturnParameter.GetRequiredCustomModifiers().Contains(typeof(IsExternalInit))
                )
            );
        });

    [Fact]
    public void StaticFields_InEveryLibrary_AreReadOnly() =>
        Assert.DoesNotContain(
            Libraries
                .SelectMany(library => library.GetTypes())
                .Where(type =>
                    type.Namespace?.StartsWith("BirthModels", StringComparison.Ordinal) == true
                    && !type.Name.StartsWith('<')
                )
                .SelectMany(type => type.GetFields(BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic)),
            field => !field.IsInitOnly && !field.IsLiteral
        );
}
