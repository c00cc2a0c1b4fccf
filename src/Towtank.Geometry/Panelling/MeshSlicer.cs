using System.Runtime.CompilerServices;
using Towtank.Geometry.Hulls;
using Towtank.Geometry.Import;
using Towtank.Numerics;

namespace Towtank.Geometry.Panelling;

/// <summary>Cuts outlines from the port side of a body's wetted facets.</summary>
internal sealed class MeshSlicer
{
    private const int Slabs = 256;

    /// <summary>
    /// Each outline is cut twice, this share of the length to either side, so that it cannot fall into a seam.
    /// </summary>
    private const double SeamWidth = 3e-5;

    private readonly Bounds bounds;
    private readonly Triangle[] facets;
    private readonly List<int>[] slabs = [.. Enumerable.Range(0, Slabs).Select(_ => new List<int>())];

    public MeshSlicer(Body body)
    {
        bounds = body.Immersed;
        facets = [.. body.Wetted.Where(facet => facet.Maximum(UnitVectors.Y) > 0)];
        for (var i = 0; i < facets.Length; i++)
        {
            for (
                var slab = Slab(facets[i].Minimum(UnitVectors.X));
                slab <= Slab(facets[i].Maximum(UnitVectors.X));
                slab++
            )
                slabs[slab].Add(i);
        }
    }

    /// <summary>
    /// The outline at <paramref name="x"/> of all that lies above the height <paramref name="floor"/>.
    /// </summary>
    public Outline At(double x, double floor = double.NegativeInfinity)
    {
        var offset = SeamWidth * bounds.Size.X;
        var cuts = Cuts(x - offset)
            .Concat(Cuts(x + offset))
            .Where(cut => cut.High.Z > floor)
            .Select(cut =>
                cut.Low.Z < floor ? cut with { Low = new SectionPoint(cut.HalfBreadth(floor), floor) } : cut
            );
        return Envelope.Of([.. cuts], bounds.Size.Y, -bounds.Min.Z);
    }

    private int Slab(double x) => Math.Clamp((int)(Slabs * (x - bounds.Min.X) / bounds.Size.X), 0, Slabs - 1);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private List<Cut> Cuts(double x)
    {
        List<Cut> cuts = [];
        foreach (var index in slabs[Slab(x)])
        {
            var (a, b, c) = facets[index];
            if (a.X < x == b.X < x && a.X < x == c.X < x)
                continue;

            // Turn the corners until a is alone on its side of the plane.
            (a, b, c) =
                b.X < x == c.X < x ? (a, b, c)
                : a.X < x == c.X < x ? (b, c, a)
                : (c, a, b);
            var first = Crossing(a, b);
            var second = Crossing(a, c);
            cuts.Add(first.Z <= second.Z ? new Cut(first, second) : new Cut(second, first));
        }

        return cuts;

        // From the after end of the edge, so that two facets that share it get the very same point.
        SectionPoint Crossing(Point3 one, Point3 other)
        {
            var (from, to) = one.X < other.X ? (one, other) : (other, one);
            var point = from + (x - from.X) / (to.X - from.X) * (to - from);
            return new SectionPoint(Math.Max(0, point.Y), Math.Clamp(point.Z, bounds.Min.Z, 0));
        }
    }
}
