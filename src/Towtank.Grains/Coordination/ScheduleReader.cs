using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;
using Towtank.Studies.Points;

namespace Towtank.Grains.Coordination;

/// <summary>
/// Reads a study's schedule on a thread of its own. In a large study the next point may take seconds to find, and the
/// coordinator must go on answering meanwhile.
/// </summary>
internal sealed class ScheduleReader : IDisposable
{
    // Enough for the largest loan to a silo of many slots.
    private const int PointsAhead = 4096;

    private readonly BlockingCollection<CasePoint> ready = new(PointsAhead);
    private readonly CancellationTokenSource disposed = new();
    private volatile ExceptionDispatchInfo? failure;

    public ScheduleReader(IEnumerable<CasePoint> schedule) =>
        new Thread(() => Read(schedule)) { IsBackground = true, Name = "schedule" }.Start();

    /// <summary>The schedule, with a null wherever the next point is not ready yet.</summary>
    public IEnumerable<CasePoint?> Points()
    {
        while (!ready.IsCompleted)
            yield return ready.TryTake(out var point) ? point : null;
        failure?.Throw();
    }

    public void Dispose() => disposed.Cancel();

    private void Read(IEnumerable<CasePoint> schedule)
    {
        try
        {
            foreach (var point in schedule)
                ready.Add(point, disposed.Token);
        }
        catch (Exception error)
        {
            failure = ExceptionDispatchInfo.Capture(error);
        }
        finally
        {
            ready.CompleteAdding();
        }
    }
}
