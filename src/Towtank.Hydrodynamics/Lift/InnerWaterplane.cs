using Towtank.Hydrodynamics.Panels;
using Towtank.Numerics;

namespace Towtank.Hydrodynamics.Lift;

/// <summary>
/// The still surface inside a hull. No condition holds there, so the singularities' flow passes through it. Lagally's
/// theorem counts the momentum that this flow brings as a load on the hull, and it has to be taken off.
/// </summary>
internal sealed class InnerWaterplane
{
    private const int CellsAcross = 4;

    private readonly Point3[] centres;
    private readonly double[] areas;

    /// <summary>The cells stand abreast of the sheet's points, where its separate vortices do not show.</summary>
    public InnerWaterplane(Panelling panelling, VortexSheet sheet)
    {
        var cells = Enumerable
            .Range(0, sheet.NearColumns)
            .Select(column => sheet.Point(column, 0).X)
            .Select(x => (X: x, Width: panelling.Hull.WaterlineHalfBreadth(x) / CellsAcross))
            .Where(station => station.Width > 0)
            .SelectMany(
                _ => Enumerable.Range(0, CellsAcross),
                (station, n) => (Centre: new Point3(station.X, (n + 0.5) * station.Width, 0), station.Width)
            )
            .ToList();
        centres = [.. cells.SelectMany(cell => new[] { cell.Centre, cell.Centre with { Y = -cell.Centre.Y } })];
        areas = [.. cells.SelectMany(cell => Enumerable.Repeat(cell.Width * sheet.Spacing, 2))];
    }

    /// <summary>Each port cell's is followed by its twin's.</summary>
    public Point3[] Centres => centres;

    /// <summary>The momentum that leaves upwards, ∫ V w dA, over the density.</summary>
    /// <param name="flow">The whole flow at <see cref="Centres"/>.</param>
    public SideLoads Outflow(Point3[] flow)
    {
        SideLoads loads = default;
        for (var i = 0; i < centres.Length; i++)
        {
            var momentum = areas[i] * flow[i].Z * flow[i];
            loads += new SideLoads(momentum.Y, centres[i].Cross(momentum).Z);
        }

        return loads;
    }
}
