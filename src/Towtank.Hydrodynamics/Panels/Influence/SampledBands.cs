using Towtank.Numerics;

namespace Towtank.Hydrodynamics.Panels;

/// <summary>
/// The few cells of a lattice through which it is coupled to one short piece of the border. Each band of strips is
/// sampled along x as coarsely as its distance from the piece allows.
/// </summary>
internal sealed class SampledBands
{
    private const double Spread = 0.3;

    private readonly GradedSampling[] bands;
    private readonly Extent strips;

    /// <param name="columns">The columns from which the samples are picked.</param>
    /// <param name="piece">The piece's points, which lie within <paramref name="margin"/> of all that it holds.</param>
    public SampledBands(
        Lattice lattice,
        Extent strips,
        IReadOnlyList<int> columns,
        IReadOnlyList<Point3> piece,
        double margin
    )
    {
        this.strips = strips;
        double start = lattice.ColumnAt(piece.Max(point => point.X)) - 1;
        double end = lattice.ColumnAt(piece.Min(point => point.X)) + 1;
        bands =
        [
            .. lattice
                .Strips.Skip(strips.Start)
                .Take(strips.Count)
                .Chunk(Lattice.Band)
                .Select(band => new GradedSampling(
                    columns,
                    new SourceRange(start, end, Math.Max(0, Gap(band, piece) - margin) / lattice.Spacing),
                    Spread
                )),
        ];
        Count = Lattice.Band * bands.Sum(band => band.Samples.Count);
    }

    public int Count { get; }

    public IEnumerable<(int Column, int Strip)> Cells =>
        bands.SelectMany(
            (band, b) =>
                band.Samples.SelectMany(column =>
                    Enumerable.Range(strips.Start + b * Lattice.Band, Lattice.Band).Select(strip => (column, strip))
                )
        );

    /// <summary>
    /// Adds values at <see cref="Cells"/>, interpolated, to all the columns and strips that were given.
    /// </summary>
    public void Interpolate(ReadOnlySpan<float> sampled, Span<float> values)
    {
        for (var b = 0; b < bands.Length; b++)
        {
            bands[b].Interpolate(sampled, Lattice.Band, values[(b * Lattice.Band)..], strips.Count);
            sampled = sampled[(Lattice.Band * bands[b].Samples.Count)..];
        }
    }

    /// <summary>
    /// Adds the strengths at <see cref="Cells"/> that have the same field on the piece as <paramref name="strengths"/>.
    /// </summary>
    public void Gather(ReadOnlySpan<float> strengths, Span<float> sampled)
    {
        for (var b = 0; b < bands.Length; b++)
        {
            bands[b].Gather(strengths[(b * Lattice.Band)..], strips.Count, sampled, Lattice.Band);
            sampled = sampled[(Lattice.Band * bands[b].Samples.Count)..];
        }
    }

    /// <summary>
    /// The distance across the tank from a band's points and panels to the nearest point of the piece.
    /// </summary>
    private static double Gap(Strip[] band, IReadOnlyList<Point3> piece)
    {
        double from = band.Min(strip => strip.From);
        double to = band.Max(strip => strip.To);
        double low = band[0].Point.Z;
        double high = band[0].PanelZ;
        return Math.Sqrt(
            piece.Min(point =>
            {
                double y = point.Y - Math.Clamp(point.Y, from, to);
                double z = point.Z - Math.Clamp(point.Z, low, high);
                return y * y + z * z;
            })
        );
    }
}
