using Towtank.EndToEnd.Tests.Harness;

namespace Towtank.EndToEnd.Tests.OneMachine;

/// <summary>Points that are not solved again: another study's, a renamed study's, and those of advice.</summary>
[Trait(Tier.Name, Tier.Full)]
public sealed class ReuseTests : IDisposable
{
    private const string Tank = """
        hull = { kind = "wigley3", length = 3.0, breadth = 0.3, draught = 0.1875 }
        tank = { breadth = 6.0, depth = 3.0 }

        """;

    private readonly Sandbox box = new();

    public void Dispose() => box.Dispose();

    [Fact]
    public async Task Another_studys_points_come_with_their_fields_and_take_this_studys_labels()
    {
        const string Coarse = Tank + "grid = { resolution = \"coarse\" }\nanalysis = { open_water = false }\n";
        box.WriteStudy(Coarse + "sweep = { fn = [0.4, 0.45] }", "first.toml");
        box.WriteStudy(Coarse + "sweep = { fn = 0.4, hull.scale = [0.5, 1] }");
        await box.Towtank("run", "first.toml").Expect(0);
        var before = DuckDb.Results(box.PathOf("out/first"), "solve_seconds");

        var plan = await box.Towtank("plan", Sandbox.StudyFile, "--reuse", "out/first").Expect(0);
        var run = await box.Towtank("run", Sandbox.StudyFile, "--reuse", "out/first").Expect(0);

        Assert.Matches(@"new +1\s+reused +1, 1 of them through --reuse\s+stale +0", plan.Output);
        Assert.Contains("1 solved and 1 reused", run.Output + run.Error);
        Assert.Single(DuckDb.Results(box.Out.Root, "solve_seconds").Intersect(before));
        Assert.Equal(before, DuckDb.Results(box.PathOf("out/first"), "solve_seconds"));
        Assert.Equal(
            [
                ["study", 0.5],
                ["study", 1.0],
            ],
            DuckDb.Query(
                box.Out.Root,
                "SELECT DISTINCT study, hull_scale FROM 'results/*.parquet' JOIN 'fields/*.parquet' USING "
                    + "(point_id) ORDER BY ALL"
            )
        );
    }

    [Fact]
    public async Task Remedies_are_marked_are_not_stale_and_serve_a_longer_plan_under_another_name()
    {
        const string Plan =
            "solver = \"thin-ship\"\n" + Tank + "[[points]]\nfn = 0.3\nh_over_d = 1.5\nbd_over_bt = 0.05\n";
        box.WriteStudy(Plan);
        box.WriteStudy(Plan + "[[points]]\nfn = 0.25", "longer.toml");
        await box.Towtank("advise", Sandbox.StudyFile).Expect(0);
        var roles = DuckDb.Results(box.Out.Root, "role");
        var times = DuckDb.Results(box.Out.Root, "solve_seconds");

        var plan = await box.Towtank("plan", Sandbox.StudyFile).Expect(0);
        await box.Towtank("advise", "longer.toml", "--reuse", box.Out.Root).Expect(0);
        box.WriteStudy("name = \"Renamed\"\n" + Plan);
        await box.Towtank("advise", Sandbox.StudyFile).Expect(0);

        Assert.Single(roles.Values, "planned");
        Assert.Contains("remedy", roles.Values);
        Assert.Matches(@"new +0\s+reused +\d+\s+stale +0", plan.Output);
        var shared = DuckDb.Results(box.PathOf("out/longer"), "solve_seconds").Where(row => times.ContainsKey(row.Key));
        Assert.Contains(shared, row => roles[row.Key] is "remedy");
        Assert.Empty(shared.Except(times));
        Assert.Equal(times, DuckDb.Results(box.Out.Root, "solve_seconds"));
        Assert.All(DuckDb.Results(box.Out.Root, "study").Values, name => Assert.Equal("Renamed", name));
    }

    [Fact]
    public async Task A_folder_that_is_no_study_is_refused_before_anything_is_written()
    {
        box.WriteStudy(CheapStudy.Text(1));

        var run = await box.Towtank("run", Sandbox.StudyFile, "--reuse", "nowhere").Expect(2);

        Assert.Contains("--reuse: nowhere is not a study folder", run.Error);
        Assert.False(Directory.Exists(box.Out.Root));
    }
}
