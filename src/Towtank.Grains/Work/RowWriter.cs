using System.Diagnostics;
using Towtank.Studies.Storage;
using Towtank.Studies.Tables;

namespace Towtank.Grains.Work;

/// <summary>
/// Writes the rows that one silo finishes for one study. A costly point's row is written at once. Cheap points share a
/// file, because writing one for each would cost far more than solving them.
/// </summary>
/// <param name="write">Stores rows under a file name.</param>
/// <param name="isHurried">Whether rows should not wait for others, as when no more are coming.</param>
internal sealed class RowWriter(Func<string, IReadOnlyList<Row>, Task> write, Func<bool> isHurried)
{
    // A killed silo loses the rows that wait: at most this much solving, from at most the last second.
    private static readonly TimeSpan MaxWorkAtRisk = TimeSpan.FromSeconds(0.2);
    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(1);
    private const int MaxRows = 1000;

    private readonly Lock gate = new();
    private readonly WakeSignal wakeSignal = new();
    private Batch? open;
    private Task last = Task.CompletedTask;

    /// <summary>Completes when the row is stored.</summary>
    public Task Add(Row row, TimeSpan solveTime)
    {
        lock (gate)
        {
            if (open is null)
            {
                var batch = new Batch();
                var earlier = last;
                open = batch;
                last = Task.Run(() => WriteWhenDue(batch, earlier));
            }

            open.Rows.Add(row);
            open.Work += solveTime;
            if (IsDue(open))
                wakeSignal.Wake();
            return last;
        }
    }

    /// <summary>
    /// Call it when the rows may have become hurried. Completes when those added so far are dealt with.
    /// </summary>
    public Task Wake()
    {
        wakeSignal.Wake();
        lock (gate)
            return Task.WhenAny(last);
    }

    private bool IsDue(Batch batch) =>
        batch.Work >= MaxWorkAtRisk || batch.Rows.Count >= MaxRows || batch.Age.Elapsed >= LongestWait || isHurried();

    private async Task WriteWhenDue(Batch batch, Task earlier)
    {
        await earlier.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        while (!CloseIfDue(batch))
            await wakeSignal.Pause(TimeSpan.FromTicks(Math.Max((LongestWait - batch.Age.Elapsed).Ticks, 0)));
        await write(StudyFolder.NewPartName(), batch.Rows);
    }

    private bool CloseIfDue(Batch batch)
    {
        lock (gate)
        {
            if (IsDue(batch))
                open = null;
            return open is null;
        }
    }

    private sealed class Batch
    {
        public List<Row> Rows { get; } = [];

        public Stopwatch Age { get; } = Stopwatch.StartNew();

        public TimeSpan Work { get; set; }
    }
}
