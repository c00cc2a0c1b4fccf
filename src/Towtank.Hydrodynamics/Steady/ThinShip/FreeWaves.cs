using System.Numerics;
using MathNet.Numerics.Integration;

namespace Towtank.Hydrodynamics.Steady.ThinShip;

/// <summary>
/// Michell's wave resistance over a flat bottom, with Sretensky's sum for side walls. A free wave has wavenumbers k
/// along the tank, μ across it and κ² = k² + μ², and keeps up with the ship if ν k² = κ tanh κh, with ν = U²/g.
/// </summary>
internal sealed class FreeWaves(HullSpectrum hull, Tow tow, double depth)
{
    private static readonly GaussLegendreRule Gauss = new(0, 1, 8);

    private readonly double nu = tow.Speed * tow.Speed / tow.Water.Gravity;
    private readonly Complex[] moments = new Complex[DepthBands.Moments];

    // A wave's share falls as k⁻⁴ or so once it is shorter than both the transverse wave and the hull.
    private double LastAcross => nu * Math.Pow(12 / nu + 30 / hull.Length, 2);

    /// <summary>The resistance over ρU², in m².</summary>
    public double Resistance(CancellationToken cancellation)
    {
        if (!tow.Tank.HasWalls)
            return Integrate(1e-4 * Math.Min(1 / nu, 1 / hull.Length), _ => 1, from: 0);

        // Waves that are short across the tank come back from the walls astern of the ship. By Poisson's formula their
        // sum equals the open-water integral, which is far cheaper, so a smooth window hands them over to it.
        var gap = tow.Tank.Breadth / 2 - Math.Abs(tow.LateralOffset);
        var handOver = Math.Max(20 / gap, 0.5 * Math.Pow(hull.Length / gap, 2) / nu);
        double Window(double across) => SmoothStep(across / handOver - 1);
        return SumModes(Math.Min(2 * handOver, LastAcross), across => 1 - Window(across), cancellation)
            + Integrate(1.25 * handOver, Window, from: handOver);
    }

    private static double SmoothStep(double x)
    {
        var t = Math.Clamp(x, 0, 1);
        return t * t * t * t * (35 + t * (-84 + t * (70 - 20 * t)));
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
        return (amplitude.Real * amplitude.Real + amplitude.Imaginary * amplitude.Imaginary) / lag;
    }

    // ν k² − κ tanh κh is convex in k², so Newton's method falls steadily from the deep-water root to the largest one.
    private Wave WaveAt(double across)
    {
        if (across == 0 && nu >= depth)
            return default;
        var total = (0.5 + Math.Sqrt(0.25 + nu * nu * across * across)) / nu;
        if (total * depth > 18)
            return new Wave(Math.Sqrt(total / nu), total, nu - 0.5 / total);

        var alongSquared = total / nu;
        for (var step = 0; ; step++)
        {
            var tanh = Math.Tanh(total * depth);
            var lag = nu - (tanh / total + depth * (1 - tanh * tanh)) / 2;
            var fall = (nu * alongSquared - total * tanh) / lag;
            if (!(fall > 1e-11 * alongSquared && fall < alongSquared) || step == 100)
                return new Wave(Math.Sqrt(alongSquared), total, Math.Max(lag, 1e-14 * nu));
            alongSquared -= fall;
            total = Math.Sqrt(alongSquared + across * across);
        }
    }

    /// <param name="Lag">ν − d(κ tanh κh)/dκ², which measures how fast the wave's energy falls astern.</param>
    private readonly record struct Wave(double Along, double Total, double Lag);
}
