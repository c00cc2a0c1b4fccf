namespace Towtank.Hydrodynamics.Panels;

/// <summary>Turns elevations at a lattice's points into the wave fields that are stored.</summary>
/// <param name="quadrature">The imaginary parts, for a harmonic flow.</param>
internal sealed class SurfaceSampler(Panelling panelling, float[] elevation, float[]? quadrature = null)
{
    // A pattern covers this many ship lengths, where the lattice does, with at most about 150 by 50 samples.
    private const double Ahead = 0.75;
    private const double Astern = 1.5;
    private const double Aside = 1;
    private const int SamplesPerLength = 48;

    // In this last part of the lattice behind the stern, a beach may have damped the waves visibly.
    private const double BeachShare = 0.42;

    /// <summary>The elevation beside the hull's port side, in the innermost strip.</summary>
    public WaveField Profile()
    {
        var alongside = Enumerable.Range(panelling.Plan.ColumnsAhead, panelling.Plan.HullColumns + 1);
        return new WaveField("profile", [.. alongside.Select(column => At(column, panelling.Collar.InnermostStrip))]);
    }

    public WaveField Pattern(string name)
    {
        var hull = panelling.Hull;
        var lattice = panelling.Lattice;
        var active = panelling.ActiveColumns;
        var strips = panelling.SurfaceStrips.Count;
        var first = Math.Max(active.Start, (int)lattice.ColumnAt(hull.Bow + Ahead * hull.Length));
        var beach = lattice.Columns - (int)(BeachShare * panelling.Plan.ColumnsAstern);
        var last = Math.Min(beach, (int)lattice.ColumnAt(hull.Stern - Astern * hull.Length));
        var from = Math.Max(lattice.Strips[0].From, -Aside * hull.Length);
        var to = Math.Min(lattice.Strips[strips - 1].To, Aside * hull.Length);
        var across = Math.Max(8, (int)Math.Ceiling(SamplesPerLength * (to - from) / hull.Length));
        var samples = new List<SurfaceSample>();
        for (var column = first; column <= last; column += Math.Max(1, panelling.Plan.HullColumns / SamplesPerLength))
        {
            var line = Enumerable.Range(0, strips).Select(strip => At(column, strip)).ToArray();
            var halfBreadth = line[0].X > hull.Stern && line[0].X < hull.Bow ? hull.WaterlineHalfBreadth(line[0].X) : 0;
            var places = Enumerable.Range(0, across + 1).Select(k => double.Lerp(from, to, (double)k / across));
            samples.AddRange(places.Where(y => Math.Abs(y) >= halfBreadth).Select(y => Between(line, y, halfBreadth)));
        }

        return new WaveField(name, samples);
    }

    private SurfaceSample At(int column, int strip)
    {
        var point = panelling.Collar.Point(column, strip);
        var cell = column * panelling.Lattice.Width + strip;
        return new SurfaceSample(point.X, point.Y, elevation[cell], quadrature?[cell] ?? 0);
    }

    /// <summary>Linear between the strips of one column, but never from one side of the hull to the other.</summary>
    private static SurfaceSample Between(SurfaceSample[] line, double y, double halfBreadth)
    {
        var next = Array.FindIndex(line, sample => sample.Y >= y);
        if (next <= 0)
            return line[next == 0 ? 0 : ^1] with { Y = y };
        var a = line[next - 1];
        var b = line[next];
        var share = halfBreadth > 0 && a.Y * b.Y < 0 ? (y > 0 ? 1 : 0) : (y - a.Y) / (b.Y - a.Y);
        return new SurfaceSample(
            a.X,
            y,
            double.Lerp(a.Elevation, b.Elevation, share),
            double.Lerp(a.Quadrature, b.Quadrature, share)
        );
    }
}
