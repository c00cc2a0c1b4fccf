using Towtank.Numerics;

namespace Towtank.Geometry.Import.Surfaces;

/// <summary>A curve as a function of its parameter.</summary>
/// <param name="Knots">
/// Rising values of the parameter from its start to its end. The curve is smooth between them.
/// </param>
internal sealed record Curve(Func<double, Point3> At, double[] Knots)
{
    /// <summary>How far a curve may stand from the polyline that replaces it, over its own size.</summary>
    private const double Tolerance = 1e-4;

    /// <summary>A full turn is given this many knots, so that no interval bends by more than 45°.</summary>
    private const int KnotsPerTurn = 8;

    public double Start => Knots[0];

    public double End => Knots[^1];

    /// <summary>Its parameter runs from 0 to 1.</summary>
    public static Curve Line(Point3 from, Point3 to) => new(t => from + t * (to - from), [0, 1]);

    /// <summary>Its parameter is the index of the point.</summary>
    public static Curve Polyline(IReadOnlyList<Point3> points) =>
        Joined([.. points.Zip(points.Skip(1), Line).DefaultIfEmpty(Line(points[0], points[0]))]);

    /// <summary>The points centre + cos t · first + sin t · second.</summary>
    public static Curve Ellipse(Point3 centre, Point3 first, Point3 second, double start, double end) =>
        new(t => centre + Math.Cos(t) * first + Math.Sin(t) * second, AngleKnots(start, end));

    public static double[] AngleKnots(double start, double end) =>
        EvenKnots(start, end, Math.Max(1, (int)Math.Ceiling(KnotsPerTurn * (end - start) / Math.Tau)));

    public static double[] EvenKnots(double start, double end, int intervals) =>
        [.. Enumerable.Range(0, intervals + 1).Select(i => double.Lerp(start, end, (double)i / intervals))];

    /// <summary>The parameter starts at 0, and grows by the range of each part's own.</summary>
    public static Curve Joined(IReadOnlyList<Curve> parts)
    {
        var starts = new double[parts.Count];
        List<double> knots = [0];
        foreach (var (index, part) in parts.Index())
        {
            starts[index] = knots[^1];
            knots.AddRange(part.Knots.Skip(1).Select(knot => starts[index] + knot - part.Start));
        }

        return new Curve(At, [.. knots]);

        Point3 At(double t)
        {
            var index = IntervalOf(starts, t);
            return parts[index].At(parts[index].Start + t - starts[index]);
        }
    }

    /// <summary>The index of the last of some rising values that does not exceed t, or else 0.</summary>
    public static int IntervalOf(double[] starts, double t)
    {
        var found = Array.BinarySearch(starts, t);
        return found >= 0 ? found : Math.Max(0, ~found - 1);
    }

    public Curve Moved(Transform transform) =>
        transform == Transform.Identity ? this : this with { At = t => transform.OfPoint(At(t)) };

    public Curve Reversed() => new(t => At(Start + End - t), [.. Knots.Reverse().Select(knot => Start + End - knot)]);

    /// <summary>The same curve with its parameter scaled to run from 0 to 1.</summary>
    public Curve Normalised() =>
        new(t => At(double.Lerp(Start, End, t)), [.. Knots.Select(knot => (knot - Start) / (End - Start))]);

    /// <summary>The same curve with the share of its length as its parameter.</summary>
    public Curve ByLength()
    {
        // The parameter may run unevenly along a straight piece too, so the chords are kept short.
        const int MinChords = 256;
        double[] samples = [.. Samples(MinChords)];
        var lengths = new double[samples.Length];
        for (var i = 1; i < samples.Length; i++)
            lengths[i] = lengths[i - 1] + (At(samples[i]) - At(samples[i - 1])).Length;
        var total = lengths[^1];
        if (total == 0)
            return Normalised();
        return new Curve(
            share => At(Interpolate(lengths, samples, share * total)),
            [.. Knots.Select(knot => Interpolate(samples, lengths, knot) / total).Distinct()]
        );
    }

    /// <summary>Values of the parameter whose points make a polyline close to the curve.</summary>
    /// <param name="minChords">No chord is longer than the curve's size over this.</param>
    public List<double> Samples(int minChords)
    {
        const int IntervalsForSize = 7;
        var size = Bounds.Of(Knots.Concat(EvenKnots(Start, End, IntervalsForSize)).Select(At)).Size.Length;

        // A curve that has shrunk to a point differs from it only by rounding.
        var rounding = 1e-12 * At(Start).Length;
        return new Subdivision([At], Tolerance * size + rounding, size / minChords + rounding).Of(Knots);
    }

    private static double Interpolate(double[] from, double[] to, double value)
    {
        var i = Math.Min(IntervalOf(from, value), from.Length - 2);
        var width = from[i + 1] - from[i];
        return width > 0 ? double.Lerp(to[i], to[i + 1], (value - from[i]) / width) : to[i];
    }
}
