using Towtank.Tests.Support;

namespace Towtank.Benchmarks.Orchestration;

/// <summary>
/// Whole studies by this checkout and by the first release, each published as a user would, and run by turns. To use
/// builds that are already published, name their folders in TOWTANK_RELEASED and TOWTANK_CURRENT.
/// </summary>
internal sealed class ReleasedBenchmark : IBenchmark
{
    private const string ReleasedCommit = "91d13a8";

    // Each study is run so many times by each build, and the least time counts.
    private const int Rounds = 2;

    public string Name => "released";

    private static string TwoPoints =>
        """
            hull = { kind = "wigley", length = 3.0, breadth = 0.3, draught = 0.1875 }
            tank = { breadth = 16.0, depth = 7.0 }
            [sweep]
            fn = 0.3
            h_over_d = 2.0
            bd_over_bt = 0.15
            """;

    private static string OverFalseBottom =>
        $$"""
            {{Hull("KCS.stl", scale: 0.031646, length: 7.2786, breadth: 1.019, draught: 0.3418)}}
            tank = { breadth = 16.0, depth = 7.0 }
            [sweep]
            fn = [0.12, 0.14, 0.16, 0.18]
            h_over_d = 1.5
            bd_over_bt = 0.625
            """;

    private static string InHeadSeas =>
        $$"""
            problem = "seakeeping"
            {{Hull("DTC-scaled.stl.gz", scale: 0.66667, length: 3.984, breadth: 0.572, draught: 0.163)}}
            tank = { breadth = 7.0, depth = 0.326 }
            [sweep]
            fn = 0.139
            lambda_over_l = [0.55, 0.8, 1.1, 1.4]
            """;

    public void Run()
    {
        using var bench = new Bench();
        var released = Environment.GetEnvironmentVariable("TOWTANK_RELEASED") ?? PublishReleased(bench);
        var current = Environment.GetEnvironmentVariable("TOWTANK_CURRENT") ?? Publish(bench, Repository.Root, "now");
        Console.WriteLine($"Vectors: {(Numerics.Lanes.AreWide ? "AVX-512" : "AVX2 or narrower")}");
        if (Repository.MissingExternalData is { } missing)
            Console.WriteLine($"Ships of the same particulars stand in, since the real case {missing}.");

        Compare("A study of two points", TwoPoints);
        Compare("DTC in head seas in a shallow tank, with all six modes", InHeadSeas);
        Compare("KCS over a false bottom at Fn 0.12 to 0.18", OverFalseBottom);

        void Compare(string row, string study)
        {
            File.WriteAllText(Path.Combine(bench.Root, "study.toml"), study);
            var before = double.PositiveInfinity;
            var now = double.PositiveInfinity;
            for (var round = 0; round < Rounds; round++)
            {
                before = Math.Min(before, CpuSeconds(released));
                now = Math.Min(now, CpuSeconds(current));
            }

            Report.Row(row, $"{before:F1}", $"{now:F1}", $"{before / now:F1}");
        }

        double CpuSeconds(string build) =>
            bench
                .Run("dotnet", Path.Combine(build, "towtank.dll"), "run", "study.toml", "--out", $"{Guid.NewGuid():N}")
                .CpuSeconds;
    }

    /// <summary>The real hull where its file is at hand, and otherwise a ship of its particulars.</summary>
    private static string Hull(string file, double scale, double length, double breadth, double draught)
    {
        var path = Path.Combine(Repository.ExternalData, "hulls", file);
        var shape = Repository.MissingExternalData is null
            ? $"kind = 'file', file = '{path}', scale = {scale}"
            : $"kind = 'ship', breadth = {breadth}, block_coefficient = 0.655";
        return $"hull = {{ {shape}, length = {length}, draught = {draught} }}";
    }

    private static string PublishReleased(Bench bench)
    {
        var archive = Path.Combine(bench.Root, "released.tar");
        var source = Directory.CreateDirectory(Path.Combine(bench.Root, "source")).FullName;
        bench.Run("git", "-C", Repository.Root, "archive", "--output", archive, ReleasedCommit);
        System.Formats.Tar.TarFile.ExtractToDirectory(archive, source, overwriteFiles: false);
        return Publish(bench, source, "released");
    }

    private static string Publish(Bench bench, string checkout, string name)
    {
        var folder = Path.Combine(bench.Root, name);
        var project = Path.Combine(checkout, "src", "Towtank.Cli");
        bench.Run("dotnet", "publish", project, "--output", folder, "--verbosity", "quiet", "--disable-build-servers");
        return folder;
    }
}
