using Towtank.EndToEnd.Tests.Harness;
using Towtank.Studies.Storage;

namespace Towtank.EndToEnd.Tests.OneMachine;

[Trait(Tier.Name, Tier.Full)]
public sealed class ResumeTests : IDisposable
{
    private readonly Sandbox box = new();

    [Fact]
    public async Task Killed_at_random_moments_under_the_eyes_of_DuckDB_a_study_ends_as_an_unbroken_one()
    {
        var points = box.WriteStudy(CheapStudy.Text(6000));
        // Each point is held back a little, so that no machine finishes the study before the last kill.
        box.Set(Fault.Slow, 0.002 * Environment.ProcessorCount);
        var random = new Random(1);
        Dictionary<string, object> seen = [];
        void Look()
        {
            var now = DuckDb.Results(box.Out.Root, "solve_seconds");
            // A point that was solved again would show another time.
            Assert.All(seen, earlier => Assert.Equal(earlier.Value, now[earlier.Key]));
            seen = now;
        }

        for (var kill = 0; kill < 5; kill++)
        {
            var before = box.Out.ReadStatus()?.RunId;
            var run = box.Faulty("run", Sandbox.StudyFile);
            // The second run dies while it recovers the folder, and the others while they solve.
            if (kill == 1)
                await box.Until(() => box.Out.ReadStatus()?.RunId != before, "the folder is being recovered");
            else
                await box.Until(
                    box.Out,
                    status => status.RunId != before && status.Done > status.Reused,
                    "points are being solved"
                );
            await Task.Delay(random.Next(kill == 1 ? 50 : 1200));
            run.Kill();
            Look();
        }

        Assert.InRange(seen.Count, 1, points.Count - 1);
        var last = box.Towtank("run", Sandbox.StudyFile);
        // The parts are merged once all points are done, so a look is judged only if some were left after it.
        for (; !last.HasExited; await Task.Delay(200))
        {
            var error = Record.Exception(Look);
            Assert.True(error is null || StudyContents.Read(box.Out).Counter.Count == points.Count, $"{error}");
        }

        await last.Expect(0);
        Look();
        Sandbox.AssertUndisturbed(box.Out, points);
        Assert.Empty(Directory.GetFiles(box.Out.Incoming));
    }

    [Fact]
    public async Task An_edited_study_solves_only_what_is_new_and_damage_is_mended()
    {
        box.WriteStudy(CheapStudy.Text(6));
        await box.Faulty("run", Sandbox.StudyFile).Expect(0);

        var points = box.WriteStudy(
            "# widened, renamed and reordered\n"
                + CheapStudy
                    .Text(9, "another name")
                    .Replace("length = 3.0\nbreadth = 0.3", "breadth = 0.3\nlength = 3.0", StringComparison.Ordinal)
        );
        Assert.Matches(
            @"new +3\n +reused +6\n +stale +0",
            (await box.Towtank("plan", Sandbox.StudyFile).Expect(0)).Output
        );
        Assert.Contains("3 solved and 6 reused", (await box.Faulty("run", Sandbox.StudyFile).Expect(0)).Error);
        Assert.Equal(9, box.Journal("solved").Count);

        var part = box.Out.TablesIn(box.Out.Results).MaxBy(file => new FileInfo(file).Length);
        var lost = box.Out.ReadTable(part).Rows.Count();
        var bytes = File.ReadAllBytes(part);
        bytes[bytes.Length / 4] ^= 1;
        File.WriteAllBytes(part, bytes);
        Assert.Contains(
            $"{Path.GetFileName(part)} is damaged",
            (await box.Faulty("run", Sandbox.StudyFile).Expect(0)).Error
        );
        Assert.Equal(bytes, File.ReadAllBytes(Assert.Single(Directory.GetFiles(box.Out.Damaged))));
        Assert.Equal(9 + lost, box.Journal("solved").Count);
        Sandbox.AssertUndisturbed(box.Out, points);

        points = box.WriteStudy(CheapStudy.Text(4, breadth: 0.2));
        Assert.Contains(
            "9 points that the study no longer asks for",
            (await box.Faulty("run", Sandbox.StudyFile).Expect(0)).Error
        );
        Sandbox.AssertUndisturbed(box.Out, points);
    }

