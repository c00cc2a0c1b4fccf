using System.Numerics;
using System.Numerics.Tensors;
using Towtank.Hydrodynamics.Panels;
using Towtank.Numerics;

namespace Towtank.Hydrodynamics.Steady.WaveEnergy;

/// <summary>
/// Where a flow does not obey (U²/g) φ_xx + φ_z = 0, what it misses by, r, makes waves as a source does. That is so on
/// the waterplane, in the collar, and wherever another condition was solved. This gives ∬ r ψ e^(ikx) dx dy.
/// </summary>
internal sealed class SurfaceSources
{
    /// <summary>
    /// Ahead of the collar and behind it, r is faded out over this many hull lengths. It is small and smooth there, but
    /// a sudden end would make waves of its own.
    /// </summary>
    private const double FadeLength = 0.7;

    /// <summary>
    /// In radians across a strip. Between these, a harmonic becomes too short for the strip to sample.
    /// </summary>
    private const double AcrossSampled = 2.4;
    private const double AcrossLost = 4.4;

    private readonly Strip[] strips;
    private readonly double lateralOffset;
    private readonly float[] x;

    // For each strip, r dx in each column.
    private readonly float[][] forcing;
    private readonly float[] sines;
    private readonly float[] cosines;
    private readonly float[] acrossStrips;
    private readonly Dictionary<CrossHarmonic, float[]> sampledHarmonics = [];

    /// <param name="missed">r at the lattice's straight points, those inside the hull included.</param>
    public SurfaceSources(Tow tow, Panelling panelling, float[] missed)
    {
        var lattice = panelling.Lattice;
        var collar = panelling.Collar.Patch.Columns;
        var roomAhead = collar.Start - panelling.ActiveColumns.Start;
        var roomAstern = NeumannKelvinCondition.PumpColumns(panelling).Start - collar.End;
        var fade = Math.Clamp(Math.Min(roomAhead, roomAstern), 0, (int)(FadeLength * panelling.Plan.HullColumns));
        int[] columns = [.. Enumerable.Range(collar.Start - fade, collar.Count + 2 * fade)];

        strips = [.. lattice.Strips.Take(panelling.SurfaceStrips.Count)];
        lateralOffset = tow.LateralOffset;
        x = Array.ConvertAll(columns, column => (float)lattice.Point(column, strips[0]).X);
        var lengths = Array.ConvertAll(columns, column => (float)(lattice.Spacing * Weight(column)));
        forcing = [.. Enumerable.Range(0, strips.Length).Select(AlongStrip)];
        sines = new float[columns.Length];
        cosines = new float[columns.Length];
        acrossStrips = new float[strips.Length];

        double Weight(int column)
        {
            var outside = Math.Max(collar.Start - column, column - (collar.End - 1));
            return 1 - SmoothStep.At(outside / (fade + 1.0));
        }

        float[] AlongStrip(int strip) =>
            [.. columns.Zip(lengths, (column, length) => length * missed[column * lattice.Width + strip])];
    }

    public Complex Integral(WaveMode mode)
    {
        Array.Clear(acrossStrips);
        foreach (var term in mode.Terms)
        {
            if (term.OnSurface != 0)
                Vectors.AddScaled(acrossStrips, (float)term.OnSurface, Sampled(term.Harmonic));
        }

        TensorPrimitives.Multiply(x, (float)mode.Along, sines);
        TensorPrimitives.SinCos<float>(sines, sines, cosines);
        var sum = Complex.Zero;
        for (var strip = 0; strip < strips.Length; strip++)
        {
            if (acrossStrips[strip] == 0)
                continue;
            var real = TensorPrimitives.Dot<float>(forcing[strip], cosines);
            var imaginary = TensorPrimitives.Dot<float>(forcing[strip], sines);
            sum += acrossStrips[strip] * new Complex(real, imaginary);
        }

        return sum;
    }

    /// <summary>A harmonic times dy on each strip.</summary>
    private float[] Sampled(CrossHarmonic harmonic)
    {
        if (!sampledHarmonics.TryGetValue(harmonic, out var values))
            sampledHarmonics[harmonic] = values = Array.ConvertAll(strips, On);
        return values;

        float On(Strip strip)
        {
            var y = strip.Point.Y + lateralOffset;
            if (Math.Abs(y) > harmonic.Breadth / 2)
                return 0;
            var width = strip.To - strip.From;
            var kept = 1 - SmoothStep.Between(harmonic.Across * width, AcrossSampled, AcrossLost);
            return kept > 0 ? (float)(kept * width * harmonic.At(y)) : 0;
        }
    }
}
