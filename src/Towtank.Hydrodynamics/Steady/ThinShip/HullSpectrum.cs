using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.InteropServices;
using MathNet.Numerics.IntegralTransforms;
using Towtank.Geometry.Hulls;

namespace Towtank.Hydrodynamics.Steady.ThinShip;

/// <summary>
/// The hull's sources, transformed along the ship: ∫ ∂y/∂x e^(−ikx) dx for each moment of its <see cref="DepthBands"/>.
/// The half-breadth y is linear between equally spaced stations. The bow is closed; a transom is left open, as if dry.
/// </summary>
internal sealed class HullSpectrum : ISetup
{
    public const long Size = 16L * Period * DepthBands.Moments + 8L * Cells * DepthBands.Moments;

    private const int SectionSegments = 128;
    private const int Middle = 255;
    private const int Cells = 2 * Middle + 1;

    // Sixteen samples to each oscillation of the transform keep cubic interpolation within 4e-5.
    private const int Period = 16 * (Cells + 1);

    private readonly double[][] rises = new double[DepthBands.Moments][];
    private readonly Complex[] table = new Complex[Period * DepthBands.Moments];

    private HullSpectrum(Hull hull)
    {
        Length = hull.Bow - hull.Stern;
        var sections = Enumerable
            .Range(0, Cells)
            .Select(i => hull.Section(hull.Stern + i * Spacing, SectionSegments))
            .ToList();
        Bands = new DepthBands(
            hull.PiercesSurface ? 0 : sections.Max(section => section.Max(point => point.Z)),
            -hull.Draught
        );
        var stations = sections.Select(Bands.MomentsOf).Append(new double[DepthBands.Moments]).ToList();
        for (var moment = 0; moment < DepthBands.Moments; moment++)
        {
            rises[moment] = [.. Enumerable.Range(0, Cells).Select(i => stations[i + 1][moment] - stations[i][moment])];
            Tabulate(moment);
        }
    }

    /// <summary>From stern to bow.</summary>
    public double Length { get; }

    public DepthBands Bands { get; }

    public long Bytes => Size;

    private double Spacing => Length / Cells;

    public static HullSpectrum Of(Hull hull, SetupCache cache) =>
        cache.GetOrBuild(hull.Identity, () => new HullSpectrum(hull));

    /// <summary>The transform at a real wavenumber k > 0, from the table.</summary>
    public void Interpolate(double wavenumber, Span<Complex> moments)
    {
        var phase = wavenumber * Spacing;
        var place = phase / Math.Tau * Period;
        var row = (long)place;
        var t = place - row;
        ReadOnlySpan<double> lagrange =
        [
            -t * (t - 1) * (t - 2) / 6,
            (t + 1) * (t - 1) * (t - 2) / 2,
            -(t + 1) * t * (t - 2) / 2,
            (t + 1) * t * (t - 1) / 6,
        ];
        var cell = Math.Sin(phase / 2) / (phase / 2);
        var sum = MemoryMarshal.Cast<Complex, double>(moments);
        sum.Clear();
        for (var i = 0; i < lagrange.Length; i++)
        {
            var samples = table.AsSpan((int)((row + i - 1 + Period) % Period) * DepthBands.Moments, DepthBands.Moments);
            TensorPrimitives.MultiplyAdd(MemoryMarshal.Cast<Complex, double>(samples), cell * lagrange[i], sum, sum);
        }
    }

    /// <summary>The transform at any complex wavenumber but zero, summed directly.</summary>
    public Complex[] Evaluate(Complex wavenumber)
    {
        var phase = wavenumber * Spacing;
        var step = Complex.Exp(-Complex.ImaginaryOne * phase);
        var wave = Complex.Exp(Complex.ImaginaryOne * phase * Middle) * Complex.Sin(phase / 2) / (phase / 2);
        var real = new double[Cells];
        var imaginary = new double[Cells];
        for (var i = 0; i < Cells; i++, wave *= step)
        {
            real[i] = wave.Real;
            imaginary[i] = wave.Imaginary;
        }
        return Array.ConvertAll(rises, rise => new Complex(
            TensorPrimitives.Dot(rise, real),
            TensorPrimitives.Dot(rise, imaginary)
        ));
    }

    // The sum over equally spaced cells is periodic in k, so one FFT gives it at every wavenumber.
    private void Tabulate(int moment)
    {
        var samples = new Complex[Period];
        for (var i = 0; i < Cells; i++)
            samples[(i - Middle + Period) % Period] = rises[moment][i];
        Fourier.Forward(samples, FourierOptions.Matlab);
        for (var row = 0; row < Period; row++)
            table[row * DepthBands.Moments + moment] = samples[row];
    }
}
