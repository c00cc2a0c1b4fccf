using Towtank.Geometry;
using Towtank.Hydrodynamics.Steady;
using Towtank.Studies.Analysis;
using Towtank.Studies.Corrections;
using Towtank.Studies.Points;
using Towtank.Studies.Problems.Steady;
using Towtank.Studies.Tables;
using Towtank.Studies.Tests.Studies;
using static System.FormattableString;

namespace Towtank.Studies.Tests.Advice;

public sealed class CorrectionTests : IDisposable
{
    private readonly Scratch scratch = new();

    /// <summary>KCS at 2.196 m/s in a tank 16 m by 7 m.</summary>
    private static Blockage Kcs => new(0.985 * 1.019 * 0.3418, 7.2786, 16, 7, 2.196 / Math.Sqrt(9.81 * 7));

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Schuster_and_Tamura_meet_their_worked_example()
    {
        Assert.Equal(0.3306, Kcs.Schuster(73.03 / 85.44).Percent.Value, 1e-4);
        Assert.Equal(0.1223, Kcs.Tamura().Percent.Value, 1e-4);
        Assert.True(Kcs.Schuster(0.85).IsInRange && Kcs.Tamura().IsInRange);
    }

    [Fact]
    public void Each_formula_is_marked_outside_its_range()
    {
        Assert.False((Kcs with { DepthFroudeNumber = 0.75 }).Schuster(0.85).IsInRange);
        Assert.False((Kcs with { Depth = 0.6 }).Tamura().IsInRange);
        Assert.False((Kcs with { IsCentredInPlainTank = false }).Schuster(0.85).IsInRange);
        Assert.Equal(new SpeedCorrection(null, false), (Kcs with { DepthFroudeNumber = 1.1 }).Tamura());
    }

    [Fact]
    public void The_friction_line_and_Ravens_factor_meet_their_worked_examples()
    {
        Assert.Equal(2.8320e-3, ViscousResistance.FrictionCoefficient(1.4e7), 1e-7);
        var study = scratch.Load(
            "[hull]\nkind = 'wigley'\nlength = 200\nbreadth = 30\ndraught = 11\n[sweep]\nfn = 0.1\ndepth_m = 30"
        );
        Assert.Equal(0.0946, ViscousResistance.RavenIncrease(study.Facility.TowAt(study.Design[0])), 1e-4);
    }

    [Fact]
    public void Prohaska_meets_its_worked_example()
    {
        // KCS's three slowest runs, at Re 1.26e7 for Fn 0.26.
        static SlowRun Run(double fn, double ct) =>
            new(fn, ViscousResistance.FrictionCoefficient(1.26e7 * fn / 0.26), ct);
        Assert.Equal(
            1.133,
            Prohaska.Fit([Run(0.108, 3.796e-3), Run(0.152, 3.641e-3), Run(0.195, 3.475e-3)]).Intercept,
            1e-3
        );
    }

    [Fact]
    public void Slow_runs_give_the_form_factor_free_of_the_tanks_overspeed()
    {
        var tank = new FormulaTank { Walls = 0, Waves = 0.5 };
        var run = Correct(Sheet(tank.Solve, "fn = [0.1, 0.14, 0.18, 0.25]\nh_over_d = 3"), tank.Solve).Corrections[0];
        Assert.Equal(FormFactorSource.Prohaska, run.FormFactor.Source);
        Assert.Equal(FormulaTank.FormFactor, run.FormFactor.Value, 1e-6);
    }

    [Theory]
    [InlineData("fn,ct\n0.1,0.005\n0.15,0.0048\n0.25,0.005", "", "Estimated")]
    [InlineData("fn,ct\n0.1,0.009\n0.15,0.004\n0.2,0.008", "", "Estimated")]
    [InlineData("fn,ct\n0.1,0.0052\n0.15,0.0048\n0.2,0.0046", "[sweep]\nhull.form_factor = 0.2", "Given")]
    public void Prohaska_gives_way_to_a_given_form_factor_and_needs_three_runs_on_a_line(
        string sheet,
        string rest,
        string source
    ) =>
        Assert.Equal(source, Correct(sheet, new FormulaTank().Solve, rest).Corrections[0].FormFactor.Source.ToString());

    [Fact]
    public void The_equivalent_speed_gives_the_measured_resistance_in_open_water()
    {
        var tank = new FormulaTank { Walls = 20, Waves = 0.3 };
        var run = Correct(
            Sheet(tank.Solve, "speed = 1.3\nh_over_d = 2"),
            tank.Solve,
            "[sweep]\nhull.form_factor = 0.1"
        ).Corrections[0];

        var faster = Solved(
            tank.Solve,
            Invariant($"speed = {1.3 * (1 + run.SpeedPercent / 100)}\nh_over_d = 2\nd_over_l = inf")
        );

        Assert.InRange(run.SpeedPercent.Value, 2, 5);
        Assert.Equal(1, Resistance(faster[0]) / (run.Run.Ct.Value * run.Run.Tow.ReferenceForce), 1e-3);
    }

