namespace BirthModels.Cli;

/// <summary>Writes a file whole or not at all.</summary>
internal static class SafeFile
{
    /// <summary>Refuses, before any work is done, a path that cannot be written or that is one of the inputs.</summary>
    public static void RequireWritable(string path, params IEnumerable<string> inputs)
    {
        if (string.IsNullOrWhiteSpace(path) || Directory.Exists(path))
        {
            throw new InputException(
                $"Cannot write '{path}': it does not name a file. Give a name such as report.html."
            );
        }

        if (!Directory.Exists(Path.GetDirectoryName(Target(path))))
        {
            throw new InputException(
                $"Cannot write '{path}': its folder does not exist. Create it, or choose another."
            );
        }

        if (inputs.Any(input => File.Exists(input) && Target(input) == Target(path)))
            throw new InputException($"Cannot write '{path}': it is also an input. Choose another name.");
    }

    public static void Write(string path, string text)
    {
        string target = Target(path),
            draft = $"{target}.{Path.GetRandomFileName()}";
        try
        {
            // A device or a pipe has no contents to lose, and must not be replaced by a file.
            if (Path.GetFullPath(path).StartsWith("/dev/", StringComparison.Ordinal))
            {
                File.WriteAllText(path, text);
                return;
            }
            File.WriteAllText(draft, text);
            File.Move(draft, target, overwrite: true);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            if (File.Exists(draft))
                File.Delete(draft);
            throw new InputException($"Cannot write '{path}': {failure.Message}", failure);
        }
    }

    private static string Target(string path) =>
        (File.Exists(path) ? File.ResolveLinkTarget(path, returnFinalTarget: true)?.FullName : null)
        ?? Path.GetFullPath(path);
}
