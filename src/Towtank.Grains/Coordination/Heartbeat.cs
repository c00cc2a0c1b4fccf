using Towtank.Studies.Storage;

namespace Towtank.Grains.Coordination;

/// <summary>Why a run ends before it is finished.</summary>
internal enum Halt
{
    Cancelled,

    /// <summary>The folder was removed, or is meant for another run now.</summary>
    Superseded,

    /// <summary>Another coordinator of the same run has taken the folder.</summary>
    Replaced,

    /// <summary>The coordinator's silo is leaving. The run goes on elsewhere.</summary>
    Resigned,

    /// <summary>No silo can go on.</summary>
    Faulted,
}

/// <summary>
/// Writes a run's status every second, and looks in its folder for a reason to stop, whatever else the coordinator is
/// busy with. Other processes take a status that is no longer written as the sign that no silo is working.
/// </summary>
internal sealed class Heartbeat
{
    private static readonly TimeSpan BetweenLooks = TimeSpan.FromSeconds(0.5);
    private const int LooksPerStatus = 2;

    private readonly FolderOwner owner;
    private readonly RunRequest request;
    private readonly WakeSignal wakeSignal = new();
    private readonly Task beating;
    private bool isStopped;

    /// <summary>Both functions are called on the turns of the grain that makes the heartbeat.</summary>
    public Heartbeat(FolderOwner owner, RunRequest request, Func<StudyStatus> status, Action<Halt> halt)
    {
        this.owner = owner;
        this.request = request;
        beating = Beat(status, halt);
    }

    /// <summary>Once this completes, no status of the heartbeat's is on its way to the store.</summary>
    public Task Stop()
    {
        isStopped = true;
        wakeSignal.Wake();
        return beating;
    }

    private async Task Beat(Func<StudyStatus> status, Action<Halt> halt)
    {
        for (var look = 0; !isStopped; look++)
        {
            var current = look % LooksPerStatus == 0 ? status() : null;
            if (await Task.Run(() => Look(current)) is { } reason)
                halt(reason);
            await wakeSignal.Pause(BetweenLooks);
        }
    }

    /// <summary>A fault here is passed over. If it lasts, storing the rows meets it too.</summary>
    private Halt? Look(StudyStatus? status)
    {
        try
        {
            if (status is not null)
            {
                if (RunRequest.Read(owner.Folder)?.RunId != request.RunId)
                    return Halt.Superseded;
                Metrics.PointsPending.Record(status.Pending, Metrics.Study(status.Name));
                StoreFaults.Tolerate(() => owner.WriteStatus(status));
            }

            return request.IsCancelled(owner.Folder) ? Halt.Cancelled : null;
        }
        catch (Exception error) when (StoreFaults.Includes(error))
        {
            return error is ReplacedOwnerException ? Halt.Replaced : null;
        }
    }
}
