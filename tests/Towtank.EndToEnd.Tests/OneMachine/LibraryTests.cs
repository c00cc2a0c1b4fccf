using Towtank.EndToEnd.Tests.Harness;

namespace Towtank.EndToEnd.Tests.OneMachine;

public sealed class LibraryTests : IDisposable
{
    private readonly Sandbox box = new();

    [Theory]
    [InlineData("speed", 1, "give this study's axes: fn")]
    [InlineData("fn", -0.3, "at fn = -0.3: fn")]
    [InlineData("fn", double.NaN, "give a finite number")]
    public void A_point_that_cannot_exist_is_refused_with_a_remedy(string axis, double value, string message)
    {
        box.WriteStudy(CheapStudy.Text(1));
        var study = TankStudy.Load(box.PathOf(Sandbox.StudyFile));
        Assert.Contains(
            message,
            Assert
                .Throws<TowtankException>(() => study.Solve(new Dictionary<string, double> { [axis] = value }))
                .Message
        );
    }

    [Fact]
    public void A_study_that_gives_its_speed_in_two_ways_solves_a_point_with_either_but_not_both()
    {
        box.WriteStudy(
            "solver = 'thin-ship'\npoints = [{ fn = 0.3 }, { speed = 1 }]\n"
                + "[hull]\nkind = 'wigley'\nlength = 3\nbreadth = 0.3\ndraught = 0.1875"
        );
        var study = TankStudy.Load(box.PathOf(Sandbox.StudyFile));

        Assert.Equal(1.5, study.Solve(new Dictionary<string, double> { ["speed"] = 1.5 }).Number("speed"));
        var both = new Dictionary<string, double> { ["fn"] = 0.3, ["speed"] = 1.5 };
        Assert.Contains("axes: fn or speed", Assert.Throws<TowtankException>(() => study.Solve(both)).Message);
    }

    [Fact]
    public void A_point_takes_any_value_of_a_swept_setting_in_any_named_tank()
    {
        box.WriteStudy(CheapStudy.Text(1) + "\nhull.scale = [0.5, 1]\n[[tanks]]\nname = 'A'\n[[tanks]]\nname = 'B'");
        var study = TankStudy.Load(box.PathOf(Sandbox.StudyFile));
        ResultRow Solve(double scale, double tank) =>
            study.Solve(
                new Dictionary<string, double>
                {
                    ["fn"] = 0.3,
                    ["hull_scale"] = scale,
                    ["tank"] = tank,
                }
            );

        var row = Solve(0.7, 1);

        Assert.Equal((2.1, "B", "cheap"), (row.Number("length_m"), row.Text("tank"), row.Text("study")));
        Assert.Contains("hull.scale = 0 must be", Assert.Throws<TowtankException>(() => Solve(0, 1)).Message);
        Assert.Contains("not one of the 2", Assert.Throws<TowtankException>(() => Solve(1, 2)).Message);
    }

    [Fact]
    public void A_misspelt_column_is_an_error_and_not_a_null()
    {
        box.WriteStudy(CheapStudy.Text(1));
        var row = TankStudy.Load(box.PathOf(Sandbox.StudyFile)).Solve(new Dictionary<string, double> { ["fn"] = 0.41 });
        Assert.Equal((true, 0.41, "thin-ship"), (row.IsOk, row.Number("fn"), row.Text("solver")));
        Assert.Contains(", cw,", Assert.Throws<KeyNotFoundException>(() => row.Number("Cw")).Message);
    }

    [Fact]
    [Trait(Tier.Name, Tier.Full)]
    public async Task A_program_can_advise_on_a_sheet_and_correct_it_from_the_same_stored_points()
    {
        File.WriteAllText(box.PathOf("runs.csv"), "Run,Fr,Rt (N),Operator\nA,0.3,9.0,Bo\n");
        box.WriteStudy(
            """
            points = "runs.csv"
            hull = { kind = "wigley", length = 3.0, breadth = 0.3, draught = 0.1875 }
            tank = { breadth = 3.0, depth = 1.5 }
            grid = { resolution = "coarse" }
            """
        );
        var study = TankStudy.Load(box.PathOf(Sandbox.StudyFile));

        var advice = await study.AdviseAsync(box.Out.Root, limitPercent: 1000);
        var corrected = Assert.Single(await study.CorrectAsync(box.Out.Root));

        var run = Assert.Single(advice.Runs);
        Assert.Equal(("A", "clean", "Bo"), (run.Text("label"), run.Text("verdict"), run.Text("operator")));
        Assert.Equal(1, advice.WholePlan.Number("model_suits_all"));
        Assert.True(corrected.IsOk);
        var expected = 9 * run.Number("ct_factor_to_open_water").Value;
        Assert.Equal(expected, corrected.Number("open_water_resistance_n").Value, 1e-6);
        await Assert.ThrowsAsync<TowtankException>(() => study.AdviseAsync(box.Out.Root, limitPercent: -1));

        // The command finds the program's work done.
        var again = await box.Towtank("correct", Sandbox.StudyFile).Expect(0);
        Assert.Contains(" 0 solved", again.Error, StringComparison.Ordinal);
        Assert.Contains("1 of 1 run is corrected", again.Output, StringComparison.Ordinal);
        Assert.Single(DuckDb.Query(box.Out.Root, "SELECT dv_percent FROM 'analysis/corrections.parquet'"));
        Assert.True(File.Exists(Path.Combine(box.Out.Root, "report", "corrected-resistance.svg")));
    }

    public void Dispose() => box.Dispose();
}
