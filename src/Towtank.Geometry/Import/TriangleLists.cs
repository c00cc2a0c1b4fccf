using System.Runtime.CompilerServices;
using Towtank.Numerics;

namespace Towtank.Geometry.Import;

/// <summary>What is done to all of a body's facets at once. The list that is given is never changed.</summary>
internal static class TriangleLists
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static List<Triangle> Moved(this List<Triangle> facets, Func<Point3, Point3> move)
    {
        var moved = new List<Triangle>(facets.Count);
        foreach (var facet in facets)
            moved.Add(facet.Moved(move));
        return moved;
    }

    /// <summary>The parts at or below z = 0.</summary>
    public static List<Triangle> UnderWater(this List<Triangle> facets) =>
        [.. facets.SelectMany(facet => facet.UnderWater())];

    public static double Area(this IEnumerable<Triangle> facets) => facets.Sum(facet => facet.VectorArea.Length);
}
