using System.Text.RegularExpressions;
using Towtank.EndToEnd.Tests.Harness;
using Towtank.Studies.Storage;

namespace Towtank.EndToEnd.Tests.OneMachine;

[Trait(Tier.Name, Tier.Full)]
public sealed class StopTests : IDisposable
{
    private readonly Sandbox box = new();

    [Fact]
    public async Task However_a_run_of_quick_points_is_stopped_results_holds_every_point_that_it_counted()
    {
        box.WriteStudy(CheapStudy.Text(15_000));
        box.Set(Fault.Slow, 0.002 * Environment.ProcessorCount);

        foreach (var signal in new[] { Signal.Interrupt, Signal.Terminate })
        {
            var stopped = await StartSolving();
            stopped.Send(signal);
            AssertCounted(await stopped.Expect(130));
        }

        var run = await StartSolving();
        var cancel = await box.Towtank("cancel", box.Out.Root).Expect(0);
        AssertCounted(cancel);
        AssertCounted(await run.Expect(130));

        run = await StartSolving();
        await box.Until(() => Unfolded() > 0 && Freeze(run), "finished points wait to be folded");
        run.Kill();
        AssertCounted(await box.Towtank("report", box.Out.Root).Expect(0));
    }

    public void Dispose() => box.Dispose();

    private int Unfolded() => box.Out.PartsIn(box.Out.Incoming).Count;

    /// <summary>True if the process is now frozen with points that are not in <c>results/</c>.</summary>
    private bool Freeze(ChildProcess run)
    {
        run.Send(Signal.Stop);
        if (!StudyContents.Read(box.Out).IsFolded)
            return true;
        run.Send(Signal.Continue);
        return false;
    }

    private async Task<ChildProcess> StartSolving()
    {
        var before = box.Out.ReadStatus()?.RunId;
        var run = box.Faulty("run", Sandbox.StudyFile);
        await box.Until(box.Out, status => status.RunId != before && status.Done > status.Reused, "points are solved");
        return run;
    }

    private void AssertCounted(ChildProcess command)
    {
        var inResults = DuckDb.Results(box.Out, "cw").Count;
        Assert.Equal($"{inResults:N0}", Regex.Match(command.Error, "([0-9,]+) of 15,000 points").Groups[1].Value);
        Assert.Equal(inResults, StudyContents.Read(box.Out).Counter.Count);
        var finished = DuckDb.Query(
            box.Out.Root,
            "SELECT count(*) FROM 'analysis/errors.parquet' WHERE error_status = 'ok'"
        );
        Assert.Equal((long)inResults, finished[0][0]);
    }
}
