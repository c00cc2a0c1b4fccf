using System.Collections.Concurrent;
using Towtank.Grains.Work;

namespace Towtank.EndToEnd.Tests.Scheduling;

public sealed class SolverSlotsTests
{
    [Fact]
    public async Task Running_jobs_fit_in_memory_unless_one_runs_alone()
    {
        using var slots = new SolverSlots(4, memoryBytes: 100);
        var random = new Random(2);
        long inUse = 0;
        var jobs = Enumerable
            .Range(0, 60)
            .Select(_ => (long)random.Next(10, 130))
            .Select(bytes =>
                slots.Run(
                    "study",
                    bytes,
                    () =>
                    {
                        var total = Interlocked.Add(ref inUse, bytes);
                        Thread.Sleep(5);
                        Interlocked.Add(ref inUse, -bytes);
                        return (Own: bytes, Total: total);
                    },
                    CancellationToken.None
                )
            );

        var seen = await Task.WhenAll(jobs);
        Assert.All(seen, job => Assert.True(job.Total <= 100 || job.Total == job.Own));
        Assert.Contains(seen, job => job.Total > job.Own);
    }

    [Fact]
    public async Task A_study_of_quick_points_gets_its_turns_while_one_of_slow_points_has_used_more_time()
    {
        using var slots = new SolverSlots(1, 100);
        ConcurrentQueue<string> order = [];
        Task<int> Run(string study, int milliseconds) =>
            slots.Run(
                study,
                1,
                () =>
                {
                    order.Enqueue(study);
                    Thread.Sleep(milliseconds);
                    return 0;
                },
                CancellationToken.None
            );

        await Task.WhenAll([Run("slow", 1000), Run("slow", 0), .. Enumerable.Range(0, 5).Select(_ => Run("quick", 0))]);
        Assert.Equal("slow", order.Last());
    }

    [Fact]
    public async Task A_waiting_job_can_be_withdrawn_and_a_running_one_finishes()
    {
        using var slots = new SolverSlots(1, 100);
        using var withdrawal = new CancellationTokenSource();
        TaskCompletionSource started = new(TaskCreationOptions.RunContinuationsAsynchronously);
        using var release = new ManualResetEventSlim();
        var running = slots.Run(
            "study",
            1,
            () => started.TrySetResult() && release.Wait(TimeSpan.FromMinutes(1)),
            withdrawal.Token
        );
        var waiting = slots.Run("study", 1, () => true, withdrawal.Token);
        await started.Task;
        await withdrawal.CancelAsync();
        await Assert.ThrowsAsync<TaskCanceledException>(() => waiting);
        release.Set();
        Assert.True(await running);
    }
}
