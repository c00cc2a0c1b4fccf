using Towtank.Hydrodynamics.Panels;

namespace Towtank.Hydrodynamics.Lift;

/// <summary>
/// The panels end at the still surface, and the water at a height ζ above it. The strip between them is pushed inwards
/// by ½ρgζ² for each metre of waterline. A bow wave that is higher on one side therefore adds to the side loads.
/// </summary>
internal static class WaterlineStrip
{
    /// <summary>Over the density.</summary>
    /// <param name="elevationWith">
    /// The elevation at the lattice's points, with the lifting flow added (1) or taken away (−1). An odd flow that is
    /// taken away on the port side gives the starboard side's.
    /// </param>
    public static SideLoads Loads(Panelling panelling, double gravity, Func<int, float[]> elevationWith)
    {
        var lattice = panelling.Lattice;
        var portStrip = panelling.Collar.InnermostStrip;
        var starboardStrip = panelling.Sides == 1 ? portStrip - 1 : portStrip;
        var port = elevationWith(1);
        var starboard = panelling.Sides == 1 ? port : elevationWith(-1);
        var hull = panelling.Hull;
        SideLoads loads = default;
        for (var column = panelling.ActiveColumns.Start; column < panelling.ActiveColumns.End; column++)
        {
            var point = lattice.Point(column, lattice.Strips[portStrip]);
            var fore = Math.Min(point.X + lattice.Spacing / 2, hull.Bow);
            var aft = Math.Max(point.X - lattice.Spacing / 2, hull.Stern);
            if (fore <= aft || hull.WaterlineHalfBreadth((fore + aft) / 2) == 0)
                continue;
            var first = column * lattice.Width;
            var push =
                gravity / 2 * (Math.Pow(starboard[first + starboardStrip], 2) - Math.Pow(port[first + portStrip], 2));

            // On a waterline of half breadth b, the push has the arm x + b db/dx, which is half the slope of x² + b².
            loads += push * new SideLoads(fore - aft, (RadiusSquared(fore) - RadiusSquared(aft)) / 2);
        }

        return loads;

        double RadiusSquared(double x) => x * x + Math.Pow(hull.WaterlineHalfBreadth(x), 2);
    }
}
