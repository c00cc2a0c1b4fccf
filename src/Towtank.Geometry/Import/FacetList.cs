using Towtank.Numerics;

namespace Towtank.Geometry.Import;

/// <summary>Gathers a file's panels as triangles, up to a limit.</summary>
internal sealed class FacetList(string fileName)
{
    public const int MaxTriangles = 2_000_000;
    public const int MaxCorners = 400;

    /// <summary>Far beyond any ship in any unit, and small enough that no product of coordinates overflows.</summary>
    public const double GreatestCoordinate = 1e9;

    public List<Triangle> Triangles { get; } = [];

    /// <summary>The file's own count, in which a quadrilateral or a polygon is one.</summary>
    public int Panels { get; private set; }

    public void Add(params ReadOnlySpan<Point3> corners)
    {
        Panels++;
        if (corners.Length > MaxCorners)
            throw new InputException(
                $"{fileName}: panel {Panels} has {corners.Length} corners, and the limit is {MaxCorners}; "
                    + $"export it as triangles"
            );
        foreach (var corner in corners)
        {
            if (!(corner.Length < GreatestCoordinate))
            {
                throw new InputException(
                    $"{fileName}: panel {Panels} has a corner at ({corner.X:G4}, {corner.Y:G4}, {corner.Z:G4}); "
                        + "the file is damaged, so export it again"
                );
            }
        }

        if (corners.Length == 3)
            Triangles.Add(new Triangle(corners[0], corners[1], corners[2]));
        else
            ClipEars([.. corners]);
        CheckCount(Math.Max(Panels, Triangles.Count));
    }

    /// <summary>Refuses a count that a file announces, before anything is read for it.</summary>
    public void CheckCount(long triangles)
    {
        if (triangles > MaxTriangles)
        {
            throw new InputException(
                $"{fileName}: the mesh has over {MaxTriangles:N0} triangles, which is the limit; "
                    + "export it more coarsely (50,000 are plenty)"
            );
        }
    }

    /// <summary>
    /// Cuts off convex corners that hold no other corner, so that the triangles of a concave polygon stay inside it.
    /// </summary>
    private void ClipEars(List<Point3> polygon)
    {
        var normal = default(Point3);
        for (var i = 2; i < polygon.Count; i++)
            normal += new Triangle(polygon[0], polygon[i - 1], polygon[i]).VectorArea;
        while (polygon.Count >= 3)
        {
            var tip = Enumerable.Range(1, polygon.Count).FirstOrDefault(i => IsEar(Ear(i)), 1);
            if (Ear(tip).VectorArea.Length > 0)
                Triangles.Add(Ear(tip));
            polygon.RemoveAt(tip % polygon.Count);
        }

        Triangle Ear(int i) => new(polygon[i - 1], polygon[i % polygon.Count], polygon[(i + 1) % polygon.Count]);

        bool IsEar(Triangle ear) =>
            ear.VectorArea.Dot(normal) >= 0
            && !polygon.Exists(p => IsLeft(ear.A, ear.B, p) && IsLeft(ear.B, ear.C, p) && IsLeft(ear.C, ear.A, p));

        bool IsLeft(Point3 from, Point3 to, Point3 point) => (to - from).Cross(point - from).Dot(normal) > 0;
    }
}
