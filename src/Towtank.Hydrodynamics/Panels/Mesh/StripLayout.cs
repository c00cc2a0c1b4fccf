using MathNet.Numerics.RootFinding;
using Towtank.Geometry;
using Towtank.Numerics;

namespace Towtank.Hydrodynamics.Panels;

/// <summary>Cuts the free surface and a false bottom into strips: narrow by the hull, and wider away from it.</summary>
internal sealed class StripLayout(GridPlan plan, double spacing, Mirrors mirrors)
{
    // A plate's strips close up over about this many at its edge, where the flow is singular.
    private const double EdgeStrips = 2.5;

    // No strip is more than this many times as wide as the one inside it.
    private const double Steepest = 20;

    private double Narrowest => GridPlan.FirstStrip * spacing;

    /// <summary>
    /// The fewest columns along a hull for which one band of the narrowest strips fits between it and the nearer wall.
    /// </summary>
    public static int MinHullColumns(Tow tow)
    {
        var gap = (tow.Tank.Breadth - tow.Hull.Breadth) / 2 - Math.Abs(tow.LateralOffset);
        var columns = 1.01 * Lattice.Band * GridPlan.FirstStrip * (tow.Hull.Bow - tow.Hull.Stern) / Math.Max(gap, 0);
        return (int)Math.Min(1e6, Math.Ceiling(columns));
    }

    /// <summary>
    /// The surface's strips from starboard to port, with room to push them aside by <paramref name="halfBreadth"/>.
    /// </summary>
    public Strip[] Surface(double halfBreadth)
    {
        var port = Side(mirrors.Breadth / 2 - mirrors.Offset, halfBreadth);
        double[] edges =
            mirrors.Symmetry == Symmetry.None
                ?
                [
                    .. Side(mirrors.Breadth / 2 + mirrors.Offset, halfBreadth).Skip(1).Select(y => -y).Reverse(),
                    .. port,
                ]
                : port;
        return
        [
            .. edges.Zip(edges.Skip(1), (from, to) =>
                new Strip(
                    SingularityKind.Source,
                    from,
                    to,
                    plan.SourceHeight * spacing,
                    new Point3(plan.Shift, (from + to) / 2, 0)
                )
            ),
        ];
    }

    /// <summary>
    /// Vortex rings, evenly spaced in a stretched coordinate that is quadratic at the plate's edge. With the
    /// collocation points midway in that coordinate, the square-root behaviour there needs no inset.
    /// </summary>
    public Strip[] Plate(FalseBottom plate)
    {
        double port = Stretched(plate.Breadth / 2 - mirrors.Offset);
        double starboard = Stretched(-plate.Breadth / 2 - mirrors.Offset);
        var middle = (port + starboard) / 2;
        var half = PlateHalf(middle, port, plate.Depth);
        return mirrors.Symmetry == Symmetry.None
            ? [.. PlateHalf(middle, starboard, plate.Depth).Reverse(), .. half]
            : [.. half];
    }

    private IEnumerable<Strip> PlateHalf(double middle, double edge, double depth)
    {
        var count = Lattice.Band * (int)Math.Ceiling((Math.Abs(edge - middle) + EdgeStrips - 1) / Lattice.Band);
        for (var j = 0; j < count; j++)
        {
            double inner = At(j);
            double outer = At(j + 1);
            var point = new Point3(0, At(j + 0.5), -depth);
            yield return new Strip(SingularityKind.Ring, Math.Min(inner, outer), Math.Max(inner, outer), -depth, point);
        }

        double At(double index) => Unstretched(double.Lerp(edge, middle, Hyperbola(count - index) / Hyperbola(count)));

        static double Hyperbola(double fromEdge) => double.Hypot(fromEdge, EdgeStrips) - EdgeStrips;
    }

    /// <summary>Roughly the number of a plate's strips between the hull and <paramref name="y"/>.</summary>
    private double Stretched(double y) =>
        Math.Asinh(y * (plan.Growth - 1) / spacing) / (plan.Growth - 1) + y / (2 * plan.WidestStrip);

    private double Unstretched(double strips)
    {
        var bound = spacing * (Math.Abs(Math.Sinh(strips * (plan.Growth - 1))) / (plan.Growth - 1) + 1);
        return Brent.FindRoot(y => Stretched(y) - strips, -bound, bound, 1e-10, 500);
    }

    /// <summary>
    /// Edges from the hull's centre plane outwards. The strips that will form the collar are the same in every tank
    /// that has room for them, so that their error cancels between a point and its reference. The others' growth is
    /// eased so that whole bands end at the wall.
    /// </summary>
    private double[] Side(double toWall, double halfBreadth)
    {
        var width = Math.Min(toWall, plan.HalfWidth);
        var widest = Math.Max(plan.WidestStrip, 2 * Narrowest);
        var inner = new List<double> { Narrowest };
        while (inner.Sum() - inner.Count * Narrowest < halfBreadth)
            inner.Add(Math.Min(inner[^1] * plan.Growth, widest));
        var count = (inner.Count / Lattice.Band + 1) * Lattice.Band;
        if (Widths(0).Sum() > width)
        {
            inner = [Narrowest];
            count = Lattice.Band;
        }

        var room = width - (inner.Count == 1 ? halfBreadth : 0);
        while (Widths(plan.Growth).Sum() < width && Widths(0).Sum() + Lattice.Band * Narrowest <= room)
            count += Lattice.Band;
        if (Widths(Steepest).Sum() <= width)
            widest = width;
        var growth = Brent.FindRoot(each => Widths(each).Sum() - width, 0, Steepest, 1e-10, 500);
        var sum = 0.0;
        return [0, .. Widths(growth).Select(each => sum += each)];

        IEnumerable<double> Widths(double growth) =>
            inner.Concat(
                Enumerable
                    .Range(1, count - inner.Count)
                    .Select(j => Math.Clamp(inner[^1] * Math.Pow(growth, j), Narrowest, widest))
            );
    }
}
