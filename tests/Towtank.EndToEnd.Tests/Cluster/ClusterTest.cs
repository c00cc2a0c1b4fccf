using System.Diagnostics;
using Towtank.EndToEnd.Tests.Harness;
using Towtank.Studies.Points;
using Towtank.Studies.Storage;
using Xunit.Abstractions;

namespace Towtank.EndToEnd.Tests.Cluster;

/// <summary>
/// A study that crawls while a test does its worst to the cluster, and is then let finish. Each test is a class of its
/// own, since xunit runs classes side by side.
/// </summary>
[Trait(Tier.Name, Tier.Full)]
public abstract class ClusterTest : IDisposable
{
    private static readonly TimeSpan PromisedRecovery = TimeSpan.FromSeconds(30);

    private readonly ITestOutputHelper log;

    private protected ClusterTest(ITestOutputHelper log, int points = 800)
    {
        this.log = log;
        Lab = new TestCluster(Box);
        Points = Box.WriteStudy(CheapStudy.Text(points));
        Box.Set(Fault.Slow, 0.5);
    }

    private protected Sandbox Box { get; } = new();

    private protected TestCluster Lab { get; }

    private protected List<CasePoint> Points { get; }

    public void Dispose()
    {
        Box.Dispose();
        GC.SuppressFinalize(this);
    }

    private protected static bool Coordinates(ChildProcess silo) =>
        silo.Error.Contains("silo coordinates", StringComparison.Ordinal);

    /// <summary>
    /// Waits for a status written from now on in which exactly these silos work, and then for more points.
    /// </summary>
    private protected async Task UntilWorking(params ChildProcess[] silos)
    {
        var now = DateTimeOffset.UtcNow;
        bool AreListed(StudyStatus status) =>
            status
                .Silos.Where(silo => silo.Refusal is null)
                .Select(silo => silo.Name)
                .ToHashSet()
                .SetEquals(silos.Select(TestCluster.NameOf));
        var listed = await Box.Until(
            Box.Out,
            status => status.UpdatedAt > now && AreListed(status) && TestCluster.Working(status) == silos.Length,
            $"{silos.Length} silos work"
        );
        await Box.Until(Box.Out, status => status.Done > listed.Done, "more points are done");
    }

    private protected async Task AssertRecovers(string fault, params ChildProcess[] survivors)
    {
        var clock = Stopwatch.StartNew();
        await UntilWorking(survivors);
        log.WriteLine($"Work flowed again {clock.Elapsed.TotalSeconds:0} s after {fault}.");
        Assert.InRange(clock.Elapsed, TimeSpan.Zero, PromisedRecovery);
    }

    private protected async Task AssertFinishes(ChildProcess client)
    {
        Box.Clear(Fault.Slow);
        await client.Expect(0);
        Sandbox.AssertUndisturbed(Box.Out, Points);
    }
}
