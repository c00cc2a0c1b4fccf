using System.Text;
using Towtank.Geometry;
using Towtank.Hydrodynamics;
using Towtank.Hydrodynamics.Bank;
using Towtank.Studies.Points;
using Towtank.Studies.Problems.Bank;
using Towtank.Studies.Tables;
using Towtank.Studies.Tests.Studies;

namespace Towtank.Studies.Tests.Bank;

public sealed class BankStudyTests : IDisposable
{
    /// <summary>Six lines.</summary>
    private const string Ship = """
        problem = "bank"
        [hull]
        kind = "wigley1"
        length = 3.864
        breadth = 0.55
        draught = 0.18

        """;

    private const string Walls = "[tank]\nbreadth = 7\ndepth = 0.234\n";
    private const string Slope = "[tank]\nsection = [[-2, -0.24], [1, -0.24], [2, 0.16]]\n";
    private const string Soundings = "x,y,z\n0,-2,-0.3\n0,0.5,-0.3\n0,2,-0.3\n2.5,-2,-0.3\n2.5,0.5,-0.3\n2.5,2,0.125\n";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void The_distance_of_the_thesis_gives_its_y_b_beside_the_starboard_wall()
    {
        var inputs = Only($"{Walls}[sweep]\nfh = 0.198\nbank_distance = 0.768").Inputs();

        Assert.Equal(-0.314, inputs.Number(BankColumns.Proximity).Value, 3);
        Assert.Equal(-2.732, inputs.Number(Axes.YOffset.Column).Value, 9);
        Assert.Equal(0.3, inputs.Number(Axes.Speed.Column).Value, 3);
    }

    [Theory]
    [InlineData("", 1.375 - 0.9)]
    [InlineData("h_over_d = 1.5", 1.45 - 0.9)]
    [InlineData("[bank]\nside = \"starboard\"", -2 + 0.9)]
    public void The_distance_is_to_the_bank_at_half_draught_as_the_water_stands(string more, double offset) =>
        Assert.Equal(
            offset,
            Only($"{Slope}[sweep]\nspeed = 0.3\nbank_distance = 0.9\n{more}")
                .Inputs()
                .Number(Axes.YOffset.Column)
                .Value,
            9
        );

    [Fact]
    public void One_physical_case_has_one_id_however_it_is_written()
    {
        string[] ways =
        [
            $"{Walls}[sweep]\nspeed = 0.3\ny_offset = -2.5",
            $"{Walls}[sweep]\nspeed = 0.3\nbank_distance = 1\nh_over_d = 1.3\ncells_on_hull = 1500",
            "[tank]\nsection = [[3.5, -0.234], [-3.5, -0.234]]\n[sweep]\nspeed = 0.3\nbank_distance = 1",
            "[tank]\nsection = [[-3.5, -1], [3.5, -1]]\n[sweep]\nspeed = 0.3\nbank_distance = 1\nh_over_d = 1.3",
        ];

        Assert.Single(ways.Select(way => Only(way).Id).Distinct());
    }

    [Fact]
    public void Every_option_that_changes_a_result_changes_the_id()
    {
        string[] options =
        [
            "",
            "[bank]\ncurrent = -0.05",
            "[bank]\nfree_to_squat = false",
            "[bank]\ncourant = 0.5",
            "[bank]\ngauges = [[0, 1]]",
            "[bank]\nvertical_flow = false",
            "[bank]\nlength = 2",
            "[bank]\nlength = 2\ntaper = 1",
            "[grid]\nresolution = \"fine\"",
            "[water]\ndensity = 1025",
            "[friction]\nskin = false",
            "[friction]\nseparation = false",
            "[friction]\nmanning = 0.01",
            "[friction]\ntransition_reynolds = 0",
            "[friction]\nviscosity_mm2_s = 1",
            "[friction]\nwall_roughness = 0",
            "[friction]\nsmagorinsky = 0.1",
            "[friction]\nelder = 1",
        ];

        Assert.Equal(
            options.Length,
            options.Select(option => Only($"{Slope}[sweep]\nspeed = 0.3\n{option}").Id).Distinct().Count()
        );
    }

