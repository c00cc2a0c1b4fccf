using Towtank.Geometry;
using Towtank.Geometry.Hulls;
using Towtank.Hydrodynamics;
using Towtank.Hydrodynamics.Steady;
using Towtank.Solvers.Tests.Panels;
using Xunit.Abstractions;

namespace Towtank.Solvers.Tests.Steady;

public sealed class SteadyPanelSolverTests(ITestOutputHelper output)
{
    // The tables' own hull is broad enough to depart from thin-ship theory. A thinner one shows the grid's error.
    private static readonly Trial AsTabulated = new(Breadth: 0.003, Resolution.Default, Worst: 0.015, NearFh1: 0.06);
    private static readonly Trial Thinner = new(Breadth: 0.0003, Resolution.Default, Worst: 0.009, NearFh1: 0.008);
    private static readonly Trial ThinnerAndFine = new(Breadth: 0.0003, Resolution.Fine, Worst: 0.004, NearFh1: 0.006);

    private static readonly GridSettings Small = new()
    {
        ColumnsPerLength = 24,
        GirthPanels = 5,
        StripGrowth = 1.25,
    };

    [Theory]
    [InlineData("thin_ship_tank.csv", 37)]
    [InlineData("thin_ship_false_bottom.csv", 29)]
    public void A_thin_hull_has_the_exact_resistance_in_a_sample_of_tanks(string table, int every) =>
        Errors(ReferenceRow.Read(table).Where((_, i) => i % every == 3), AsTabulated);

    [Theory]
    [Trait(Tier.Name, Tier.Full)]
    [InlineData("thin_ship_tank.csv")]
    [InlineData("thin_ship_false_bottom.csv")]
    public void A_thin_hull_has_the_exact_resistance_in_every_tank(string table) =>
        MeanError(table, AsTabulated);

    [Theory]
    [Trait(Tier.Name, Tier.Long)]
    [InlineData("thin_ship_tank.csv")]
    [InlineData("thin_ship_false_bottom.csv")]
    public void The_fine_setting_comes_closer(string table) =>
        Assert.InRange(MeanError(table, ThinnerAndFine), 0, 0.6 * MeanError(table, Thinner));

    [Fact]
    public void The_lattice_and_the_dense_solve_agree()
    {
        static Tow In(Tank tank) => Models.WigleyIII.At(0.35, tank);
        Tow[] tows =
        [
            In(Tank.OpenWater),
            In(new Tank(3, 0.6)),
            In(new Tank(4, 2, new FalseBottom(1, 0.3))),
            In(new Tank(2.4, 2)) with
            {
                LateralOffset = 0.3,
            },
        ];
        var worst = Array
            .ConvertAll(tows, tow =>
            {
                var steady = new SteadyCase(tow) { Grid = Small };
                SteadyResult lattice = SteadyPanelSolver.Solve(steady, SolveContext.None);
                SteadyResult dense = SteadyPanelSolver.SolveDensely(steady);
                Assert.Null(lattice.Doubt);
                Assert.InRange(lattice.Cw / dense.Cw - 1, -1e-4, 1e-4);
                Assert.InRange(lattice.Sinkage.Value / dense.Sinkage.Value - 1, -1e-3, 1e-3);
                return Math.Abs(lattice.Cw / dense.Cw - 1);
            })
            .Max();
        output.WriteLine(
            Docs.Record("validation", "Cw by the lattice, against a dense solve of the same panels", $"{worst:P4}")
        );
    }

    [Fact]
    public void The_fixed_parabolic_hull_is_near_its_measured_resistance()
    {
        var rows = ReferenceRow.Read("wigley_cw_sinkage_trim.csv").Where(row => row["Fn"] >= 0.25);
        var mean = rows.Average(row =>
            Math.Abs(Solve(Models.Parabolic.At(row["Fn"], Tank.OpenWater)).Cw - row["Cw_fixed"])
        );

        output.WriteLine($"mean difference {mean:E2}");
        Assert.InRange(mean, 0, 0.11e-3);
    }

