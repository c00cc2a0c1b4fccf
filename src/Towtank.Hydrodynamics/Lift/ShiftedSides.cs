using Towtank.Hydrodynamics.Panels;

namespace Towtank.Hydrodynamics.Lift;

/// <summary>
/// Seen from a hull in drift, the walls and a false bottom's edges stand at an angle. The panels keep them parallel to
/// the hull, and this gives what their sideways shift δ(x) adds, to first order. In a narrow tank that is a large part
/// of the error in the yaw moment.
/// </summary>
internal sealed class ShiftedSides(Panelling panelling, SolvedSingularities straight, TankAxis axis)
{
    // The shift fades out between these shares of the way to the lattice's nearer end, where the flow is not the
    // tank's.
    private const double FadeStart = 0.55;
    private const double FadeEnd = 0.85;

    /// <summary>How far ahead of amidships and astern of it the shift is heeded.</summary>
    public static double Reach(Panelling panelling) =>
        FadeEnd * Math.Min(panelling.Lattice.Front, -panelling.Lattice.CentreOf(panelling.Lattice.Columns));

    /// <summary>
    /// A wall that is shifted by δ lets through v = ∇·(δ ∇φ), with φ the straight flow and ∇ taken along the wall.
    /// Sources of density σ on a port wall, doubled by their image in it, make v = 4πσ.
    /// </summary>
    public float[] SourcesOn(WallPanels walls)
    {
        var potential = straight.PotentialOn(walls);
        var outflow = new double[walls.Panels.Count];
        foreach (var (from, to, side, x, length) in walls.Edges)
        {
            var gradient = (potential[to] - potential[from]) / (walls.Centres[to] - walls.Centres[from]).Length;
            var flow = side * Shift(x) * gradient * length;
            outflow[from] += flow;
            outflow[to] -= flow;
        }

        return [.. walls.Panels.Select((panel, n) => (float)(outflow[n] / (4 * Math.PI * panel.Area)))];
    }

    /// <summary>
    /// Near a plate's edge the jump in potential is μ = K√s. By Hadamard's formula, moving the edge out by δ acts as a
    /// flow of (π/8) δ μ / s down through the last strip, for each metre of its length. A ring of strength m has μ =
    /// 4πm.
    /// </summary>
    /// <param name="rows">The lattice's forcing.</param>
    public void AddPlateEdges(float[] rows)
    {
        if (panelling.PlateStrips.Count == 0)
            return;
        AddEdge(1, panelling.PlateStrips.End - 1);
        if (panelling.Sides == 1)
            AddEdge(-1, panelling.PlateStrips.Start);

        void AddEdge(int side, int index)
        {
            var lattice = panelling.Lattice;
            var strip = lattice.Strips[index];
            var fromEdge = side > 0 ? strip.To - strip.Point.Y : strip.Point.Y - strip.From;
            for (var column = panelling.ActiveColumns.Start; column < panelling.ActiveColumns.End; column++)
            {
                var cell = column * lattice.Width + index;
                var jump = 4 * Math.PI * straight.Strengths.Lattice[cell];
                var flow = Math.PI / 8 * side * Shift(lattice.CentreOf(column)) * jump / fromEdge;
                rows[cell] -= (float)(flow / (strip.To - strip.From));
            }
        }
    }

    private double Shift(double x)
    {
        var way = FadeEnd * Math.Abs(x) / Reach(panelling);
        var faded = Math.Clamp((way - FadeStart) / (FadeEnd - FadeStart), 0, 1);
        return (axis.Offset + axis.Slope * x) * (1 + double.CosPi(faded)) / 2;
    }
}
