using System.Diagnostics;
using Orleans.Concurrency;
using Orleans.GrainDirectory;
using Towtank.Hydrodynamics;
using Towtank.Studies.Points;
using Towtank.Studies.Storage;

namespace Towtank.Grains.Work;

/// <summary>One case point of one run. Its key is the run's id and the hash of the point's inputs.</summary>
[Alias("case")]
internal interface ICaseGrain : IGrainWithGuidCompoundKey
{
    /// <summary>
    /// Completes once the point's row is stored. The call never leaves the silo, so it may take as long as the solve.
    /// </summary>
    [Alias("solve"), ResponseTimeout("24.00:00:00")]
    Task Solve();
}

/// <summary>
/// Solves a point in one of its silo's slots and stores it as Parquet. The coordinator has lent the point to this silo,
/// so the grain is placed as a local worker, and no other silo need find it.
/// </summary>
[StatelessWorker(1, removeIdleWorkers: false), GrainDirectory(NoDirectory.Name)]
internal sealed class CaseGrain(SiloWorker siloWorker) : Grain, ICaseGrain
{
    public Task Solve()
    {
        DeactivateOnIdle();
        var studyWorker = siloWorker.WorkerOf(this.GetPrimaryKey(out var pointId));
        var job = studyWorker?.JobOf(PointId.Parse(pointId!))
            ?? throw new OrleansException($"Point {pointId} was not lent to this silo.");
        return Task.Run(() => SolveAndStore(studyWorker, job));
    }

    private async Task SolveAndStore(StudyWorker studyWorker, PointJob job)
    {
        var checkpoint = new Checkpoint(studyWorker.Folder, job.Id);
        using var withdrawn = CancellationTokenSource.CreateLinkedTokenSource(
            studyWorker.StopSolving,
            siloWorker.Draining
        );
        var files = await siloWorker.Slots.Run(
            studyWorker.Ticket.Run,
            BytesFor(studyWorker, job),
            () => InSlot(studyWorker, job, checkpoint),
            withdrawn.Token
        );
        // Off the slot, which goes on to the next point while the device is flushed.
        await studyWorker.Store(files, job.SolveTime);
        checkpoint.Discard();
        Metrics.PointsFinished.Add(
            1,
            Metrics.Study(studyWorker.Study.Name),
            new("status", files.Row.Text(PointColumns.Status))
        );
    }

    private long BytesFor(StudyWorker studyWorker, PointJob job)
    {
        try
        {
            var bytes = job.Point.Estimate().Bytes;
            studyWorker.NoteSize(bytes);
            return job.Assignment.IsSuspect ? siloWorker.Slots.MemoryBytes + 1 : bytes;
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            // The solve will meet the same fault, and make a failed row of it.
            return 0;
        }
    }

    private PointFiles InSlot(StudyWorker studyWorker, PointJob job, Checkpoint checkpoint)
    {
        var start = Stopwatch.GetTimestamp();
        var context = new SolveContext
        {
            Cancellation = studyWorker.StopSolving,
            Progress = job,
            Cache = siloWorker.Cache,
            Checkpoint = checkpoint,
            SpareCores = siloWorker.Slots,
        };
        job.Report(0);
        Metrics.BusySlots.Add(1);
        try
        {
            if (TrySolve(studyWorker, job, context, out _) is { } files)
                return files;
            // Once more from scratch, in case the fault lay in a saved state or in a passing want of memory.
            checkpoint.Discard();
            return TrySolve(studyWorker, job, context, out var reason)
                ?? new PointFiles(studyWorker.Folder, studyWorker.Study, job.Point.Failed(reason));
        }
        finally
        {
            job.SolveTime = Stopwatch.GetElapsedTime(start);
            Metrics.BusySlots.Add(-1);
            Metrics.SolveTime.Record(job.SolveTime.TotalSeconds, Metrics.Study(studyWorker.Study.Name));
            studyWorker.PrefetchLimit.NoteTime(job.SolveTime);
            studyWorker.Release(job);
        }
    }

    private PointFiles? TrySolve(StudyWorker studyWorker, PointJob job, SolveContext context, out string reason)
    {
        reason = "";
        try
        {
            return new PointFiles(studyWorker.Folder, studyWorker.Study, siloWorker.Settings.Solve(job.Point, context));
        }
        catch (Exception error)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            reason =
                error is OutOfMemoryException
                    ? "ran out of memory; use a coarser grid or a larger machine"
                    : error.Message;
            return null;
        }
    }
}
