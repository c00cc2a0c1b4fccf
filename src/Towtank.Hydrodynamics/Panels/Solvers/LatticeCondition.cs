using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using Towtank.Numerics;

namespace Towtank.Hydrodynamics.Panels;

/// <summary>
/// One term of a boundary condition: a weight times a channel, read some columns upstream and some strips to port.
/// </summary>
/// <param name="Weights">
/// One for each strip, or one for each cell of the lattice. A term that reads across has none at the edges.
/// </param>
/// <param name="Across">At most <see cref="MaxAcross"/> either way.</param>
internal sealed record Term(int Channel, float[] Weights, int Ahead = 0, int Across = 0)
{
    public const int MaxAcross = 3;

    /// <summary>The weights times a difference along x.</summary>
    public static IEnumerable<Term> Stencil(
        int channel,
        float[] weights,
        IEnumerable<(int Ahead, double Weight)> stencil
    ) =>
        stencil.Select(each => new Term(
            channel,
            Array.ConvertAll(weights, weight => (float)(weight * each.Weight)),
            each.Ahead
        ));
}

/// <summary>The left side of the boundary condition in each cell of a lattice, as a sum of terms.</summary>
internal sealed class LatticeCondition(Term[] terms)
{
    // Columns are summed in runs of about this many cells, which stay in the first-level cache.
    private const int CellsAtATime = 256;

    // Terms that differ only in how far upstream they read.
    private readonly Term[][] alike =
    [
        .. terms.GroupBy(term => (term.Channel, term.Across)).Select(group => group.ToArray()),
    ];

    // The weights of each term that has one for each strip, repeated for such a run.
    private float[]?[]? repeated;

    /// <summary>
    /// ∂/∂x times the spacing, to fifth order and biased upwind, as weights by columns upstream. It damps only waves
    /// too short for the lattice, and those travel downstream.
    /// </summary>
    public static IReadOnlyList<(int Ahead, double Weight)> Upwind { get; } =
    [(-2, 3.0 / 60), (-1, -30.0 / 60), (0, -20.0 / 60), (1, 1), (2, -15.0 / 60), (3, 2.0 / 60)];

    public static StencilReach UpwindReach { get; } = new(3, 2);

    /// <summary>
    /// Adds <paramref name="scale"/> times the condition, in the active columns, to <paramref name="rows"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddOnLattice(Panelling panelling, float[][] channels, Span<float> rows, float scale = 1)
    {
        var width = panelling.Lattice.Width;
        var columns = panelling.ActiveColumns;
        var chunk = Math.Max(1, CellsAtATime / width);
        Span<float> space = stackalloc float[chunk * width];
        var repeated = this.repeated ??= Array.ConvertAll(terms, term =>
            term.Weights.Length == width ? Repeat(term.Weights, chunk) : null
        );
        for (var column = columns.Start; column < columns.End; column += chunk)
        {
            var sum = space[..(Math.Min(chunk, columns.End - column) * width)];
            sum.Clear();
            for (var k = 0; k < terms.Length; k++)
            {
                var (channel, weights, ahead, across) = terms[k];
                int skipped = Math.Max(0, -across);
                int count = sum.Length - Math.Abs(across);
                var own = (repeated[k] ?? weights.AsSpan(column * width))[skipped..];
                Vectors.AddProducts(
                    sum.Slice(skipped, count),
                    own,
                    channels[channel].AsSpan((column - ahead) * width + skipped + across)
                );
            }

            Vectors.AddScaled(rows.Slice(column * width, sum.Length), scale, sum);
        }

        static float[] Repeat(float[] weights, int times) =>
            [.. Enumerable.Repeat(weights, times).SelectMany(each => each)];
    }

    /// <summary>The same in the collar's cells alone, from values on its patch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddOnCollar(
        Panelling panelling,
        int channel,
        ReadOnlySpan<float> onPatch,
        Span<float> rows,
        float scale = 1
    )
    {
        var cells = panelling.Collar.Cells;
        var patch = panelling.Collar.Patch;
        var width = panelling.Lattice.Width;
        Span<float> sum = stackalloc float[cells.Cells];
        foreach (var (read, weights, ahead, across) in terms)
        {
            var first = Math.Max(cells.Strips.Start, patch.Strips.Start - across);
            var count = Math.Min(cells.Strips.End, patch.Strips.End - across) - first;
            for (var column = cells.Columns.Start; read == channel && count > 0 && column < cells.Columns.End; column++)
            {
                var own = weights.AsSpan((weights.Length == width ? 0 : column * width) + first);
                var values = onPatch[patch.IndexOf(column - ahead, first + across)..];
                Vectors.AddProducts(sum.Slice(cells.IndexOf(column, first), count), own, values);
            }
        }

        Vectors.AddScaled(rows[..sum.Length], scale, sum);
    }

    /// <summary>Equal for conditions that are the same in the collar's cells.</summary>
    public string DigestInCollar(Panelling panelling)
    {
        var width = panelling.Lattice.Width;
        var cells = panelling.Collar.Cells.Each().Select(cell => cell.Column * width + cell.Strip).ToArray();
        float[] all =
        [
            .. terms.SelectMany(term =>
                cells
                    .Select(cell => term.Weights[cell % term.Weights.Length])
                    .Concat([term.Channel, term.Ahead, term.Across])
            ),
        ];
        return Convert.ToHexString(SHA256.HashData(MemoryMarshal.AsBytes(all.AsSpan())));
    }

    /// <summary>
    /// Adds <paramref name="scale"/> times the matrix that takes one harmonic of the strengths to this condition's
    /// rows. The condition must be the same in every column.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddSymbol(LatticeSymbols symbols, int harmonic, Complex scale, SmallComplexMatrix sum)
    {
        Span<float> space = stackalloc float[2 * symbols.Width];
        foreach (var group in alike)
        {
            var factors = Parts.Cleared(space, symbols.Width, 2);
            foreach (var (_, weights, ahead, _) in group)
            {
                var phase = scale * symbols.Fft.Phase(-harmonic * ahead);
                Vectors.AddScaled(factors.Real, (float)phase.Real, weights);
                Vectors.AddScaled(factors.Imaginary, (float)phase.Imaginary, weights);
            }

            symbols.AddTo(sum, group[0], harmonic, factors);
        }
    }
}
