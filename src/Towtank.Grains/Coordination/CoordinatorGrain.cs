using Orleans.Placement;
using Towtank.Grains.Work;

namespace Towtank.Grains.Coordination;

/// <summary>The coordinator of one run, whose id is its key. Every call returns at once.</summary>
[Alias("coordinator")]
internal interface ICoordinatorGrain : IGrainWithGuidKey
{
    /// <summary>Takes a silo's finished rows, and lends it more points.</summary>
    [Alias("exchange")]
    Task<WorkOrder> Exchange(WorkReport report);

    /// <summary>A <c>StudyStatus</c> as JSON.</summary>
    [Alias("status")]
    Task<string> Status();
}

/// <summary>
/// Has no state of its own: each activation rebuilds the run from the study's folder, on the silo that first calls it.
/// </summary>
[PreferLocalPlacement]
internal sealed class CoordinatorGrain(SiloWorker siloWorker, Silos silos) : Grain, ICoordinatorGrain
{
    private Coordinator? coordinator;

    public Task<WorkOrder> Exchange(WorkReport report) => Task.FromResult(Current().Exchange(report));

    public Task<string> Status() => Task.FromResult(Current().Status.ToJson());

    public override Task OnDeactivateAsync(DeactivationReason reason, CancellationToken cancellationToken) =>
        coordinator?.Resign().WaitAsync(cancellationToken) ?? Task.CompletedTask;

    private Coordinator Current()
    {
        if (coordinator is null && siloWorker.WorkerOf(this.GetPrimaryKey()) is { } studyWorker)
            coordinator = Coordinator.Start(studyWorker, siloWorker.Settings, silos);
        if (coordinator is { IsReplaced: false })
            return coordinator;
        DeactivateOnIdle();
        throw new OrleansException("The run is not coordinated on this silo.");
    }
}
