using CsCheck;
using Towtank.Geometry;
using Towtank.Geometry.Hulls;
using Towtank.Hydrodynamics;
using Towtank.Hydrodynamics.Panels;
using Towtank.Hydrodynamics.Steady;

namespace Towtank.Solvers.Tests.Panels;

public sealed class PanellingTests
{
    [Fact]
    public void Strips_fill_any_tank_and_none_is_too_narrow_or_inside_the_hull() =>
        Gen.Select(
                Gen.Double[0.02, 0.9],
                Gen.Double[-2.5, 4],
                Gen.Double[-0.9, 0.9],
                Gen.Bool,
                Gen.Double[0, 0.999],
                Gen.Int[0, 2]
            )
            .Sample(
                (breadth, logGap, offsetShare, centred, plateShare, resolution) =>
                {
                    var hull = new WigleyHull(WigleyForm.WigleyI, 3, breadth, 0.2);
                    var gap = Math.Exp(logGap);
                    var tank = new Tank(breadth + 2 * gap, 2);
                    var falseBottom = new FalseBottom(plateShare * tank.Breadth, 0.4);
                    var tow = hull.At(0.3, tank.With(falseBottom)) with
                    {
                        LateralOffset = centred ? 0 : offsetShare * gap,
                    };
                    var steady = new SteadyCase(tow)
                    {
                        Grid = new GridSettings { Resolution = (Resolution)resolution },
                    };
                    if (!SteadyPanelSolver.CanResolve(steady))
                    {
                        Assert.InRange(gap - Math.Abs(tow.LateralOffset), 0, 0.05);
                        return;
                    }

                    var panelling = SteadyGrid.Panel(steady, default);
                    var lattice = panelling.Lattice;
                    var surface = panelling.SurfaceStrips;
                    Assert.Equal(0, lattice.Width % Lattice.Band);
                    Assert.Equal(tank.Breadth / 2 - tow.LateralOffset, lattice.Strips[surface.End - 1].To, 1e-6);
                    Assert.Equal(
                        tow.LateralOffset == 0 ? 0 : -tank.Breadth / 2 - tow.LateralOffset,
                        lattice.Strips[0].From,
                        1e-6
                    );
                    var plate = lattice.Strips.Skip(surface.End).Sum(strip => strip.To - strip.From);
                    Assert.Equal(plateShare * tank.Breadth, panelling.Sides * plate, 1e-6);

                    var amidships = panelling.Points(
                        new Window(new(panelling.Plan.ColumnsAhead + panelling.Plan.HullColumns / 2, 1), surface)
                    );
                    Assert.All(amidships, point => Assert.True(Math.Abs(point.Y) > hull.WaterlineHalfBreadth(point.X)));
                    Assert.All(amidships.Zip(amidships.Skip(1)), pair =>
                        Assert.True(pair.Second.Y - pair.First.Y > 0.49 * lattice.Spacing)
                    );
                },
                seed: "0000towtank1",
                iter: 300,
                threads: 1
            );
}
