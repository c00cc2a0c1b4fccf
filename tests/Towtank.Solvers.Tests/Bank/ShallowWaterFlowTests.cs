using CsCheck;
using MathNet.Numerics.RootFinding;
using Towtank.Geometry.Hulls;
using Towtank.Hydrodynamics.Bank;
using Towtank.Hydrodynamics.Bank.ShallowWater;

namespace Towtank.Solvers.Tests.Bank;

/// <summary>The equations alone, against exact solutions.</summary>
public class ShallowWaterFlowTests
{
    private const double Gravity = 9.81;

    private static readonly GridMotion AtRest = new(0, 0, 0, 1);

    /// <summary>Shoals, dry land and vertical faces at random, round a deep middle.</summary>
    private static readonly Gen<CrossSection> AnySection = Gen.Select(Gen.Int[-5, 5], Gen.Double[-0.4, 0.2])
        .Array[2, 8]
        .Select(points => new CrossSection([
            new(-3, 0.1),
            .. points
                .Select(p => new SectionPoint(p.Item1 / 2.0 + 0.25, p.Item2))
                .Append(new(0, -0.3))
                .OrderBy(p => p.Y),
            new(3, -0.2),
        ]));

    [Fact]
    public void Still_water_stays_exactly_still_as_any_bank_slides_through_the_grid() =>
        AnySection
            .Array[1, 3]
            .Sample(
                sections =>
                {
                    var grid = new Grid(GridAxis.Uniform(-4, 4, 32), GridAxis.Uniform(-3, 3, 21));
                    var bed = new Bed(
                        grid,
                        new Waterway([.. sections.Select((section, n) => new Station(1.5 * n, section))]),
                        0
                    );
                    var flow = new ShallowWaterFlow(
                        new WaterColumns(grid, bed, Gravity),
                        new GridMotion(-1, 0, 0.8, 2),
                        new Friction { Manning = 0.02 }
                    );

                    Assert.True(flow.Advance(5));

                    Assert.All(flow.State.Fields, field => Assert.Equal(0, field.Values.Max(Math.Abs)));
                },
                seed: "0000000000a1",
                iter: 30,
                threads: 1
            );

    [Fact]
    public void Mass_is_conserved_to_round_off_as_waves_run_up_any_bank() =>
        AnySection.Sample(
            section =>
            {
                var grid = new Grid(GridAxis.Uniform(-4, 4, 32), GridAxis.Uniform(-3, 3, 24));
                var flow = new ShallowWaterFlow(
                    new WaterColumns(grid, new Bed(grid, Waterway.Uniform(section), 0), Gravity),
                    AtRest,
                    new Friction()
                );
                Fill(grid, flow.State.Rise, (x, y) => 0.1 * Math.Exp(-(x - 1) * (x - 1) - y * y));
                var before = Sum(grid, flow.State.Rise);

                Assert.True(flow.Advance(10));

                // Single precision carries seven digits, and each cell is rounded at each of some hundred steps.
                Cases.AssertWithin(2e-6, before, Sum(grid, flow.State.Rise));
            },
            seed: "0000000000a2",
            iter: 15,
            threads: 1
        );

    [Fact]
    public void A_hull_at_rest_floats_at_its_marks_in_still_water()
    {
        var tow = Cases.Quick;
        var layout = ShipGrid.For(tow);
        var grid = new Grid(layout.X, layout.Y);
        var basin = new WaterColumns(grid, new Bed(grid, tow.Waterway, tow.LateralOffset), Gravity);
        var hull = new FloatingHull(tow.Hull, basin, layout.Hull);
        var flow = new ShallowWaterFlow(basin, AtRest, new Friction(), hull) { HullFloats = true };

        Assert.True(flow.Advance(3));

        Assert.Equal(default, flow.Measure(1000));
        Cases.AssertWithin(0.003, tow.Hull.Hydrostatics.Volume, Sum(grid, hull.Footprint.Thickness));
        Cases.AssertWithin(0.005, tow.Hull.Hydrostatics.WaterplaneArea, Sum(grid, hull.Footprint.Cover));
    }

    [Theory]
    [InlineData(0.2, 0, true)]
    [InlineData(0.2, 0.5, true)]
    [InlineData(0.2, 0, false)]
    [InlineData(0, 0, true)]
    [InlineData(0, 0, false)]
    public void A_dam_break_converges_to_the_solution_of_Stoker_or_Ritter(
        double downstream,
        double gridSpeed,
        bool alongX
    )
    {
        var errors = new[] { 128, 512 }.Select(cells => DamBreakError(cells, downstream, gridSpeed, alongX)).ToList();

        // A bore or a dry front allows first order at best.
        Assert.InRange(Math.Log(errors[0] / errors[1], 4), 0.7, 1.5);
        Assert.InRange(errors[1], 0, 0.003);
    }

