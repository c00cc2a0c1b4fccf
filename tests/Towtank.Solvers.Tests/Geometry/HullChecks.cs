using Towtank.Geometry;
using Towtank.Geometry.Hulls;

namespace Towtank.Solvers.Tests.Geometry;

internal static class HullChecks
{
    public static double[] EvenStations(Hull hull, int intervals) =>
        [.. Enumerable.Range(0, intervals + 1).Select(i => double.Lerp(hull.Bow, hull.Stern, (double)i / intervals))];

    /// <summary>
    /// Only the centre plane and the waterplane are open, so the x-normals cancel and x, y and z give one volume.
    /// </summary>
    public static void AssertClosed(HullMesh mesh)
    {
        var volume = Hydrostatics.Of(mesh).Volume;
        Assert.InRange(
            mesh.Panels.Sum(p => p.VectorArea.X) / mesh.Panels.Sum(p => Math.Abs(p.VectorArea.X)),
            -1e-4,
            1e-4
        );
        Assert.InRange(2 * mesh.Panels.Sum(p => p.VectorArea.X * p.Centroid.X) / volume, 0.995, 1.005);
        Assert.InRange(2 * mesh.Panels.Sum(p => p.VectorArea.Y * p.Centroid.Y) / volume, 0.995, 1.005);
    }
}
