using System.Numerics;
using System.Runtime.CompilerServices;
using Towtank.Numerics;

namespace Towtank.Geometry.Import;

/// <summary>
/// Finds where lines parallel to one axis cross some facets. It needs neither stitched edges nor sound normals.
/// </summary>
internal sealed class RayCaster
{
    /// <summary>Lines are put this far into each interval, which keeps them off the edges of a regular mesh.</summary>
    public const double NearlyHalf = 0.4871;

    /// <summary>A line meets a facet squarely enough to trust if its cosine with the normal exceeds this.</summary>
    public const double MinIncidence = 0.2;

    // The facets are sorted into a square array of cells, within limits that keep the sorting quick.
    private const double FacetsPerCell = 4;
    private const int MaxCellsPerSide = 128;
    private const double MaxEntries = 1e7;

    /// <summary>Stands for the extent of a flat box, to avoid dividing by zero.</summary>
    private const double Flat = 1e-30;

    private readonly IReadOnlyList<Triangle> facets;
    private readonly Point3 along;
    private readonly Point3 first;
    private readonly Point3 second;
    private readonly Bounds bounds;
    private readonly int side;

    // Each facet's box as seen along the rays, in shares of the whole box: least first and second, then greatest.
    private readonly Vector4[] boxes;
    private readonly List<int>?[] cells;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public RayCaster(IReadOnlyList<Triangle> facets, Point3 along)
    {
        this.facets = facets;
        this.along = along;
        bounds = Bounds.Of(facets);
        first = new Point3(along.Z, along.X, along.Y);
        second = new Point3(along.Y, along.Z, along.X);
        boxes = new Vector4[facets.Count];
        var cover = 0.0;
        for (var index = 0; index < boxes.Length; index++)
        {
            var a = Share(facets[index].A);
            var b = Share(facets[index].B);
            var c = Share(facets[index].C);
            var low = Vector2.MinNative(a, Vector2.MinNative(b, c));
            var high = Vector2.MaxNative(a, Vector2.MaxNative(b, c));
            boxes[index] = new Vector4(low, high.X, high.Y);
            cover += (high.X - low.X) * (high.Y - low.Y);
        }

        // Long slivers lie in many cells each, so a mesh of them gets fewer cells.
        var cellCount = Math.Min(facets.Count / FacetsPerCell, MaxEntries / (cover + 1));
        side = (int)Math.Clamp(Math.Sqrt(cellCount), 1, MaxCellsPerSide);
        cells = new List<int>?[side * side];
        for (var index = 0; index < boxes.Length; index++)
        {
            for (var i = Cell(boxes[index].X); i <= Cell(boxes[index].Z); i++)
            {
                for (var j = Cell(boxes[index].Y); j <= Cell(boxes[index].W); j++)
                    (cells[i * side + j] ??= []).Add(index);
            }
        }
    }

    /// <summary>
    /// The rising coordinates along the axis at which the line through <paramref name="point"/> meets a facet.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public List<double> Hits(Point3 point)
    {
        List<double> hits = [];
        var at = Share(point);
        foreach (var index in cells[Cell(at.X) * side + Cell(at.Y)] ?? [])
        {
            var box = boxes[index];
            if (at.X < box.X || at.Y < box.Y || at.X > box.Z || at.Y > box.W)
                continue;

            // The line meets the facet where the weights of its three corners all have one sign.
            var facet = facets[index];
            var a = facet.A - point;
            var b = facet.B - point;
            var c = facet.C - point;
            var wa = b.Cross(c).Dot(along);
            var wb = c.Cross(a).Dot(along);
            var wc = a.Cross(b).Dot(along);
            if (wa > 0 ? wb > 0 && wc > 0 : wa < 0 && wb < 0 && wc < 0)
                hits.Add((wa * facet.A + wb * facet.B + wc * facet.C).Dot(along) / (wa + wb + wc));
        }

        hits.Sort();
        return hits;
    }

    /// <summary>How far from <paramref name="centre"/> the line through a point meets the body at most, or 0.</summary>
    public double Reach(Point3 point, double centre) =>
        Hits(point) is { Count: > 0 } hits ? Math.Max(hits[^1] - centre, centre - hits[0]) : 0;

    /// <summary>
    /// The hits of a square array of lines across the whole box, each with a point on it. Lines that miss are left out.
    /// </summary>
    public IEnumerable<(Point3 Through, List<double> Hits)> Scan(int linesPerSide)
    {
        for (var line = 0; line < linesPerSide * linesPerSide; line++)
        {
            // The two offsets differ, which keeps the lines off a mesh's diagonals too.
            var (i, j) = Math.DivRem(line, linesPerSide);
            var through =
                Across(first, (i + NearlyHalf) / linesPerSide) + Across(second, (j + 1 - NearlyHalf) / linesPerSide);
            if (Hits(through) is { Count: > 0 } hits)
                yield return (through, hits);
        }
    }

    private Point3 Across(Point3 axis, double share) => (bounds.Minimum(axis) + share * bounds.Extent(axis)) * axis;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Vector2 Share(Point3 point)
    {
        var offset = point - bounds.Min;
        var size = bounds.Size;
        return new Vector2(
            (float)(offset.Dot(first) / Math.Max(size.Dot(first), Flat)),
            (float)(offset.Dot(second) / Math.Max(size.Dot(second), Flat))
        );
    }

    private int Cell(float share) => Math.Clamp((int)(share * side), 0, side - 1);
}