    /// <summary>An error contour at 1 % means nothing unless the grid's own error cancels better than that.</summary>
    [Fact]
    public void Distant_walls_and_a_distant_bottom_change_nothing()
    {
        var open = Solve(Models.WigleyIII.At(0.35, Tank.OpenWater)).Cw;
        Tank[] roomy = [new(9, 7), new(16, 7, new FalseBottom(2, 5))];
        Assert.All(roomy, tank => Assert.InRange(Solve(Models.WigleyIII.At(0.35, tank)).Cw / open, 0.997, 1.003));
    }

    /// <summary>The beach astern is shorter than these waves, and must not drive a current past the hull.</summary>
    [Theory]
    [InlineData(0.4, 1.8, double.PositiveInfinity)]
    [InlineData(0.45, 3, double.PositiveInfinity)]
    [InlineData(0.45, double.PositiveInfinity, 1.5)]
    public void A_fast_hulls_sinkage_does_not_depend_on_the_surface_astern(double fn, double breadth, double depth)
    {
        var steady = new SteadyCase(Models.WigleyIII.At(fn, new Tank(breadth, depth)));
        var longer = steady with { Grid = new GridSettings { LengthsAstern = 6 } };

        var sinkage = SteadyPanelSolver.Solve(steady, SolveContext.None).Sinkage.Value;
        Assert.InRange(sinkage / SteadyPanelSolver.Solve(longer, SolveContext.None).Sinkage.Value, 0.99, 1.01);
    }

    [Fact]
    public void Over_a_shallow_plate_a_slow_hull_does_not_feel_the_lattices_ends()
    {
        var steady = new SteadyCase(Models.WigleyIII.At(0.2, new Tank(16, 7, new FalseBottom(5.6, 0.225))));
        var longer = SteadyPanelSolver.Solve(
            steady with
            {
                Grid = new() { LengthsAhead = 6, LengthsAstern = 6 },
            },
            Models.Cached
        );
        Assert.Equal(1, SteadyPanelSolver.Solve(steady, Models.Cached).Cw / longer.Cw, 0.005);
    }

    [Fact]
    public void A_result_does_not_depend_on_what_is_cached()
    {
        var context = new SolveContext { Cache = new SetupCache(100_000_000) };
        SteadyCase Over(double plate) =>
            new(Models.WigleyIII.At(0.35, new Tank(6, 2, new FalseBottom(plate, 0.3)))) { Grid = Small };
        SteadyPanelSolver.Solve(Over(3), context);

        Assert.Equal(
            SteadyPanelSolver.Solve(Over(1), SolveContext.None).Cw,
            SteadyPanelSolver.Solve(Over(1), context).Cw
        );
    }

    /// <summary>Its second-order differences damp the waves, which is why it is not the default.</summary>
    [Fact]
    public void The_papers_scheme_falls_short_of_exact_theory_in_its_pressure()
    {
        var row = ReferenceRow
            .Read("thin_ship_tank.csv")
            .First(row => row["d_over_l"] == 1 && row["fh"] == 0 && row["fn"] == 0.3);
        var steady = new SteadyCase(Models.Thin.At(0.3, Models.TankOf(row))) { Scheme = UpwindScheme.Paper };
        var ratio = SteadyPanelSolver.Solve(steady, Models.Cached).CwByPressure.Value / row["cw"];

        output.WriteLine(
            Docs.Record(
                "validation",
                "`cw_pressure` by `scheme = \"paper\"` at Fn 0.3, against exact theory",
                $"{ratio - 1:P1}"
            )
        );
        Assert.InRange(ratio, 0.92, 0.95);
    }

    [Fact]
    public void The_waves_rise_at_the_bow_and_none_run_ahead_in_deep_water()
    {
        var steady = new SteadyCase(Models.Parabolic.At(0.3, Tank.OpenWater)) { WantsWavePattern = true };
        var fields = SteadyPanelSolver.Solve(steady, Models.Cached).Fields;
        var crest = fields.Single(field => field.Name == "profile").Samples.MaxBy(sample => sample.Elevation);

        Assert.InRange(crest.X, 1.2, 1.5);
        var ahead = fields.Single(field => field.Name == "steady").Samples.Where(sample => sample.X > 3);
        Assert.InRange(ahead.Max(sample => Math.Abs(sample.Elevation)), 0, 0.01 * crest.Elevation);
    }

