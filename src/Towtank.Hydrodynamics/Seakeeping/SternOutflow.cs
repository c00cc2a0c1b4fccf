using Towtank.Hydrodynamics.Panels;
using Towtank.Numerics;

namespace Towtank.Hydrodynamics.Seakeeping;

/// <summary>
/// The stream that leaves a flat stern across its waterline. It does not stop at that edge, as it would under a rigid
/// surface: it goes on as free surface, at the height to which the hull has lifted it. That is a Kutta condition. At an
/// upright side there is none.
/// </summary>
internal sealed class SternOutflow(HullSurface surface, Point3[] stream)
{
    // The water enters so many columns astern of the edge that it crosses.
    private const int EntryColumns = 2;

    // In columns. Where no strip widens, this shares the water equally among them.
    private const double MinWidening = 1e-9;

    // The stream's speed across each edge times its length, counted in full where the hull is level and not at all
    // where it is upright.
    private readonly (int Panel, Point3 Middle, double Flux)[] edges =
    [
        .. from edge in surface.Waterline
        let normal = surface.Normals[edge.Panel]
        let flux = normal.Z * normal.Z * stream[edge.Panel].Dot((edge.End - edge.Start).Cross(normal))
        where normal.X < 0 && flux > 0
        select (edge.Panel, 0.5 * (edge.Start + edge.End), flux),
    ];

    /// <summary>∇ₛ·(n_j W) with the waterline open, from that with it closed.</summary>
    public double[] Opened(double[] divergence, double[] modeNormals)
    {
        double[] opened = [.. divergence];
        foreach (var (panel, _, flux) in edges)
            opened[panel] += modeNormals[panel] * flux / surface.Areas[panel];
        return opened;
    }

    /// <summary>
    /// The value of the surface's condition in each of the collar's cells, for a unit displacement in one mode. The
    /// water that has left the hull enters the next columns, in the strips that widen there.
    /// </summary>
    public double[] OnCollar(Panelling panelling, double[] modeNormals)
    {
        var collar = panelling.Collar;
        var lattice = panelling.Lattice;
        var values = new double[collar.Cells.Cells];
        foreach (var (panel, middle, flux) in edges)
        {
            var first = (int)Math.Ceiling(lattice.ColumnAt(middle.X));
            var isToPort = middle.Y > 0;
            var cells = collar
                .Cells.Each()
                .Where(cell => cell.Column >= first && cell.Column < first + EntryColumns)
                .Where(cell => (cell.Strip >= collar.InnermostStrip) == isToPort)
                .Select(cell => (cell.Column, cell.Strip, Gain: Widening(cell.Column, cell.Strip)))
                .ToList();
            var perGain = modeNormals[panel] * flux / cells.Sum(cell => cell.Gain);
            foreach (var (column, strip, gain) in cells)
                values[collar.Cells.IndexOf(column, strip)] +=
                    perGain * gain / (collar.Width(column, strip) * lattice.Spacing);
        }

        return values;

        double Widening(int column, int strip) =>
            Math.Max(MinWidening * lattice.Spacing, collar.Width(column, strip) - collar.Width(column - 1, strip));
    }
}
