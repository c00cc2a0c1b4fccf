using System.Diagnostics;
using System.Runtime.InteropServices;
using Towtank.Studies;
using Towtank.Studies.Storage;

namespace Towtank.Benchmarks.Orchestration;

/// <summary>What a finished process used.</summary>
/// <param name="PeakBytes">The most that any child so far has had resident.</param>
internal sealed record Usage(double WallSeconds, double CpuSeconds, long PeakBytes);

/// <summary>A temporary folder in which the real towtank is run and measured. Linux only.</summary>
internal sealed class Bench : IDisposable
{
    private const int Children = -1;

    private readonly List<Process> services = [];

    public string Root { get; } = Directory.CreateTempSubdirectory("towtank-").FullName;

    public double ServicesCpuSeconds => services.Sum(service => service.TotalProcessorTime.TotalSeconds);

    public static string[] Towtank(params string[] arguments) =>
        ["dotnet", Path.Combine(AppContext.BaseDirectory, "towtank.dll"), .. arguments];

    /// <summary>A map of the walls' effect on a thin ship: 100 speeds in so many tanks, and in open water.</summary>
    public static string ThinShipStudy(int points) =>
        $$"""
            solver = "thin-ship"
            hull = { kind = "wigley", length = 3.0, breadth = 0.3, draught = 0.1875 }
            [sweep]
            fn = { from = 0.3, to = 0.5, count = 100 }
            d_over_l = { from = 0.2, to = 0.6, count = {{points / 100 - 1}} }
            """;

    public Study Write(string name, string text)
    {
        File.WriteAllText(Path.Combine(Root, name + ".toml"), text);
        return Study.Load(Path.Combine(Root, name + ".toml"));
    }

    public StudyFolder FolderOf(string name) => new(Path.Combine(Root, "out", name));

    /// <summary>Starts a process that lasts until the bench is disposed of.</summary>
    public Process Serve(params string[] command)
    {
        services.Add(Start(command));
        return services[^1];
    }

    public Usage Run(params string[] command)
    {
        var before = ChildrensUsage();
        var clock = Stopwatch.StartNew();
        using var process = Start(command);
        var messages = process.StandardError.ReadToEnd();
        process.WaitForExit();
        var after = ChildrensUsage();
        return process.ExitCode == 0
            ? after with
            {
                WallSeconds = clock.Elapsed.TotalSeconds,
                CpuSeconds = after.CpuSeconds - before.CpuSeconds,
            }
            : throw new InvalidOperationException(messages);
    }

    public void Dispose()
    {
        foreach (var service in services)
        {
            service.Kill();
            service.WaitForExit();
            service.Dispose();
        }

        Directory.Delete(Root, recursive: true);
    }

    private static Usage ChildrensUsage()
    {
        // struct rusage: user and system time as seconds and microseconds, then the peak in KiB, then 13 more counters.
        var fields = new long[18];
        _ = GetUsage(Children, fields);
        return new Usage(0, fields[0] + fields[2] + (fields[1] + fields[3]) / 1e6, fields[4] * 1024);
    }

    [DllImport("libc", EntryPoint = "getrusage")]
    private static extern int GetUsage(int who, [Out] long[] usage);

    private Process Start(string[] command) =>
        Process.Start(
            new ProcessStartInfo(command[0], command[1..])
            {
                WorkingDirectory = Root,
                RedirectStandardError = true,
                RedirectStandardOutput = true,
            }
        );
}
