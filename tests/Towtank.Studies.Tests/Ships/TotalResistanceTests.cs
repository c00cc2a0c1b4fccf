using Towtank.Geometry;
using Towtank.Hydrodynamics;
using Towtank.Hydrodynamics.Steady;
using Towtank.Studies.Points;
using Towtank.Studies.Problems.Steady;
using Towtank.Studies.Tables;
using Towtank.Studies.Tests.Studies;

namespace Towtank.Studies.Tests.Ships;

/// <summary>Ct, its keys and its errors, as a study gives them.</summary>
public sealed class TotalResistanceTests : IDisposable
{
    private const string Ship = """
        [grid]
        columns_per_length = 24
        girth_panels = 6
        [hull]
        kind = "ship"
        length = 4.0
        breadth = 0.56
        draught = 0.18
        block_coefficient = 0.65

        """;

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Fresh_water_follows_the_ITTCs_table() => Assert.All(ReferenceRow.Read("ittc_fresh_water.csv"), row =>
        {
            Assert.Equal(row["density_kg_m3"], FreshWater.Density(row["temperature_c"]), 0.01);
            Assert.Equal(1, FreshWater.Viscosity(row["temperature_c"]) / row["kinematic_viscosity_m2_s"], 0.001);
        });

    [Fact]
    public void The_friction_line_gives_its_worked_example() =>
        Assert.Equal(2.8320e-3, ViscousResistance.FrictionCoefficient(1.4e7), 1e-7);

    [Fact]
    public void In_open_water_the_total_is_the_friction_line_times_the_form_factor_plus_the_waves()
    {
        var study = scratch.Load($"{Ship}form_factor = 0.15\n[water]\nviscosity_mm2_s = 1.25\n[sweep]\nspeed = 1.5");
        var row = Scratch.Solve(study.Schedule().Single());
        var total =
            1.15 * ViscousResistance.FrictionCoefficient(1.5 * 4 / 1.25e-6) + row.Number(SteadyColumns.Cw).Value;
        var area = study.Facility.Hull.Hydrostatics.WettedArea;

        Assert.Equal(0, row.Number(SteadyColumns.Overspeed));
        Assert.Equal(total, row.Number(SteadyColumns.Ct).Value, 1e-12);
        Assert.Equal(total * 0.5 * 1000 * 1.5 * 1.5 * area, row.Number(SteadyColumns.Resistance).Value, 1e-9);
    }

    [Fact]
    public void A_slow_ship_over_a_false_bottom_has_errors_in_Ct_and_sinkage_and_none_in_Cw()
    {
        var study = scratch.Load(
            $"{Ship}[tank]\nbreadth = 6\ndepth = 2\n[sweep]\nfn = 0.03\nh_over_d = 1.6\nbd_over_bt = 0.2"
        );
        Dictionary<PointId, Row> stored = [];
        var export = Scratch.Run(study, stored).Export(stored.GetValueOrDefault);
        var row = export.Rows.First();
        double? Cell(string name) => row.Number(Scratch.ColumnOf(export, name));

        Assert.Equal("ok", row.Text(Scratch.ColumnOf(export, "error_status")));
        Assert.True(Cell("ct_percent") < -1 && Cell("sinkage_percent") < -10);
        Assert.Null(Cell("crw_percent"));
        Assert.Contains("no larger than its noise", row.Text(PointColumns.Message));
        Assert.Contains("too low for the ITTC-57 line", row.Text(PointColumns.Message));
        Assert.Contains("Raven", row.Text(PointColumns.Message));
        Assert.Contains(study.Warnings, warning => warning.Contains("form_factor") && warning.Contains("estimated"));
    }

    [Theory]
    [InlineData("", 1000)]
    [InlineData("viscosity_mm2_s = 1.0", 1000)]
    [InlineData("temperature_c = 20", 998.21)]
    [InlineData("temperature_c = 20\ndensity = 1025", 1025)]
    public void The_density_changes_only_with_a_temperature_or_a_density(string keys, double density) =>
        Assert.Equal(density, scratch.Load($"{Ship}[water]\n{keys}\n[sweep]\nfn = 0.2").Facility.Water.Density, 0.01);

    [Fact]
    public void One_plus_k_given_for_k_is_refused() =>
        Assert.Contains(
            "looks like 1 + k",
            Assert.Throws<InputException>(() => scratch.Load($"{Ship}form_factor = 1.1\n[sweep]\nfn = 0.2")).Message
        );
}
