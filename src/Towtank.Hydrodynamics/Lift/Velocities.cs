using Towtank.Hydrodynamics.Panels;
using Towtank.Numerics;

namespace Towtank.Hydrodynamics.Lift;

/// <summary>Sums influence matrices into velocities.</summary>
internal static class Velocities
{
    public static IReadOnlyList<FlowQuantity> Components { get; } = [FlowQuantity.X, FlowQuantity.Y, FlowQuantity.Z];

    /// <param name="components">The values of each of <see cref="Components"/>.</param>
    public static Point3[] Of(float[][] components) =>
        [.. components[0].Select((u, i) => new Point3(u, components[1][i], components[2][i]))];

    /// <param name="influence">A matrix for each of <see cref="Components"/>.</param>
    public static Point3[] Of(Matrix[] influence, float[] strengths) =>
        Of(Array.ConvertAll(influence, component => component.Times(strengths)));

    public static Point3[] Of(Singularity[] singularities, float[] strengths, Probes probes) =>
        Of(Influence.Of(singularities, probes, Components), strengths);

    public static Point3[] Plus(this Point3[] a, Point3[] b) => [.. a.Zip(b, (x, y) => x + y)];

    public static Point3[] Plus(this Point3[] a, Point3 stream) => Array.ConvertAll(a, each => each + stream);
}