    [Fact]
    public async Task A_second_run_is_refused_and_after_Ctrl_C_or_a_full_disk_nothing_stored_is_solved_again()
    {
        var points = box.WriteStudy(CheapStudy.Text(600));
        box.Set(Fault.Slow, 0.2 * Environment.ProcessorCount);
        var run = box.Faulty("run", Sandbox.StudyFile);
        await box.Until(box.Out, status => status.Done > 0, "a point is done");
        Assert.Contains("in use by another", (await box.Towtank("run", Sandbox.StudyFile).Expect(2)).Error);
        run.Send(Signal.Interrupt);
        await run.Expect(130);
        var stopped = FolderStatus.Read(box.Out);
        Assert.Equal(StudyState.Cancelled, stopped.State);

        run = box.Faulty("run", Sandbox.StudyFile);
        await box.Until(box.Out, status => status.Done > stopped.Done, "it has resumed");
        box.Set(Fault.FullDisk);
        Assert.Contains("No space left on device", (await run.Expect(3)).Error);
        var stored = StudyContents.Read(box.Out).ReadRows().Keys.Select(id => id.ToString()).ToHashSet();

        box.Clear(Fault.FullDisk);
        box.Clear(Fault.Slow);
        var solvedBefore = box.Journal("solved").Count(stored.Contains);
        await box.Faulty("run", Sandbox.StudyFile).Expect(0);
        Assert.Equal(solvedBefore, box.Journal("solved").Count(stored.Contains));
        Sandbox.AssertUndisturbed(box.Out, points);
    }

    [Fact]
    public async Task Points_that_throw_become_failed_rows_until_they_are_retried()
    {
        var points = box.WriteStudy(CheapStudy.Text(8));
        box.Set(Fault.Throwing, $"{points[2].Id} {points[5].Id}");
        Assert.Contains(
            "2 failed: =the matrix is singular",
            (await box.Faulty("run", Sandbox.StudyFile).Expect(1)).Error
        );
        Sandbox.AssertUndisturbed(box.Out, points, points[2].Id, points[5].Id);
        Assert.Contains("'=the matrix is singular", (await box.Towtank("export", box.Out.Root).Expect(0)).Output);

        box.Clear(Fault.Throwing);
        await box.Faulty("run", Sandbox.StudyFile).Expect(1);
        await box.Faulty("run", Sandbox.StudyFile, "--retry-failed").Expect(0);
        Assert.Equal(8, box.Journal("solved").Count);
        Sandbox.AssertUndisturbed(box.Out, points);
    }

    [Fact]
    public async Task A_long_point_shows_its_progress_and_goes_on_from_its_checkpoint_after_a_kill()
    {
        var points = box.WriteStudy(CheapStudy.Text(1));
        box.Set(Fault.Counting, 10_000);
        var run = box.Faulty("run", Sandbox.StudyFile);
        await box.Until(box.Out, status => status.Silos is [{ Running: [{ Progress: > 0 }] }], "progress shows");
        await box.Until(() => box.Out.Store.List(box.Out.Checkpoints).Count > 0, "a state is saved");
        run.Kill();

        run = box.Faulty("run", Sandbox.StudyFile);
        await box.Until(() => box.Journal("resumed").Any(step => step != "0"), "it goes on from there");
        box.Clear(Fault.Counting);
        await run.Expect(0);
        Sandbox.AssertUndisturbed(box.Out, points);
        Assert.Empty(box.Out.Store.List(box.Out.Checkpoints));
    }

    public void Dispose() => box.Dispose();
}
