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

    // Writes mostly wait for the device, and a file system flushes several together.
    private const int WritesAtOnce = 4;

    // An ended study worker stays a while, so that a client's last question does not make the silo load the study
    // again.
    private static readonly TimeSpan KeptAfterItsEnd = TimeSpan.FromMinutes(1);

    // A silo that must go does not wait for a store that is away.
    private static readonly TimeSpan LongestLastWrite = TimeSpan.FromSeconds(5);

    private readonly ConcurrentDictionary<Guid, StudyWorker> studyWorkers = [];
    private readonly ConcurrentDictionary<StudyTicket, Lazy<Task<string?>>> admissions = [];
    private readonly CancellationTokenSource draining = new();
    private volatile string? lastRefusal;

    public SiloSettings Settings => settings;

    public IGrainFactory Grains => grains;

    public SiloAddress Address => local.SiloAddress;

    public SolverSlots Slots { get; } = new(settings.Slots, settings.MemoryBytes - settings.CacheBytes);

    public SetupCache Cache { get; } = new(settings.CacheBytes);

    public TaskFactory Writers { get; } =
        new(new ConcurrentExclusiveSchedulerPair(TaskScheduler.Default, WritesAtOnce).ConcurrentScheduler);

    /// <summary>Fires when the silo is to start no more points.</summary>
    public CancellationToken Draining => draining.Token;

    public bool IsShared => Working.Skip(1).Any();

    private IEnumerable<StudyWorker> Working =>
        studyWorkers.Select(entry => entry.Value).Where(studyWorker => !studyWorker.Done.IsCompleted);

    public SiloDescription Describe() =>
        new(
            Silos.NameOf(Address),
            draining.IsCancellationRequested ? SiloDescription.Draining : SiloDescription.Active,
            Environment.MachineName,
            Provenance.Version,
            settings.Data?.Root,
            Slots.Count,
            Slots.Busy,
            [.. Working.Select(worker => new SiloStudy(worker.Study.Name, worker.Folder.Root, worker.Solved))]
        );

    public StudyWorker? WorkerOf(Guid runId) => studyWorkers.GetValueOrDefault(runId);

    /// <summary>
    /// Null if the silo works on the study; otherwise the reason, to follow the silo's name in a sentence.
    /// </summary>
    public async Task<string?> Offer(StudyTicket ticket)
    {
        if (WorkerOf(ticket.RunId)?.Ticket.Revision == ticket.Revision)
            return null;
        try
        {
            var refusal = await admissions
                .GetOrAdd(ticket, new Lazy<Task<string?>>(() => Task.Run(() => Admit(ticket))))
                .Value;
            if (refusal is not null && refusal != lastRefusal)
            {
                lastRefusal = refusal;
                settings.Log($"takes no work from {ticket.Folder}: this silo {refusal}");
            }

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
            if (await Offer(ticket) is not null && IsGone(ticket))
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
        await Task.WhenAll(studyWorkers.Values.Select(studyWorker => studyWorker.Abandon()))
            .WaitAsync(LongestLastWrite, CancellationToken.None)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    public void Dispose()
    {
        draining.Cancel();
        Slots.Dispose();
    }

    private string? Admit(StudyTicket ticket)
    {
        if (draining.IsCancellationRequested)
            return ShuttingDown;
        try
        {
            if (Find(ticket, out var objection) is not { } folder)
                return objection ?? Unseen(ticket);
            folder.CheckFormat();
            var study = folder.LoadStudy();
            if (StudyTicket.RevisionOf(study) != ticket.Revision)
                return OtherRevision;
            settings.Data?.Remember(ticket);
            var studyWorker = new StudyWorker(this, ticket, folder, study);
            if (studyWorkers.TryAdd(ticket.RunId, studyWorker))
                _ = Keep(studyWorker);
            return null;
        }
        catch (Exception error) when (error is InputException or ArgumentException || StoreFaults.Includes(error))
        {
            return $"cannot open the study: {error.Message}";
        }
    }

    /// <summary>The folder that is meant for the ticket's run, or null.</summary>
    /// <param name="objection">Why a folder that may be the one was passed over, or null.</param>
    private StudyFolder? Find(StudyTicket ticket, out string? objection)
    {
        objection = null;
        foreach (var path in settings.Data?.Candidates(ticket.Folder) ?? [ticket.Folder])
        {
            if (settings.Data is not null && DataRoot.LinkIn(path) is { } link)
            {
                objection ??= $"may not follow the symbolic link {link}; remove it from the study's folder";
                continue;
            }

            var folder = settings.OpenFolder(path);
            if (RunRequest.Read(folder)?.RunId == ticket.Run)
                return folder;
        }

        return null;
    }

    private bool IsGone(StudyTicket ticket) => Find(ticket, out var objection) is null && objection is null;

    private string Unseen(StudyTicket ticket)
    {
        if (settings.Data is { } data && !data.Contains(ticket.Folder))
            return $"may not use {ticket.Folder}, which is not under its data root {data.Root}; "
                + $"give --out a folder there";
        var remedy = StorePath.IsS3(ticket.Folder)
            ? "give every machine the same AWS_ENDPOINT_URL"
            : "mount the same shared file system on every machine";
        return $"cannot see the study's folder {ticket.Folder}; {remedy}";
    }

    private async Task Keep(StudyWorker studyWorker)
    {
        settings.Log($"works on {studyWorker.Folder.Root}");
        try
        {
            if (await studyWorker.Run() == Reply.Ended)
                settings.Data?.Forget(studyWorker.Ticket);
            settings.Log($"leaves {studyWorker.Folder.Root} after {studyWorker.Solved} points");
            await Task.Delay(KeptAfterItsEnd);
        }
        catch (Exception error) when (StoreFaults.Includes(error))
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
