using Towtank.Geometry;
using Towtank.Studies.Points;
using Towtank.Studies.Tables;
using Towtank.Studies.Tests.Studies;

namespace Towtank.Studies.Tests.Drift;

public sealed class DriftStudyTests : IDisposable
{
    private const string Tanker = """
        [hull]
        kind = "ship"
        length = 4.0
        breadth = 0.725
        draught = 0.26
        block_coefficient = 0.81
        [tank]
        breadth = 6.0
        depth = 2.0
        [grid]
        resolution = "coarse"
        columns_per_length = 24
        [sweep]
        speed = 0.4
        h_over_d = 1.5

        """;

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_narrow_false_bottom_lowers_both_loads_and_the_walls_raise_them_at_either_angle()
    {
        Dictionary<PointId, Row> stored = [];
        var study = scratch.Load(
            $"{Tanker}bd_over_bt = [0.4, 1]\ndrift_deg = [-4, 0, "
                + $"4]\n[analysis]\nopen_water = true\n[steady]\nwaves = false"
        );

        var export = Scratch.Run(study, stored).Export(stored.GetValueOrDefault);

        double Cell(string name, double cover, double degrees) =>
            export
                .Rows.First(row =>
                    row.Number(Axes.BdOverBt.Column) == cover && row.Number(Axes.Drift.Column) == degrees
                )
                .Number(Scratch.ColumnOf(export, name))
                .Value;
        Assert.All(["sway", "yaw"], load =>
        {
            Assert.InRange(Cell($"{load}_percent", 0.4, 4), -35, -15);
            Assert.InRange(Cell($"wall_{load}_percent", 1, 4), 3, 10);
            Assert.Equal(Cell($"{load}_percent", 0.4, 4), Cell($"{load}_percent", 0.4, -4), 0.05);
            Assert.Equal(0, Cell($"{load}_percent", 0.4, 0));
        });
        var force = 0.5 * 1000 * 0.4 * 0.4 * 4 * 0.26;
        Assert.Equal(Cell("sway_force_n", 1, 4) / force, Cell("sway_coefficient", 1, 4), 1e-9);
        Assert.Equal(Cell("yaw_moment_nm", 1, 4) / (4 * force), Cell("yaw_coefficient", 1, 4), 1e-9);
    }

    [Fact]
    public void Zero_drift_is_the_straight_run()
    {
        PointId Id(string sweep) => scratch.Load(Tanker + sweep).Schedule().First().Id;

        Assert.Equal(Id(""), Id("drift_deg = -0.0"));
        Assert.NotEqual(Id(""), Id("drift_deg = 1"));
    }

    [Theory]
    [InlineData("", "drift_deg = 12", "±10°")]
    [InlineData("", "drift_deg = 10\ny_offset = 2.55", "swings the bow")]
    [InlineData("solver = 'thin-ship'\n", "drift_deg = 2", "use the panel solver")]
    [InlineData("problem = 'bank'\n", "drift_deg = -11", "±10°")]
    [InlineData("problem = 'bank'\n", "drift_deg = 10\nbank_distance = 0.45", "swings the stern")]
    public void An_angle_that_cannot_be_solved_is_refused(string top, string sweep, string reason)
    {
        var error = Assert.ThrowsAny<InputException>(() => scratch.Load(top + Tanker + sweep).Schedule().ToList());

        Assert.Contains("drift_deg", error.Message, StringComparison.Ordinal);
        Assert.Contains(reason, error.Message, StringComparison.Ordinal);
    }
}
