using Towtank.Geometry.Hulls;
using Towtank.Numerics;

namespace Towtank.Geometry;

/// <summary>
/// The panels of a hull's port half, with normals into the water. Neighbours share their corners exactly.
/// </summary>
internal sealed record HullMesh(IReadOnlyList<Quad> Panels)
{
    /// <summary>
    /// Joins the sections at successive stations, bow first. Panels with no area, or lying in the centre plane, are
    /// left out.
    /// </summary>
    public static HullMesh Loft(Hull hull, IReadOnlyList<double> stations, int girthPanels)
    {
        var nodes = stations
            .Select(x => Array.ConvertAll(hull.Section(x, girthPanels), p => new Point3(x, p.Y, p.Z)))
            .ToList();
        var panels = new List<Quad>();
        for (var i = 0; i + 1 < nodes.Count; i++)
        {
            for (var j = 0; j < girthPanels; j++)
            {
                var panel = new Quad(nodes[i][j], nodes[i + 1][j], nodes[i + 1][j + 1], nodes[i][j + 1]);
                if (panel.Area > 1e-12 * hull.Length * hull.Length && panel.Centroid.Y > 1e-9 * hull.Breadth)
                    panels.Add(panel);
            }
        }

        return new HullMesh(panels);
    }

    /// <summary>Stations from bow to stern that close up towards both ends.</summary>
    public static double[] CosineStations(Hull hull, int intervals) =>
        [
            .. Enumerable
                .Range(0, intervals + 1)
                .Select(i => double.Lerp(hull.Stern, hull.Bow, (1 + double.CosPi((double)i / intervals)) / 2)),
        ];
}
