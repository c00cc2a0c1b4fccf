using System.Diagnostics;
using Towtank.EndToEnd.Tests.Harness;
using Towtank.Studies.Storage;
using Xunit.Abstractions;

namespace Towtank.EndToEnd.Tests.Cluster;

public sealed class KilledSiloTest(ITestOutputHelper log) : ClusterTest(log)
{
    [Theory]
    [InlineData(StoreKind.Folder)]
    [InlineData(StoreKind.Bucket)]
    public async Task A_study_survives_kill_9_of_a_worker_and_then_of_the_coordinators_silo(StoreKind store)
    {
        await Box.Use(store);
        var silos = await Lab.Start(3);
        var client = Lab.Run();
        await UntilWorking([.. silos]);
        var coordinator = silos.Single(Coordinates);
        var workers = silos.Where(silo => !Coordinates(silo)).ToList();

        workers[0].Kill();
        await AssertRecovers("a worker was killed", coordinator, workers[1]);
        coordinator.Kill();
        await AssertRecovers("the coordinator's silo was killed", workers[1]);
        await AssertFinishes(client);
        // Only a point that was solved and not yet written when its silo died is solved twice.
        Assert.InRange(Box.Journal("solved").Count, Points.Count, Points.Count + 2);
    }
}

public sealed class EverythingKilledTest(ITestOutputHelper log) : ClusterTest(log)
{
    [Theory]
    [InlineData(StoreKind.Folder)]
    [InlineData(StoreKind.Bucket)]
    public async Task A_study_survives_kill_9_of_its_client_and_then_of_everything_at_once(StoreKind store)
    {
        await Box.Use(store);
        var silos = await Lab.Start(2);
        var client = Lab.Run();
        await UntilWorking([.. silos]);
        var runId = Box.Out.ReadStatus().RunId;

        client.Kill();
        await UntilWorking([.. silos]);
        Assert.Contains(
            "in use by cluster lab",
            (await Box.Towtank("run", Sandbox.StudyFile, "--out", Box.Out.Root).Expect(2)).Error
        );

        // Redis stays, with its rows of dead silos, which is the harder case. The new silo finds the study by itself.
        silos.ForEach(silo => silo.Kill());
        await UntilWorking(Lab.StartSilo());
        await AssertFinishes(Lab.Run());
        Assert.Equal(runId, Box.Out.ReadStatus().RunId);
    }
}

public sealed class FrozenSiloTest(ITestOutputHelper log) : ClusterTest(log)
{
    [Theory]
    [InlineData(StoreKind.Folder)]
    [InlineData(StoreKind.Bucket)]
    public async Task A_coordinator_that_is_frozen_until_declared_dead_does_no_harm_when_it_wakes(StoreKind store)
    {
        await Box.Use(store);
        var silos = await Lab.Start(2);
        var client = Lab.Run();
        await UntilWorking([.. silos]);
        var frozen = silos.Single(Coordinates);

        frozen.Send(Signal.Stop);
        await AssertRecovers("the coordinator's silo was frozen", silos.Single(silo => silo != frozen));
        frozen.Send(Signal.Continue);
        await Box.Until(() => TestCluster.TimesJoined(frozen) == 2, "it has joined again");
        await UntilWorking([.. silos]);
        await AssertFinishes(client);
    }
}

public sealed class RedisRestartTest(ITestOutputHelper log) : ClusterTest(log)
{
    [Theory]
    [InlineData(StoreKind.Folder)]
    [InlineData(StoreKind.Bucket)]
    public async Task A_study_survives_Redis_coming_back_empty_and_then_all_being_killed_with_Redis(StoreKind store)
    {
        await Box.Use(store);
        // One silo has a fixed port, which its old self must let go of before it can join again.
        var silos = await Lab.Start(1);
        silos.Add(Lab.StartSilo(port: Sandbox.FreePort()));
        var client = Lab.Run();
        await UntilWorking([.. silos]);

        Lab.KillRedis();
        await UntilWorking([.. silos]);
        await Lab.StartRedis();
        var clock = Stopwatch.StartNew();
        await Box.Until(() => silos.All(silo => TestCluster.TimesJoined(silo) == 2), "the silos have joined again");
        Assert.InRange(clock.Elapsed.TotalSeconds, 0, 55);
        await UntilWorking([.. silos]);

        Lab.KillRedis();
        silos.Append(client).ToList().ForEach(child => child.Kill());
        await Lab.Start(1);
        await AssertFinishes(Lab.Run());
    }
}

public sealed class LyingDiskTest(ITestOutputHelper log) : ClusterTest(log)
{
    [Theory]
    [InlineData(StoreKind.Folder)]
    [InlineData(StoreKind.Bucket)]
    public async Task Writes_that_succeed_but_report_failure_count_no_point_twice(StoreKind store)
    {
        await Box.Use(store);
        await Lab.Start(1);
        Box.Set(Fault.LyingDisk);
        var client = Lab.Run();
        await Box.Until(
            () => Box.Journal("lied").Count(path => path.StartsWith(Box.Out.Results, StringComparison.Ordinal)) >= 2,
            "parts were lied about"
        );
        await AssertFinishes(client);
        Assert.Contains(Box.Journal("lied"), path => StudyFolder.IsIn(Box.Out.Incoming, path));
    }
}

public sealed class DeadlyPointTest(ITestOutputHelper log) : ClusterTest(log, points: 40)
{
    [Theory]
    [InlineData(StoreKind.Folder)]
    [InlineData(StoreKind.Bucket)]
    public async Task A_point_that_always_kills_its_silo_ends_as_failed_and_the_rest_finish(StoreKind store)
    {
        await Box.Use(store);
        Box.Clear(Fault.Slow);
        Box.Set(Fault.Deadly, Points[3].Id);
        var silos = await Lab.Start(2);
        var client = Lab.Run();
        var deaths = 0;
        await Box.Until(
            () =>
            {
                // As systemd would.
                deaths += silos.Count(silo => silo.HasExited);
                silos = [.. silos.Select(silo => silo.HasExited ? Lab.StartSilo() : silo)];
                return client.HasExited;
            },
            "the study ends"
        );

        Assert.Contains("1 failed: its silo died 4 times", (await client.Expect(1)).Error);
        Assert.Equal(4, deaths);
        Sandbox.AssertUndisturbed(Box.Out, Points, Points[3].Id);
    }
}
