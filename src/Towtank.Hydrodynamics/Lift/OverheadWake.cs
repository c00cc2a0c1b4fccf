using Towtank.Geometry;
using Towtank.Hydrodynamics.Panels;
using Towtank.Numerics;

namespace Towtank.Hydrodynamics.Lift;

/// <summary>
/// Over a bottom, a lifting hull looks from afar like one upright vortex, whose flow reaches beyond any lattice. The
/// wake and its images in the surface and the bottom make that vortex only up to one depth above the water. So one more
/// ring, of the wake's mean strength over the depth, carries it on upwards, and its image downwards. Both lie outside
/// the water, and only spare the lattice a flow that it is too short for.
/// </summary>
internal static class OverheadWake
{
    /// <summary>Adds the ring's flow to the influence of the sheet's last column.</summary>
    public static void Add(
        VortexSheet sheet,
        Mirrors tank,
        Probes probes,
        IReadOnlyList<FlowQuantity> quantities,
        Matrix[] influence
    )
    {
        if (double.IsInfinity(tank.Depth))
            return;
        var aft = sheet.WakeEnd;
        var low = tank.Depth;
        var high = low + Math.Abs(aft);
        var ring = new Quad(new(aft, 0, low), new(aft, 0, high), new(0, 0, high), new(0, 0, low));
        var flows = Influence.Of([new Singularity(ring, SingularityKind.Ring, tank.Single())], probes, quantities);
        foreach (var (flow, matrix) in flows.Zip(influence))
        {
            for (var row = 0; row < sheet.Rows; row++)
            {
                var share = (float)(sheet.WakeHeight(row) / tank.Depth);
                Vectors.AddScaled(matrix.Column(sheet.UnknownOf(sheet.Columns, row)), share, flow.Column(0));
            }
        }
    }
}