    [Fact]
    public void The_uncertainty_grows_with_what_the_solver_misses_and_with_the_grid()
    {
        var tank = new FormulaTank { Walls = 20, Waves = 0.3 };
        var exact = Sheet(tank.Solve, "fn = 0.25\nh_over_d = 2");
        const string given = "[sweep]\nhull.form_factor = 0.1";
        double Uncertainty(FormulaTank solver) =>
            Correct(exact, solver.Solve, given).Corrections[0].OpenWaterCt.UncertaintyPercent.Value;
        var onGrids = tank with
        {
            Edit = (steady, row) =>
                steady is { Grid.Resolution: Hydrodynamics.Resolution.Coarse, Tow.Tank.HasWalls: true }
                    ? row.Set(SteadyColumns.Overspeed, row.Number(SteadyColumns.Overspeed) + 0.2)
                    : row,
        };

        Assert.Equal(0, Uncertainty(tank), 1e-6);
        Assert.InRange(Uncertainty(tank with { Waves = 0.2 }), 0.5, 3);
        Assert.InRange(Uncertainty(onGrids), 0.7, 1.2);
    }

    [Fact]
    public void Sinkage_is_corrected_whichever_way_it_is_counted_and_may_be_given_at_the_ends()
    {
        var tank = new FormulaTank { Walls = 7 };
        var table = TableOf(
            Correct("Fr,h/T,Sinkage FP (mm),Sinkage AP (mm)\n0.15,2,3.7,0.7\n0.15,2,-3.7,-0.7", tank.Solve)
        );

        Assert.Equal(
            [0.002, -0.002],
            Numbers(table, "open_water_sinkage_m").Select(value => Math.Round(value.Value, 5))
        );
        Assert.Equal(
            [0.001, -0.001],
            Numbers(table, "open_water_trim_rad").Select(value => Math.Round(value.Value, 6))
        );
    }

    [Fact]
    public void Side_force_and_yaw_moment_are_corrected_as_forces_or_as_coefficients()
    {
        const string sheet = "Fr,h/T,Drift (deg),Y (N),Y',N'\n0.15,2,4,-11,0.022,0.009";

        var table = TableOf(Correct(sheet, new FormulaTank().Solve));

        // The walls raise the side force by a tenth.
        Assert.Equal(-10, Numbers(table, "open_water_sway_force_n").Single().Value, 0.01);
        Assert.Equal(0.02, Numbers(table, "open_water_sway_coefficient").Single().Value, 1e-5);
        Assert.Equal(0.009, Numbers(table, "open_water_yaw_coefficient").Single().Value, 1e-9);
    }

    [Fact]
    public void A_trim_near_zero_is_corrected_by_a_difference()
    {
        var tank = new FormulaTank
        {
            Edit = (steady, row) => row.Set(SteadyColumns.Trim, steady.Tow.Tank.HasWalls ? 1e-6 : 1e-4),
        };
        var run = Correct("Fr,Trim (mrad)\n0.15,0.2", tank.Solve).Corrections[0];
        Assert.Equal(2.99e-4, Assert.Single(run.Others).Value.Value, 1e-9);
        Assert.Contains("by a difference", Assert.Single(run.Caveats));
    }

    [Fact]
    public void A_choked_or_unresolved_run_is_not_corrected_and_says_why()
    {
        var tank = new FormulaTank
        {
            Edit = (steady, row) =>
                steady.Tow.Speed < 1
                    ? row.Set(PointColumns.Status, PointColumns.Unresolved)
                    : row.Set(SteadyColumns.Choked, true),
        };

        var runs = Correct("V,Rt\n0.8,2\n1.2,5", tank.Solve).Corrections;

        Assert.All(runs, run =>
            Assert.True(run is { State: NodeState.Unresolved, OpenWaterCt: null, Caveats.Count: > 0 })
        );
    }

    [Fact]
    public void A_measured_run_keeps_its_speed_and_its_temperature()
    {
        var table = TableOf(Correct("Vm,Fr,Rt (gf),Temp,Operator\n0.3,0.0553,25,25,AB", new FormulaTank().Solve));

        Assert.Equal(0.3, Numbers(table, "speed").Single());
        Assert.Equal(0.24517, Numbers(table, "measured_resistance_n").Single().Value, 1e-5);
        Assert.Equal(997.05, Numbers(table, "density_kg_m3").Single().Value, 0.05);
        Assert.Equal("AB", table.Rows.Single().Text(Scratch.ColumnOf(table, "operator")));
    }

