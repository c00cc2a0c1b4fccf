using Towtank.Geometry;
using Towtank.Numerics;

namespace Towtank.Hydrodynamics.Panels;

/// <summary>The flow that a hull's own sources induce through its panels.</summary>
internal static class HullInfluence
{
    public static Probes Centroids(IReadOnlyList<Quad> panels) =>
        new([.. panels.Select(panel => panel.Centroid)], [.. panels.Select(panel => panel.Normal)]);

    /// <summary>
    /// The mean normal velocity on panel i from unit sources on panel j. Within the closed body it is a flux, by
    /// reciprocity panel i's solid angle at j's centre, and not the velocity at i's centre. Fluxes sum exactly, which
    /// takes the error on a curved or sharp hull from first order to second.
    /// </summary>
    public static Matrix NormalVelocity(IReadOnlyList<Quad> panels, MirrorImage[] images) =>
        NormalVelocity(
            panels,
            [.. images.Where(image => image.ClosesBody)],
            [.. images.Where(image => !image.ClosesBody)]
        );

    /// <summary>
    /// The same with fluxes from the images in <paramref name="closing"/>, which must hold the inverse of each.
    /// </summary>
    public static Matrix NormalVelocity(IReadOnlyList<Quad> panels, MirrorImage[] closing, MirrorImage[] distant)
    {
        var centroids = Centroids(panels);
        var rings = panels.Select(panel => new Singularity(panel, SingularityKind.Ring, closing)).ToArray();
        var solidAngles = Influence.Of(rings, centroids, [FlowQuantity.Potential])[0];
        Singularity[] sources = [.. panels.Select(panel => new Singularity(panel, SingularityKind.Source, distant))];
        var velocity = Influence.Of(sources, centroids, [FlowQuantity.Normal])[0];
        for (var j = 0; j < rings.Length; j++)
        {
            var column = velocity.Column(j);
            for (var i = 0; i < column.Length; i++)
                column[i] += solidAngles[j, i] * rings[j].Area / rings[i].Area;

            // The kernel takes a panel's own centre to lie outside the body, and the source lies inside.
            column[j] -= 4 * MathF.PI;
        }

        return velocity;
    }
}
