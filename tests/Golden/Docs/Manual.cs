using System.Text.RegularExpressions;

namespace BirthModels.Tests;

/// <summary>A fenced block of a page, and the output that the page shows straight after it, if any.</summary>
internal sealed record Block(string Page, int Line, string Language, string Text, string? Shown)
{
    public string Place => $"{Page}:{Line}";
}

/// <summary>The pages that users read.</summary>
internal static partial class Manual
{
    public static IReadOnlyList<string> Pages { get; } =
    [
        .. new[] { "", "docs", "examples" }
            .SelectMany(folder => Directory.GetFiles(Repository.PathOf(folder), "*.md"))
            .Select(path => Path.GetRelativePath(Repository.Root, path).Replace('\\', '/'))
            .Order(StringComparer.Ordinal),
    ];

    public static IReadOnlyList<Block> Blocks { get; } = [.. Pages.SelectMany(BlocksOf)];

    public static TheoryData<string> PlacesOf(params string[] languages) =>
        [.. Blocks.Where(block => languages.Contains(block.Language)).Select(block => block.Place)];

    public static Block At(string place) => Blocks.Single(block => block.Place == place);

    public static string Read(string page) => File.ReadAllText(Repository.PathOf(page)).ReplaceLineEndings("\n");

    public static string Prose(string page) => Fence().Replace(Read(page), "");

    /// <summary>A folder with what the commands read, so that what they write stays out of the checkout.</summary>
    public static Scratch CopyOfCheckout()
    {
        Scratch scratch = new();
        foreach (string folder in new[] { "examples", "papers" })
        {
            Directory.CreateDirectory(scratch.PathOf(folder));
            foreach (string file in Directory.GetFiles(Repository.PathOf(folder)))
                File.Copy(file, scratch.PathOf(Path.Combine(folder, Path.GetFileName(file))));
        }
        return scratch;
    }

    private static IEnumerable<Block> BlocksOf(string page)
    {
        string text = Read(page);
        for (Match fence = Fence().Match(text); fence.Success; fence = fence.NextMatch())
        {
            Match next = fence.NextMatch();
            bool showsOutput =
                next.Groups["language"].Value == "text"
                && string.IsNullOrWhiteSpace(text[(fence.Index + fence.Length)..next.Index]);
            yield return new(
                page,
                text[..fence.Index].Count('\n'.Equals) + 1,
                fence.Groups["language"].Value,
                fence.Groups["text"].Value,
                showsOutput ? next.Groups["text"].Value : null
            );
        }
    }

    [GeneratedRegex(@"^```(?<language>\w*)\n(?<text>.*?)^```$", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Fence();
}
