using Towtank.Geometry;
using Towtank.Geometry.Hulls;
using Towtank.Numerics;

namespace Towtank.Hydrodynamics.Bank.DoubleBody;

/// <summary>
/// Panels on the walls and banks of a uniform waterway, in the ship's axes, with normals into the water. They are
/// finest near the hull. Bed that lies at the greatest depth needs none, since images stand in for it. The after end is
/// closed: otherwise the water that the ship pushes ahead would run round outside the walls, in place of passing the
/// hull.
/// </summary>
internal sealed class BankPanels
{
    /// <summary>A panel's size over its distance from the hull, on the default grid.</summary>
    private const double Fineness = 0.25;

    /// <summary>Corners of the section that stand out by less than this share of the depth are left out.</summary>
    private const double UsualSmoothing = 0.005;

    // Along the hull no panel is longer than the first of these shares of its length, or shorter than the second.
    private const double MaxPanelLength = 1.0 / 24;
    private const double MinPanelLength = 1.0 / 50;

    /// <summary>Between walls the ship's field fades as exp(−πx/breadth): to 1 % in this many breadths.</summary>
    private const double FadingBreadths = 1.5;

    private readonly Hull hull;
    private readonly double refinement;

    /// <summary>How far the hull reaches to either side of its track.</summary>
    private readonly double halfSweep;

    private readonly List<BankStrip> strips;

    /// <summary>The end has a panel from each of these up to the surface.</summary>
    private readonly List<BankStrip> endStrips;

    private readonly List<double> stations;

    public BankPanels(BankCase tow, double smoothing = UsualSmoothing)
    {
        hull = tow.Hull;
        refinement = tow.Grid.Refinement;
        halfSweep = (hull.Breadth + hull.Length * Math.Abs(tow.Drift.Sin)) / 2;
        var outline = WettedOutline(tow.Waterway.Stations[0].Section, tow.LateralOffset);
        Depth = -outline.Min(point => point.Z);
        outline = Simplified(outline, smoothing * tow.Depth);
        var all = outline.Zip(outline.Skip(1), Divide).SelectMany(side => side).ToList();
        strips = all.FindAll(strip => Math.Max(strip.From.Z, strip.To.Z) > -Depth * (1 - 1e-6));
        endStrips = all.FindAll(strip => strip.From.Y < strip.To.Y);

        Reach = hull.Length + FadingBreadths * Math.Max(hull.Length, outline[^1].Y - outline[0].Y);
        var smallest = strips.Min(strip => SizeAt(Between(strip.From, strip.To, 0.5)));
        stations = Stations(Math.Min(smallest, MaxPanelLength * hull.Length / refinement));
    }

    /// <summary>The greatest depth of the water that the ship is in.</summary>
    public double Depth { get; }

    /// <summary>How far the panels extend ahead and astern.</summary>
    public double Reach { get; }

    public int Count => strips.Count * (stations.Count - 1) + endStrips.Count;

    public IEnumerable<Quad> Quads =>
        stations
            .Zip(stations.Skip(1))
            .SelectMany(
                _ => strips,
                (x, s) => new Quad(At(x.First, s.From), At(x.Second, s.From), At(x.Second, s.To), At(x.First, s.To))
            )
            .Concat(
                endStrips.Select(s => new Quad(
                    Aft(s.From),
                    Aft(s.To),
                    Aft(s.To with { Z = 0 }),
                    Aft(s.From with { Z = 0 })
                ))
            );

    /// <summary>Smooths a rough section, by up to a third of the depth, until so many panels cover it.</summary>
    public static BankPanels Within(int maxPanels, BankCase tow)
    {
        const double MaxSmoothing = 1.0 / 3;
        var panels = new BankPanels(tow);
        for (var smoothing = 2 * UsualSmoothing; panels.Count > maxPanels && smoothing < MaxSmoothing; smoothing *= 2)
            panels = new BankPanels(tow, smoothing);
        return panels;
    }