    [Theory]
    [InlineData("[sweep]\nspeed = 0.3", "section is missing")]
    [InlineData("[tank]\nbreadth = 7\n[sweep]\nspeed = 0.3", "depth is missing")]
    [InlineData(
        "[tank]\nsection = [[-2, 0.3], [2, 0.3]]\n[sweep]\nspeed = 0.3",
        "study.toml:8: section = [[-2, 0.3], [2, 0.3]] has no water"
    )]
    [InlineData("[tank]\nsection = [[-2, -1], [1, -1], [0, -1], [2, -1]]\n[sweep]\nspeed = 0.3", "turns back at y = 1")]
    [InlineData("[tank]\nsection = [[-2, -1, 0], [2, -1, 0]]\n[sweep]\nspeed = 0.3", "each as [y, z]")]
    [InlineData("[tank]\nsection = [[-2, -0.1], [2, -0.1]]\n[sweep]\nspeed = 0.3", "0.08 m into the bed")]
    [InlineData(Slope + "[sweep]\nspeed = 0.3\ny_offset = 1.1", "study.toml:11: y_offset = 1.1 puts the hull")]
    [InlineData(Slope + "[sweep]\nspeed = 0.3\ny_offset = 9", "through the wall")]
    [InlineData(Slope + "[sweep]\nspeed = 0.3\nd_over_l = 1", "d_over_l cannot move them")]
    [InlineData(Walls + "[sweep]\nspeed = 0.3\nbank_distance = 0.27", "bank_distance = 0.27 puts the hull on the bank")]
    [InlineData(Walls + "[sweep]\nspeed = 0.3\nbank_distance = 1\ny_offset = 0", "bank_distance")]
    [InlineData(Walls + "[sweep]\nspeed = 0.3\nh_over_d = 0.9", "must exceed 1")]
    [InlineData(Walls + "[sweep]\nspeed = 0.3\nh_over_d = inf", "finite depth")]
    [InlineData(Walls + "[sweep]\nspeed = 0", "too slow")]
    [InlineData(Walls + "[sweep]\nspeed = 0.3\n[bank]\ncurrent = 0.4", "through the water")]
    [InlineData(Walls + "[sweep]\nspeed = 0.3\ncells_on_hull = 1e7", "between 100 and 250,000")]
    [InlineData(Walls + "[sweep]\nspeed = 0.3\n[bank]\nlength = 2", "give section")]
    [InlineData(Walls + "[sweep]\nspeed = 0.3\n[bank]\ngauges = [[0, 4]]", "outside the tank")]
    [InlineData(Slope + "[sweep]\nspeed = 0.3\n[bank]\nlength = 2000", "past the limit")]
    [InlineData(Walls + "[sweep]\nspeed = 0.3\n[friction]\nmaning = 0.01", "did you mean manning")]
    public void Bad_input_is_refused_with_its_place_and_a_remedy(string text, string message) =>
        Assert.Contains(
            message,
            Assert.Throws<InputException>(() => scratch.Load(Ship + text)).Message,
            StringComparison.Ordinal
        );

    [Fact]
    public void The_double_body_solver_refuses_a_bank_that_ends() =>
        Assert.Contains(
            "use shallow-water",
            Assert
                .Throws<InputException>(() =>
                    scratch.Load($"solver = \"double-body\"\n{Ship}{Slope}[bank]\nlength = 2\n[sweep]\nspeed = 0.3")
                )
                .Message,
            StringComparison.Ordinal
        );

    [Theory]
    [InlineData(
        "Survey of May\n\nX (m);Y (m);Depth (m)\n0;-2;0,3\n0;0,5;0,3\n0;2;0,3\n2,5;-2;0,3\n2,5;0,5;0,3\n2,5;2;-0,125\n"
    )]
    [InlineData(
        "z_m\ty_m\tx_m\r\n0.125\t2\t2.5\r\n-0.3\t2\t0\r\n-0.3\t0.5\t2.5\r\n-0.3\t0.5\t0\r\n"
            + "-0.3\t-2\t2.5\r\n-0.3\t-2\t0\r\n"
    )]
    [InlineData("x,y,depth\n[m],[m],[m]\n0,-2,0.3\n0,0.5,0.3\n0,2,0.3\n2.5,-2,0.3\n2.5,0.5,0.3\n2.5,2,-0.125\n")]
    public void A_depth_grid_reads_the_same_however_it_was_saved(string saved) =>
        Assert.Equal(
            OverSoundings(Encoding.UTF8.GetBytes(Soundings)).Id,
            OverSoundings([.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(saved)]).Id
        );

    [Theory]
    [InlineData("0,-2,-0.3\n0,2,-0.3", "no line names the columns")]
    [InlineData("x,y,z\n0,-2,-0.3\n0,2,n/a", "bed.csv:3: z = \"n/a\" is not a number")]
    [InlineData("x,y,z\n0,-2,-0.3\n0,2,-0.3\n1,-2,-0.3\n1,1,-0.3", "bed.csv:4: the soundings at x = 1")]
    [InlineData("x,y,z\n0,-2,-0,3\n0,2,-0,3", "more cells than the header")]
    [InlineData("x (m),y (m),z (mm)\n0,-2,-300\n0,2,-300", "bed.csv:1: z is in millimetres")]
    [InlineData("x,y,depth\nm,m,cm\n0,-2,30\n0,2,30", "bed.csv:2: depth is in centimetres")]
    public void A_faulty_depth_grid_is_refused_at_its_line(string saved, string message) =>
        Assert.Contains(
            message,
            Assert.Throws<InputException>(() => OverSoundings(Encoding.UTF8.GetBytes(saved))).Message,
            StringComparison.Ordinal
        );

