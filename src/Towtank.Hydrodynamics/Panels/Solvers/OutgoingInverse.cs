using System.Numerics;
using Towtank.Numerics;

namespace Towtank.Hydrodynamics.Panels;

/// <summary>
/// The inverse of a harmonic condition on an endless lattice with no hull in it, with only outgoing waves. The lattice
/// is a ring, inverted harmonic by harmonic with a <see cref="DampedSeries"/>, whose waves fade before they come round.
/// Waves that linger at the ship need less damping, and so a longer ring. That changes only the harmonics near a free
/// wave, so those alone are found again, and the change is folded back on to the lattice's own harmonics.
/// </summary>
internal sealed class OutgoingInverse
{
    /// <summary>In columns.</summary>
    public const int LongestRing = 16384;

    // The damping rate times the time to go round the ring. With eight terms, 0.15 % of a wave then gets round.
    private const double Fade = 19;

    // The ring is doubled until the remainder is under this.
    private const double GoodRemainder = 2e-3;

    // That damping unsettles the series over a dozen harmonics or more round each free wave, so trying every so many
    // misses none.
    private const int TrialStep = 4;

    // A harmonic of a longer ring is shared among so many of the lattice's own, as the transpose of Lagrange's
    // interpolation. The error is under 1e-4 within a sixth of the ring.
    private const int FoldPoints = 12;

    private readonly LatticeKernel kernel;
    private readonly Func<double, ComplexStencil> conditionWith;
    private readonly double fastestWave;
    private readonly CancellationToken cancellation;
    private readonly Panelling panelling;
    private readonly int width;
    private readonly float[] matrices;
    private readonly DampedSeries ownSeries;

    // The mean over all wavenumbers of the series' sum at the hull, with the damping of the lattice's own ring.
    private Complex response;

    /// <param name="conditionWith">The condition's stencil on φ, with so much more damping.</param>
    /// <param name="fastestWave">The greatest group velocity relative to the ship.</param>
    public OutgoingInverse(
        LatticeKernel kernel,
        Func<double, ComplexStencil> conditionWith,
        double fastestWave,
        CancellationToken cancellation
    )
    {
        this.kernel = kernel;
        this.conditionWith = conditionWith;
        this.fastestWave = fastestWave;
        this.cancellation = cancellation;
        panelling = kernel.Panelling;
        width = panelling.Lattice.Width;
        Fft = new RowFft(panelling.Lattice.Columns);
        matrices = GC.AllocateUninitializedArray<float>(Fft.Period * SmallComplexMatrix.Floats(width));
        ownSeries = SeriesOn(Fft.Period);

        var lastTerms = InvertOwnRing();
        Remainder = RemainderOf(lastTerms, Fft.Period);
        for (var ring = 2 * Fft.Period; ring <= LongestRing && Remainder > GoodRemainder; ring *= 2)
        {
            lastTerms = Lengthen(lastTerms.Keys, ring);
            Remainder = RemainderOf(lastTerms, ring);
        }
    }

    public RowFft Fft { get; }

    /// <summary>
    /// The series' last term over its sum, beside a hull that disturbs one strip. It is small unless waves linger
    /// there even on the longest ring, as they do at a tank's cut-off or at τ = ¼.
    /// </summary>
    public double Remainder { get; }

    /// <summary>
    /// Takes spectra of the condition's values in some strips to spectra of strengths in all strips. Each column is a
    /// real or an imaginary part, with the harmonics in the order of <see cref="Fft"/>.
    /// </summary>
    public void Multiply(Extent strips, Matrix rows, Matrix strengths, Accumulation accumulation)
    {
        var work = new float[2 * width * rows.Columns];
        for (var row = 0; row < Fft.Period; row++)
            InRow(row).Multiply(strips, rows.From(row * strips.Count), strengths.From(row * width), work, accumulation);
    }

    /// <summary>
    /// The LU factors of the part of the inverse that takes values in a window's cells to strengths in the same cells,
    /// times the ring's length.
    /// </summary>
    public LuFactors FactoriseWithin(Window window)
    {
        var first = window.Strips.Start;
        var count = window.Strips.Count;
        var band = Lanes.Padded(count);
        Matrix[] parts = [new(window.Cells, window.Cells), new(window.Cells, window.Cells)];
        var fromSource = new ComplexArray(Fft.Period * band);
        for (var source = 0; source < count; source++)
        {
            for (var row = 0; row < Fft.Period; row++)
            {
                InRow(row).Real(first + source).Slice(first, count).CopyTo(fromSource.Real[(row * band)..]);
                InRow(row).Imaginary(first + source).Slice(first, count).CopyTo(fromSource.Imaginary[(row * band)..]);
            }

            Fft.Backward(fromSource.Real, fromSource.Imaginary);
            for (var part = 0; part < parts.Length; part++)
                WriteColumns(parts[part], source, fromSource.Part(part));
            Array.Clear(fromSource.Values);
        }

        return new LuFactors(parts[0], parts[1], 0, cancellation);

        // The matrix is block-Toeplitz, so each column is a run of one list of the strengths by their distance.
        void WriteColumns(Matrix matrix, int source, ReadOnlySpan<float> roundRing)
        {
            var reach = window.Columns.Count - 1;
            var byDistance = new float[(2 * reach + 1) * count];
            for (var distance = -reach; distance <= reach; distance++)
            {
                var inColumn = roundRing.Slice((distance & (Fft.Period - 1)) * band, count);
                inColumn.CopyTo(byDistance.AsSpan((reach + distance) * count));
            }

            for (var from = 0; from <= reach; from++)
                byDistance.AsSpan((reach - from) * count, window.Cells).CopyTo(matrix.Column(from * count + source));
        }
    }

