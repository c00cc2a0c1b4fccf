using Towtank.Geometry;
using Towtank.Geometry.Hulls;
using Towtank.Hydrodynamics;
using Towtank.Hydrodynamics.Steady;
using Xunit.Abstractions;

namespace Towtank.Studies.Tests.Ships;

/// <summary>Real hulls at the speeds at which tanks tow them.</summary>
public sealed class SlowShipTests(ITestOutputHelper output)
{
    private const double FormFactor = 0.1;

    // In points of ct_percent, as the manual's limits give them. Nearly all of it is the grid's noise in Cw.
    private const double MaxChangeFromCoarse = 0.7;
    private const double MaxChangeToFine = 1.3;

    private readonly SolveContext context = new() { Cache = new SetupCache(1L << 30) };

    [ExternalDataFact]
    [Trait(Tier.Name, Tier.Full)]
    public void The_total_resistance_of_KCS_is_within_4_percent_at_every_measured_speed()
    {
        var hull = Load("KCS");
        var water = new Water(999.5) { Viscosity = 1.27e-6 };
        foreach (var run in ReferenceRow.Read("kcs_resistance_deep.csv"))
        {
            var steady = new SteadyCase(At(hull, run["fn"], Tank.OpenWater) with { Water = water });
            var result = Solve(steady);
            var ct = Ct(steady, result);
            string[] cells =
            [
                $"{1e3 * run["ct"]:F3}",
                $"{1e3 * ct:F3}",
                $"{ct / run["ct"] - 1:+0.0 %;-0.0 %}",
                $"{1e3 * result.Cw:F3}",
                $"{1e3 * result.CwByPressure:F3}",
            ];

            output.WriteLine(Docs.Record("steady-ships", $"Fn {run["fn"]:F3}", cells));
            Assert.Equal(1, ct / run["ct"], 0.04);
        }
    }

    [ExternalDataFact]
    [Trait(Tier.Name, Tier.Full)]
    public void A_tanker_has_a_small_positive_wave_resistance_at_its_design_speed() =>
        Assert.InRange(Solve(new SteadyCase(At(Load("KVLCC2M"), 0.142, new Tank(16, 7)))).Cw, 1e-5, 2e-4);

    [ExternalDataFact]
    [Trait(Tier.Name, Tier.Full)]
    public void KCS_over_a_false_bottom_has_one_error_on_either_grid_and_surface_condition()
    {
        var steady = new SteadyCase(OverPlate(Load("KCS"), 0.16, depthOverDraught: 1.5, breadth: 10));
        var error = CtPercent(steady);

        Assert.Equal(error, CtPercent(On(steady, Resolution.Coarse)), 0.5);
        Assert.Equal(error, CtPercent(steady with { Surface = SurfaceCondition.NeumannKelvin }), 0.5);
    }

    /// <summary>
    /// A plate three ship breadths wide gives a large error, and so the largest change with the grid.
    /// </summary>
    [ExternalDataTheory]
    [Trait(Tier.Name, Tier.Long)]
    [InlineData("KCS", 0.03, 1.2)]
    [InlineData("KCS", 0.16, 1.5)]
    [InlineData("KCS", 0.26, 3.0)]
    [InlineData("DTC", 0.12, 1.2)]
    [InlineData("DTC", 0.218, 2.0)]
    [InlineData("KVLCC2M", 0.142, 1.2)]
    [InlineData("Flanders", 0.14, 1.3)]
    public void The_error_in_total_resistance_changes_little_with_the_grid(
        string name,
        double froudeNumber,
        double depthOverDraught
    )
    {
        var hull = Load(name);
        var steady = new SteadyCase(OverPlate(hull, froudeNumber, depthOverDraught, 3 * hull.Breadth));
        var errors = Array.ConvertAll(Enum.GetValues<Resolution>(), resolution => CtPercent(On(steady, resolution)));
        var row = $"{name} | {froudeNumber} | {depthOverDraught}";

        output.WriteLine(Docs.Record("steady-ships", row, Array.ConvertAll(errors, error => $"{error:F2}")));
        Assert.Equal(errors[1], errors[0], MaxChangeFromCoarse);
        Assert.Equal(errors[1], errors[2], MaxChangeToFine);
    }

    private static MeshHull Load(string name) =>
        name switch
        {
            "KCS" => MeasuredShipTests.Load(
                "KCS.stl",
                new()
                {
                    Scale = 0.031646,
                    Draught = 0.3418,
                    Length = 7.2786,
                }
            ),
            "DTC" => MeasuredShipTests.Load("DTC-scaled.stl.gz", new() { Draught = 0.244, Length = 5.976 }),
            "KVLCC2M" => MeasuredShipTests.Load("kvlcc2m_half.stl", new() { Draught = 0.3586 }),
            _ => MeasuredShipTests.Load("fhr_8000teu_half.stl", new() { Draught = 0.18 }),
        };

    private static Tow At(Hull hull, double froudeNumber, Tank tank) =>
        new(hull, tank, new Water(), froudeNumber * Math.Sqrt(9.81 * hull.Length));

    private static Tow OverPlate(Hull hull, double froudeNumber, double depthOverDraught, double breadth) =>
        At(hull, froudeNumber, new Tank(16, 7, new FalseBottom(breadth, depthOverDraught * hull.Draught)));

    private static SteadyCase On(SteadyCase steady, Resolution resolution) =>
        steady with
        {
            Grid = new() { Resolution = resolution },
        };

    private static double Ct(SteadyCase steady, SteadyResult result)
    {
        var friction = ViscousResistance.FrictionCoefficient(ViscousResistance.ReynoldsNumber(steady.Tow));
        return ViscousResistance.Coefficient(friction, FormFactor, result.Overspeed.Value) + result.Cw;
    }

    private double CtPercent(SteadyCase overPlate)
    {
        var tank = overPlate.Tow.Tank;
        var overBottom = overPlate with
        {
            Tow = overPlate.Tow with { Tank = new Tank(tank.Breadth, tank.DepthUnderShip) },
        };
        return 100 * (Ct(overPlate, Solve(overPlate)) / Ct(overBottom, Solve(overBottom)) - 1);
    }

    private SteadyResult Solve(SteadyCase steady)
    {
        var result = SteadyPanelSolver.Solve(steady, context);
        Assert.Null(result.Doubt);
        return result;
    }
}