    [Fact]
    public void A_run_gives_its_means_its_series_and_its_gauges()
    {
        var result = Only(
                $"{Slope}[bank]\ngauges = [[0, 1.0]]\n[sweep]\nspeed = 0.4\ny_offset = 0.4\ncells_on_hull = 200"
            )
            .Solve(SolveContext.None);

        var row = result.Row;
        Assert.Equal(PointColumns.Ok, row.Text(PointColumns.Status));
        Assert.True(
            row.Number(BankColumns.Proximity) > 0 && row.Number(BankColumns.SwayForce) > 0,
            "the bank to port attracts"
        );
        Assert.True(row.Number(BankColumns.YawMoment) < 0, "the bow turns to starboard");
        var deepest = Math.Max(row.Number(BankColumns.SinkageFore).Value, row.Number(BankColumns.SinkageAft).Value);
        Assert.Equal(0.06 - deepest, row.Number(BankColumns.Clearance).Value, 1e-4);
        var last = RowsOf(result, "series").Last();
        Assert.Equal(row.Number(BankColumns.Simulated), last.Number(BankTables.Time));
        Assert.Equal(1, last.Number(BankColumns.SinkageFore).Value / row.Number(BankColumns.SinkageFore).Value, 0.05);
        var lowest = RowsOf(result, "gauges")
            .Where(reading => reading.Text(BankTables.Gauge) == "1")
            .MinBy(reading => reading.Number(BankTables.Level));
        Assert.InRange(lowest.Number(BankTables.ShipPast).Value, -0.5, 0.5);
        Assert.True(lowest.Number(BankTables.U) < 0, "the return flow runs astern");
    }

    [Fact]
    public void The_map_of_the_bank_effect_falls_with_distance_and_open_water_is_the_reference_for_sinkage()
    {
        var study = scratch.Load(
            $"solver = \"double-body\"\n{Ship}{Walls}[sweep]\nspeed = [0.2, 0.3]\nbank_distance = [0.45, 1, 2]\n"
                + "[grid]\ncolumns_per_length = 16\ngirth_panels = 4\nresolution = "
                + "\"coarse\"\n[analysis]\nopen_water = true"
        );

        var analysis = Scratch.Run(study);

        Assert.Equal(8, analysis.PointCount);
        foreach (var name in new[] { "bank_percent", "wall_sinkage_percent" })
        {
            var map = analysis.Maps.Single(candidate => candidate.Measure.Column.Name == name);
            var falling = Enumerable.Range(0, 3).Select(i => map.Nodes[i, 0].Percent.Value).Append(0).ToList();
            Assert.Equal(falling.OrderDescending(), falling);
            Assert.Equal(falling[0], map.Nodes[0, 1].Percent.Value, 1e-9);
        }
    }

    [Fact]
    public void Friction_is_switched_off_as_a_whole_above_the_first_table()
    {
        var study = scratch.Load($"friction = false\n{Ship}{Walls}[sweep]\nspeed = 0.3");

        Assert.Equal(Friction.None, BankModel.CaseAt(study, study.Design[0]).Friction);
    }

    [Fact]
    public void A_bank_of_finite_length_stands_on_a_flat_bed()
    {
        var study = scratch.Load($"{Ship}{Slope}[bank]\nlength = 2\ntaper = 0.5\n[sweep]\nspeed = 0.3");

        var stations = BankModel.CaseAt(study, study.Design[0]).Waterway.Stations;

        Assert.Equal([-0.5, 0, 2, 2.5], stations.Select(station => station.X));
        Assert.Equal(
            [0.96, 0.792, 0.792, 0.96],
            stations.Select(station => Math.Round(station.Section.Area(new Reach(-2, 2)), 9))
        );
    }

    private static IEnumerable<Row> RowsOf(PointResult result, string table) =>
        result.Details.Single(details => details.Name == table).Rows;

    private CasePoint Only(string text) => Assert.Single(scratch.Load(Ship + text).Schedule());

    private CasePoint OverSoundings(byte[] file)
    {
        scratch.Write("bed.csv", file);
        return Only("[tank]\ndepth_grid = \"bed.csv\"\n[sweep]\nspeed = 0.3");
    }
}
