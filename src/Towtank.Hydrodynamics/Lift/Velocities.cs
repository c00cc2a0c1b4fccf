using Towtank.Hydrodynamics.Panels;
using Towtank.Numerics;

namespace Towtank.Hydrodynamics.Lift;

/// <summary>Sums influence matrices into velocities.</summary>
internal static class Velocities
{
    /// <summary>Singularities are taken so many at a time, which bounds the matrices' size.</summary>
    private const int Batch = 512;

    public static IReadOnlyList<FlowQuantity> Components { get; } = [FlowQuantity.X, FlowQuantity.Y, FlowQuantity.Z];

    /// <param name="influence">A matrix for each of <see cref="Components"/>.</param>
    public static Point3[] Of(Matrix[] influence, ReadOnlySpan<float> strengths)
    {
        var sums = Array.ConvertAll(influence, component => new float[component.Stride]);
        for (var k = 0; k < sums.Length; k++)
            influence[k].MultiplyAdd(strengths, sums[k]);
        return [.. Enumerable.Range(0, influence[0].Rows).Select(i => new Point3(sums[0][i], sums[1][i], sums[2][i]))];
    }

    public static Point3[] Of(Singularity[] singularities, ReadOnlySpan<float> strengths, Probes probes)
    {
        var sum = new Point3[probes.Count];
        for (var first = 0; first < singularities.Length; first += Batch)
        {
            var batch = singularities[first..Math.Min(first + Batch, singularities.Length)];
            sum = sum.Plus(Of(Influence.Of(batch, probes, Components), strengths.Slice(first, batch.Length)));
        }

        return sum;
    }

    public static Point3[] Plus(this Point3[] a, Point3[] b) => [.. a.Zip(b, (x, y) => x + y)];

    public static Point3[] Minus(this Point3[] a, Point3[] b) => [.. a.Zip(b, (x, y) => x - y)];

    public static Point3[] Plus(this Point3[] a, Point3 stream) => Array.ConvertAll(a, each => each + stream);
}
