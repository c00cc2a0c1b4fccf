using Towtank.EndToEnd.Tests.Harness;
using Towtank.Studies.Storage;
using Xunit.Abstractions;

namespace Towtank.EndToEnd.Tests.Stores;

public sealed class BucketCommandTests(ITestOutputHelper log) : IDisposable
{
    private readonly Sandbox box = new();

    [Fact]
    [Trait(Tier.Name, Tier.Full)]
    public async Task A_study_is_copied_into_a_bucket_used_there_by_every_command_and_the_library_and_copied_back()
    {
        box.WriteStudy(CheapStudy.Text(4));
        await box.Towtank("run", Sandbox.StudyFile).Expect(0);
        var local = box.Out;
        await box.Use(StoreKind.Bucket);
        var bucket = box.Out.Root;
        Copy(local, box.Out, []);

        var points = box.WriteStudy(CheapStudy.Text(6));
        Assert.Matches("reused +4", (await box.Towtank("plan", Sandbox.StudyFile, "--out", bucket).Expect(0)).Output);
        var run = await box.Towtank("run", Sandbox.StudyFile, "--out", bucket + "/").Expect(0);
        Assert.Contains("2 solved and 4 reused", run.Error);
        Assert.Contains($"{bucket}/results/*.parquet", run.Error);
        Assert.Contains("finished, 6 of 6", (await box.Towtank("status", bucket).Expect(0)).Output);
        Assert.Contains(points[5].Id.ToString(), (await box.Towtank("export", bucket).Expect(0)).Output);
        Assert.DoesNotContain("warning", (await box.Towtank("report", bucket).Expect(0)).Error);
        await box.Towtank("attach", bucket).Expect(0);
        await box.Towtank("cancel", bucket).Expect(0);

        // The library reads the process's own variables. No other test of this process does.
        foreach (var (name, value) in Minio.Variables(box.Minio.Endpoint))
            Environment.SetEnvironmentVariable(name, value);
        points = box.WriteStudy(CheapStudy.Text(7));
        Assert.Equal(7, (await TankStudy.Load(box.PathOf(Sandbox.StudyFile)).RunAsync(bucket)).Count);
        Sandbox.AssertUndisturbed(box.Out, points);

        Copy(box.Out, new StudyFolder(box.PathOf("back")), []);
        var back = await box.Towtank("run", Sandbox.StudyFile, "--out", "back").Expect(0);
        Assert.Contains("0 solved and 7 reused", back.Error);
    }

    [Fact]
    [Trait(Tier.Name, Tier.Full)]
    public async Task A_wrong_bucket_key_or_server_is_named_and_no_key_is_shown()
    {
        box.WriteStudy(CheapStudy.Text(1));
        await box.Use(StoreKind.Bucket);
        async Task AssertRefused(string place, string message)
        {
            var run = box.Towtank("run", Sandbox.StudyFile, "--out", place);
            Assert.InRange(await run.Exit(), 2, 3);
            Assert.Contains(message, run.Error);
            Assert.DoesNotMatch($"{Minio.KeyId}|{Minio.Secret}|unexpected", run.Error);
        }

        await AssertRefused("s3://no-such-bucket/study", "has no such bucket");
        await AssertRefused($"s3://{Minio.KeyId}:{Minio.Secret}@tank/study", "takes only a bucket and a prefix");
        await AssertRefused("gs://tank/study", "is not a kind of store");
        box.Variables["AWS_SECRET_ACCESS_KEY"] = Minio.Secret + "-mistyped";
        await AssertRefused(box.Out.Root, "refuses access");
        box.Variables["AWS_ENDPOINT_URL"] = $"http://127.0.0.1:{Sandbox.FreePort()}";
        await AssertRefused(box.Out.Root, "does not answer");
    }

    [Fact]
    [Trait(Tier.Name, Tier.Long)]
    public async Task A_hundred_thousand_cheap_points_make_fewer_than_ten_thousand_requests()
    {
        box.WriteStudy(CheapStudy.Text(100_000));
        await box.Use(StoreKind.Bucket);
        var run = await box.Towtank("run", Sandbox.StudyFile, "--out", box.Out.Root)
            .Expect(0, TimeSpan.FromMinutes(30));
        log.WriteLine($"{box.Proxy.Requests.Count} requests. {run.Error.Split('\n')[^4]}");
        Assert.InRange(box.Proxy.Requests.Count, 1, 9_999);
        Assert.Equal(100_000, DuckDb.Results(box.Out, "cw").Count);
    }

    public void Dispose() => box.Dispose();

    /// <summary>File by file, as <c>aws s3 sync</c> would.</summary>
    private static void Copy(StudyFolder from, StudyFolder to, string[] place)
    {
        foreach (var file in from.Store.List(from.PathOf(place)))
            to.Store.Write(to.PathOf([.. place, file.Name]), from.Store.Read(file.Path));
        foreach (var name in from.Store.ListFolders(from.PathOf(place)))
            Copy(from, to, [.. place, name]);
    }
}
