namespace Towtank.Benchmarks.Orchestration;

/// <summary>Shipped studies as a user runs them, on every core, from the command's start to its end.</summary>
internal sealed class StudiesBenchmark : IBenchmark
{
    public string Name => "studies";

    public void Run()
    {
        using var bench = new Bench();
        foreach (
            var (command, name) in new[]
            {
                ("run", "quick-start"),
                ("advise", "test-plan"),
                ("run", "false-bottom-contours"),
            }
        )
        {
            bench.Run(Bench.Towtank("init", name));
            var usage = bench.Run(Bench.Towtank(command, $"{name}.toml"));
            var points = bench.FolderOf(name).ReadStatus().Total;
            Report.Row($"`{command} {name}.toml`", $"{points}", $"{usage.WallSeconds:0}", $"{usage.CpuSeconds:0}");
        }
    }
}
