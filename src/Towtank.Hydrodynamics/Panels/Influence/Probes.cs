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

/// <summary>A run of probes, and the corners of the box that holds them.</summary>
internal sealed record ProbeTile(Extent Rows, Vector3 Low, Vector3 High, ProxyGrid Proxies);

/// <summary>
/// Points at which fields are wanted, stored by component. Neighbours in the list should be neighbours in space.
/// </summary>
internal sealed class Probes
{
    /// <summary>The kernel takes this many points at a time, so that its sums stay in the first-level cache.</summary>
    public const int TileSize = 128;

    private readonly ProbeTile?[] tiles;

    /// <param name="normals">Needed for <see cref="FlowQuantity.Normal"/> alone.</param>
    public Probes(IReadOnlyList<Point3> points, IReadOnlyList<Point3>? normals = null)
    {
        Count = points.Count;
        (X, Y, Z) = Components(points);
        (NormalX, NormalY, NormalZ) = Components(normals ?? []);
        tiles = new ProbeTile?[(Count + TileSize - 1) / TileSize];
    }

    public int Count { get; }

    public float[] X { get; }

    public float[] Y { get; }

    public float[] Z { get; }

    public float[] NormalX { get; }

    public float[] NormalY { get; }

    public float[] NormalZ { get; }

    /// <summary>The tile that begins at this probe.</summary>
    public ProbeTile TileAt(int first) => tiles[first / TileSize] ??= NewTile(first);

    private ProbeTile NewTile(int first)
    {
        var points = new Vector3[Math.Min(TileSize, Count - first)];
        var low = new Vector3(float.MaxValue);
        var high = -low;
        for (var i = 0; i < points.Length; i++)
        {
            points[i] = new Vector3(X[first + i], Y[first + i], Z[first + i]);
            low = Vector3.Min(low, points[i]);
            high = Vector3.Max(high, points[i]);
        }

        return new ProbeTile(new Extent(first, points.Length), low, high, new ProxyGrid(points, low, high));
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
