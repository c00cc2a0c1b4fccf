using System.Runtime.CompilerServices;
using Towtank.Geometry.Hulls;

namespace Towtank.Geometry.Panelling;

/// <summary>Places the corners of panels along an outline.</summary>
internal static class GirthNodes
{
    /// <summary>
    /// Breadth counts for less than height, so that the sides, which make the waves, get smaller panels than the
    /// bottom.
    /// </summary>
    private const double BreadthWeight = 0.7;

    /// <summary>A sharper turn than this, in radians, is a chine.</summary>
    private const double ChineTurn = 0.6;

    /// <summary>
    /// Spaces <paramref name="segments"/> + 1 nodes evenly, moves the nearest on to each chine and each meeting with
    /// the centre plane, and then eases them outwards until they enclose the outline's area.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static SectionPoint[] Along(Outline outline, int segments)
    {
        var points = outline.Points;
        var girth = new double[points.Count];
        var areaBelow = new double[points.Count];
        for (var i = 1; i < girth.Length; i++)
        {
            girth[i] =
                girth[i - 1]
                + double.Hypot(BreadthWeight * (points[i].Y - points[i - 1].Y), points[i].Z - points[i - 1].Z);
            areaBelow[i] = areaBelow[i - 1] + Outline.AreaInside([points[i - 1], points[i]]);
        }

        var spacing = girth[^1] / segments;
        var places = Enumerable.Range(0, segments + 1).Select(j => j * spacing).ToArray();
        places[^1] = girth[^1];
        var pinned = new bool[segments + 1];
        pinned[^1] = outline.WaterlineHalfBreadth > 0;
        var inner = Enumerable.Range(1, Math.Max(0, points.Count - 2)).ToList();
        foreach (var i in inner.Where(i => points[i].Y == 0 && points[i - 1].Y + points[i + 1].Y > 0))
            Pin(girth[i], 0, pinned[^1] ? segments - 1 : segments);
        foreach (
            var i in inner.Where(i =>
                points[i].Y > 0 && Math.Min(girth[i], girth[^1] - girth[i]) > spacing / 2 && IsChine(i)
            )
        )
            Pin(girth[i], 1, segments - 1);

        Array.Sort(places, pinned);
        var nodes = Array.ConvertAll(places, At);
        RestoreArea(nodes, [.. places.Zip(places.Skip(1), AreaCutOff)], pinned, points.Max(p => p.Y), points[0].Z);
        return nodes;

        void Pin(double place, int first, int last)
        {
            var j = Math.Max(first, Math.Min((int)Math.Round(place / spacing), last));
            if (!pinned[j] && Math.Abs(places[j] - place) < spacing)
            {
                places[j] = place;
                pinned[j] = true;
            }
        }

        // The turn must also show over a wider span, or every sliver of a mesh file would count.
        bool IsChine(int i) =>
            Turn(points[i - 1], points[i], points[i + 1]) > ChineTurn
            && Turn(At(girth[i] - spacing / 4), points[i], At(girth[i] + spacing / 4)) > ChineTurn;

        SectionPoint At(double place)
        {
            var found = Array.BinarySearch(girth, Math.Clamp(place, 0, girth[^1]));
            if (found >= 0)
                return points[found];
            var a = points[~found - 1];
            var b = points[~found];
            var share = (place - girth[~found - 1]) / (girth[~found] - girth[~found - 1]);
            return new SectionPoint(a.Y + share * (b.Y - a.Y), a.Z + share * (b.Z - a.Z));
        }

        double AreaCutOff(double from, double to) =>
            AreaUpTo(to) - AreaUpTo(from) - Outline.AreaInside([At(from), At(to)]);

        double AreaUpTo(double place)
        {
            var found = Array.BinarySearch(girth, place);
            var last = found < 0 ? ~found - 1 : found;
            return areaBelow[last] + Outline.AreaInside([points[last], At(place)]);
        }
    }

    private static double Turn(SectionPoint a, SectionPoint b, SectionPoint c)
    {
        var y1 = b.Y - a.Y;
        var z1 = b.Z - a.Z;
        var y2 = c.Y - b.Y;
        var z2 = c.Z - b.Z;
        return Math.Abs(Math.Atan2(y1 * z2 - z1 * y2, y1 * y2 + z1 * z2));
    }

    /// <summary>
    /// Chords cut off a bilge, by 1 % of the volume at eight panels. Each chord's loss goes to those of its two nodes
    /// that are free to move, which stay within the section's breadth and the hull's draught.
    /// </summary>
    private static void RestoreArea(SectionPoint[] nodes, double[] cutOff, bool[] pinned, double widest, double deepest)
    {
        var before = (SectionPoint[])nodes.Clone();
        for (var j = 1; j + 1 < nodes.Length; j++)
        {
            if (!IsFree(j))
                continue;
            var area = cutOff[j - 1] / (IsFree(j - 1) ? 2 : 1) + cutOff[j] / (IsFree(j + 1) ? 2 : 1);
            var dy = before[j + 1].Y - before[j - 1].Y;
            var dz = before[j + 1].Z - before[j - 1].Z;
            var shift = Math.Clamp(2 * area / (dy * dy + dz * dz), -0.1, 0.1);
            nodes[j] = new SectionPoint(
                Math.Clamp(before[j].Y + shift * dz, before[j].Y / 2, widest),
                Math.Clamp(before[j].Z - shift * dy, deepest, before[j].Z / 2)
            );
        }

        bool IsFree(int j) =>
            j > 0
            && j + 1 < before.Length
            && !pinned[j]
            && before[j].Y > 0
            && before[j].Z < 0
            && before[j].Y < widest * (1 - 1e-4)
            && before[j].Z > deepest * (1 - 1e-4);
    }
}