    /// <summary>Here GMRES meets the floor of single precision just short of its goal.</summary>
    [Fact]
    public void A_narrow_channel_above_the_critical_speed_converges() =>
        Errors(
            ReferenceRow
                .Read("thin_ship_tank.csv")
                .Where(row => row["d_over_l"] == 0.2 && row["h_over_d"] == 1.5 && row["fn"] == 0.35),
            AsTabulated
        );

    [Fact]
    public void The_critical_speed_is_doubted()
    {
        var steady = new SteadyCase(Models.WigleyIII.At(0.35, new Tank(3, 0.3675))) { Grid = Small };
        Assert.Contains("critical speed", SteadyPanelSolver.Solve(steady, Models.Cached).Doubt);
    }

    /// <summary>Schijf's range for this blockage of 2.2 % is Fh 0.82 to 1.19.</summary>
    [Fact]
    public void A_choked_channel_is_remarked_on()
    {
        SteadyResult At(double froudeNumber) => Solve(Models.WigleyIII.At(froudeNumber, new Tank(3, 0.5625)));

        Assert.True(At(0.3) is { Doubt: null, Remark: null });
        Assert.Contains("solitons", At(0.5).Remark);
    }

    private static SteadyResult Solve(Tow tow) => SteadyPanelSolver.Solve(new SteadyCase(tow), Models.Cached);

    private double MeanError(string table, Trial trial)
    {
        var errors = Errors(ReferenceRow.Read(table), trial);
        output.WriteLine(
            Docs.Record(
                "validation",
                $"`{table}` | {1000 * trial.Breadth:0.#} mm | {trial.Resolution.ToString().ToLowerInvariant()}",
                $"{errors.Count}",
                $"{errors.Average(each => each.Size):P2}",
                $"{errors.Where(each => !each.IsCritical).Max(each => each.Size):P2}",
                $"{errors.Where(each => each.IsCritical).Max(each => each.Size):P2}"
            )
        );
        return errors.Average(each => each.Size);
    }

    /// <summary>Checks each row, to the bound that the manual gives for its speed and grid.</summary>
    private static List<Error> Errors(IEnumerable<ReferenceRow> rows, Trial trial)
    {
        var hull = new WigleyHull(WigleyForm.WigleyIII, Models.Thin.Length, trial.Breadth, Models.Thin.Draught);
        var toTabulated = Math.Pow(Models.Thin.Breadth / hull.Breadth, 2);
        var errors = rows.AsParallel()
            .Select(row =>
            {
                var tank = row.Has("bd_over_bt")
                    ? new Tank(16, 7).With(
                        new FalseBottom(16 * row["bd_over_bt"], row["h_over_d"] * Models.Thin.Draught)
                    )
                    : Models.TankOf(row);
                var steady = new SteadyCase(hull.At(row["fn"], tank))
                {
                    Grid = new() { Resolution = trial.Resolution },
                };
                var result = SteadyPanelSolver.Solve(steady, Models.Cached);
                var size = Math.Abs(toTabulated * result.Cw / row["cw"] - 1);
                return new Error(row, result.Doubt, size, Math.Abs(row["fh"] - 1) < 0.1);
            })
            .ToList();

        Assert.All(errors, each =>
            Assert.True(each.Doubt is null && each.Size <= (each.IsCritical ? trial.NearFh1 : trial.Worst), $"{each}")
        );
        return errors;
    }

    /// <summary>A hull's breadth and a grid, with the errors allowed far from the critical speed and near it.</summary>
    private sealed record Trial(double Breadth, Resolution Resolution, double Worst, double NearFh1);

    private sealed record Error(ReferenceRow Row, string? Doubt, double Size, bool IsCritical);
}
