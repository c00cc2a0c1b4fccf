using Towtank.Numerics;

namespace Towtank.Geometry.Import;

/// <summary>Gathers a file's panels as triangles, up to a limit.</summary>
internal sealed class FacetList(string fileName)
{
    public const int MaxTriangles = 2_000_000;
    public const int MaxCorners = 400;

    /// <summary>Far beyond any ship in any unit, and small enough that no product of coordinates overflows.</summary>
    public const double MaxCoordinate = 1e9;

    public List<Triangle> Triangles { get; } = [];

    /// <summary>The file's own count, in which a quadrilateral or a polygon is one.</summary>
    public int Panels { get; private set; }

    public void Add(params ReadOnlySpan<Point3> corners)
    {
        Panels++;
        if (corners.Length > MaxCorners)
            throw new InputException(
                $"{fileName}: panel {Panels} has {corners.Length} corners, and the limit is {MaxCorners}; "
                    + "export it as triangles"
            );
        foreach (var corner in corners)
        {
            if (!(corner.Length < MaxCoordinate))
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
            Triangles.AddRange(Polygon.Triangles([.. corners]));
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
}
