using System.Runtime.CompilerServices;
using Towtank.Numerics;

namespace Towtank.Geometry.Import.Repair;

/// <summary>
/// Finds the decks and bulkheads inside an upright hull: surfaces from which the water cannot be seen to either side or
/// below. Facets that join smoothly are judged together, so that a hole in the skin does not expose a part of a deck.
/// </summary>
internal sealed class InnerSurfaces(IReadOnlyList<Triangle> facets)
{
    /// <summary>Facets belong to one sheet if the cosine of the angle between them exceeds this, which is 5°.</summary>
    private const double Smooth = 0.996;

    /// <summary>The number of points at which each sheet is judged.</summary>
    private const int Probes = 41;

    /// <summary>Rays start this share of the breadth off a facet, so that they miss it and any copy of it.</summary>
    private const double Clearance = 1e-4;

    private readonly RayCaster across = new(facets, UnitVectors.Y);
    private readonly RayCaster vertical = new(facets, UnitVectors.Z);
    private readonly double clearance = Clearance * Bounds.Of(facets).Size.Y;

    /// <summary>Whether each facet is an inner one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool[] Find(Connectivity connectivity)
    {
        var isInner = new bool[facets.Count];
        foreach (var sheet in Sheets(connectivity))
        {
            if (IsMostlyHidden(sheet))
                sheet.ForEach(facet => isInner[facet] = true);
        }

        return isInner;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private IEnumerable<List<int>> Sheets(Connectivity connectivity)
    {
        // Each facet points towards the first of its sheet (union–find).
        int[] parents = [.. Enumerable.Range(0, facets.Count)];
        foreach (var sides in connectivity.Edges())
        {
            if (sides is [var one, var other] && JoinSmoothly(one, other))
                parents[Root(one.Facet)] = Root(other.Facet);
        }

        var sheets = new List<int>?[facets.Count];
        for (var facet = 0; facet < facets.Count; facet++)
            (sheets[Root(facet)] ??= []).Add(facet);
        return sheets.OfType<List<int>>();

        int Root(int facet)
        {
            while (parents[facet] != facet)
            {
                parents[facet] = parents[parents[facet]];
                facet = parents[facet];
            }

            return facet;
        }
    }

    private bool JoinSmoothly(FacetEdge one, FacetEdge other)
    {
        // Facets that are wound alike run along their common edge in opposite directions.
        var first = facets[one.Facet].VectorArea;
        var second = one.From == other.To ? facets[other.Facet].VectorArea : -facets[other.Facet].VectorArea;
        return first.Dot(second) > Smooth * first.Length * second.Length;
    }

    /// <summary>The probes are spread evenly over the sheet's area.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool IsMostlyHidden(List<int> sheet)
    {
        var spacing = sheet.Sum(facet => facets[facet].VectorArea.Length) / Probes;
        var next = spacing / 2;
        var hidden = 0;
        foreach (var facet in sheet.Select(index => facets[index]).Where(facet => facet.VectorArea.Length > 0))
        {
            next -= facet.VectorArea.Length;
            var hits = next < 0 ? (int)Math.Ceiling(-next / spacing) : 0;
            hidden += hits > 0 && IsHidden(facet) ? hits : 0;
            next += hits * spacing;
        }

        return 2 * hidden > Probes;
    }

    private bool IsHidden(Triangle facet)
    {
        var offset = clearance / facet.VectorArea.Length * facet.VectorArea;
        return IsEnclosed(facet.InnerPoint + offset) && IsEnclosed(facet.InnerPoint - offset);
    }

    private bool IsEnclosed(Point3 point) =>
        across.Hits(point) is [var starboard, .., var port]
        && starboard < point.Y
        && port > point.Y
        && vertical.Hits(point) is [var lowest, ..]
        && lowest < point.Z;
}
