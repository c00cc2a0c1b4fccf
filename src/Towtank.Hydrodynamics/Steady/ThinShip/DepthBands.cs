using System.Numerics;
using Towtank.Geometry.Hulls;

namespace Towtank.Hydrodynamics.Steady.ThinShip;

/// <summary>
/// Equal horizontal bands from the hull's top down to its keel. In each band a section's half-breadth is replaced by
/// the parabola with the same first three Legendre moments, so its area stays exact at flat bottoms, bulbs and
/// overhangs.
/// </summary>
internal sealed record DepthBands(double Top, double Keel)
{
    public const int Count = 12;
    public const int Moments = 3 * Count;

    private double HalfHeight => (Top - Keel) / (2 * Count);

    /// <summary>(2j + 1) ∫ y P_j dz for j = 0, 1, 2 in each band, the top band first.</summary>
    public double[] MomentsOf(SectionPoint[] section)
    {
        var moments = new double[Moments];
        for (var i = 0; i + 1 < section.Length; i++)
        {
            var from = section[i];
            var to = section[i + 1];
            for (var band = BandOf(Math.Max(from.Z, to.Z)); band <= BandOf(Math.Min(from.Z, to.Z)); band++)
                AddSegment(moments.AsSpan(3 * band, 3), Top - (2 * band + 1) * HalfHeight, from, to);
        }

        return moments;
    }

    /// <summary>
    /// The integrals of the bands' parabolas against exponentials of rate κ, whose real part must be positive.
    /// </summary>
    public Exponentials At(Complex wavenumber)
    {
        // The modified spherical Bessel functions i_j(u), times e^(−u).
        var u = wavenumber * HalfHeight;
        var half = Complex.Exp(-u);
        var decay = half * half;
        if (u.Real + Math.Abs(u.Imaginary) < 0.02)
            return new Exponentials(half * (1 + u * u / 6), half * u * (1 + u * u / 10) / 3, half * u * u / 15, decay);
        var inverse = Complex.Reciprocal(u);
        var mean = 0.5 * (1 - decay) * inverse;
        var slope = (0.5 * (1 + decay) - mean) * inverse;
        return new Exponentials(mean, slope, mean - 3 * slope * inverse, decay);
    }

    private int BandOf(double z) => Math.Clamp((int)((Top - z) / (2 * HalfHeight)), 0, Count - 1);

    private void AddSegment(Span<double> moments, double centre, SectionPoint from, SectionPoint to)
    {
        var start = Math.Clamp(from.Z, centre - HalfHeight, centre + HalfHeight);
        var end = Math.Clamp(to.Z, centre - HalfHeight, centre + HalfHeight);
        if (start == end)
            return;

        // Two Gauss points are exact for a straight side times a parabola.
        for (var side = -1; side <= 1; side += 2)
        {
            var z = double.Lerp(start, end, (1 + side / Math.Sqrt(3)) / 2);
            var area = double.Lerp(from.Y, to.Y, (z - from.Z) / (to.Z - from.Z)) * (end - start) / 2;
            var t = (z - centre) / HalfHeight;
            moments[0] += area;
            moments[1] += 3 * t * area;
            moments[2] += 2.5 * (3 * t * t - 1) * area;
        }
    }

    /// <param name="Decay">The ratio of the exponential across one band.</param>
    internal readonly record struct Exponentials(Complex Mean, Complex Slope, Complex Curve, Complex Decay)
    {
        /// <summary>∫ y e^(κ(z − top)) dz.</summary>
        public Complex FromTop(ReadOnlySpan<Complex> moments)
        {
            var sum = Complex.Zero;
            for (var i = Moments - 3; i >= 0; i -= 3)
                sum = sum * Decay + (Mean * moments[i] + Slope * moments[i + 1] + Curve * moments[i + 2]);
            return sum;
        }

        /// <summary>∫ y e^(−κ(z − keel)) dz.</summary>
        public Complex FromKeel(ReadOnlySpan<Complex> moments)
        {
            var sum = Complex.Zero;
            for (var i = 0; i < Moments; i += 3)
                sum = sum * Decay + (Mean * moments[i] - Slope * moments[i + 1] + Curve * moments[i + 2]);
            return sum;
        }
    }
}
