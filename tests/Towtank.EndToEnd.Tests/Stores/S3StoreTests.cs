using Towtank.EndToEnd.Tests.Harness;
using Towtank.Geometry;
using Towtank.Studies;
using Towtank.Studies.Storage;

namespace Towtank.EndToEnd.Tests.Stores;

[Trait(Tier.Name, Tier.Full)]
public sealed class S3StoreTests : IAsyncLifetime, IDisposable
{
    private readonly Sandbox box = new();
    private S3Connection connection;

    /// <summary>The study's folder by way of the proxy.</summary>
    private StudyFolder Proxied => new(box.Out.Root, folder => new S3Store(connection, S3Address.Parse(folder.Root)));

    public async Task InitializeAsync()
    {
        await box.Use(StoreKind.Bucket);
        connection = Minio.Connect(box.Proxy.Endpoint);
    }

    public Task DisposeAsync() => Task.CompletedTask;

    [Fact]
    public void Listings_and_removals_go_past_one_page_and_nothing_outside_the_prefix_is_touched()
    {
        var store = box.Out.Store;
        string[] paths = [.. Enumerable.Range(0, 1010).Select(i => box.Out.PathOf("many ø+", $"{i:0000}"))];
        Parallel.ForEach(paths, new ParallelOptions { MaxDegreeOfParallelism = 4 }, path => store.Write(path, []));
        Assert.Equal(paths, store.List(box.Out.PathOf("many ø+")).Select(file => file.Path));
        Assert.Equal(["many ø+"], store.ListFolders(box.Out.Root));
        store.Delete(paths);
        Assert.Empty(store.ListFolders(box.Out.Root));

        Assert.All([$"{box.Out.Root}-2/a", $"{box.Out.Root}/../a", "s3://other/out/study/a"], path =>
            Assert.Contains("is not under", Assert.Throws<IOException>(() => Proxied.Store.Write(path, [1])).Message)
        );
        Assert.Empty(box.Proxy.Requests);
    }

    [Fact]
    public void A_conditional_write_whose_reply_is_lost_is_known_for_ones_own()
    {
        var lost = 0;
        box.Proxy.Choose = _ => Task.FromResult(Interlocked.Increment(ref lost) == 1 ? Mishap.LoseReply : Mishap.None);
        Assert.True(Proxied.Store.TryCreate(box.Out.PathOf("a"), [1]));
        Assert.Equal(2, box.Proxy.Requests.Count(request => request.StartsWith("PUT", StringComparison.Ordinal)));
        Assert.False(Proxied.Store.TryCreate(box.Out.PathOf("a"), [2]));
    }

    [Fact]
    public void A_server_that_ignores_conditions_is_refused_at_the_start()
    {
        box.Proxy.Choose = _ => Task.FromResult(Mishap.IgnoreCondition);
        Assert.Contains("ignores conditional writes", Assert.Throws<InputException>(Proxied.Create).Message);
        Assert.Empty(box.Out.Store.List(box.Out.Root));
    }

    [Fact]
    public async Task A_replaced_owners_write_that_arrives_late_adds_no_row()
    {
        var point = box.WriteStudy(CheapStudy.Text(1)).Single();
        var study = Study.Load(box.PathOf(Sandbox.StudyFile));
        var row = point.Failed("none").Row;
        var replaced = new FolderOwner(Proxied, study);
        replaced.WriteStatus(new StudyStatus { Name = "old", State = StudyState.Running });
        var (arrived, released) = HoldBack("PUT /tank/out/study/results/");
        var late = Task.Run(() => new ResultStore(replaced).Fold([row]));
        await arrived;

        var successor = new FolderOwner(box.Out, study);
        new ResultStore(successor).Fold([row]);
        successor.WriteStatus(new StudyStatus { Name = "new", State = StudyState.Running });
        released.SetResult();
        await Assert.ThrowsAsync<ReplacedOwnerException>(() => late);
        Assert.Single(DuckDb.Results(box.Out, "status"));

        var old = new StudyStatus { Name = "older", State = StudyState.Running };
        Assert.Throws<ReplacedOwnerException>(() => replaced.WriteStatus(old));
        Assert.Throws<ReplacedOwnerException>(() => replaced.Files.Remove(box.Out.TablesIn(box.Out.Results)));
        Assert.Equal("new", box.Out.ReadStatus().Name);
    }

    [Fact]
    public async Task A_replaced_owners_removal_that_arrives_late_loses_no_row()
    {
        var point = box.WriteStudy(CheapStudy.Text(1)).Single();
        var study = Study.Load(box.PathOf(Sandbox.StudyFile));
        var replaced = new FolderOwner(Proxied, study);
        var row = new Studies.Analysis.StudyAnalysis(study).Labelled(point.Failed("none").Row);
        var part = replaced.AddPart(box.Out.Results, study.Columns, [row]);
        replaced.AddPart(box.Out.Stale, study.Columns, [row]);
        var (arrived, released) = HoldBack("POST");
        var late = Task.Run(() => replaced.Files.Remove(part));
        await arrived;

        new Recovery(new FolderOwner(box.Out, study)).Run();
        released.SetResult();
        await late;
        Assert.Single(DuckDb.Results(box.Out, "status"));
    }

    public void Dispose()
    {
        connection?.Dispose();
        box.Dispose();
    }

    private (Task Arrived, TaskCompletionSource Released) HoldBack(string start)
    {
        var arrived = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        var released = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        box.Proxy.Choose = async request =>
        {
            if (request.StartsWith(start, StringComparison.Ordinal) && arrived.TrySetResult())
                await released.Task;
            return Mishap.None;
        };
        return (arrived.Task.WaitAsync(Sandbox.Patience), released);
    }
}
