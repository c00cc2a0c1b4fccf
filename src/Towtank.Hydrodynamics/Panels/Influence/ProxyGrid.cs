using System.Numerics;
using Towtank.Numerics;

namespace Towtank.Hydrodynamics.Panels;

/// <summary>
/// A few Chebyshev points in the box that holds a tile of probes. The field of distant images is smooth over that box,
/// so it is computed at these points and interpolated. Between walls, most images are that distant.
/// </summary>
internal sealed class ProxyGrid
{
    private const int MaxPoints = 48;

    // With n points across a half width a, the field of an image R away errs by about 2 (a / 2R)ⁿ of itself. Images
    // count as distant where that is under this.
    private const double Tolerance = 2e-5;

    // Points are added until images this many half diagonals away are distant.
    private const float WantedReach = 6;

    // Summing one image at a point costs about as much as interpolating from so many points.
    private const int ImageCost = 3;

    private readonly Lazy<(Probes Points, Matrix Weights)> interpolation;
    private readonly int probeCount;
    private readonly int pointCount;

    public ProxyGrid(ReadOnlyMemory<Vector3> probes, Vector3 low, Vector3 high)
    {
        var half = (high - low) / 2;
        int[] counts = [1, 1, 1];
        int[] axes = [0, 1, 2];
        while (true)
        {
            var worst = axes.MaxBy(axis => ReachOf(half[axis], counts[axis]));
            Reach = (float)ReachOf(half[worst], counts[worst]);
            pointCount = counts[0] * counts[1] * counts[2];
            if (Reach <= WantedReach * half.Length() || pointCount / counts[worst] * (counts[worst] + 1) > MaxPoints)
                break;
            counts[worst]++;
        }

        probeCount = probes.Length;
        interpolation = new(() => Interpolation(probes.Span, low + half, half, counts));
    }

    /// <summary>Images further than this from the box are distant.</summary>
    public float Reach { get; }

    public Probes Points => interpolation.Value.Points;

    /// <summary>Takes values at <see cref="Points"/> to values at the tile's probes.</summary>
    public Matrix Weights => interpolation.Value.Weights;

    /// <summary>Whether so many distant images cost less through the grid than at the probes themselves.</summary>
    public bool Saves(int images) => images * ImageCost * (probeCount - pointCount) > probeCount * pointCount;

    private static double ReachOf(double halfWidth, int points) =>
        halfWidth / 2 * Math.Pow(2 / Tolerance, 1.0 / points);

    private static (Probes Points, Matrix Weights) Interpolation(
        ReadOnlySpan<Vector3> probes,
        Vector3 centre,
        Vector3 half,
        int[] counts
    )
    {
        var points = new List<Point3>();
        var weights = new Matrix(probes.Length, counts[0] * counts[1] * counts[2]);
        var alongX = Along(probes, 0);
        var alongY = Along(probes, 1);
        var alongZ = Along(probes, 2);
        foreach (var (x, y, z) in from x in alongX from y in alongY from z in alongZ select (x, y, z))
        {
            var column = weights.Column(points.Count);
            for (var i = 0; i < column.Length; i++)
                column[i] = (float)(x.Weights[i] * y.Weights[i] * z.Weights[i]);
            points.Add(new Point3(x.Place, y.Place, z.Place));
        }

        return (new Probes(points), weights);

        // Each of an axis's points, with its Lagrange polynomial at each probe.
        (float Place, double[] Weights)[] Along(ReadOnlySpan<Vector3> at, int axis)
        {
            var count = counts[axis];
            var nodes = new (float Place, double[] Weights)[count];
            for (var k = 0; k < count; k++)
                nodes[k] = (centre[axis] + half[axis] * float.CosPi((k + 0.5f) / count), new double[at.Length]);
            foreach (var (place, own) in nodes)
            {
                Array.Fill(own, 1);
                foreach (var other in nodes)
                {
                    for (var i = 0; other.Weights != own && i < own.Length; i++)
                        own[i] *= ((double)at[i][axis] - other.Place) / ((double)place - other.Place);
                }
            }

            return nodes;
        }
    }
}
