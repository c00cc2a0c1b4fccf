using Towtank.Numerics;

namespace Towtank.Geometry.Import.Repair;

/// <summary>
/// Bridges the small holes in an upright hull's skin, and the notches that missing facets leave in its upper edge. The
/// open top and the rims of unstitched patches are left as they are.
/// </summary>
/// <param name="outer">The facets of the skin.</param>
internal sealed class HoleBridging(List<Triangle> outer)
{
    /// <summary>A hole is small if it has no more than this share of the skin's area.</summary>
    public const double MaxHoleShare = 0.05;

    /// <summary>The work of spanning a hole grows as the cube of its edges.</summary>
    public const int MaxHoleEdges = 60;

    private const int MaxNotchEdges = 12;

    /// <summary>The rim of a patch is spanned by triangles that fold back over the patch by more than this.</summary>
    private const double MaxFold = 0.3;

    /// <summary>A notch's triangles must carry the side on, or they would be a piece of deck.</summary>
    private const double MaxNotchFold = -0.3;

    /// <summary>A corner lies in a notch if it is this share of the notch's width below the line across it.</summary>
    private const double MinNotchDepth = 0.002;

    /// <summary>A bottom within this share of the breadth above or below a triangle already covers its place.</summary>
    private const double NearBottom = 0.05;

    /// <summary>A rim around less than this share of its length squared is a crack between patches.</summary>
    private const double CrackArea = 5e-4;

    /// <summary>The cosine of 15°. A rim that turns less at both ends of a dip is following the sheer.</summary>
    private const double Straight = 0.966;

    private readonly RayCaster across = new(outer, UnitVectors.Y);
    private readonly RayCaster vertical = new(outer, UnitVectors.Z);
    private readonly double maxArea = MaxHoleShare * outer.Area();
    private readonly double nearBottom = NearBottom * Bounds.Of(outer).Size.Y;

    public List<Triangle> Bridges(IEnumerable<List<HoleCorner>> rims)
    {
        List<Triangle> bridges = [];
        foreach (var corners in rims)
        {
            var sides = SplitAtKeel(corners);
            if (sides.TrueForAll(IsCrack))
                continue;
            var parts = corners.Count <= MaxHoleEdges ? sides.ConvertAll(side => new Hole(side)) : [];
            if (parts.Count > 0 && parts.TrueForAll(hole => Fits(hole, MaxFold)))
                bridges.AddRange(parts.SelectMany(hole => hole.Triangles));
            else
                bridges.AddRange(Notches(corners).SelectMany(hole => hole.Triangles));
        }

        return bridges;
    }

    /// <summary>
    /// A hole on both sides of the centre plane is spanned side by side, which restores the keel or stem.
    /// </summary>
    private static List<List<HoleCorner>> SplitAtKeel(List<HoleCorner> corners)
    {
        var onCentre = corners
            .Index()
            .Where(corner => corner.Item.Point.Y == 0)
            .Select(corner => corner.Index)
            .ToList();
        if (onCentre is not [var first, var second] || second - first < 2 || corners.Count - (second - first) < 2)
            return [corners];
        return
        [
            [.. corners[first..second], corners[second] with { Neighbour = null }],
            [.. corners[second..], .. corners[..first], corners[first] with { Neighbour = null }],
        ];
    }

    private static bool IsCrack(List<HoleCorner> rim)
    {
        var points = rim.ConvertAll(corner => corner.Point);
        var length = points.Zip([.. points[1..], points[0]], (from, to) => (to - from).Length).Sum();
        return Polygon.VectorArea(points).Length < CrackArea * length * length;
    }

    private static bool TurnsAt(List<HoleCorner> line, int index)
    {
        if (index == 0 || index == line.Count - 1)
            return true;
        var before = line[index].Point - line[index - 1].Point;
        var after = line[index + 1].Point - line[index].Point;
        return before.Dot(after) < Straight * before.Length * after.Length;
    }

    /// <summary>Whether all the corners between the ends lie below the line that joins the ends.</summary>
    private static bool Dips(List<HoleCorner> path)
    {
        var from = path[0].Point;
        var chord = path[^1].Point - from;
        var level = chord with { Z = 0 };
        if (level.Length <= Math.Abs(chord.Z))
            return false;
        return path[1..^1]
            .TrueForAll(corner =>
            {
                var share = Math.Clamp((corner.Point - from).Dot(level) / level.Dot(level), 0, 1);
                return corner.Point.Z < from.Z + share * chord.Z - MinNotchDepth * chord.Length;
            });
    }

    /// <summary>From each corner in turn, the longest dip that can be bridged.</summary>
    private IEnumerable<Hole> Notches(List<HoleCorner> rim)
    {
        // The search starts at the highest corner, which lies in no notch.
        var highest = rim.Index().MaxBy(corner => corner.Item.Point.Z).Index;
        List<HoleCorner> line = [.. rim[highest..], .. rim[..(highest + 1)]];
        for (var start = 0; start < line.Count; start++)
        {
            // A notch leaves at least two edges of the rim outside it.
            var edgesLeft = Math.Min(rim.Count - 2, line.Count - 1 - start);
            for (var edges = Math.Min(MaxNotchEdges, edgesLeft); edges >= 2; edges--)
            {
                if (!TurnsAt(line, start) && !TurnsAt(line, start + edges))
                    continue;
                List<HoleCorner> path = [.. line.Slice(start, edges), line[start + edges] with { Neighbour = null }];
                if (!Dips(path) || new Hole(path) is not { FacesSideways: true } hole || !Fits(hole, MaxNotchFold))
                    continue;
                yield return hole;
                start += edges - 1;
                break;
            }
        }
    }

    private bool Fits(Hole hole, double maxFold) =>
        hole.Area <= maxArea && hole.Fold < maxFold && hole.Triangles.Where(IsCovered).Area() < hole.Area / 2;

    /// <summary>
    /// Whether the hull already has a side or a bottom where a triangle would be, as it has at a seam.
    /// </summary>
    private bool IsCovered(Triangle triangle)
    {
        var point = triangle.InnerPoint;
        var normal = triangle.VectorArea;
        return Math.Abs(normal.Y) > Math.Abs(normal.Z)
            ? across.Hits(point).Exists(y => y * point.Y > 0)
            : vertical
                .Hits(point)
                .Exists(z => Math.Abs(z - point.Z) < nearBottom && Math.Abs(normal.Z) > Math.Abs(normal.X));
    }
}
