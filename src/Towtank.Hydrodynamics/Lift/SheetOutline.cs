using Towtank.Geometry.Hulls;

namespace Towtank.Hydrodynamics.Lift;

/// <summary>The heights between which a hull or its vortex sheet lies at one station.</summary>
internal readonly record struct VerticalSpan(double Top, double Bottom)
{
    public double Height => Top - Bottom;

    /// <summary>The z that lies <paramref name="share"/> of the way from the top to the bottom.</summary>
    public double At(double share) => double.Lerp(Top, Bottom, share);
}

/// <summary>
/// The part of a hull's centre plane that carries lift. Ahead of amidships it is the hull's profile. Aft it keeps the
/// greatest depth that it has reached, as the sheet behind a slender wing keeps the wing's greatest span. It ends at
/// the sternpost: the last station at which the hull is half as deep as it is amidships.
/// </summary>
internal sealed class SheetOutline
{
    private const double SternpostHeight = 0.5;

    /// <summary>The sheet keeps this share of its height at a pointed bow, so that every ring has an area.</summary>
    private const double MinHeight = 0.05;

    private const int SectionSegments = 8;
    private const int SearchSteps = 50;
    private const int Bisections = 8;

    private readonly Hull hull;
    private readonly double midshipHeight;

    /// <param name="shift">Moves the sternpost forward by so many metres, to measure how much it matters.</param>
    public SheetOutline(Hull hull, double shift = 0)
    {
        this.hull = hull;
        midshipHeight = OfHull(0).Height;
        Stem = hull.PiercesSurface ? Last(hull.Bow, x => hull.WaterlineHalfBreadth(x) > 0) : hull.Bow;
        Sternpost = shift + Last(hull.Stern, x => OfHull(x).Height >= SternpostHeight * midshipHeight);
    }

    /// <summary>The x at which the sheet begins: the waterline's forward end.</summary>
    public double Stem { get; }

    /// <summary>The x of the upright line at which the sheet leaves the hull.</summary>
    public double Sternpost { get; }

    /// <summary>The sheet's span at each of some stations, which run aft.</summary>
    public VerticalSpan[] Spans(IEnumerable<double> stations)
    {
        var spans = new List<VerticalSpan>();
        foreach (var x in stations)
        {
            var span = OfHull(Math.Max(x, Sternpost));
            span = span with { Bottom = Math.Min(span.Bottom, span.Top - MinHeight * midshipHeight) };
            if (x < 0 && spans.Count > 0)
                span = new VerticalSpan(Math.Max(span.Top, spans[^1].Top), Math.Min(span.Bottom, spans[^1].Bottom));
            spans.Add(span);
        }

        return [.. spans];
    }

    private VerticalSpan OfHull(double x)
    {
        var section = hull.Section(Math.Clamp(x, hull.Stern, hull.Bow), SectionSegments);
        var top = hull.PiercesSurface ? 0 : section.Max(point => point.Z);
        return new VerticalSpan(top, section.Min(point => point.Z));
    }

    /// <summary>The station nearest to one <paramref name="end"/> of the hull that passes a test.</summary>
    private static double Last(double end, Func<double, bool> passes)
    {
        var step = -end / SearchSteps;
        var steps = Enumerable.Range(1, SearchSteps).FirstOrDefault(n => passes(end + n * step), SearchSteps);
        var inside = end + steps * step;
        var outside = inside - step;
        for (var n = 0; n < Bisections; n++)
        {
            var middle = (inside + outside) / 2;
            if (passes(middle))
                inside = middle;
            else
                outside = middle;
        }

        return inside;
    }
}
