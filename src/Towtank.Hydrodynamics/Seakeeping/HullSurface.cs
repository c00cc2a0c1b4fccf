using Towtank.Geometry;
using Towtank.Numerics;

namespace Towtank.Hydrodynamics.Seakeeping;

/// <summary>An edge that two panels share.</summary>
/// <param name="OutOfFirst">
/// The edge's length times its normal in the first panel's plane, as <paramref name="OutOfSecond"/> in the second's.
/// </param>
/// <param name="Share">How far the edge lies from the first centroid towards the second.</param>
internal readonly record struct SharedEdge(int First, int Second, Point3 OutOfFirst, Point3 OutOfSecond, double Share);

/// <summary>An edge in the still surface.</summary>
internal readonly record struct WaterlineEdge(int Panel, Point3 Start, Point3 End);

/// <summary>How a hull's panels join, for derivatives along it.</summary>
internal sealed class HullSurface
{
    public HullSurface(IReadOnlyList<Quad> panels)
    {
        Centroids = [.. panels.Select(panel => panel.Centroid)];
        Normals = [.. panels.Select(panel => panel.Normal)];
        Areas = [.. panels.Select(panel => panel.Area)];
        var grain = 1e-8 * Math.Sqrt(Areas.Sum());
        var open = new Dictionary<(Point3 Start, Point3 End), int>();
        var shared = new List<SharedEdge>();
        for (var i = 0; i < panels.Count; i++)
        {
            Point3[] corners = [Snapped(panels[i].A), Snapped(panels[i].B), Snapped(panels[i].C), Snapped(panels[i].D)];
            var sides = corners.Select((corner, k) => (Start: corner, End: corners[(k + 1) % 4]));
            foreach (var (start, end) in sides.Where(side => side.Start != side.End))
            {
                if (!open.Remove((end, start), out var other))
                {
                    open[(start, end)] = i;
                    continue;
                }

                var middle = 0.5 * (start + end);
                double near = (middle - Centroids[i]).Length;
                double far = (middle - Centroids[other]).Length;
                Point3 outOfThis = (end - start).Cross(Normals[i]);
                Point3 outOfOther = (start - end).Cross(Normals[other]);
                shared.Add(new SharedEdge(i, other, outOfThis, outOfOther, near / (near + far)));
            }
        }

        Edges = shared;
        var unshared = open.Select(edge => new WaterlineEdge(edge.Value, edge.Key.Start, edge.Key.End));
        Waterline = [.. unshared.Where(edge => edge.Start.Z == 0 && edge.End.Z == 0)];

        // Adding zero makes −0 and 0 one corner.
        double Grains(double coordinate) => Math.Round(coordinate / grain) + 0.0;
        Point3 Snapped(Point3 point) => grain * new Point3(Grains(point.X), Grains(point.Y), Grains(point.Z));
    }

    public Point3[] Centroids { get; }

    public Point3[] Normals { get; }

    public double[] Areas { get; }

    public IReadOnlyList<SharedEdge> Edges { get; }

    public IReadOnlyList<WaterlineEdge> Waterline { get; }

    /// <summary>
    /// The generalised normal of a mode: n for surge, sway and heave, and r × n for roll, pitch and yaw.
    /// </summary>
    public double[] ModeNormals(int mode) =>
        [.. Normals.Select((normal, i) => Component(mode < 3 ? normal : Centroids[i].Cross(normal), mode % 3))];

    /// <summary>∇ₛ·(f W) on each panel, for a tangential field W, from the fluxes through its edges.</summary>
    public double[] Divergence(double[] f, Point3[] field)
    {
        var divergence = new double[f.Length];
        foreach (var (first, second, outOfFirst, outOfSecond, share) in Edges)
        {
            var flux = double.Lerp(
                f[first] * field[first].Dot(outOfFirst),
                -f[second] * field[second].Dot(outOfSecond),
                share
            );
            divergence[first] += flux / Areas[first];
            divergence[second] -= flux / Areas[second];
        }

        return divergence;
    }

    /// <summary>
    /// For each panel, weights that turn differences to its neighbours into the gradient along the hull, by least
    /// squares. A neighbour beyond a sharp edge is left out.
    /// </summary>
    public (int Neighbour, Point3 Weight)[][] GradientWeights()
    {
        var neighbours = Edges
            .Where(edge => Normals[edge.First].Dot(Normals[edge.Second]) > 0.5)
            .SelectMany(edge => new[] { (edge.First, edge.Second), (edge.Second, edge.First) })
            .ToLookup(pair => pair.Item1, pair => pair.Item2);
        return
        [
            .. Normals.Select(
                (normal, i) =>
                {
                    var steps = neighbours[i]
                        .Select(j => Centroids[j] - Centroids[i])
                        .Select(step => step - step.Dot(normal) * normal)
                        .ToList();

                    // The rows of Σ d dᵀ / |d|², made invertible by n nᵀ and, where all neighbours lie in a line, by a
                    // little of the identity.
                    Point3 x = Row(new(1, 0, 0));
                    Point3 y = Row(new(0, 1, 0));
                    Point3 z = Row(new(0, 0, 1));
                    return neighbours[i]
                        .Zip(steps, (j, d) =>
                            (
                                j,
                                new Point3(y.Cross(z).Dot(d), z.Cross(x).Dot(d), x.Cross(y).Dot(d))
                                    / (x.Dot(y.Cross(z)) * d.Dot(d))
                            )
                        )
                        .ToArray();

                    Point3 Row(Point3 axis) =>
                        steps.Aggregate(normal.Dot(axis) * normal + 1e-3 * axis, (sum, d) =>
                            sum + d.Dot(axis) / d.Dot(d) * d
                        );
                }
            ),
        ];
    }

    private static double Component(Point3 vector, int axis) =>
        axis == 0 ? vector.X
        : axis == 1 ? vector.Y
        : vector.Z;
}
