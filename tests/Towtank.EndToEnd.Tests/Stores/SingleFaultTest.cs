using System.Collections.Concurrent;
using System.Text.RegularExpressions;
using Towtank.Cli;
using Towtank.EndToEnd.Tests.Harness;
using Towtank.Geometry;
using Towtank.Grains.Hosting;
using Towtank.Studies;
using Towtank.Studies.Points;
using Towtank.Studies.Storage;
using Towtank.Studies.Tables;
using Xunit.Abstractions;

namespace Towtank.EndToEnd.Tests.Stores;

/// <summary>
/// Runs a small study on a real silo again and again, each time with another call of its store failing.
/// </summary>
[Trait(Tier.Name, Tier.Full)]
public sealed class SingleFaultTest(ITestOutputHelper log) : IDisposable
{
    // Most of a run is spent waiting.
    private const int RunsAtOnce = 16;

    private readonly Sandbox box = new();
    private readonly ConcurrentDictionary<string, Trial> trials = [];

    public enum Failure
    {
        /// <summary>The call fails and does nothing.</summary>
        Refused,

        /// <summary>The call is carried out, and then reports failure.</summary>
        Unacknowledged,

        /// <summary>The call fails, and so does every later one.</summary>
        Lasting,
    }

    [Theory]
    [InlineData(Failure.Refused)]
    [InlineData(Failure.Unacknowledged)]
    [InlineData(Failure.Lasting)]
    public async Task Whichever_call_fails_nothing_acknowledged_is_lost_and_the_resumed_study_is_whole(Failure failure)
    {
        var points = box.WriteStudy(CheapStudy.Text(3));
        var study = Study.Load(box.PathOf(Sandbox.StudyFile));
        await using var silo = new EmbeddedSilo(
            Program.DefaultSilo with
            {
                OpenFolder = path => trials[path].Folder,
                Solve = (point, context) => WithDetails(point.Solve(context)),
                WritePage = (_, files) => files.WriteReport("<p>page</p>", [KeyValuePair.Create("a.svg", "<svg/>")]),
            }
        );

        var undisturbed = NewTrial(null, failure);
        await Run(silo, study, undisturbed);
        await Parallel.ForEachAsync(
            undisturbed.Calls.ToList(),
            new ParallelOptions { MaxDegreeOfParallelism = RunsAtOnce },
            async (call, _) => await Check(silo, study, NewTrial(call, failure), points)
        );

        var failed = trials.Values.Select(trial => trial.Failed).OfType<StoreCall>().ToList();
        log.WriteLine($"{failed.Count} calls were failed in turn.");
        Assert.Contains(failed, call => call.IsWrite && call.Path.Contains("incoming", StringComparison.Ordinal));
        Assert.Contains(failed, call => call.IsWrite && call.Path.Contains("results", StringComparison.Ordinal));
        Assert.Contains(failed, call => call.IsWrite && call.Path.EndsWith("index.html", StringComparison.Ordinal));
    }

    public void Dispose() => box.Dispose();

    private static PointResult WithDetails(PointResult result) =>
        result with
        {
            Details = [new Table(FieldTable.Name, [PointColumns.Id], [result.Row])],
        };

    /// <summary>
    /// Gives the most points that the client was told were done, and the state in which the run ended.
    /// </summary>
    private static async Task<(int Done, StudyState State)> Run(EmbeddedSilo silo, Study study, Trial trial)
    {
        var done = 0;
        try
        {
            using var run = StudyRun.Open(study, trial.Folder, silo, retryFailed: false);
            var last = await run.Follow(status => done = Math.Max(done, status.Done), CancellationToken.None)
                .WaitAsync(Sandbox.Patience);
            return (done, last.State);
        }
        catch (Exception error) when (error is IOException or InputException && trial.Failed is not null)
        {
            return (done, StudyState.Stopped);
        }
    }

    private static async Task Check(EmbeddedSilo silo, Study study, Trial trial, List<CasePoint> points)
    {
        var (acknowledged, state) = await Run(silo, study, trial);
        var folder = new StudyFolder(trial.Folder.Root);
        var stored = StudyContents.Read(folder, study);
        Assert.True(stored.Counter.Count >= acknowledged, $"Points were lost when {trial.Failed} failed.");
        Assert.True(
            state != StudyState.Finished || (stored.IsFolded && stored.Counter.Count == points.Count),
            $"The run claimed to be finished when {trial.Failed} failed."
        );

        trial.Heal();
        Assert.Equal((points.Count, StudyState.Finished), await Run(silo, study, trial));
        var rows = folder.TablesIn(folder.Results).SelectMany(file => folder.ReadTable(file).Rows);
        Assert.Equal(
            points.Select(point => point.Id.Value).Order(),
            rows.Select(row => RowSummary.Of(row).Id.Value).Order()
        );
        Assert.All(points, point => Assert.Single(folder.ReadDetails(FieldTable.Name, point.Id)));
        Assert.True(File.Exists(folder.Page) && folder.ReadTable(folder.AnalysisFile("errors")) is not null);
    }

    private Trial NewTrial(string? failingCall, Failure failure)
    {
        var trial = new Trial(box.PathOf($"out/{Guid.NewGuid():N}"), failingCall, failure);
        trials[trial.Folder.Root] = trial;
        return trial;
    }

    /// <summary>
    /// Several threads use the store, so a call is known by its method, its path without any id, and how many such
    /// calls came before it.
    /// </summary>
    private sealed class Trial
    {
        private readonly Failure failure;
        private readonly string? failingCall;
        private readonly ConcurrentDictionary<string, int> counts = [];
        private volatile bool isHealed;

        public Trial(string path, string? failingCall, Failure failure)
        {
            this.failingCall = failingCall;
            this.failure = failure;
            Folder = InterceptedStore.Folder(path, Intercept);
        }

        public StudyFolder Folder { get; }

        public ConcurrentQueue<string> Calls { get; } = [];

        /// <summary>The first call that failed.</summary>
        public StoreCall Failed { get; private set; }

        public void Heal() => isHealed = true;

        private void Intercept(StoreCall call, Action make)
        {
            var kind = $"{call.Method} {Regex.Replace(call.Path, "[0-9a-f]{32}", "")}";
            var name = $"{kind} {counts.AddOrUpdate(kind, 1, (_, count) => count + 1)}";
            // A read that is carried out and then fails is no different from one that is refused.
            if (call.IsChange || failure != Failure.Unacknowledged)
                Calls.Enqueue(name);
            var fails = !isHealed && (name == failingCall || (Failed is not null && failure == Failure.Lasting));
            if (!fails || failure == Failure.Unacknowledged)
                make();
            if (!fails)
                return;
            Failed ??= call;
            throw new IOException("Input/output error");
        }
    }
}
