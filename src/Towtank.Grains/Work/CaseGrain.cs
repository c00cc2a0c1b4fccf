using System.Diagnostics;
using Orleans.Concurrency;
using Orleans.GrainDirectory;
using Towtank.Hydrodynamics;
using Towtank.Studies.Points;
using Towtank.Studies.Storage;
using Towtank.Studies.Tables;

namespace Towtank.Grains.Work;

/// <summary>One case point of one run. Its key is the run's id and the hash of the point's inputs.</summary>
[Alias("case")]
internal interface ICaseGrain : IGrainWithGuidCompoundKey
{
    /// <summary>
    /// Gives the point's packed row once that is on disk. The call never leaves the silo, so it may take as long as the
    /// solve.
    /// </summary>
    [Alias("solve"), ResponseTimeout("24.00:00:00")]
    Task<byte[]> Solve();
}

/// <summary>
/// Solves a point in one of its silo's slots and writes its Parquet file. The coordinator has lent the point to this
/// silo, so the grain is placed as a local worker, and no other silo need find it.
/// </summary>
[StatelessWorker(1, removeIdleWorkers: false), GrainDirectory(NoDirectory.Name)]
internal sealed class CaseGrain(SiloWorker siloWorker) : Grain, ICaseGrain
{
    private static readonly TimeSpan[] PausesBetweenWrites =
    [
        TimeSpan.FromSeconds(0.1),
        TimeSpan.FromSeconds(0.5),
        TimeSpan.FromSeconds(2),
    ];

    public async Task<byte[]> Solve()
    {
        DeactivateOnIdle();
        var studyWorker = siloWorker.ShiftOf(this.GetPrimaryKey(out var pointId));
        var job = studyWorker?.JobOf(PointId.Parse(pointId!))
            ?? throw new OrleansException($"Point {pointId} was not lent to this silo.");
        var row = await Task.Run(() => FindOrSolve(studyWorker, job));
        return RowPacking.Pack(row, studyWorker.Study.Columns);
    }

    private async Task<Row> FindOrSolve(StudyWorker studyWorker, PointJob job)
    {
        if (PointFiles.FindIncoming(studyWorker.Folder, job.Id) is { } written)
            return written;
        var checkpoint = new Checkpoint(studyWorker.Folder, job.Id, siloWorker.Settings.Disk);
        using var withdrawn = CancellationTokenSource.CreateLinkedTokenSource(
            studyWorker.Abandoned,
            siloWorker.Draining
        );
        var files = await siloWorker.Slots.Run(
            studyWorker.Ticket.Run,
            BytesFor(studyWorker, job),
            slot => InSlot(studyWorker, job, slot, checkpoint),
            withdrawn.Token
        );
        await Write(studyWorker, files);
        checkpoint.Discard();
        Metrics.PointsFinished.Add(
            1,
            Metrics.Study(studyWorker.Study.Name),
            new("status", files.Row.Text(PointColumns.Status))
        );
        return files.Row;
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

    private PointFiles InSlot(StudyWorker studyWorker, PointJob job, int slot, Checkpoint checkpoint)
    {
        var start = Stopwatch.GetTimestamp();
        var context = new SolveContext
        {
            Cancellation = studyWorker.Abandoned,
            Progress = job,
            Cache = siloWorker.Cache,
            Checkpoint = checkpoint,
            SpareCores = siloWorker.Slots,
        };
        studyWorker.Log.Set(slot, job.Id);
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
            var time = Stopwatch.GetElapsedTime(start);
            Metrics.BusySlots.Add(-1);
            Metrics.SolveTime.Record(time.TotalSeconds, Metrics.Study(studyWorker.Study.Name));
            studyWorker.PrefetchLimit.NoteTime(time);
            studyWorker.Release(job);
            studyWorker.Log.Set(slot, null);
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

    /// <summary>
    /// Off the slot, which goes on to the next point while the device is flushed. Failures are counted only while no
    /// other point is written, so that a fitful disk does not cost a finished point.
    /// </summary>
    private async Task Write(StudyWorker studyWorker, PointFiles files)
    {
        for (var failures = 0; ;)
        {
            var written = studyWorker.Written;
            try
            {
                await siloWorker.Writers.StartNew(() => files.Write(siloWorker.Settings.Disk));
                studyWorker.NoteWritten();
                return;
            }
            catch (Exception error) when (Disk.IsFault(error) && failures < PausesBetweenWrites.Length)
            {
                await Task.Delay(PausesBetweenWrites[failures]);
                failures = studyWorker.Written > written ? 0 : failures + 1;
            }
        }
    }
}
