using System.Numerics;
using System.Runtime.CompilerServices;

namespace Towtank.Hydrodynamics.Panels;

/// <summary>
/// Working space that sorts one panel's images by their distance from a tile of probes. An image that counts as a point
/// source is its place and, last, its strength.
/// </summary>
internal sealed class PlacedImages(int capacity)
{
    private readonly Vector4[] placed = new Vector4[capacity];
    private readonly int[] near = new int[capacity];

    // The distant images fill it from the front, and the other far ones from the back.
    private readonly Vector4[] points = new Vector4[capacity];
    private int count;
    private int nearCount;
    private int distantCount;
    private int firstFar;

    /// <summary>The indices of the images whose shape matters.</summary>
    public ReadOnlySpan<int> Near => near.AsSpan(0, nearCount);

    /// <summary>Point sources, to be summed at each probe.</summary>
    public ReadOnlySpan<Vector4> Far => points.AsSpan(firstFar);

    /// <summary>Point sources, to be summed on the tile's <see cref="ProxyGrid"/>.</summary>
    public ReadOnlySpan<Vector4> Distant => points.AsSpan(0, distantCount);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Place(Singularity panel)
    {
        count = panel.Images.Length;
        for (var k = 0; k < count; k++)
            placed[k] = new Vector4(panel.Images[k].Place(panel.Centre), panel.Images[k].Weight * panel.Area);
    }

    /// <param name="pointReach">The distance beyond which the panel counts as a point source.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Sort(ProbeTile tile, float pointReach)
    {
        var proxyReach = tile.Proxies.Saves(count) ? Math.Max(pointReach, tile.Proxies.Reach) : float.MaxValue;
        var low = tile.Low;
        var high = tile.High;
        var nearSoFar = 0;
        var distantSoFar = 0;
        var far = points.Length;
        for (var k = 0; k < count; k++)
        {
            var place = placed[k].AsVector3();
            var squared = Vector3.DistanceSquared(place, Vector3.ClampNative(place, low, high));
            if (squared > proxyReach * proxyReach)
                points[distantSoFar++] = placed[k];
            else if (squared > pointReach * pointReach)
                points[--far] = placed[k];
            else
                near[nearSoFar++] = k;
        }

        while (distantSoFar > 0 && !tile.Proxies.Saves(distantSoFar))
            points[--far] = points[--distantSoFar];
        nearCount = nearSoFar;
        distantCount = distantSoFar;
        firstFar = far;
    }
}