    private static Point3 At(double x, SectionPoint point) => new(x, point.Y, point.Z);

    private static SectionPoint Between(SectionPoint a, SectionPoint b, double share) =>
        new(double.Lerp(a.Y, b.Y, share), double.Lerp(a.Z, b.Z, share));

    /// <summary>From the starboard shore down, across and up to the port shore.</summary>
    private static List<SectionPoint> WettedOutline(CrossSection section, double offset)
    {
        var water = section.ReachAround(offset, 0);
        var inside = section.Points.Where(point => point.Y >= water.Starboard && point.Y <= water.Port && point.Z < 0);
        return
        [
            .. inside
                .Prepend(new(water.Starboard, 0))
                .Append(new(water.Port, 0))
                .Select(point => point with { Y = point.Y - offset }),
        ];
    }

    /// <summary>
    /// Douglas and Peucker: leaves out the points that a straight line passes within <paramref name="tolerance"/> of.
    /// </summary>
    private static List<SectionPoint> Simplified(List<SectionPoint> points, double tolerance)
    {
        var a = points[0];
        var b = points[^1];
        double Departure(int i) => Math.Abs((points[i].Y - a.Y) * (b.Z - a.Z) - (points[i].Z - a.Z) * (b.Y - a.Y));
        var corner = Enumerable.Range(0, points.Count).MaxBy(Departure);
        return Departure(corner) <= tolerance * double.Hypot(b.Y - a.Y, b.Z - a.Z)
            ? [a, b]
            : [.. Simplified(points[..(corner + 1)], tolerance), .. Simplified(points[corner..], tolerance).Skip(1)];
    }

    private Point3 Aft(SectionPoint point) => At(stations[0], point);

    /// <summary>The size wanted at a place, from its distance to the box round the hull's sections.</summary>
    private double SizeAt(SectionPoint point)
    {
        var distance = double.Hypot(Math.Max(0, Math.Abs(point.Y) - halfSweep), Math.Max(0, -point.Z - hull.Draught));
        return Math.Max(Fineness * distance, MinPanelLength * hull.Length) / refinement;
    }

    /// <summary>Cuts a straight side into strips that each hold an equal share of ∫ ds / size.</summary>
    private IEnumerable<BankStrip> Divide(SectionPoint a, SectionPoint b)
    {
        const int Samples = 400;
        var step = double.Hypot(b.Y - a.Y, b.Z - a.Z) / Samples;
        var wanted = new double[Samples + 1];
        for (var n = 0; n < Samples; n++)
            wanted[n + 1] = wanted[n] + step / SizeAt(Between(a, b, (n + 0.5) / Samples));
        var count = (int)Math.Ceiling(wanted[^1]);
        var cuts = Enumerable
            .Range(1, Math.Max(0, count - 1))
            .Select(cut =>
                Between(a, b, (double)Array.FindIndex(wanted, sum => sum >= wanted[^1] * cut / count) / Samples)
            )
            .Prepend(a)
            .Append(b)
            .Distinct()
            .ToList();
        return cuts.Zip(cuts.Skip(1), (from, to) => new BankStrip(from, to));
    }

    /// <summary>Even along the hull, and growing ahead and astern.</summary>
    private List<double> Stations(double size)
    {
        var half = (hull.Bow - hull.Stern) / 2;
        var count = (int)Math.Ceiling(half / size);
        var ahead = Enumerable.Range(1, count).Select(n => half * n / count).ToList();
        while (ahead[^1] < Reach)
            ahead.Add(ahead[^1] + half / count + Fineness / refinement * (ahead[^1] - half));
        return
        [
            .. Enumerable
                .Reverse(ahead)
                .Select(x => -x)
                .Append(0)
                .Concat(ahead)
                .Select(x => x + (hull.Bow + hull.Stern) / 2),
        ];
    }

    private readonly record struct BankStrip(SectionPoint From, SectionPoint To);
}
