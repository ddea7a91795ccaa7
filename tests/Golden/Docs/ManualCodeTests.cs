using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace BirthModels.Tests;

public partial class ManualCodeTests
{
    private const string ImplicitUsings =
        "global using System; global using System.Collections.Generic; global using System.IO; global using System.Linq;";

    private static readonly string[] Libraries = Directory.GetFiles(AppContext.BaseDirectory, "*.dll");

    private static readonly MetadataReference[] References =
    [
        .. Directory
            .GetFiles(Path.GetDirectoryName(typeof(object).Assembly.Location)!, "System.*.dll")
            .Where(path => !path.Contains("Native", StringComparison.Ordinal))
            .Concat(Libraries.Where(path => Path.GetFileName(path).StartsWith("Models.", StringComparison.Ordinal)))
            .Select(path => MetadataReference.CreateFromFile(path)),
    ];

    public static TheoryData<string> Programs => Manual.PlacesOf("csharp");

    public static TheoryData<string> Pages => [.. Manual.Pages];

    /// <summary>The program is an assembly of its own, so it sees the public API alone.</summary>
    [Theory]
    [MemberData(nameof(Programs))]
    public async Task Program_AsPrinted_CompilesAndRuns(string place)
    {
        Outside.Require("dotnet");
        Block block = Manual.At(place);
        using Scratch checkout = Manual.CopyOfCheckout();
        CancellationToken cancellation = TestContext.Current.CancellationToken;
        CSharpCompilation compilation = CSharpCompilation.Create(
            "Example",
            new[] { ImplicitUsings, block.Text }.Select(text =>
                CSharpSyntaxTree.ParseText(text, cancellationToken: cancellation)
            ),
            References,
            new(OutputKind.ConsoleApplication, nullableContextOptions: NullableContextOptions.Enable)
        );

        Assert.DoesNotContain(
            compilation.Emit(checkout.PathOf("Example.dll"), cancellationToken: cancellation).Diagnostics,
            diagnostic => diagnostic.Severity >= DiagnosticSeverity.Warning && diagnostic.Location.IsInSource
        );

        foreach (string library in Libraries)
            File.CreateSymbolicLink(checkout.PathOf(Path.GetFileName(library)), library);
        (int status, string output, string errors) = await Outside.Run(
            "dotnet",
            [
                "exec",
                "--runtimeconfig",
                Path.Combine(AppContext.BaseDirectory, "births.runtimeconfig.json"),
                "Example.dll",
            ],
            checkout.PathOf("")
        );
        Assert.True(status == 0, errors);
        ManualCommandTests.RequireExcerpt(block, output);
    }

    [Theory]
    [MemberData(nameof(Pages))]
    public void Links_WithinTheProject_LeadSomewhere(string page) =>
        Assert.All(Link().Matches(Manual.Prose(page)), link =>
        {
            string target =
                link.Groups["file"].Length == 0
                    ? page
                    : Path.Combine(Path.GetDirectoryName(page)!, link.Groups["file"].Value);
            Assert.True(Path.Exists(Repository.PathOf(target)), $"{target} does not exist.");
            if (link.Groups["heading"].Success)
            {
                Assert.Contains(
                    link.Groups["heading"].Value,
                    Manual.Prose(target).Split('\n').Where(line => line.StartsWith('#')).Select(Anchor)
                );
            }
        });

    private static string Anchor(string heading) =>
        string.Concat(
            heading
                .TrimStart('#', ' ')
                .ToLowerInvariant()
                .Replace(' ', '-')
                .Where(letter => char.IsLetterOrDigit(letter) || letter == '-')
        );

    [GeneratedRegex(@"(?<!`[^`\s]*)\]\((?<file>[\w./-]*)(#(?<heading>[\w-]+))?\)")]
    private static partial Regex Link();
}
