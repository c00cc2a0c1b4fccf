using System.Runtime.CompilerServices;
using Towtank.Numerics;

namespace Towtank.Geometry.Import.Repair;

/// <summary>A corner of a hole, with what is known of the edge from it to the next corner.</summary>
/// <param name="Neighbour">The facet beyond that edge, or null if there is none.</param>
internal readonly record struct HoleCorner(Point3 Point, Triangle? Neighbour);

/// <summary>The triangles that span a closed line of edges.</summary>
internal sealed class Hole
{
    private readonly IReadOnlyList<HoleCorner> corners;
    private double rimLength;
    private double fold;
    private double winding;

    /// <summary>
    /// Takes the triangles of least cost, by dynamic programming as in Barequet and Sharir, "Filling gaps in the
    /// boundary of a polyhedron". The cost is their area, and a charge for each edge where they bend the surface.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Hole(IReadOnlyList<HoleCorner> corners)
    {
        this.corners = corners;
        var count = corners.Count;
        var cost = new double[count, count];
        var apex = new int[count, count];
        for (var span = 2; span < count; span++)
        {
            for (var first = 0; first + span < count; first++)
            {
                var last = first + span;
                cost[first, last] = double.PositiveInfinity;
                for (var middle = first + 1; middle < last; middle++)
                {
                    var total = cost[first, middle] + cost[middle, last] + Cost(first, middle, last);
                    if (total < cost[first, last])
                    {
                        cost[first, last] = total;
                        apex[first, last] = middle;
                    }
                }
            }
        }

        Collect(apex, 0, count - 1);
        if (winding < 0)
            Triangles = Triangles.ConvertAll(triangle => triangle.Reversed);
    }

    /// <summary>Wound as most of their neighbours are.</summary>
    public List<Triangle> Triangles { get; } = [];

    public double Area => Triangles.Area();

    public bool FacesSideways =>
        Triangles.Sum(triangle => Math.Abs(triangle.VectorArea.Y)) > RayCaster.MinIncidence * Area;

    /// <summary>
    /// The mean cosine of the angle between the triangles and their neighbours: −1 where they carry the surface
    /// straight on, 0 at a chine, and 1 where they fold back over it.
    /// </summary>
    public double Fold => rimLength > 0 ? fold / rimLength : 1;

    /// <summary>
    /// The unit vector from an edge towards a point, at right angles to the edge; zero if there is none.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Point3 Away(Point3 from, Point3 to, Point3 point)
    {
        var along = to - from;
        var away = along.Cross(point - from).Cross(along);
        return away.Length > 0 ? away / away.Length : default;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Cost(int first, int middle, int last)
    {
        var area = TriangleOf(first, middle, last).VectorArea.Length;
        return area + Charge(first, middle, last) + Charge(middle, last, first) + Charge(last, first, middle);

        double Charge(int from, int to, int opposite)
        {
            var edge = corners[to].Point - corners[from].Point;
            return FoldAt(from, to, opposite) is { } cosine ? edge.Dot(edge) * (1 + cosine) / 2 : 0;
        }
    }

    /// <summary>Null unless the two corners are joined by an edge that has a facet beyond it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double? FoldAt(int from, int to, int opposite)
    {
        if (to != (from + 1) % corners.Count || corners[from].Neighbour is not { } neighbour)
            return null;
        var start = corners[from].Point;
        var end = corners[to].Point;
        return Away(start, end, corners[opposite].Point).Dot(Away(start, end, neighbour.Centroid));
    }

    private Triangle TriangleOf(int first, int middle, int last) =>
        new(corners[first].Point, corners[middle].Point, corners[last].Point);

    private void Collect(int[,] apex, int first, int last)
    {
        if (last - first < 2)
            return;
        var middle = apex[first, last];
        Triangles.Add(TriangleOf(first, middle, last));
        Measure(first, middle, last);
        Measure(middle, last, first);
        Measure(last, first, middle);
        Collect(apex, first, middle);
        Collect(apex, middle, last);
    }

    private void Measure(int from, int to, int opposite)
    {
        if (FoldAt(from, to, opposite) is not { } cosine)
            return;
        var edge = corners[to].Point - corners[from].Point;
        rimLength += edge.Length;
        fold += edge.Length * cosine;

        // A neighbour that is wound like the hole runs along their common edge the other way.
        var neighbour = corners[from].Neighbour!.Value;
        winding -= Math.Sign(edge.Cross(neighbour.Centroid - corners[from].Point).Dot(neighbour.VectorArea));
    }
}
