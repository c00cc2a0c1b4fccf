using Towtank.Geometry;
using Towtank.Numerics;

namespace Towtank.Hydrodynamics.Panels;

/// <summary>
/// The flow past a hull under a rigid surface, between the tank's walls and over a full bottom at the depth under the
/// ship. Velocities are the disturbance at unit towing speed: in the ship's frame the water moves at U (disturbance −
/// x̂).
/// </summary>
internal sealed class DoubleBodyFlow : ISetup
{
    private const int Batch = 1024;

    private readonly Singularity[] sources;
    private readonly float[] strengths;

    /// <param name="panels">The port side where <see cref="Panelling.IsSymmetric"/>, and otherwise both sides.</param>
    public DoubleBodyFlow(Tow tow, IReadOnlyList<Quad> panels)
    {
        var images = Images(tow);
        sources = [.. panels.Select(panel => new Singularity(panel, SingularityKind.Source, images))];
        strengths = [.. panels.Select(panel => (float)panel.Normal.X)];
        new LuFactors(HullInfluence.NormalVelocity(panels, images)).Solve(strengths);

        // The panels' tangential velocities, with the normal one that the condition prescribes.
        var found = At([.. panels.Select(panel => panel.Centroid)]);
        OnHull =
        [
            .. panels.Zip(found, (panel, velocity) =>
                velocity + (panel.Normal.X - velocity.Dot(panel.Normal)) * panel.Normal
            ),
        ];
    }

    /// <summary>At the panels' centroids.</summary>
    public IReadOnlyList<Point3> OnHull { get; }

    public long Bytes => 300L * sources.Length;

    public Point3[] At(IReadOnlyList<Point3> points) =>
        [
            .. points
                .Chunk(Batch)
                .SelectMany(batch =>
                {
                    var components = Array.ConvertAll(
                        Influence.Of(sources, new Probes(batch), [FlowQuantity.X, FlowQuantity.Y, FlowQuantity.Z]),
                        matrix =>
                        {
                            var component = new float[matrix.Stride];
                            matrix.MultiplyAdd(strengths, component);
                            return component;
                        }
                    );
                    return batch.Select((_, i) => new Point3(components[0][i], components[1][i], components[2][i]));
                }),
        ];

    /// <summary>
    /// The bottom and its reflection in the surface are two more walls, so their images are those of walls turned
    /// upright.
    /// </summary>
    private static MirrorImage[] Images(Tow tow)
    {
        var reach = 1.5 * tow.Hull.Length;
        var symmetry = Panelling.IsSymmetric(tow) ? Symmetry.Even : Symmetry.None;
        var sideways = WallImages.For(
            new Mirrors(symmetry, double.PositiveInfinity, tow.Tank.Breadth, tow.LateralOffset, reach)
        );
        var upright = WallImages.For(
            new Mirrors(Symmetry.Even, double.PositiveInfinity, 2 * tow.Tank.DepthUnderShip, 0, reach)
        );
        return [.. sideways.SelectMany(_ => upright, Combined)];

        static MirrorImage Combined(MirrorImage side, MirrorImage up) =>
            side with
            {
                SignZ = up.SignY,
                ShiftZ = up.ShiftY,
                Weight = side.Weight * up.Weight,
            };
    }
}
