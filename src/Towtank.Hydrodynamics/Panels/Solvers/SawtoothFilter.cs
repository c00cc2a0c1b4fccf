namespace Towtank.Hydrodynamics.Panels;

/// <summary>
/// Picks out the waves that zigzag from strip to strip. A waterline sheds such waves, the wider strips outside cannot
/// carry them, and undamped they would return to the hull and make its forces depend on the grid.
/// </summary>
internal static class SawtoothFilter
{
    private static readonly double[] ThirdDifference = [1, -3, 3, -1];

    /// <summary>
    /// <paramref name="scale"/> times Δ³ᵀ Δ³ / 64 across the surface's strips, on each side of the hull by itself. That
    /// is 1 for a sawtooth and sin⁶(κ w / 2) for a wave of number κ on strips of width w.
    /// </summary>
    public static IEnumerable<Term> Terms(Panelling panelling, int channel, double scale)
    {
        const int Reach = Term.MaxAcross;
        float[][] diagonals = [.. Enumerable.Range(0, 2 * Reach + 1).Select(_ => new float[panelling.Lattice.Width])];
        for (var first = 0; first + Reach < panelling.SurfaceStrips.End; first++)
        {
            if (first < panelling.Collar.InnermostStrip && first + Reach >= panelling.Collar.InnermostStrip)
                continue;

            // Weighting by width makes the filter take energy away on uneven strips too.
            var widths = panelling
                .Lattice.Strips.Skip(first)
                .Take(Reach + 1)
                .Select(strip => strip.To - strip.From)
                .ToArray();
            for (var row = 0; row <= Reach; row++)
            {
                var weight = scale * ThirdDifference[row] / 64 * widths.Average() / widths[row];
                for (var read = 0; read <= Reach; read++)
                    diagonals[Reach + read - row][first + row] += (float)(weight * ThirdDifference[read]);
            }
        }

        return diagonals.Select((weights, k) => new Term(channel, weights, Across: k - Reach));
    }
}
