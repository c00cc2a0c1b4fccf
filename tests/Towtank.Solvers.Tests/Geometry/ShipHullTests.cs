using CsCheck;
using Towtank.Geometry;
using Towtank.Geometry.Hulls;

namespace Towtank.Solvers.Tests.Geometry;

public class ShipHullTests
{
    [Fact]
    public void Its_panels_enclose_the_volume_that_the_block_coefficient_gives() =>
        Gen.Select(Gen.Double[0.4, 0.9], Gen.Double[4, 10], Gen.Double[2, 5], Gen.Int[30, 120], Gen.Int[8, 16])
            .Sample(
                (block, slenderness, breadthOverDraught, columns, girthPanels) =>
                {
                    var hull = new ShipHull(slenderness, 1, 1 / breadthOverDraught, block);
                    var volume = Hydrostatics
                        .Of(hull.Panel(HullChecks.EvenStations(hull, columns), girthPanels))
                        .Volume;
                    Assert.InRange(volume / (block * hull.Length * hull.Draught), 0.99, 1.01);
                },
                seed: "0000000000aa",
                iter: 25,
                threads: 1
            );

    [Theory]
    [InlineData(0.4)]
    [InlineData(0.65)]
    [InlineData(0.9)]
    public void It_has_the_breadth_and_draught_asked_for_and_no_leak(double block)
    {
        var hull = new ShipHull(6, 0.9, 0.3, block);
        var mesh = hull.Panel(HullChecks.EvenStations(hull, 50), 10);

        Assert.Equal(0.45, hull.WaterlineHalfBreadth(0), 1e-12);
        Assert.Equal(-0.3, hull.Section(0, 8)[0].Z, 1e-12);
        Assert.Equal(block * 6 * 0.9 * 0.3, hull.Hydrostatics.Volume, 1e-3);
        HullChecks.AssertClosed(mesh);
    }

    // KCS, DTC and KVLCC2. Their bulbs, skegs and overhangs, which this hull lacks, add up to 8 %.
    [Theory]
    [InlineData(230, 32.2, 10.8, 0.651, 9424)]
    [InlineData(355, 51, 14.5, 0.661, 22032)]
    [InlineData(320, 58, 20.8, 0.810, 27194)]
    public void Its_wetted_area_is_close_to_that_of_real_ships(
        double length,
        double breadth,
        double draught,
        double block,
        double area
    ) => Assert.InRange(new ShipHull(length, breadth, draught, block).Hydrostatics.WettedArea / area, 0.92, 1.0);
}
