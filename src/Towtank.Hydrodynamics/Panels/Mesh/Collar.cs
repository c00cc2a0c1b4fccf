using Towtank.Geometry.Hulls;
using Towtank.Numerics;

namespace Towtank.Hydrodynamics.Panels;

/// <summary>
/// The free-surface cells that step aside to follow the waterline. The room for the hull is taken from each strip in
/// proportion to what it has above the narrowest width, so that none becomes narrower than that.
/// </summary>
internal sealed class Collar
{
    private readonly Lattice lattice;
    private readonly double[] shifts;
    private readonly int firstPort;

    // The room left for the hull, at every half column from the lattice's front.
    private readonly double[] halfBreadths;

    public Collar(Hull hull, Lattice lattice, GridPlan plan)
    {
        this.lattice = lattice;
        halfBreadths = HalfBreadths(hull, lattice, plan.SteepestCollar);
        var surface = lattice.Strips.Where(strip => strip.IsSurface).ToList();
        firstPort = surface.Count(strip => strip.Point.Y < 0);
        var halfBreadth = GreatestHalfBreadth(hull);
        var port = Shares(surface.Skip(firstPort), halfBreadth);
        var starboard = Shares(surface.Take(firstPort).Reverse(), halfBreadth);
        shifts = new double[lattice.Width + 2];
        port.CopyTo(shifts, firstPort + 1);
        for (var j = 0; j < starboard.Length; j++)
            shifts[firstPort - j] = -starboard[j];

        var strips = new Extent(firstPort - starboard.Length, starboard.Length + port.Length);
        var front = Array.FindIndex(halfBreadths, room => room > 0);
        var first = front >= 0 ? Math.Min(front / 2, plan.ColumnsAhead) : plan.ColumnsAhead;
        var end = Math.Max(
            Array.FindLastIndex(halfBreadths, room => room > 0) / 2 + 1,
            plan.ColumnsAhead + plan.HullColumns
        );
        var columns = Widened(
            new Extent(first, end - first),
            plan.CollarMargin.Ahead,
            plan.CollarMargin.Astern,
            lattice.Columns
        );
        Cells = new Window(columns, strips);
        var readColumns = Widened(columns, plan.Stencil.Ahead, plan.Stencil.Astern, lattice.Columns);
        var readStrips = Widened(strips, Term.MaxAcross, Term.MaxAcross, surface.Count);
        Patch = strips.Count == 0 ? Cells : new Window(readColumns, readStrips);
    }

    /// <summary>The cells whose sources belong to the border. A submerged body has none.</summary>
    public Window Cells { get; }

    /// <summary><see cref="Cells"/> and the points around them that their conditions may read.</summary>
    public Window Patch { get; }

    /// <summary>The strip beside the hull's port side.</summary>
    public int InnermostStrip => firstPort;

    public static double GreatestHalfBreadth(Hull hull) =>
        Enumerable.Range(0, 201).Max(i => hull.WaterlineHalfBreadth(double.Lerp(hull.Stern, hull.Bow, i / 200.0)));

    /// <summary>The collocation point of any cell of the lattice, in the collar or not.</summary>
    public Point3 Point(int column, int strip) =>
        lattice.Point(column, Aside(strip, lattice.Point(column, lattice.Strips[strip]).X));

    /// <summary>A cell's size across the tank.</summary>
    public double Width(int column, int strip)
    {
        var aside = Aside(strip, lattice.CentreOf(column));
        return aside.To - aside.From;
    }

    /// <summary>
    /// Rectangles, not sheared cells: beside a blunt bow shear would smear neighbouring sources into one.
    /// </summary>
    public Singularity Singularity(int column, int strip, MirrorImage[] images) =>
        lattice.Singularity(column, Aside(strip, lattice.CentreOf(column)), images);

    private static double[] HalfBreadths(Hull hull, Lattice lattice, double steepest)
    {
        var step = lattice.Spacing / 2;
        var ends = double.IsFinite(steepest) ? -step / 4 : step / 4;
        double[] room =
        [
            .. Enumerable
                .Range(0, 2 * lattice.Columns + 1)
                .Select(i => lattice.Front - i * step)
                .Select(x =>
                    x > hull.Stern + ends && x < hull.Bow - ends
                        ? hull.AwashHalfBreadth(Math.Clamp(x, hull.Stern, hull.Bow))
                        : 0
                ),
        ];
        for (var i = 1; i < room.Length; i++)
            room[i] = Math.Max(room[i], room[i - 1] - steepest * step);
        for (var i = room.Length - 2; i >= 0; i--)
            room[i] = Math.Max(room[i], room[i + 1] - steepest * step);
        return room;
    }

    private Strip Aside(int index, double x)
    {
        var strip = lattice.Strips[index];
        var halfBreadth = halfBreadths[(int)Math.Round(2 * (lattice.Front - x) / lattice.Spacing)];
        if (!Cells.Strips.Contains(index) || halfBreadth == 0)
            return strip;

        // The edge on the centre plane is two edges here, one for each side of the hull.
        var edge = index < firstPort ? index : index + 1;
        double from = strip.From + halfBreadth * shifts[edge];
        double to = strip.To + halfBreadth * shifts[edge + 1];
        return strip with { From = from, To = to, Point = strip.Point with { Y = (from + to) / 2 } };
    }

    /// <summary>
    /// For each strip of one side's collar, from the hull outwards, the part of the half breadth by which its inner
    /// edge moves.
    /// </summary>
    private double[] Shares(IEnumerable<Strip> outwards, double halfBreadth)
    {
        var spareInside = new List<double>();
        var spare = 0.0;
        foreach (var strip in outwards.TakeWhile(_ => spare < halfBreadth))
        {
            spareInside.Add(spare);
            spare += Math.Max(1e-9, strip.To - strip.From - GridPlan.FirstStrip * lattice.Spacing);
        }

        return [.. spareInside.Select(inside => 1 - inside / spare)];
    }

    private static Extent Widened(Extent extent, int before, int after, int limit)
    {
        var start = Math.Max(0, extent.Start - before);
        return new Extent(start, Math.Min(limit, extent.End + after) - start);
    }
}
