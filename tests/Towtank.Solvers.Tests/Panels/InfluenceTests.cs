using CsCheck;
using MathNet.Numerics.Integration;
using Towtank.Geometry;
using Towtank.Geometry.Hulls;
using Towtank.Hydrodynamics.Panels;
using Towtank.Numerics;

namespace Towtank.Solvers.Tests.Panels;

public sealed class InfluenceTests
{
    private static readonly FlowQuantity[] All =
    [
        FlowQuantity.Potential,
        FlowQuantity.X,
        FlowQuantity.Y,
        FlowQuantity.Z,
    ];

    private static readonly Gen<Point3> Direction = Gen.Select(
        Gen.Double[-1, 1],
        Gen.Double[-1, 1],
        Gen.Double[0.4, 1],
        (x, y, z) => new Point3(x, y, z) / new Point3(x, y, z).Length
    );

    /// <summary>The distances span the exact formula, the quadrupole and the point source or dipole.</summary>
    [Theory]
    [InlineData(false, 5e-4)]
    [InlineData(true, 1e-2)]
    public void Panel_integrals_match_quadrature_at_every_distance_and_vector_width(bool isRing, double farTolerance) =>
        Gen.Select(Direction, Direction, Gen.Double[-0.7, 4.5], Gen.Double[0, 1], Gen.Bool)
            .Sample(
                (normal, towards, logDistance, taper, below) =>
                {
                    var along = normal.Cross(new Point3(1, 0, 0)) / normal.Cross(new Point3(1, 0, 0)).Length;
                    var across = normal.Cross(along);
                    var corner = new Point3(0.3, -0.2, 0.1);
                    var panel = new Quad(
                        corner,
                        corner + along,
                        corner + 0.7 * taper * along + 0.6 * across,
                        corner + 0.6 * across
                    );
                    var distance = Math.Exp(logDistance);
                    var point =
                        panel.Centroid
                        + (below ? -distance : distance)
                            * (towards.X * along + towards.Y * across + towards.Z * normal);
                    Singularity[] singularity =
                    [
                        new(panel, isRing ? SingularityKind.Ring : SingularityKind.Source, [MirrorImage.Itself]),
                    ];

                    var expected = Quadrature(panel, point, isRing);
                    var tolerance =
                        (distance < 4 ? 3e-4 : farTolerance) * panel.Area / Math.Pow(distance, isRing ? 2 : 1);
                    var probes = new Probes([point]);
                    var narrow = Influence.Of<NativeLanes>(singularity, probes, All);
                    var wide = Influence.Of<WideLanes>(singularity, probes, All);
                    foreach (var found in new[] { narrow, wide })
                        Assert.All([0, 1, 2, 3], q =>
                            Assert.InRange(found[q][0, 0] - expected[q], -Allowed(q), Allowed(q))
                        );

                    double Allowed(int quantity) => quantity == 0 ? tolerance : 3 * tolerance / distance;
                },
                seed: "0000towtank1",
                iter: 200,
                threads: 1
            );

    /// <summary>A sphere moving at unit speed has φ = −x/2 on its surface.</summary>
    [Fact]
    public void A_sphere_in_unbounded_flow_converges_at_second_order()
    {
        var errors = Array.ConvertAll([12, 24, 48], stations =>
        {
            var hemisphere = new SpheroidHull(2, 2, 1);
            var panels = hemisphere.Panel(HullMesh.CosineStations(hemisphere, stations), stations / 2).Panels;
            var images = new Mirrors(Symmetry.Even, double.PositiveInfinity, double.PositiveInfinity, 0, 1).Doubled();
            var strengths = panels.Select(panel => (float)panel.Normal.X).ToArray();
            new LuFactors(HullInfluence.NormalVelocity(panels, images)).Solve(strengths);
            Singularity[] sources = [.. panels.Select(panel => new Singularity(panel, SingularityKind.Source, images))];
            var influence = Influence.Of(sources, HullInfluence.Centroids(panels), [FlowQuantity.Potential])[0];
            var potential = new float[influence.Stride];
            influence.MultiplyAdd(strengths, potential);
            return -4 * panels.Select((panel, i) => potential[i] * panel.VectorArea.X).Sum() / (2 * Math.PI / 3) - 1;
        });

        Docs.Record(
            "validation",
            "Order of convergence of a sphere's added mass",
            $"{Math.Log2(errors[1] / errors[2]):F2}"
        );
        Assert.InRange(Math.Log2(errors[0] / errors[1]), 1.8, 2.2);
        Assert.InRange(Math.Log2(errors[1] / errors[2]), 1.8, 2.2);
        Assert.InRange(errors[2], -3e-3, 3e-3);
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(1, 0)]
    [InlineData(2, 0.2)]
    public void Images_stop_the_flow_through_both_walls_and_the_bottom(int symmetry, double offset)
    {
        var images = new Mirrors((Symmetry)symmetry, 0.4, 1.2, offset, 12).Single();
        var panel = new Quad(new(0, 0.1, -0.1), new(0.01, 0.1, -0.1), new(0.01, 0.11, -0.1), new(0, 0.11, -0.1));
        foreach (var x in new[] { 0, 0.5, 3, 11 })
        {
            var probes = new Probes([new(x, 0.6 - offset, -0.2), new(x, -0.6 - offset, -0.2), new(x, 0.2, -0.4)]);
            var flow = Influence.Of(
                [new Singularity(panel, SingularityKind.Source, images)],
                probes,
                [FlowQuantity.Y, FlowQuantity.Z]
            );

            // One part in a hundred of what a lone source would give at that distance.
            var allowed = 0.01 * panel.Area / (x * x + 0.16);
            Assert.All([flow[0][0, 0], flow[0][1, 0], flow[1][2, 0]], leak => Assert.InRange(leak, -allowed, allowed));
        }
    }

    /// <summary>The potential and its gradient by Gauss's rule on the bilinear map of the panel.</summary>
    private static double[] Quadrature(Quad panel, Point3 point, bool isRing)
    {
        var rule = new GaussLegendreRule(0, 1, 32);
        var potential = 0.0;
        var gradient = default(Point3);
        var nodes = rule.Abscissas.Zip(rule.Weights).ToList();
        foreach (var (s, t, weight) in nodes.SelectMany(_ => nodes, (a, b) => (a.First, b.First, a.Second * b.Second)))
        {
            Point3 near = panel.A + s * (panel.B - panel.A);
            Point3 far = panel.D + s * (panel.C - panel.D);
            Point3 r = point - (near + t * (far - near));
            var area = weight * ((1 - t) * (panel.B - panel.A) + t * (panel.C - panel.D)).Cross(far - near).Length;
            var cube = Math.Pow(r.Length, 3);
            potential += area * (isRing ? r.Dot(panel.Normal) / cube : 1 / r.Length);
            gradient += area / cube * (isRing ? panel.Normal - 3 * r.Dot(panel.Normal) / r.Dot(r) * r : -r);
        }

        return [potential, gradient.X, gradient.Y, gradient.Z];
    }
}
