using System.Numerics;
using System.Runtime.CompilerServices;
using Towtank.Numerics;

namespace Towtank.Hydrodynamics.Panels;

/// <summary>
/// The inverse of a harmonic condition on an endless lattice with no hull in it, with only outgoing waves.
/// The lattice is a ring. With damping its matrix T_ε has the right inverse at the wrong frequency, and the series
/// T_ε⁻¹ (1 + E + … + E⁷), E = (T_ε − T) T_ε⁻¹, takes the damping out again near the ship. In time, that is a motion
/// begun long ago and gently: waves leave at their group velocity, whichever way that points, and fade before they come
/// round the ring.
/// </summary>
internal sealed class OutgoingInverse
{
    /// <summary>
    /// The damping rate times the time to go round the ring. With eight terms, 0.15 % of a wave then gets round.
    /// </summary>
    public const double Fade = 19;

    private const int Doublings = 3;
    private const float Negligible = 1e-4f;

    private readonly LatticeSymbols symbols;
    private readonly HarmonicCondition damping;
    private readonly float[] matrices;
    private readonly int width;

    /// <param name="damped">T_ε.</param>
    /// <param name="damping">T_ε − T.</param>
    public OutgoingInverse(
        LatticeSymbols symbols,
        HarmonicCondition damped,
        HarmonicCondition damping,
        CancellationToken cancellation
    )
    {
        (this.symbols, this.damping, width) = (symbols, damping, symbols.Width);
        matrices = GC.AllocateUninitializedArray<float>(symbols.Fft.Period * SmallComplexMatrix.Floats(width));
        foreach (var harmonic in Harmonics)
        {
            cancellation.ThrowIfCancellationRequested();
            At(harmonic).Clear();
            damped.AddSymbol(symbols, harmonic, At(harmonic));
            At(harmonic).Invert();
        }
    }

    /// <summary>0, 1, −1, 2, −2 and so on, since each pair reads the same symbols.</summary>
    public IEnumerable<int> Harmonics =>
        Enumerable.Range(0, symbols.Fft.Period).Select(i => i % 2 == 1 ? (i + 1) / 2 : -i / 2);

    public SmallComplexMatrix At(int harmonic) =>
        new(matrices.AsSpan(symbols.Fft.RowOf(harmonic) * SmallComplexMatrix.Floats(width)), width);

    /// <summary>
    /// The series' last term over its sum, beside a hull that disturbs one strip. It is small unless waves linger
    /// there, as they do near a tank's cut-off or τ = ¼, and then a longer ring is needed. Call it before
    /// <see cref="RemoveDamping"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Remainder(int strip, int hullColumns)
    {
        var change = new SmallComplexMatrix(new float[SmallComplexMatrix.Floats(width)], width);
        ComplexArray term = new(width);
        ComplexArray strengths = new(width);
        Span<Complex> sums = stackalloc Complex[3];
        Span<Complex> lasts = stackalloc Complex[3];
        foreach (var harmonic in Harmonics)
        {
            change.Clear();
            damping.AddSymbol(symbols, harmonic, change);
            Array.Clear(term.Values);

            // A hull's spectrum falls as the square of the wavenumber.
            term[strip] = 1 / (1 + Math.Pow((double)harmonic * hullColumns / symbols.Fft.Period, 2));
            var sum = Complex.Zero;
            for (var power = 0; power < 1 << Doublings; power++)
            {
                Array.Clear(strengths.Values);
                At(harmonic).MultiplyAdd(term.Real, term.Imaginary, strengths.Real, strengths.Imaginary);
                Array.Clear(term.Values);
                change.MultiplyAdd(strengths.Real, strengths.Imaginary, term.Real, term.Imaginary);
                sum += term[strip];
                if (
                    System.Numerics.Tensors.TensorPrimitives.Norm<float>(term.Values)
                    < 0.1 * Negligible * sum.Magnitude
                )
                    break;
            }

            // Half a ship length ahead, amidships, and half a length astern.
            for (var place = 0; place < 3; place++)
            {
                var phase = symbols.Fft.Phase(harmonic * (place - 1) * (hullColumns / 2));
                sums[place] += phase * sum;
                lasts[place] += phase * term[strip];
            }
        }

        return lasts.ToArray().Max(last => last.Magnitude) / sums[1].Magnitude;
    }

    /// <summary>Sums the series as (1 + E)(1 + E²)(1 + E⁴), stopping where a power is negligible.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void RemoveDamping(CancellationToken cancellation)
    {
        var power = new SmallComplexMatrix(new float[SmallComplexMatrix.Floats(width)], width);
        var copy = new SmallComplexMatrix(new float[SmallComplexMatrix.Floats(width)], width);
        foreach (var harmonic in Harmonics)
        {
            cancellation.ThrowIfCancellationRequested();
            var inverse = At(harmonic);
            copy.Clear();
            damping.AddSymbol(symbols, harmonic, copy);
            power.Clear();
            power.AddProduct(copy, inverse);
            for (var doubling = 1; ; doubling++)
            {
                inverse.CopyTo(copy);
                inverse.AddProduct(copy, power);
                if (doubling == Doublings || power.Norm() < MathF.Sqrt(Negligible))
                    break;
                power.CopyTo(copy);
                power.Clear();
                power.AddProduct(copy, copy);
            }
        }
    }

    /// <summary>Adds the strengths' spectrum for the spectrum of the conditions' values.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void MultiplyAdd(Spectrum rows, Spectrum strengths)
    {
        // In the order of storage.
        for (var row = 0; row < symbols.Fft.Period; row++)
        {
            var harmonic = symbols.Fft.RowOf(row);
            var inverse = At(harmonic);
            inverse.MultiplyAdd(
                rows.Real(harmonic),
                rows.Imaginary(harmonic),
                strengths.Real(harmonic),
                strengths.Imaginary(harmonic)
            );
        }
    }

    /// <summary>
    /// The LU factors of the part of the inverse that takes values in a window's cells to strengths in the same cells.
    /// </summary>
    public LuFactors FactoriseWithin(Window window, CancellationToken cancellation)
    {
        var first = window.Strips.Start;
        var count = window.Strips.Count;
        var period = symbols.Fft.Period;
        var band = Lanes.Padded(count);
        Matrix real = new(window.Cells, window.Cells);
        Matrix imaginary = new(window.Cells, window.Cells);
        var spectrum = new Spectrum(symbols.Fft, band);
        var response = new ComplexArray(period * band);
        for (var source = first; source < first + count; source++)
        {
            spectrum.Clear();
            foreach (var harmonic in Harmonics)
            {
                At(harmonic).Real(source).Slice(first, count).CopyTo(spectrum.Real(harmonic));
                At(harmonic).Imaginary(source).Slice(first, count).CopyTo(spectrum.Imaginary(harmonic));
            }

            spectrum.Synthesise(response.Real, response.Imaginary);
            for (var from = 0; from < window.Columns.Count; from++)
            {
                var column = from * count + source - first;
                for (var to = 0; to < window.Columns.Count; to++)
                {
                    var at = ((to - from) & (period - 1)) * band;
                    response.Real.Slice(at, count).CopyTo(real.Column(column)[(to * count)..]);
                    response.Imaginary.Slice(at, count).CopyTo(imaginary.Column(column)[(to * count)..]);
                }
            }
        }

        return new LuFactors(real, imaginary, 0, cancellation);
    }
}
