using MathNet.Numerics.LinearAlgebra;
using Towtank.Hydrodynamics.Panels;

namespace Towtank.Hydrodynamics.Transient;

/// <summary>The modes of −∂²/∂y² by finite volumes on some strips, with no flow through the outer edges.</summary>
internal sealed class CrossModes
{
    public CrossModes(IReadOnlyList<Strip> strips)
    {
        var count = strips.Count;
        double[] roots = [.. strips.Select(strip => Math.Sqrt(strip.To - strip.From))];
        var laplacian = Matrix<double>.Build.Dense(count, count);
        for (var j = 1; j < count; j++)
        {
            var link = 1 / (strips[j].Point.Y - strips[j - 1].Point.Y);
            laplacian[j, j] += link / (roots[j] * roots[j]);
            laplacian[j - 1, j - 1] += link / (roots[j - 1] * roots[j - 1]);
            laplacian[j, j - 1] = laplacian[j - 1, j] = -link / (roots[j] * roots[j - 1]);
        }

        var modes = laplacian.Evd(Symmetricity.Symmetric);
        Squares = [.. modes.EigenValues.Select(value => (float)Math.Max(0, value.Real))];
        ToModes = new Numerics.Matrix(count, count);
        ToStrips = new Numerics.Matrix(count, count);
        foreach (var (strip, mode, value) in modes.EigenVectors.EnumerateIndexed())
        {
            ToModes[mode, strip] = (float)(value * roots[strip]);
            ToStrips[strip, mode] = (float)(value / roots[strip]);
        }
    }

    /// <summary>The square of each mode's wavenumber.</summary>
    public float[] Squares { get; }

    public Numerics.Matrix ToModes { get; }

    public Numerics.Matrix ToStrips { get; }
}