    [Fact]
    public void Water_rocking_in_a_parabolic_canal_converges_to_the_solution_of_Thacker()
    {
        var errors = new[] { 50, 200 }.Select(ThackerError).ToList();

        Assert.InRange(Math.Log(errors[0] / errors[1], 4), 0.8, 2.5);
        Assert.InRange(errors[1], 0, 0.003);
    }

    /// <summary>The mean error in depth, one second after a dam that held 1 m of water has gone.</summary>
    private static double DamBreakError(int cells, double downstream, double gridSpeed, bool alongX)
    {
        var along = GridAxis.Uniform(-8, 8, cells);
        var across = GridAxis.Uniform(-8, 8, alongX ? 2 : 16);
        var grid = alongX ? new Grid(along, across) : new Grid(across, along);
        var basin = new WaterColumns(grid, new Bed(grid, Waterway.Uniform(CrossSection.Rectangle(16, 1)), 0), Gravity);
        var flow = new ShallowWaterFlow(basin, new GridMotion(0, gridSpeed, gridSpeed, 1), Friction.None);

        // The dam faces astern of a moving grid, which takes in undisturbed water ahead.
        Fill(grid, flow.State.Rise, (x, y) => (alongX ? x : y) > 0 ? 0 : downstream - 1);
        Assert.True(flow.Advance(1));

        double Computed(int n) => 1 + flow.State.Rise.Values[alongX ? grid.Index(n, 0) : grid.Index(5, n)];
        double Exact(int n) => DamBreakDepth(-along.Centre(n) - gridSpeed, downstream);
        return Enumerable.Range(cells / 16, cells - cells / 16).Average(n => Math.Abs(Computed(n) - Exact(n)));
    }

    private static double DamBreakDepth(double speed, double downstream)
    {
        var c = Math.Sqrt(Gravity);
        var fan = Math.Pow(Math.Clamp((2 * c - speed) / 3, 0, c), 2) / Gravity;
        if (downstream == 0)
            return fan;
        double Velocity(double h) => 2 * (c - Math.Sqrt(Gravity * h));
        var middle = Brent.FindRoot(
            h => Velocity(h) - (h - downstream) * Math.Sqrt(Gravity * (h + downstream) / (2 * h * downstream)),
            downstream,
            1
        );
        return speed > middle * Velocity(middle) / (middle - downstream) ? downstream : Math.Max(middle, fan);
    }

    /// <summary>
    /// The mean error in depth after one and a half periods. The surface stays plane, and the shores move by 0.2 m.
    /// </summary>
    private static double ThackerError(int cells)
    {
        const double Depth = 0.5;
        const double Swing = 0.2;
        static double Bowl(double y) => Depth * (y * y - 1);
        static double Water(double y, double shift) => Math.Max(0, -Bowl(y - shift));
        var grid = new Grid(GridAxis.Uniform(0, 16, 16), GridAxis.Uniform(-1.5, 1.5, cells));
        var section = new CrossSection([
            .. Enumerable.Range(-600, 1201).Select(n => new SectionPoint(n / 400.0, Bowl(n / 400.0))),
        ]);
        var flow = new ShallowWaterFlow(
            new WaterColumns(grid, new Bed(grid, Waterway.Uniform(section), 0), Gravity),
            AtRest,
            Friction.None
        );
        Fill(grid, flow.State.Rise, (_, y) => Water(y, Swing) - Water(y, 0));

        Assert.True(flow.Advance(3 * Math.PI / Math.Sqrt(2 * Gravity * Depth)));

        return Enumerable
            .Range(0, cells)
            .Average(j =>
                Math.Abs(
                    Water(grid.Y.Centre(j), 0)
                        + flow.State.Rise.Values[grid.Index(8, j)]
                        - Water(grid.Y.Centre(j), -Swing)
                )
            );
    }

    private static void Fill(Grid grid, Field field, Func<double, double, double> value)
    {
        foreach (var (i, j) in AllCells(grid))
            field.Values[grid.Index(i, j)] = (float)value(grid.X.Centre(i), grid.Y.Centre(j));
    }

    private static double Sum(Grid grid, Field field) =>
        AllCells(grid)
            .Sum(cell => field.Values[grid.Index(cell.I, cell.J)] * grid.X.Width(cell.I) * grid.Y.Width(cell.J));

    private static IEnumerable<(int I, int J)> AllCells(Grid grid) =>
        Enumerable.Range(0, grid.X.Count).SelectMany(i => Enumerable.Range(0, grid.Y.Count).Select(j => (i, j)));
}
