using System.Numerics;
using MathNet.Numerics.Integration;
using Towtank.Numerics;

namespace Towtank.Hydrodynamics.Steady.ThinShip;

/// <summary>
/// Michell's wave resistance over a flat bottom, with Sretensky's sum for side walls.
/// </summary>
internal sealed class FreeWaves(HullSpectrum hull, Tow tow, double depth)
{
    private static readonly GaussLegendreRule Gauss = new(0, 1, 8);

    private readonly double nu = tow.Nu;
    private readonly Complex[] moments = new Complex[DepthBands.Moments];

    // A wave's share falls as k⁻⁴ or so once it is shorter than both the transverse wave and the hull.
    private double LastAcross => nu * Math.Pow(12 / nu + 30 / hull.Length, 2);

    /// <summary>How much of the wave with each k counts.</summary>
    public Func<double, double> Counted { get; init; } = _ => 1;

    /// <summary>The resistance over ρU², in m².</summary>
    public double Resistance(CancellationToken cancellation)
    {
        if (!tow.Tank.HasWalls)
            return Integrate(1e-4 * Math.Min(1 / nu, 1 / hull.Length), _ => 1, from: 0);

        // Waves that are short across the tank come back from the walls astern of the ship. By Poisson's formula their
        // sum equals the open-water integral, which is far cheaper, so a smooth window hands them over to it.
        var gap = tow.Tank.Breadth / 2 - Math.Abs(tow.LateralOffset);
        var handOver = Math.Max(20 / gap, 0.5 * Math.Pow(hull.Length / gap, 2) / nu);
        double Window(double across) => SmoothStep.At(across / handOver - 1);
        return SumModes(Math.Min(2 * handOver, LastAcross), across => 1 - Window(across), cancellation)
            + Integrate(1.25 * handOver, Window, from: handOver);
    }

    // The modes are cos μ(y + b/2) with μ = nπ/b. The plane wave, n = 0, exists only below the critical speed.
    private double SumModes(double last, Func<double, double> window, CancellationToken cancellation)
    {
        var breadth = tow.Tank.Breadth;
        var sum = nu < depth ? Share(0) / 2 : 0;
        for (long n = 1; n * Math.PI / breadth < last; n++)
        {
            cancellation.ThrowIfCancellationRequested();
            var across = n * Math.PI / breadth;
            var shape = double.CosPi(n * (0.5 + tow.LateralOffset / breadth));
            if (shape != 0)
                sum += shape * shape * window(across) * Share(across);
        }

        return 4 / breadth * sum;
    }

    // Each interval spans at most one and a half oscillations of the hull's transform.
    private double Integrate(double firstEnd, Func<double, double> window, double from)
    {
        var sum = 0.0;
        for (
            var (start, end) = (from, firstEnd);
            start < LastAcross;
            (start, end) = (end, end * (end < 2 * from ? 1.25 : 2))
        )
        {
            var pieces = (int)
                Math.Max(1, Math.Ceiling((WaveAt(end).Along - WaveAt(start).Along) * hull.Length / (3 * Math.PI)));
            var width = (end - start) / pieces;
            for (var piece = 0; piece < pieces && start + piece * width < LastAcross; piece++)
            {
                for (var i = 0; i < Gauss.Order; i++)
                {
                    var across = start + (piece + Gauss.GetAbscissa(i)) * width;
                    sum += width * Gauss.GetWeight(i) * window(across) * Share(across);
                }
            }
        }

        return 2 / Math.PI * sum;
    }

    // |∬ ∂y/∂x e^(−ikx) cosh κ(z + h) / cosh κh dx dz|² / (ν − d(κ tanh κh)/dκ²)
    private double Share(double across)
    {
        var (along, total, lag) = WaveAt(across);
        hull.Interpolate(along, moments);
        var exponentials = hull.Bands.At(total);
        var amplitude = exponentials.FromTop(moments) * Math.Exp(total * hull.Bands.Top);
        var echo = Math.Exp(-total * (2 * depth + hull.Bands.Keel));
        if (echo > 1e-12)
            amplitude = (amplitude + echo * exponentials.FromKeel(moments)) / (1 + Math.Exp(-2 * total * depth));
        return Counted(along) * (amplitude.Real * amplitude.Real + amplitude.Imaginary * amplitude.Imaginary) / lag;
    }

    private SteadyWave WaveAt(double across) => SteadyWave.With(across, nu, depth);
}
