using Towtank.Numerics;

namespace Towtank.Geometry.Import;

/// <summary>Cuts a nearly flat polygon, convex or not, into triangles.</summary>
internal static class Polygon
{
    /// <summary>
    /// Cuts off convex corners that hold no other corner (ear clipping), so that the triangles stay inside the polygon.
    /// </summary>
    public static IEnumerable<Triangle> Triangles(IReadOnlyList<Point3> corners)
    {
        var normal = VectorArea(corners);
        List<Point3> left = [.. corners];
        while (left.Count >= 3)
        {
            var tip = Enumerable.Range(1, left.Count).FirstOrDefault(i => IsEar(Corner(i)), 1);
            if (Corner(tip).VectorArea.Length > 0)
                yield return Corner(tip);
            left.RemoveAt(tip % left.Count);
        }

        Triangle Corner(int i) => new(left[i - 1], left[i % left.Count], left[(i + 1) % left.Count]);

        bool IsEar(Triangle ear) =>
            ear.VectorArea.Dot(normal) >= 0
            && !left.Exists(p => IsLeft(ear.A, ear.B, p) && IsLeft(ear.B, ear.C, p) && IsLeft(ear.C, ear.A, p));

        bool IsLeft(Point3 from, Point3 to, Point3 point) => (to - from).Cross(point - from).Dot(normal) > 0;
    }

    /// <summary>The normal times the area.</summary>
    public static Point3 VectorArea(IReadOnlyList<Point3> corners)
    {
        var sum = default(Point3);
        for (var i = 2; i < corners.Count; i++)
            sum += new Triangle(corners[0], corners[i - 1], corners[i]).VectorArea;
        return sum;
    }
}
