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
    // Panels whose normals differ by more than 60° meet at a sharp edge.
    private const double SharpEdgeCosine = 0.5;

    // 1 − cos 45°, the moment across two neighbours that are 45° from lying in one line. Neighbours nearer to a line
    // say little about the gradient across it, and to divide by their own moment would magnify the hull's curvature.
    private const double MinMoment = 0.29;

    // A neighbour with less than this share of a panel's area is a sliver. It is too small to resolve the stream's
    // turning, so its velocity is erratic, and it counts for less in the panel's gradient.
    private const double SliverShare = 0.1;

    // Corners are taken as one if they agree to this share of the hull's size.
    private const double CornerTolerance = 1e-8;

    private (int Neighbour, Point3 Weight)[][]? gradientWeights;

    public HullSurface(IReadOnlyList<Quad> panels)
    {
        Centroids = [.. panels.Select(panel => panel.Centroid)];
        Normals = [.. panels.Select(panel => panel.Normal)];
        Areas = [.. panels.Select(panel => panel.Area)];
        var grain = CornerTolerance * Math.Sqrt(Areas.Sum());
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

    /// <summary>What a vector that acts at a point gives in one mode: a component of it, or of its moment.</summary>
    public static double InMode(int mode, Point3 vector, Point3 at) =>
        mode switch
        {
            Modes.Surge => vector.X,
            Modes.Sway => vector.Y,
            Modes.Heave => vector.Z,
            Modes.Roll => at.Cross(vector).X,
            Modes.Pitch => at.Cross(vector).Y,
            _ => at.Cross(vector).Z,
        };

    /// <summary>
    /// The generalised normal of a mode: n for surge, sway and heave, and r × n for roll, pitch and yaw.
    /// </summary>
    public double[] ModeNormals(int mode) => [.. Normals.Select((normal, i) => InMode(mode, normal, Centroids[i]))];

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
    public (int Neighbour, Point3 Weight)[][] GradientWeights => gradientWeights ??= FindGradientWeights();

    private (int Neighbour, Point3 Weight)[][] FindGradientWeights()
    {
        var neighbours = Array.ConvertAll(Normals, _ => new List<int>());
        foreach (var edge in Edges.Where(edge => Normals[edge.First].Dot(Normals[edge.Second]) > SharpEdgeCosine))
        {
            neighbours[edge.First].Add(edge.Second);
            neighbours[edge.Second].Add(edge.First);
        }

        return [.. neighbours.Select((around, panel) => LeastSquares(panel, around))];
    }

    /// <summary>
    /// The gradient is M⁻¹ Σ w d Δf, with M = Σ w d dᵀ over the steps d to the neighbours, and w = 1 / |d|² but for a
    /// sliver. It is found along M's two principal directions in the panel's plane.
    /// </summary>
    private (int Neighbour, Point3 Weight)[] LeastSquares(int panel, List<int> neighbours)
    {
        if (neighbours.Count == 0)
            return [];
        var normal = Normals[panel];
        var steps = neighbours.ConvertAll(neighbour =>
        {
            var apart = Centroids[neighbour] - Centroids[panel];
            var step = apart - apart.Dot(normal) * normal;
            var trust = Math.Min(1, Math.Pow(Areas[neighbour] / (SliverShare * Areas[panel]), 2));
            return (Neighbour: neighbour, Step: step, Weighted: trust / step.Dot(step) * step);
        });
        double Moment(Point3 a, Point3 b) => steps.Sum(each => each.Step.Dot(a) * each.Weighted.Dot(b));

        var first = steps[0].Step / steps[0].Step.Length;
        var second = normal.Cross(first);
        var angle = Math.Atan2(2 * Moment(first, second), Moment(first, first) - Moment(second, second)) / 2;
        var major = Math.Cos(angle) * first + Math.Sin(angle) * second;
        var minor = normal.Cross(major);
        var alongMajor = major / Math.Max(Moment(major, major), MinMoment);
        var alongMinor = minor / Math.Max(Moment(minor, minor), MinMoment);
        return
        [
            .. steps.Select(each =>
                (each.Neighbour, each.Weighted.Dot(major) * alongMajor + each.Weighted.Dot(minor) * alongMinor)
            ),
        ];
    }
}
