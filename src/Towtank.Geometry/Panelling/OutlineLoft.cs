using Towtank.Geometry.Hulls;
using Towtank.Numerics;

namespace Towtank.Geometry.Panelling;

/// <summary>
/// Panels a hull by joining the nodes of successive outlines. Rows of panels end where they meet the stem or the stern.
/// </summary>
internal sealed class OutlineLoft(OutlinedHull hull, int girthPanels)
{
    /// <summary>
    /// A strip is halved while the hull stands further than this from its panels, in mean station spacings.
    /// </summary>
    private const double Sagitta = 0.02;

    private const int MaxHalvings = 2;

    private sealed record LoftStation(double X, Outline Outline);

    public HullMesh Panel(IReadOnlyList<double> stations)
    {
        var tolerance = Sagitta * (stations[0] - stations[^1]) / (stations.Count - 1);
        List<LoftStation> all = [At(stations[0])];
        foreach (var x in stations.Skip(1))
            Extend(all, At(x), tolerance, MaxHalvings);

        var nodes = all.ConvertAll(s =>
            Array.ConvertAll(GirthNodes.Along(s.Outline, girthPanels), p => new Point3(s.X, p.Y, p.Z))
        );
        var panels = EndFace(nodes[0])
            .Select(face => new Quad(face.D, face.C, face.B, face.A))
            .Concat(nodes.Zip(nodes.Skip(1), Strip).SelectMany(strip => strip))
            .Concat(EndFace(nodes[^1]));
        return new HullMesh([
            .. panels.Where(panel =>
                panel.Area > 1e-10 * hull.Length * hull.Draught && panel.Centroid.Y > 1e-6 * hull.Breadth
            ),
        ]);
    }

    /// <summary>
    /// A corner in the centre plane between two others lies outside the hull's profile, which leaves a triangle.
    /// </summary>
    private static Quad Trimmed(Point3 a, Point3 b, Point3 c, Point3 d) =>
        (a.Y > 0, b.Y > 0, c.Y > 0, d.Y > 0) switch
        {
            (true, false, false, false) => new Quad(a, b, d, d),
            (false, true, false, false) => new Quad(a, b, c, c),
            (false, false, true, false) => new Quad(b, b, c, d),
            (false, false, false, true) => new Quad(a, a, c, d),
            _ => new Quad(a, b, c, d),
        };

    /// <summary>
    /// Closes a flat end, facing aft: down from the waterline if it is wide and shallow, or else out from the centre
    /// plane.
    /// </summary>
    private static IEnumerable<Quad> EndFace(Point3[] nodes)
    {
        var edges = nodes
            .Zip(nodes.Skip(1), (lower, upper) => (Lower: lower, Upper: upper))
            .Where(e => e.Lower.Y + e.Upper.Y > 0)
            .ToList();
        if (edges.Count == 0)
            yield break;
        var depth = -edges[0].Lower.Z;
        var halfBreadth = nodes.Max(node => node.Y);
        var hangs = halfBreadth > depth && edges.TrueForAll(edge => edge.Upper.Y >= edge.Lower.Y);
        var layers = (int)
            Math.Ceiling((hangs ? depth : halfBreadth) / edges.Max(edge => (edge.Upper - edge.Lower).Length));
        foreach (var (lower, upper) in edges)
        {
            for (var k = 0; k < layers; k++)
                yield return new Quad(Inset(lower, k), Inset(lower, k + 1), Inset(upper, k + 1), Inset(upper, k));
        }

        Point3 Inset(Point3 node, int layer) =>
            hangs
                ? node with
                {
                    Z = node.Z * (layers - layer) / layers,
                }
                : node with
                {
                    Y = node.Y * (layers - layer) / layers,
                };
    }

    private LoftStation At(double x) => new(x, hull.OutlineAt(x));

    private void Extend(List<LoftStation> stations, LoftStation next, double tolerance, int halvings)
    {
        var last = stations[^1];
        if (halvings > 0)
        {
            var middle = At((last.X + next.X) / 2);
            var bulge = Math.Abs(middle.Outline.Area - (last.Outline.Area + next.Outline.Area) / 2);
            if (bulge > tolerance * Math.Max(middle.Outline.WettedGirth, hull.Draught / 2))
            {
                Extend(stations, middle, tolerance, halvings - 1);
                Extend(stations, next, tolerance, halvings - 1);
                return;
            }
        }

        stations.Add(next);
    }

    private IEnumerable<Quad> Strip(Point3[] foreNodes, Point3[] aftNodes)
    {
        var fore = DrawnToProfile(foreNodes, aftNodes);
        var aft = DrawnToProfile(aftNodes, foreNodes);
        return Enumerable.Range(0, girthPanels).Select(j => Trimmed(fore[j], aft[j], aft[j + 1], fore[j + 1]));
    }

    /// <summary>Moves each node that lies beyond the hull's profile along its row, to where the hull begins.</summary>
    private Point3[] DrawnToProfile(Point3[] nodes, Point3[] neighbours)
    {
        var drawn = (Point3[])nodes.Clone();
        for (var j = 0; j <= girthPanels; j++)
        {
            if (
                neighbours[j].Y == 0
                || nodes[Math.Max(j - 1, 0)].Y + nodes[j].Y + nodes[Math.Min(j + 1, girthPanels)].Y > 0
            )
                continue;
            var inside = neighbours[j] with { Y = 0 };
            for (var step = 0; step < 5; step++)
            {
                var middle = (inside + drawn[j]) / 2;
                if (hull.OutlineAt(middle.X).HalfBreadth(middle.Z) > 0)
                    inside = middle;
                else
                    drawn[j] = middle;
            }
        }

        return drawn;
    }
}
