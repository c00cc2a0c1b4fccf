using System.Net;
using Towtank.EndToEnd.Tests.Harness;
using Towtank.Grains;
using Towtank.Grains.Hosting;
using Towtank.Studies.Storage;
using Xunit.Abstractions;

namespace Towtank.EndToEnd.Tests.Cluster;

public sealed class ComingAndGoingTest(ITestOutputHelper log) : ClusterTest(log)
{
    [Theory]
    [InlineData(StoreKind.Folder)]
    [InlineData(StoreKind.Bucket)]
    public async Task A_study_moves_from_a_laptop_to_a_cluster_whose_silos_join_and_drain_and_back(StoreKind store)
    {
        await Box.Use(store);
        var laptop = Box.Faulty("run", Sandbox.StudyFile, "--out", Box.Out.Root, "--slots", "1");
        var first = (await Lab.Start(1)).Single();
        await Box.Until(Box.Out, status => status.Done > 0, "the laptop has begun");
        await Box.Towtank("cancel", Box.Out.Root).Expect(0);
        await laptop.Expect(130);

        var client = Lab.Run();
        await UntilWorking(first);
        client.Send(Signal.Interrupt);
        Assert.Contains("The study goes on", (await client.Expect(130)).Error);
        var attached = Box.Towtank("attach", Box.Out.Root);
        var second = Lab.StartSilo();
        await UntilWorking(first, second);

        var solvedTwice = SolvedTwice();
        first.Send(Signal.Terminate);
        await first.Expect(0);
        await UntilWorking(second);
        Assert.Equal(solvedTwice, SolvedTwice());
        Assert.Contains(
            $"silo {TestCluster.NameOf(second)} has",
            (await Box.Towtank("status", Box.Out.Root).Expect(0)).Output
        );

        await Box.Towtank("cancel", Box.Out.Root).Expect(0);
        await attached.Expect(130);
        await Box.Until(
            () => second.Error.Contains("silo leaves", StringComparison.Ordinal),
            "the silo has stopped solving"
        );
        await AssertFinishes(Box.Towtank("run", Sandbox.StudyFile, "--out", Box.Out.Root));
    }

    private int SolvedTwice() => Box.Journal("solved") is var solved ? solved.Count - solved.Distinct().Count() : 0;
}

public sealed class SharedClusterTest(ITestOutputHelper log) : ClusterTest(log)
{
    [Fact]
    public async Task A_small_study_does_not_wait_for_a_large_one_and_the_large_one_goes_on_meanwhile()
    {
        var silos = await Lab.Start(1);
        var large = Lab.Run();
        await UntilWorking([.. silos]);
        var small = Box.WriteStudy(CheapStudy.Text(12, breadth: 0.2), "small.toml");
        await Lab.Run("small.toml").Expect(0);
        Sandbox.AssertUndisturbed(new StudyFolder(Box.PathOf("out/small")), small);

        // Their points take equally long, so they alternate in the one slot, give or take a point at either end.
        var isSmall = Box.Journal("solved").Select(id => small.Exists(point => point.Id.ToString() == id)).ToList();
        Assert.InRange(isSmall[isSmall.IndexOf(true)..isSmall.LastIndexOf(true)].Count(small => !small), 8, 14);
        await AssertFinishes(large);
    }
}

public sealed class RefusalTest(ITestOutputHelper log) : ClusterTest(log)
{
    [Fact]
    public async Task A_silo_takes_no_work_outside_its_root_or_of_another_revision_and_says_why()
    {
        await Lab.StartRedis();
        var elsewhere = Lab.StartSilo("elsewhere");
        await Box.Until(() => TestCluster.NameOf(elsewhere) is not null, "the silo has joined");
        Assert.Contains("not under its data root", (await Lab.Run().Expect(2)).Error);
        Assert.False(Directory.Exists(Box.Out.Results));

        var silo = Lab.StartSilo();
        await Box.Until(() => TestCluster.NameOf(silo) is not null, "the other silo has joined");
        var client = Lab.Run();
        await UntilWorking(silo);
        var status = await Box.Until(Box.Out, status => status.Silos.Count == 2, "both silos are listed");
        Assert.Contains(
            "not under its data root",
            status.Silos.Single(load => load.Name == TestCluster.NameOf(elsewhere)).Refusal
        );

        var redis = IPEndPoint.Parse(Lab.Access[1]);
        await using var direct = new ClusterClient(
            new ClusterAccess { Redis = new DnsEndPoint("127.0.0.1", redis.Port), ClusterId = "lab" },
            false
        );
        var ticket = new StudyTicket(
            Box.Out.Root,
            Guid.Parse(status.RunId),
            StudyTicket.RevisionOf(Box.Out.LoadStudy())
        );
        async Task<string> Refusals(StudyTicket offered)
        {
            for (var attempt = 0; attempt < 10; attempt++)
            {
                if (await direct.Submit(offered, CancellationToken.None) is { } receipt)
                    return string.Join('\n', receipt.Refusals);
            }

            throw new TimeoutException();
        }

        Assert.Equal("", await Refusals(ticket));
        Assert.Contains("runs another solver revision", await Refusals(ticket with { Revision = "another" }));
        Assert.Contains(
            "cannot see the study's folder",
            await Refusals(ticket with { Folder = Box.PathOf("out/unmounted"), RunId = Guid.NewGuid() })
        );
        await AssertFinishes(client);
        Assert.DoesNotContain("works on", elsewhere.Error);
    }
}
