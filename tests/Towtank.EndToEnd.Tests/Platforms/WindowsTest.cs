using Towtank.EndToEnd.Tests.Harness;
using Towtank.Hydrodynamics;
using Towtank.Studies.Points;
using Towtank.Studies.Problems.Steady;
using Towtank.Studies.Storage;

namespace Towtank.EndToEnd.Tests.Platforms;

/// <summary>
/// The Windows build under Wine, which enforces Windows' rules for sharing files. It builds the whole product, so it
/// runs by itself.
/// </summary>
[Trait(Tier.Name, Tier.Full)]
[Collection(nameof(PackageTest))]
public sealed class WindowsTest : IAsyncLifetime, IDisposable
{
    private readonly Sandbox box = new();
    private string program;

    public async Task InitializeAsync()
    {
        program = Path.Combine(await box.Publish("win-x64"), "towtank.exe");
        box.Variables["WINEPREFIX"] = Directory.CreateDirectory(box.PathOf("wine")).FullName;
        box.Variables["WINEDEBUG"] = "-all";
        // The runtime dies under Wine with this protection on.
        box.Variables["DOTNET_EnableWriteXorExecute"] = "0";
        // Wine's server and services would keep the output of the command that starts them open, so they start here.
        box.Start("wineserver", "--foreground", "--persistent");
        await box.Start("sh", "-c", "sleep 1; WINEDLLOVERRIDES=mscoree,mshtml= wine winecfg -v win10 >/dev/null 2>&1")
            .Expect(0, TimeSpan.FromMinutes(10));
    }

    public Task DisposeAsync() => box.Start("wineserver", "--kill").Exit();

    [Fact]
    public async Task A_study_is_run_edited_killed_resumed_and_exported_while_other_programs_hold_its_files()
    {
        box.WriteStudy(CheapStudy.Text(6));
        await Towtank("run", Sandbox.StudyFile).Expect(0);
        var points = box.WriteStudy(CheapStudy.Text(9));
        Assert.Contains("3 solved and 6 reused", (await Towtank("run", Sandbox.StudyFile).Expect(0)).Error);
        AssertSolved(points);

        // A held study file is read, and held derived files are passed over.
        points = box.WriteStudy(CheapStudy.Text(12));
        var part = box.Out.PartsIn(box.Out.Results).Where(IsNotEmpty).MinBy(file => file.Bytes).Path;
        ChildProcess[] holders =
        [
            await Hold(box.PathOf(Sandbox.StudyFile)),
            await Hold(box.Out.AnalysisFile("errors")),
            await Hold(box.Out.Page),
            await Hold(part),
        ];
        var passed = await Towtank("run", Sandbox.StudyFile).Expect(0);
        Assert.Contains("errors.parquet is open in another program", passed.Error);
        Assert.Contains("index.html is open in another program", passed.Error);
        AssertSolved(points);

        // Windows would make the run wait for the held result, which has to move. Wine lets it be renamed.
        points = box.WriteStudy(CheapStudy.Text(4, breadth: 0.2));
        await Towtank("run", Sandbox.StudyFile).Expect(0);
        Array.ForEach(holders, holder => holder.EndInput());
        AssertSolved(points);
        Assert.Empty(Directory.GetFiles(box.Out.Root, "*.tmp", SearchOption.AllDirectories));

        points = box.WriteStudy(CheapStudy.Text(15_000));
        var before = box.Out.ReadStatus().RunId;
        var killed = Towtank("run", Sandbox.StudyFile);
        await box.Until(box.Out, status => status.RunId != before && status.Done > status.Reused, "points are solved");
        killed.Kill();
        Assert.Matches(
            @"[1-9][0-9,]* solved and [1-9][0-9,]* reused",
            (await Towtank("run", Sandbox.StudyFile).Expect(0)).Error
        );

        File.WriteAllText(box.PathOf("points.csv"), (await Towtank("export", @"out\study").Expect(0)).Output);
        var exported = DuckDb.Query(box.Root, "SELECT count(DISTINCT point_id), count(cw) FROM 'points.csv'")[0];
        Assert.Equal([(long)points.Count, (long)points.Count], exported);
        Assert.Equal(points.Count, DuckDb.Results(box.Out, "cw").Count);
    }

    public void Dispose() => box.Dispose();

    /// <summary>Windows has its own sines and exponentials, which may differ from Linux's in the last bit.</summary>
    private void AssertSolved(List<CasePoint> points)
    {
        var stored = DuckDb.Results(box.Out, "cw");
        Assert.Equal(points.Count, stored.Count);
        foreach (var point in points)
        {
            var expected = point.Solve(SolveContext.None).Row.Number(SteadyColumns.Cw).Value;
            Assert.Equal(expected, (double)stored[point.Id.ToString()], tolerance: 1e-12 * expected);
        }
    }

    private bool IsNotEmpty(StoredFile part) => box.Out.ReadTable(part.Path).Rows.Any();

    private ChildProcess Towtank(params string[] arguments) => box.Start("wine", [program, .. arguments]);

    /// <summary>
    /// Keeps a file open for writing and lets others only read it, as Excel does, until its input ends.
    /// </summary>
    private async Task<ChildProcess> Hold(string file)
    {
        var name = Path.GetRelativePath(box.Root, file).Replace('/', '\\');
        var holder = box.Start("wine", "cmd", "/c", $"cmd 2>>{name}");
        await box.Until(() => holder.Output.Length > 0, $"{name} is held");
        return holder;
    }
}
