using Towtank.Geometry;
using Towtank.Geometry.Hulls;
using Towtank.Geometry.Import;
using Towtank.Hydrodynamics;
using Towtank.Hydrodynamics.Seakeeping;
using Towtank.Hydrodynamics.Seakeeping.TimeDomain;
using Towtank.Solvers.Tests.Panels;
using Xunit.Abstractions;

namespace Towtank.Solvers.Tests.Seakeeping;

/// <summary>The two methods for added resistance, against each other and on hulls with corners.</summary>
public sealed class AddedResistanceTests(ITestOutputHelper output)
{
    private const double Open = double.PositiveInfinity;

    // The manual's figure for the change from the coarse grid to the default one, on a hull with a wet transom.
    private const double GridChange = 0.15;

    private static readonly GridSettings Coarse = new() { Resolution = Resolution.Coarse };

    /// <summary>The two share nothing but the first-order solution.</summary>
    [Theory]
    [InlineData("at rest in open water", 0, Open, Open, 0, 180, 2.8, 0.02)]
    [InlineData("at rest in a shallow channel", 0, 1.2, 0.375, 0, 180, 2.8, 0.02)]
    [InlineData("at Fn 0.2, at resonance", 0.2, Open, Open, 0, 180, 3.76, 0.02)]
    [InlineData("at rest over a false bottom", 0, 1.2, 0.75, 0.6, 180, 3, 0.08)]
    [InlineData("at rest in bow seas", 0, Open, 1, 0, 150, 3.2, 0.17)]
    public void On_a_smooth_hull_the_waves_momentum_is_the_pressures_force(
        string title,
        double froudeNumber,
        double breadth,
        double depth,
        double plate,
        double heading,
        double frequency,
        double allowed
    )
    {
        var tank = new Tank(breadth, depth, plate > 0 ? new FalseBottom(plate, depth / 2) : null);
        var seakeeping = Models.WigleyIII.At(froudeNumber, tank).HeadSeas(frequency).Heading(heading) with
        {
            Basis = BasisFlow.DoubleBody,
            WantsLateral = false,
        };
        var byPressure = seakeeping.Solve().AddedResistance.Value;
        var byMomentum = (seakeeping with { ChosenResistanceMethod = ResistanceMethod.Momentum }).Solve();

        var miss = Math.Abs(byMomentum.AddedResistance.Value / byPressure - 1);
        output.WriteLine(Docs.Record("seakeeping", $"Wigley III {title}", $"{miss:P1}"));
        Assert.InRange(miss, 1e-6, allowed);
    }

    [Fact]
    public void A_wet_transom_has_one_added_resistance_on_both_grids() => CheckGrids("A barge's stern", RoundStern());

    [ExternalDataTheory]
    [Trait(Tier.Name, Tier.Full)]
    [InlineData("An offshore vessel at draught 0.24 m", 0.24)]
    [InlineData("The same at 0.25 m", 0.25)]
    public void So_has_an_offshore_vessel_with_slivers_at_its_bulb(string title, double draught) =>
        CheckGrids(title, Load(Path.Combine(Repository.ExternalData, "hulls", "OSV1.stl"), 0.04, draught));

    [Fact]
    [Trait(Tier.Name, Tier.Full)]
    public void Both_domains_give_a_wet_transom_the_same_added_resistance()
    {
        var seakeeping = InLongWaves(RoundStern()) with { Grid = Coarse };
        var inTime = TimeDomainSolver.Solve(seakeeping, Models.Cached);

        Assert.InRange(inTime.AddedResistance.Value / seakeeping.Solve().AddedResistance.Value, 0.97, 1.03);
    }

    /// <summary>Values are in ρ g B² / L.</summary>
    [Theory]
    [InlineData(8, 8.5, true, null)]
    [InlineData(-0.05, null, true, null)]
    [InlineData(0.5, 1.0, true, "is uncertain")]
    [InlineData(-0.3, 0.4, false, "set added_resistance = \"momentum\"")]
    [InlineData(25, 5.0, false, "set added_resistance = \"momentum\"")]
    [InlineData(-3, null, false, "a thrust")]
    [InlineData(1e5, null, false, "reflection of the whole wave")]
    [InlineData(double.NaN, null, false, "reflection of the whole wave")]
    public void A_value_that_physics_or_the_other_method_denies_is_left_out_of_a_row_that_stands(
        double byPressure,
        double? byMomentum,
        bool isKept,
        string? remark
    )
    {
        var seakeeping = Models.WigleyIII.At(0.2, Tank.OpenWater).HeadSeas(3);
        var unit = Unit(Models.WigleyIII);

        var result = ResistanceCheck.Apply(new(), seakeeping, new(unit * byPressure, unit * byMomentum));

        Assert.Equal(isKept ? unit * byPressure : null, result.AddedResistance);
        Assert.Null(result.Doubt);
        if (remark is null)
            Assert.Null(result.Remark);
        else
            Assert.Contains(remark, result.Remark, StringComparison.Ordinal);
    }

    [Fact]
    public void The_bound_in_a_deep_channel_at_rest_is_the_drift_on_a_wall_across_it()
    {
        var seakeeping = Models.WigleyIII.At(0, new Tank(1.2, double.PositiveInfinity)).HeadSeas(3);

        Assert.Equal(0.5 * 9810 * 1.2, ResistanceCheck.MaxResistance(seakeeping), 1e-6);
    }

    private static double Unit(Hull hull) => 9810 * hull.Breadth * hull.Breadth / hull.Length;

    private static MeshHull RoundStern() =>
        Load(Path.Combine(Repository.Root, "tests", "reference", "round_stern_offsets.csv"), 1, 0.24);

    private static MeshHull Load(string path, double scale, double draught)
    {
        var options = new ImportOptions { Scale = scale, Draught = draught };
        return ImportedShip.From(BodyImport.Read(File.ReadAllBytes(path), Path.GetFileName(path), options), null).Hull;
    }

    private static SeakeepingCase InLongWaves(Hull hull) =>
        hull.At(0.2, Tank.OpenWater).HeadSeas(1) with
        {
            Wave = new IncidentWave(2 * Math.PI / (1.5 * hull.Length), Math.PI),
            Basis = BasisFlow.DoubleBody,
            WantsLateral = false,
        };

    private void CheckGrids(string title, Hull hull)
    {
        var onDefault = InLongWaves(hull).Solve().AddedResistance.Value / Unit(hull);
        var onCoarse = (InLongWaves(hull) with { Grid = Coarse }).Solve().AddedResistance.Value / Unit(hull);

        output.WriteLine(Docs.Record("seakeeping", title, $"{onCoarse:F1}", $"{onDefault:F1}"));
        Assert.InRange(onDefault, 1, 10);
        Assert.InRange(onCoarse / onDefault, 1 - GridChange, 1 + GridChange);
    }
}
