using System.Diagnostics;
using Process = System.Diagnostics.Process;

namespace BirthModels.Tests;

/// <summary>Runs programs that may not be installed.</summary>
internal static class Outside
{
    /// <summary>Skips the test, visibly, unless the program is on the PATH.</summary>
    public static void Require(string program) =>
        Assert.SkipUnless(
            (Environment.GetEnvironmentVariable("PATH") ?? "")
                .Split(Path.PathSeparator)
                .Any(folder => File.Exists(Path.Combine(folder, program))),
            $"{program} is not installed."
        );

    /// <summary>The built tool is first on the program's PATH.</summary>
    public static async Task<(int Status, string Output, string Errors)> Run(
        string program,
        IEnumerable<string> arguments,
        string folder = ""
    )
    {
        ProcessStartInfo start = new(program, arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        start.Environment["PATH"] = AppContext.BaseDirectory + Path.PathSeparator + start.Environment["PATH"];
        using Process process = Process.Start(start)!;
        process.StandardInput.Close();
        CancellationToken cancellation = TestContext.Current.CancellationToken;
        string[] streams = await Task.WhenAll(
            process.StandardOutput.ReadToEndAsync(cancellation),
            process.StandardError.ReadToEndAsync(cancellation)
        );
        await process.WaitForExitAsync(cancellation);
        return (process.ExitCode, streams[0], streams[1]);
    }
}
