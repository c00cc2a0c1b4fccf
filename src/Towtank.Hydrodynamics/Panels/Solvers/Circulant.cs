using Towtank.Numerics;

namespace Towtank.Hydrodynamics.Panels;

/// <summary>
/// The exact inverse of a real condition on a lattice that has no hull in it and is closed into a ring. With enough
/// damping that waves die on their way round, it is nearly the inverse on the real lattice.
/// </summary>
internal sealed class Circulant
{
    private readonly float[] inverses;
    private readonly Spectrum rows;
    private readonly Spectrum strengths;
    private readonly int width;
    private readonly int harmonics;

    /// <param name="condition">The same in every column.</param>
    public Circulant(LatticeSymbols symbols, LatticeCondition condition)
    {
        width = symbols.Width;
        harmonics = symbols.Fft.Period / 2 + 1;
        rows = new Spectrum(symbols.Fft, width);
        strengths = new Spectrum(symbols.Fft, width);
        inverses = GC.AllocateUninitializedArray<float>(harmonics * SmallComplexMatrix.Floats(width));
        for (var harmonic = 0; harmonic < harmonics; harmonic++)
        {
            Inverse(harmonic).Clear();
            condition.AddSymbol(symbols, harmonic, 1, Inverse(harmonic));
            Inverse(harmonic).Invert();
        }
    }

    public void Solve(ReadOnlySpan<float> rightSide, Span<float> solution)
    {
        rows.Analyse(rightSide);
        strengths.Clear();
        for (var k = 0; k < harmonics; k++)
            Inverse(k).MultiplyAdd(rows.Real(k), rows.Imaginary(k), strengths.Real(k), strengths.Imaginary(k));
        strengths.CompleteAsReal();
        strengths.Synthesise(solution);
    }

    private SmallComplexMatrix Inverse(int harmonic) =>
        new(inverses.AsSpan(harmonic * SmallComplexMatrix.Floats(width)), width);
}
