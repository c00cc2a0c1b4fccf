using System.Numerics;
using Towtank.Numerics;

namespace Towtank.Hydrodynamics.Panels;

/// <summary>What is measured at a point: the potential, or a component of its gradient.</summary>
internal enum FlowQuantity
{
    Potential,
    X,
    Y,
    Z,
    Normal,
}

/// <summary>
/// Points at which fields are wanted, stored by component. Neighbours in the list should be neighbours in space.
/// </summary>
internal sealed class Probes
{
    /// <summary>The kernel takes this many points at a time, so that its sums stay in the first-level cache.</summary>
    public const int TileSize = 128;

    private readonly (Vector3 Low, Vector3 High)[] tileBounds;

    /// <param name="normals">Needed for <see cref="FlowQuantity.Normal"/> alone.</param>
    public Probes(IReadOnlyList<Point3> points, IReadOnlyList<Point3>? normals = null)
    {
        Count = points.Count;
        (X, Y, Z) = Components(points);
        (NormalX, NormalY, NormalZ) = Components(normals ?? []);
        var tiles = points.Select(Singularity.ToSingle).Chunk(TileSize);
        tileBounds = [.. tiles.Select(tile => (tile.Aggregate(Vector3.Min), tile.Aggregate(Vector3.Max)))];
    }

    public int Count { get; }

    public float[] X { get; }

    public float[] Y { get; }

    public float[] Z { get; }

    public float[] NormalX { get; }

    public float[] NormalY { get; }

    public float[] NormalZ { get; }

    /// <summary>
    /// No point of the tile that begins at <paramref name="first"/> is nearer to <paramref name="place"/> than the root
    /// of this.
    /// </summary>
    public float DistanceSquared(int first, Vector3 place)
    {
        var (low, high) = tileBounds[first / TileSize];
        return Vector3.DistanceSquared(place, Vector3.ClampNative(place, low, high));
    }

    /// <summary>Pads to whole vectors by repeating the last point.</summary>
    private static (float[] X, float[] Y, float[] Z) Components(IReadOnlyList<Point3> points)
    {
        var padded = Lanes.Padded(points.Count);
        float[] x = new float[padded];
        float[] y = new float[padded];
        float[] z = new float[padded];
        for (var i = 0; i < padded; i++)
        {
            var point = points[Math.Min(i, points.Count - 1)];
            x[i] = (float)point.X;
            y[i] = (float)point.Y;
            z[i] = (float)point.Z;
        }

        return (x, y, z);
    }
}
