using Towtank.Geometry;
using Towtank.Numerics;

namespace Towtank.Hydrodynamics.Lift;

/// <summary>
/// The sway force to port and the yaw moment, bow to port, over the density. They are found from the flow in which a
/// hull's singularities stand, which is the stream and all that comes from outside the hull: the hull's own
/// singularities cancel in pairs. That avoids the small difference of large pressures.
/// </summary>
internal readonly record struct SideLoads(double Sway, double Yaw)
{
    public static SideLoads operator +(SideLoads a, SideLoads b) => new(a.Sway + b.Sway, a.Yaw + b.Yaw);

    public static SideLoads operator -(SideLoads a, SideLoads b) => new(a.Sway - b.Sway, a.Yaw - b.Yaw);

    public static SideLoads operator *(double factor, SideLoads a) => new(factor * a.Sway, factor * a.Yaw);

    /// <summary>Lagally's theorem: a source of density σ on an area A is pulled by 4πσA V.</summary>
    /// <param name="flow">At the panels' centroids.</param>
    public static SideLoads OnSources(IReadOnlyList<Quad> panels, IReadOnlyList<float> strengths, Point3[] flow)
    {
        SideLoads loads = default;
        foreach (var (i, panel) in panels.Index())
        {
            var pull = 4 * Math.PI * strengths[i] * panel.Area * flow[i];
            loads += new SideLoads(pull.Y, panel.Centroid.Cross(pull).Z);
        }

        return loads;
    }

    /// <summary>
    /// Kutta and Joukowski's theorem: a vortex of circulation Γ along (dx, dz) is pushed to port by Γ (u dz − w dx).
    /// A ring of strength μ has Γ = 4πμ. The near wake counts, since the hull's pull on it is left out as well.
    /// </summary>
    /// <param name="flow">At <see cref="VortexSheet.NearCorners"/>.</param>
    public static SideLoads OnSheet(VortexSheet sheet, IReadOnlyList<float> strengths, Point3[] flow)
    {
        var corners = sheet.NearCorners;
        SideLoads loads = default;
        for (var column = 0; column < sheet.NearColumns; column++)
        {
            for (var row = 0; row < sheet.Rows; row++)
            {
                var foreTop = column * (sheet.Rows + 1) + row;
                var aftTop = foreTop + sheet.Rows + 1;
                var ring = Edge(foreTop, foreTop + 1) + Edge(foreTop + 1, aftTop + 1);
                if (column + 1 < sheet.NearColumns)
                    ring += Edge(aftTop + 1, aftTop);
                if (row > 0 || !sheet.MeetsSurface)
                    ring += Edge(aftTop, foreTop);
                loads += 4 * Math.PI * strengths[sheet.UnknownOf(column, row)] * ring;
            }
        }

        return loads;

        SideLoads Edge(int from, int to)
        {
            var velocity = (flow[from] + flow[to]) / 2;
            var along = corners[to] - corners[from];
            var push = velocity.X * along.Z - velocity.Z * along.X;
            return new SideLoads(push, push * (corners[from].X + corners[to].X) / 2);
        }
    }
}
