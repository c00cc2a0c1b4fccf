namespace Towtank.Geometry.Import.Repair;

/// <summary>Finds the closed lines along which a surface ends.</summary>
internal static class Rims
{
    /// <summary>
    /// Each rim as its edges in order. Rims that touch at a corner are parted there. An edge's direction is that of
    /// the rim, and no longer that of its facet.
    /// </summary>
    /// <param name="isLeftOut">The facets that are no part of the surface.</param>
    public static List<List<FacetEdge>> Of(Connectivity connectivity, bool[] isLeftOut)
    {
        // Where an odd number of facets meet, the surface ends. Such edges always form closed lines.
        List<FacetEdge> free = [];
        foreach (var sides in connectivity.Edges())
        {
            var count = 0;
            var last = default(FacetEdge);
            foreach (var side in sides)
            {
                count += isLeftOut[side.Facet] ? 0 : 1;
                last = isLeftOut[side.Facet] ? last : side;
            }

            if (count % 2 == 1)
                free.Add(last);
        }

        var atCorner = free.Index()
            .SelectMany(edge => new[] { edge.Item.From, edge.Item.To }, (edge, corner) => (edge.Index, Corner: corner))
            .GroupBy(end => end.Corner, end => end.Index)
            .ToDictionary(group => group.Key, group => new Stack<int>(group));
        var isUsed = new bool[free.Count];
        List<List<FacetEdge>> rims = [];
        foreach (var edge in free)
            Follow(edge.From);
        return rims;

        void Follow(int corner)
        {
            List<FacetEdge> path = [];
            Dictionary<int, int> placeInPath = [];
            while (NextEdge(corner) is { } edge)
            {
                placeInPath[corner] = path.Count;
                path.Add(edge);
                corner = edge.To;
                if (!placeInPath.TryGetValue(corner, out var start))
                    continue;
                rims.Add(path[start..]);
                rims[^1].ForEach(closed => placeInPath.Remove(closed.From));
                path.RemoveRange(start, path.Count - start);
            }
        }

        FacetEdge? NextEdge(int corner)
        {
            while (atCorner[corner].TryPop(out var index))
            {
                if (isUsed[index])
                    continue;
                isUsed[index] = true;
                var edge = free[index];
                return edge.From == corner ? edge : edge with { From = corner, To = edge.From };
            }

            return null;
        }
    }
}
