using System.Text.Json.Nodes;

namespace BirthModels.Benchmarks;

/// <summary>
/// Fits simulated surveys through the built tool, from reading the file to writing JSON. Each woman has her own window
/// in whole months, and eight covariates: one continuous, two categorical and five that are 0 or 1.
/// </summary>
internal static class SurveyBenchmark
{
    private const double Rate = 0.9,
        Fecund = 0.95,
        Rest = 1.25;

    /// <summary>With twelve coefficients at two sizes, a correct fit is this far out about once in 700 seeds.</summary>
    private const double MostErrors = 4;

    private static readonly ValueList<string> Flags = ["urban", "works", "reads", "owns", "moved"];

    private static readonly ImmutableDictionary<string, double> Truth = new Dictionary<string, double>
    {
        ["age"] = -0.02,
        ["region=north"] = 0.2,
        ["region=south"] = -0.1,
        ["region=west"] = 0.05,
        ["school=primary"] = -0.1,
        ["school=secondary"] = -0.3,
        ["school=tertiary"] = -0.5,
        ["urban"] = -0.25,
        ["works"] = -0.1,
        ["reads"] = 0,
        ["owns"] = 0.05,
        ["moved"] = 0.15,
    }.ToImmutableDictionary();

    public static int Run(TextWriter output, string tool)
    {
        bool isRecovered = true;
        output.WriteLine(
            "| women | seconds | peak MB | largest miss of a coefficient, in standard errors |\n| --- | --- | --- | --- |"
        );
        foreach (int women in (int[])[70_000, 700_000])
        {
            string path = Path.GetTempFileName();
            try
            {
                File.WriteAllLines(path, Survey(women));
                Finished run = Measure(tool, path);
                JsonNode fit = run.Json;
                double miss = Truth.Max(truth =>
                    fit["coefficients"]![truth.Key] is { } found
                        ? Math.Abs((double)found["value"]! - truth.Value) / (double)found["se"]!
                        : double.PositiveInfinity
                );
                output.WriteLine($"| {women:N0} | {run.Seconds:F1} | {run.Bytes / 1e6:F0} | {miss:F1} |");
                isRecovered &= miss < MostErrors;
            }
            finally
            {
                File.Delete(path);
            }
        }
        return isRecovered ? 0 : 1;
    }

    private static IEnumerable<string> Survey(int women)
    {
        RandomSource random = new(seed: women);
        string Pick(params string[] levels) => levels[(int)(random.Uniform() * levels.Length)];
        yield return $"births,window,age,region,school,{string.Join(',', Flags)}";
        for (int woman = 0; woman < women; woman++)
        {
            double age = 15 + (30 * random.Uniform()),
                window = (24 + Math.Floor(97 * random.Uniform())) / 12;
            (string region, string school) = (
                Pick("east", "north", "south", "west"),
                Pick("none", "primary", "secondary", "tertiary")
            );
            int[] flags = [.. Flags.Select(_ => random.Uniform() < 0.4 ? 1 : 0)];
            double shift =
                (Truth["age"] * age)
                + Truth.GetValueOrDefault($"region={region}")
                + Truth.GetValueOrDefault($"school={school}")
                + Flags.Zip(flags, (name, flag) => Truth[name] * flag).Sum();
            Distribution own = Catalogue.Singh1968.With(
                ParameterValues
                    .None.With("lambda", Rate * Math.Exp(shift))
                    .With("h", Rest)
                    .With("alpha", Fecund)
                    .With(Model.Window, window)
            );
            yield return $"{Simulation.Sampler(own)(random)},{window},{age:F6},{region},{school},{string.Join(',', flags)}";
        }
    }

    private static Finished Measure(string tool, string path)
    {
        string[] arguments =
        [
            "fit",
            Catalogue.Singh1968.Name,
            path,
            $"h={Rest}",
            "--window-column",
            "window",
            "--covariates",
            $"age,region,school,{string.Join(',', Flags)}",
            "--format",
            "json",
        ];
        return Finished.Run(tool, arguments);
    }
}