    private static double Angle(int harmonic, int ring) => 2 * Math.PI * harmonic / ring;

    /// <summary>The same harmonic, from minus half the ring up to but not including half of it.</summary>
    private static int Wrapped(int harmonic, int ring) => ((harmonic + ring / 2) & (ring - 1)) - ring / 2;

    private SmallComplexMatrix InRow(int row) => new(matrices.AsSpan(row * SmallComplexMatrix.Floats(width)), width);

    private SmallComplexMatrix At(int harmonic) => InRow(Fft.RowOf(harmonic));

    private DampedSeries SeriesOn(int ring)
    {
        var damping = Fade * fastestWave / (ring * panelling.Lattice.Spacing);
        var besideHull = panelling.Collar.InnermostStrip + Lattice.Band / 2;
        return new DampedSeries(conditionWith(0), conditionWith(damping), width, besideHull);
    }

    /// <returns>The series' last term at each harmonic where it has not settled.</returns>
    private Dictionary<int, Complex> InvertOwnRing()
    {
        var ring = Fft.Period;
        var lastTerms = new Dictionary<int, Complex>();
        var trialsFirst = Enumerable.Range(-ring / 2, ring).ToLookup(harmonic => harmonic % TrialStep == 0);
        foreach (var isTrial in new[] { true, false })
        {
            foreach (var (harmonic, symbol) in kernel.SymbolsAt(trialsFirst[isTrial], ring))
            {
                cancellation.ThrowIfCancellationRequested();
                var angle = Angle(harmonic, ring);
                if (!isTrial && LiesBetweenSettledTrials(harmonic))
                    ownSeries.WriteUndamped(symbol, angle, At(harmonic));
                else if (ownSeries.WriteSum(symbol, angle, At(harmonic)) is { } lastTerm)
                    lastTerms[harmonic] = lastTerm;
                AddResponse(symbol, harmonic, ring, At(harmonic));
            }
        }

        return lastTerms;

        bool LiesBetweenSettledTrials(int harmonic)
        {
            var below = harmonic & -TrialStep;
            return !lastTerms.ContainsKey(below) && !lastTerms.ContainsKey(Wrapped(below + TrialStep, ring));
        }
    }

    /// <summary>Halves the damping round the harmonics that had not settled on a ring of half this length.</summary>
    /// <returns>The new last term at each of this ring's harmonics where the series has still not settled.</returns>
    private Dictionary<int, Complex> Lengthen(IEnumerable<int> unsettled, int ring)
    {
        var before = SeriesOn(ring / 2);
        var after = SeriesOn(ring);
        var old = new SmallComplexMatrix(new float[SmallComplexMatrix.Floats(width)], width);
        var change = new SmallComplexMatrix(new float[SmallComplexMatrix.Floats(width)], width);
        var harmonics = unsettled
            .SelectMany(harmonic => Enumerable.Range(2 * harmonic - 1, 3))
            .Select(harmonic => Wrapped(harmonic, ring))
            .Distinct();
        var lastTerms = new Dictionary<int, Complex>();
        foreach (var (harmonic, symbol) in kernel.SymbolsAt(harmonics, ring))
        {
            cancellation.ThrowIfCancellationRequested();
            before.WriteSum(symbol, Angle(harmonic, ring), old);
            if (after.WriteSum(symbol, Angle(harmonic, ring), change) is { } lastTerm)
                lastTerms[harmonic] = lastTerm;
            Vectors.AddScaled(change.Values, -1, old.Values);
            AddResponse(symbol, harmonic, ring, change);
            Fold(change, harmonic, ring);
        }

        return lastTerms;
    }

    /// <summary>
    /// Adds a longer ring's harmonic to those of the lattice's own that have the same effect near the ship.
    /// </summary>
    private void Fold(SmallComplexMatrix change, int harmonic, int ring)
    {
        var share = (double)Fft.Period / ring;
        var place = harmonic * share;
        var first = (int)Math.Floor(place) - FoldPoints / 2 + 1;
        for (var own = first; own < first + FoldPoints; own++)
        {
            var weight = share;
            for (var other = first; other < first + FoldPoints; other++)
                weight *= other == own ? 1 : (place - other) / (own - other);
            if (weight != 0)
                Vectors.AddScaled(At(own).Values, (float)weight, change.Values);
        }
    }

    private void AddResponse(KernelSymbol symbol, int harmonic, int ring, SmallComplexMatrix inverse) =>
        response += HullSpectrum(harmonic, ring) * ownSeries.Response(symbol, Angle(harmonic, ring), inverse) / ring;

    /// <summary>A hull's spectrum falls as the square of the wavenumber.</summary>
    private double HullSpectrum(int harmonic, int ring) =>
        1 / (1 + Math.Pow((double)harmonic * panelling.Plan.HullColumns / ring, 2));

    /// <summary>The worst of the remainders at the bow, amidships and at the stern.</summary>
    private double RemainderOf(Dictionary<int, Complex> lastTerms, int ring)
    {
        var halfHull = panelling.Plan.HullColumns / 2;
        var lastTerm = new[] { -halfHull, 0, halfHull }.Max(column => LastTermAt(column).Magnitude);

        // The series' sum goes as the damping.
        return lastTerm / (response.Magnitude * Fft.Period / ring);

        Complex LastTermAt(int column)
        {
            var sum = Complex.Zero;
            foreach (var (harmonic, term) in lastTerms)
                sum +=
                    term * Complex.FromPolarCoordinates(HullSpectrum(harmonic, ring), Angle(harmonic, ring) * column);
            return sum / ring;
        }
    }
}
