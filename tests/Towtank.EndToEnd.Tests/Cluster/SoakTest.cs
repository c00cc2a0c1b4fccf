using System.Globalization;
using Towtank.EndToEnd.Tests.Harness;
using Xunit.Abstractions;

namespace Towtank.EndToEnd.Tests.Cluster;

public sealed class FolderSoakTest(ITestOutputHelper log) : SoakTest(log, StoreKind.Folder);

public sealed class BucketSoakTest(ITestOutputHelper log) : SoakTest(log, StoreKind.Bucket);

/// <summary>Deals seeded random faults to three silos. The two stores are soaked side by side.</summary>
[Trait(Tier.Name, Tier.Long)]
public abstract class SoakTest(ITestOutputHelper log, StoreKind store) : IDisposable
{
    // The study must outlast the faults, though it solves up to six points a second between them.
    private const int PointsPerFault = 100;

    private readonly Sandbox box = new();
    private TestCluster lab;
    private List<ChildProcess> silos;
    private ChildProcess client;

    private enum Blow
    {
        KillSilo,
        DrainSilo,
        FreezeSilo,
        KillClient,
        RestartRedis,
        KillEverything,
        LyingDisk,

        // The rest need a bucket.
        RestartStore,
        SlowStore,
        FailingStore,
    }

    [Fact]
    public async Task After_many_random_faults_a_study_equals_an_undisturbed_one()
    {
        var seed = Variable("TOWTANK_SOAK_SEED", 1);
        var faults = Variable("TOWTANK_SOAK_FAULTS", 50);
        var random = new Random(seed);
        var blows = Array.FindAll(Enum.GetValues<Blow>(), blow =>
            store == StoreKind.Bucket || blow < Blow.RestartStore
        );
        var points = box.WriteStudy(CheapStudy.Text(PointsPerFault * faults));
        await box.Use(store);
        box.Set(Fault.Slow, 0.5);
        lab = new TestCluster(box);
        silos = await lab.Start(3);
        client = lab.Run();
        await box.Until(box.Out, status => status.Done > 0, "the study has begun");

        for (var fault = 1; fault <= faults; fault++)
        {
            var blow = blows[random.Next(blows.Length)];
            var victim = random.Next(silos.Count);
            var pause = TimeSpan.FromMilliseconds(random.Next(500, 4000));
            Note($"{DateTime.UtcNow:T} seed {seed}, fault {fault}: {blow} at {box.Out.ReadStatus().Done} points");
            await Deal(blow, victim, pause);

            // The next blow does not wait for the cluster to be whole again, only for some sign of life.
            var done = box.Out.ReadStatus().Done;
            await Task.Delay(pause);
            await box.Until(box.Out, status => status.Done > done, $"work flows after fault {fault}, {blow}");
            Assert.All(silos.Append(client), child => Assert.False(child.HasExited, child.ToString()));
            Assert.InRange(DuckDb.Results(box.Out, "cw").Count, 0, points.Count - 1);
        }

        box.Clear(Fault.Slow);
        await client.Expect(0);
        Sandbox.AssertUndisturbed(box.Out, points);
        Note($"After {faults} faults, {points.Count} points took {box.Journal("solved").Count} solves.");
    }

    public void Dispose()
    {
        box.Dispose();
        GC.SuppressFinalize(this);
    }

    private static int Variable(string name, int usual) =>
        Environment.GetEnvironmentVariable(name) is { } text ? int.Parse(text, CultureInfo.InvariantCulture) : usual;

    /// <summary>The test's own output is shown only at its end, so the sandbox has a copy to watch meanwhile.</summary>
    private void Note(string line)
    {
        log.WriteLine(line);
        File.AppendAllLines(box.PathOf("soak.log"), [line]);
    }

    /// <summary>A command that is only starting takes a silent server for a mistyped one, says so, and ends.</summary>
    private Task UntilAllHaveStarted() =>
        box.Until(() => silos.Append(client).All(child => child.Error.Length > 0), "every process has started");

    private async Task Deal(Blow blow, int victim, TimeSpan pause)
    {
        switch (blow)
        {
            case Blow.KillSilo or Blow.DrainSilo:
                silos[victim].Send(blow == Blow.KillSilo ? Signal.Kill : Signal.Terminate);
                await silos[victim].Exit();
                silos[victim] = lab.StartSilo();
                break;
            case Blow.FreezeSilo:
                // Sometimes long enough to be declared dead, sometimes not.
                silos[victim].Send(Signal.Stop);
                await Task.Delay(8 * pause);
                silos[victim].Send(Signal.Continue);
                break;
            case Blow.KillClient:
                client.Kill();
                client = lab.Run();
                break;
            case Blow.RestartRedis:
                await UntilAllHaveStarted();
                lab.KillRedis();
                await Task.Delay(pause);
                await lab.StartRedis();
                break;
            case Blow.KillEverything:
                silos.Append(client).ToList().ForEach(child => child.Kill());
                silos = [.. silos.Select(_ => lab.StartSilo())];
                client = lab.Run();
                break;
            case Blow.LyingDisk:
                box.Set(Fault.LyingDisk);
                await Task.Delay(2 * pause);
                box.Clear(Fault.LyingDisk);
                break;
            case Blow.RestartStore:
                await UntilAllHaveStarted();
                box.Minio.Kill();
                await Task.Delay(pause);
                box.Minio.Start();
                await box.Minio.UntilReady();
                break;
            case Blow.SlowStore:
                box.Proxy.Delay(pause / 2);
                await Task.Delay(2 * pause);
                box.Proxy.Heal();
                break;
            case Blow.FailingStore:
                box.Proxy.FailOneInTen();
                await Task.Delay(2 * pause);
                box.Proxy.Heal();
                break;
        }
    }
}
