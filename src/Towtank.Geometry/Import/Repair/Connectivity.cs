using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Towtank.Numerics;

namespace Towtank.Geometry.Import.Repair;

/// <summary>One side of a facet, between two numbered corners, in the direction of the facet's winding.</summary>
internal readonly record struct FacetEdge(int From, int To, int Facet);

/// <summary>Which facets of an upright body share their corners and edges.</summary>
internal sealed class Connectivity
{
    /// <summary>Corners are the same if they round to the same multiple of this share of the body's size.</summary>
    private const double SameCorner = 2e-7;

    /// <summary>
    /// A corner within this share of the breadth of the centre plane is the same as its mirror image.
    /// </summary>
    private const double CentrePlane = 2e-4;

    private readonly FacetEdge[] edges;
    private readonly long[] keys;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Connectivity(IReadOnlyList<Triangle> facets)
    {
        var size = Bounds.Of(facets).Size;
        var step = SameCorner * size.Length;
        var numbers = new Dictionary<Point3, int>(facets.Count);
        var seen = new HashSet<(int Least, long Sum, int Greatest)>(facets.Count);
        var found = new List<FacetEdge>(3 * facets.Count);
        for (var i = 0; i < facets.Count; i++)
        {
            var a = Number(facets[i].A);
            var b = Number(facets[i].B);
            var c = Number(facets[i].C);

            // A facet that has shrunk to a line, or that is stored again, joins nothing.
            var corners = (Math.Min(a, Math.Min(b, c)), (long)a + b + c, Math.Max(a, Math.Max(b, c)));
            if (a != b && b != c && c != a && seen.Add(corners))
                found.AddRange(new FacetEdge(a, b, i), new FacetEdge(b, c, i), new FacetEdge(c, a, i));
        }

        // Sorting brings together the sides that lie on one edge.
        edges = [.. found];
        keys = Array.ConvertAll(edges, edge =>
            ((long)Math.Min(edge.From, edge.To) << 32) + Math.Max(edge.From, edge.To)
        );
        Array.Sort(keys, edges);

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        int Number(Point3 corner)
        {
            var y = Math.Abs(corner.Y) < CentrePlane * size.Y ? 0 : corner.Y;
            var rounded = new Point3(Math.Round(corner.X / step), Math.Round(y / step), Math.Round(corner.Z / step));
            ref var number = ref CollectionsMarshal.GetValueRefOrAddDefault(numbers, rounded, out var isKnown);
            if (!isKnown)
            {
                number = Corners.Count;
                Corners.Add(corner with { Y = y });
            }

            return number;
        }
    }

    public List<Point3> Corners { get; } = [];

    /// <summary>For each edge, the sides of all the facets that meet along it.</summary>
    public IEnumerable<ArraySegment<FacetEdge>> Edges()
    {
        var start = 0;
        for (var end = 1; end <= edges.Length; end++)
        {
            if (end == edges.Length || keys[end] != keys[start])
            {
                yield return new ArraySegment<FacetEdge>(edges, start, end - start);
                start = end;
            }
        }
    }
}