    [Theory]
    [InlineData("fn\n0.2", "runs.csv:2: there is nothing to correct")]
    [InlineData("fn,Ct\n0.2,4.5", "runs.csv:2: Ct = 4.5 is too large")]
    [InlineData("fn,Rt\n0.2,-3", "runs.csv:2: a resistance of -3 is not a drag")]
    [InlineData("fn,Rt,1000 Ct\n0.2,3.9,9", "runs.csv:2: Ct = 0.009 disagrees with the resistance")]
    [InlineData("fn,Rt,Sinkage\n0.2,3,2", "runs.csv:1: the column \"Sinkage\" needs its unit")]
    [InlineData("fn,Rt,Static trim (deg)\n0.2,3,1", "\"Static trim (deg)\" names a condition")]
    public void A_doubtful_measurement_is_refused_with_its_line(string sheet, string expected) =>
        Assert.Contains(expected, Assert.Throws<InputException>(() => Load(sheet, "")).Message);

    [Fact]
    [Trait(Tier.Name, Tier.Full)]
    public void The_solvers_own_tank_values_are_corrected_to_its_open_water_values()
    {
        const string speeds = "fn = [0.16, 0.18, 0.2, 0.23]\n";
        const string grid = "\n[grid]\nresolution = 'coarse'";
        var solved = new Dictionary<PointId, Row>();
        Row Solve(CasePoint point) => solved.GetValueOrDefault(point.Id) ?? (solved[point.Id] = Scratch.Solve(point));

        var table = TableOf(
            Correct(
                Sheet(Solve, $"{speeds}h_over_d = 1.6\nbd_over_bt = 0.15{grid}"),
                Solve,
                $"[sweep]\nbd_over_bt = 0.15{grid}"
            )
        );

        void AssertMet(string column, IEnumerable<double> expected) =>
            Assert.All(Numbers(table, column).Zip(expected), pair =>
                Assert.Equal(1, pair.First.Value / pair.Second, 0.003)
            );
        var open = Solved(Solve, $"{speeds}h_over_d = 1.6\nd_over_l = inf{grid}");
        AssertMet("open_water_resistance_n", open.Select(Resistance));
        AssertMet("open_water_sinkage_m", open.Select(point => point.Row.Number(SteadyColumns.Sinkage).Value));
        AssertMet(
            "deep_water_resistance_n",
            Solved(Solve, $"{speeds}h_over_d = inf\nd_over_l = inf{grid}").Select(Resistance)
        );
    }

    private static double Resistance((SteadyPoint Point, Row Row) solved) =>
        solved.Row.Number(SteadyColumns.Ct).Value * solved.Point.Case.Tow.ReferenceForce;

    private static Table TableOf(StudyAnalysis analysis) =>
        analysis.Tables().Single(table => table.Name == "corrections");

    private static IEnumerable<double?> Numbers(Table table, string column) =>
        table.Rows.Select(row => row.Number(Scratch.ColumnOf(table, column)));

    private List<(SteadyPoint Point, Row Row)> Solved(Func<CasePoint, Row> solve, string sweep)
    {
        var study = scratch.Load($"{FormulaTank.Setup}[sweep]\n{sweep}");
        var points = Enumerable
            .Range(0, study.Design.Count)
            .Select(index => (SteadyPoint)study.Resolve(study.Design[index]));
        return [.. points.Select(point => (point, solve(point)))];
    }

    /// <summary>A measurement sheet of what the solver gives in the tank.</summary>
    private string Sheet(Func<CasePoint, Row> solve, string sweep)
    {
        var rows =
            from run in Solved(solve, sweep)
            let depth = run.Point.Spec[Axes.HOverD]
            let sinkage = run.Row.Number(SteadyColumns.Sinkage)
            select Invariant($"{run.Point.Case.Tow.Speed},{depth},{Resistance(run)},{sinkage}");
        return string.Join('\n', rows.Prepend("Speed (m/s),h/T,Resistance (N),Sinkage (m)"));
    }

    private Study Load(string sheet, string rest)
    {
        scratch.Write("runs.csv", sheet);
        return Study.LoadForCorrections(
            scratch.Write("measured.toml", $"points = 'runs.csv'\n{FormulaTank.Setup}{rest}")
        );
    }

    private StudyAnalysis Correct(string sheet, Func<CasePoint, Row> solve, string rest = "") =>
        Scratch.Run(Load(sheet, rest), solve: solve);
}
