using Towtank.Geometry.Hulls;

namespace Towtank.Hydrodynamics.Panels;

/// <summary>Where to cut a hull: at the lattice's columns, and between them where the section changes fast.</summary>
internal static class HullStations
{
    private const int SectionPoints = 8;
    private const int MaxCuts = 8;

    public static double[] For(Hull hull, int columns)
    {
        var spacing = (hull.Bow - hull.Stern) / columns;
        var stations = new List<double> { hull.Bow };
        for (var i = 0; i < columns; i++)
        {
            double fore = hull.Bow - i * spacing;
            double aft = i == columns - 1 ? hull.Stern : fore - spacing;
            var cuts = Math.Clamp((int)Math.Round(2 * Change(hull, fore, aft) / spacing), 1, MaxCuts);
            for (var k = 1; k <= cuts; k++)
            {
                // A rounded end grows as the root of the distance from it.
                var share = (double)k / cuts;
                share =
                    i == 0 ? share * share
                    : i == columns - 1 ? 1 - (1 - share) * (1 - share)
                    : share;
                stations.Add(double.Lerp(fore, aft, share));
            }
        }

        return [.. stations];
    }

    /// <summary>How far the hull's side moves outwards between two stations.</summary>
    private static double Change(Hull hull, double fore, double aft) =>
        hull.Section(fore, SectionPoints).Zip(hull.Section(aft, SectionPoints), (a, b) => Math.Abs(a.Y - b.Y)).Max();
}
