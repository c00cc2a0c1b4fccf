using Towtank.EndToEnd.Tests.Harness;
using Xunit.Abstractions;

namespace Towtank.EndToEnd.Tests.Cluster;

public sealed class FailingStoreTest(ITestOutputHelper log) : ClusterTest(log)
{
    [Fact]
    public async Task A_study_survives_its_store_restarting_replying_slowly_and_failing_one_request_in_ten()
    {
        await Box.Use(StoreKind.Bucket);
        var silos = await Lab.Start(2);
        var client = Lab.Run();
        await UntilWorking([.. silos]);

        Box.Minio.Kill();
        await Task.Delay(TimeSpan.FromSeconds(5));
        Box.Minio.Start();
        await Box.Minio.UntilReady();
        await AssertRecovers("the store was restarted", [.. silos]);

        Box.Proxy.Delay(TimeSpan.FromSeconds(1));
        await UntilWorking([.. silos]);

        Box.Proxy.FailOneInTen();
        await UntilWorking([.. silos]);
        await AssertFinishes(client);
        Assert.Equal(Points.Count, Box.Journal("solved").Count);

        // Only a removal names its keys in its body, and the store itself refuses those outside the study.
        Assert.All(Box.Proxy.Requests, request =>
            Assert.Matches(@"^(GET|PUT) /tank/out/|^GET /tank/?\?.*prefix=out/|^POST /tank/?\?delete", request)
        );
        var written = Directory
            .GetFiles(Box.PathOf($"minio/{Minio.Bucket}"), "*", SearchOption.AllDirectories)
            .Where(File.Exists)
            .Select(File.ReadAllText);
        Assert.All(written.Concat(silos.Append(client).Select(child => child.ToString())), text =>
            Assert.DoesNotMatch($"{Minio.KeyId}|{Minio.Secret}", text)
        );
    }
}
