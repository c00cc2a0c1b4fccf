using System.Diagnostics;
using System.Text.Json.Nodes;
using Towtank.EndToEnd.Tests.Harness;
using Towtank.Studies.Storage;
using Xunit.Abstractions;

namespace Towtank.EndToEnd.Tests.Cluster;

public sealed class DeadClusterTest(ITestOutputHelper log) : ClusterTest(log)
{
    [Fact]
    public async Task With_every_silo_dead_status_and_the_client_say_so_and_cancel_folds_the_last_points_in()
    {
        var silos = await Lab.Start(1);
        var client = Lab.Run();
        await UntilWorking([.. silos]);

        silos[0].Kill();
        var clock = Stopwatch.StartNew();
        await Box.Until(() => FolderStatus.Read(Box.Out).Silos.Count == 0, "no silo is listed");
        Assert.InRange(clock.Elapsed.TotalSeconds, 0, 30);
        var status = (await Box.Towtank("status", Box.Out.Root).Expect(0)).Output;
        Assert.Contains("no silo is working", status);
        Assert.DoesNotMatch("left|busy", status);
        await Box.Until(
            () => client.Error.Contains("waiting: no silo", StringComparison.Ordinal),
            "the client says so"
        );

        var cancel = await Box.Towtank("cancel", Box.Out.Root).Expect(0);
        var stored = StudyContents.Read(Box.Out).Counter.Count;
        Assert.Contains($"stopped at {stored} of", cancel.Error);
        Assert.Equal(stored, DuckDb.Results(Box.Out, "cw").Count);
        await client.Expect(130);
    }
}

public sealed class MistypedClusterTest(ITestOutputHelper log) : ClusterTest(log)
{
    [Fact]
    public async Task A_dead_Redis_and_a_mistyped_cluster_id_are_named_and_nothing_is_said_to_go_on()
    {
        Assert.Contains("cannot talk to Redis", (await Lab.Run().Expect(2)).Error);
        await Lab.Start(1);
        string[] mistyped = [.. Lab.Access[..^1], "lba"];
        const string Known = "Redis knows no cluster lba, only lab";
        Assert.Contains(Known, (await Box.Towtank(["cluster", .. mistyped]).Expect(2)).Error);

        var patient = Box.Towtank(["run", Sandbox.StudyFile, "--out", "out/patient", .. mistyped]);
        var interrupted = Box.Towtank(["run", Sandbox.StudyFile, .. mistyped]);
        await Box.Until(() => interrupted.Error.Contains(Known, StringComparison.Ordinal), "the clusters are named");
        interrupted.Send(Signal.Interrupt);
        Assert.Contains("nothing is running", (await interrupted.Expect(130)).Error);
        Assert.Contains("check --cluster-id", (await patient.Expect(3)).Error);
    }
}

public sealed class MountedElsewhereTest(ITestOutputHelper log) : ClusterTest(log)
{
    [PrivilegedFact]
    public async Task A_silo_that_mounts_the_root_at_another_path_works_and_is_listed_with_its_study()
    {
        var first = (await Lab.Start(1)).Single();
        var elsewhere = Directory.CreateDirectory(Box.PathOf("mnt/tank")).FullName;
        // In a mount namespace of its own, this silo has the root only under the other name.
        var second = Box.Start(
            "unshare",
            [
                "--mount",
                "sh",
                "-c",
                "mount --bind out mnt/tank && mount -t tmpfs none out && exec \"$@\"",
                "sh",
                "dotnet",
                typeof(FaultyTowtank).Assembly.Location,
                "silo",
                .. Lab.Access,
                "--data",
                elsewhere,
                "--slots",
                "1",
            ]
        );
        var client = Lab.Run();
        await UntilWorking(first, second);

        var listing = JsonNode.Parse((await Box.Towtank(["cluster", "--json", .. Lab.Access]).Expect(0)).Output);
        var listed = listing["silos"].AsArray().Single(silo => (string)silo["name"] == TestCluster.NameOf(second));
        Assert.Equal(1, (int)listed["slots"]);
        Assert.Equal(Path.Combine(elsewhere, "study"), (string)listed["studies"][0]["folder"]);
        Assert.Contains("cluster lab: 2 silos", (await Box.Towtank(["cluster", .. Lab.Access]).Expect(0)).Output);

        // The last silo to leave takes every finished point into results/.
        first.Send(Signal.Terminate);
        await first.Expect(0);
        await UntilWorking(second);
        second.Send(Signal.Terminate);
        await second.Expect(0);
        Assert.Equal(Box.Journal("solved").Distinct().Count(), DuckDb.Results(Box.Out, "cw").Count);
        Lab.StartSilo();
        await AssertFinishes(client);
    }
}
