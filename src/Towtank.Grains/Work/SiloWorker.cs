using System.Collections.Concurrent;
using Towtank.Geometry;
using Towtank.Hydrodynamics;
using Towtank.Studies.Storage;

namespace Towtank.Grains.Work;

/// <summary>One silo's means of solving, and a <see cref="StudyWorker"/> for each study that it has accepted.</summary>
internal sealed class SiloWorker(SiloSettings settings, IGrainFactory grains, ILocalSiloDetails local) : IDisposable
{
    public const string ShuttingDown = "is shutting down";
    public const string OtherRevision =
        "runs another solver revision than the client; install the same towtank on both";

    // Enough for the matrices of one fine grid, and of a default one for each slot. More would only hold what no point
    // asks for again.
    private const long MinCache = 256L << 20;
    private const long CachePerSlot = 64L << 20;

    // Writes mostly wait for the device, and a file system flushes several together.
    private const int WritesAtOnce = 4;

    // An ended study worker stays a while, so that a client's last question does not make the silo load the study
    // again.
    private static readonly TimeSpan Afterlife = TimeSpan.FromMinutes(1);

    private readonly ConcurrentDictionary<Guid, StudyWorker> studyWorkers = [];
    private readonly ConcurrentDictionary<StudyTicket, Lazy<Task<string?>>> admissions = [];
    private readonly CancellationTokenSource draining = new();
    private volatile string? lastRefusal;

    public SiloSettings Settings => settings;

    public IGrainFactory Grains => grains;

    public SiloAddress Address => local.SiloAddress;

    public SolverSlots Slots { get; } = new(settings.Slots, settings.MemoryBytes - CacheBytes(settings));

    public SetupCache Cache { get; } = new(CacheBytes(settings));

    public TaskFactory Writers { get; } =
        new(new ConcurrentExclusiveSchedulerPair(TaskScheduler.Default, WritesAtOnce).ConcurrentScheduler);

    /// <summary>Fires when the silo is to start no more points.</summary>
    public CancellationToken Draining => draining.Token;

    public bool IsShared => studyWorkers.Values.Count(studyWorker => !studyWorker.Done.IsCompleted) > 1;

    public StudyWorker? ShiftOf(Guid runId) => studyWorkers.GetValueOrDefault(runId);

    /// <summary>
    /// Null if the silo works on the study; otherwise the reason, to follow the silo's name in a sentence.
    /// </summary>
    public async Task<string?> Offer(StudyTicket ticket)
    {
        if (ShiftOf(ticket.RunId)?.Ticket == ticket)
            return null;
        try
        {
            var refusal = await admissions
                .GetOrAdd(ticket, new Lazy<Task<string?>>(() => Task.Run(() => Admit(ticket))))
                .Value;
            if (refusal is not null && refusal != lastRefusal)
                settings.Log($"takes no work from {ticket.Folder}: this silo {lastRefusal = refusal}");
            return refusal;
        }
        finally
        {
            admissions.TryRemove(ticket, out _);
        }
    }

    /// <summary>Takes up the runs that were under way when the cluster last stopped.</summary>
    public async Task ResumeRemembered(DataRoot data)
    {
        foreach (var ticket in data.Remembered())
        {
            var folder = new StudyFolder(ticket.Folder);
            if (
                await Offer(ticket) is not null
                && data.Objection(folder) is null
                && RunRequest.Read(folder)?.RunId != ticket.Run
            )
                data.Forget(ticket);
        }
    }

    /// <summary>
    /// Gives back the points that wait, and lets those in a slot finish until <paramref name="impatience"/> fires.
    /// </summary>
    public async Task Drain(CancellationToken impatience)
    {
        await draining.CancelAsync();
        await Task.WhenAll(studyWorkers.Values.Select(studyWorker => studyWorker.Done))
            .WaitAsync(impatience)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await Task.WhenAll(studyWorkers.Values.Select(studyWorker => studyWorker.Abandon()));
    }

    public void Dispose()
    {
        draining.Cancel();
        Slots.Dispose();
    }

    private static long CacheBytes(SiloSettings settings) =>
        Math.Min(settings.MemoryBytes / 4, MinCache + settings.Slots * CachePerSlot);

    private string? Admit(StudyTicket ticket)
    {
        if (draining.IsCancellationRequested)
            return ShuttingDown;
        try
        {
            var folder = new StudyFolder(ticket.Folder);
            if (settings.Data?.Objection(folder) is { } objection)
                return objection;
            if (RunRequest.Read(folder)?.RunId != ticket.Run)
                return $"cannot see the study's folder {folder.Root}; "
                    + $"mount the shared file system at the same path on every machine";
            folder.CheckFormat();
            var study = folder.LoadStudy();
            if (StudyTicket.RevisionOf(study) != ticket.Revision)
                return OtherRevision;
            settings.Data?.Remember(ticket);
            var studyWorker = new StudyWorker(this, ticket, study);
            if (studyWorkers.TryAdd(ticket.RunId, studyWorker))
                _ = Keep(studyWorker);
            return null;
        }
        catch (Exception error) when (error is InputException or ArgumentException || Disk.IsFault(error))
        {
            return $"cannot open the study: {error.Message}";
        }
    }

    private async Task Keep(StudyWorker studyWorker)
    {
        settings.Log($"works on {studyWorker.Folder.Root}");
        try
        {
            if (await studyWorker.Run() == Reply.Ended)
                settings.Data?.Forget(studyWorker.Ticket);
            settings.Log($"leaves {studyWorker.Folder.Root} after {studyWorker.Solved} points");
            await Task.Delay(Afterlife);
        }
        catch (Exception error) when (Disk.IsFault(error))
        {
            settings.Log($"leaves {studyWorker.Folder.Root}: {error.Message}");
        }
        finally
        {
            studyWorkers.TryRemove(studyWorker.Ticket.RunId, out _);
            studyWorker.Dispose();
        }
    }
}
