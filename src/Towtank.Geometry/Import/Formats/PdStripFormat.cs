using Towtank.Geometry.Hulls;

namespace Towtank.Geometry.Import.Formats;

/// <summary>
/// PDStrip's sections: a line with their number and T or F for symmetry; then each one's x, its gaps, its y values and
/// its z values. The header's draught only scales PDStrip's frequencies. The waterline is where the sections end.
/// </summary>
internal static class PdStripFormat
{
    public static MeshFile Read(WordReader reader)
    {
        var count = reader.NextLine("the header").Count(0);
        var _ = reader.Number(2);
        var symmetric = reader.Words[1].Contains('t', StringComparison.OrdinalIgnoreCase);
        List<OffsetStation> stations = [];
        while (stations.Count < count)
        {
            var x = Offset(reader.NextLine("more sections").Number(0));
            var size = reader.Count(1);
            List<int> gaps =
            [
                .. Enumerable.Range(3, reader.Words.Length > 2 ? reader.Count(2) : 0).Select(reader.Count),
            ];
            var y = Values(size);
            var z = Values(size);
            if (!gaps.TrueForAll(gap => IsOnCentrePlane(y, gap)))
                throw reader.Error(
                    "this section has a gap off y = 0, as a catamaran's has; "
                        + "only single hulls can be read from sections"
                );
            var points = y.Zip(z, (across, up) => new SectionPoint(across, up)).ToList();
            if (
                !symmetric
                && Math.Abs(y.DefaultIfEmpty().Min() + y.DefaultIfEmpty().Max()) > 0.01 * y.DefaultIfEmpty().Max()
            )
                throw reader.Error(
                    "this section is not symmetric about y = 0; only symmetric hulls can be read from sections"
                );
            stations.Add(
                size > 0 ? OffsetsFormat.OneSide(x, points) : throw reader.Error("this section has no points")
            );
        }

        return new MeshFile("PDStrip sections", SectionSurface.Loft(stations, reader.FileName))
        {
            MirrorsY = true,
            Waterline = stations.SelectMany(station => station.Points).Max(point => point.Z),
        };

        List<double> Values(int size) =>
            [.. Enumerable.Range(0, size).Select(_ => Offset(reader.NextNumber("more offsets")))];

        double Offset(double value) => Math.Round(reader.AsLength(value), SectionSurface.Decimals);
    }

    /// <summary>Whether the gap after a point, counted from one, only parts a bulb from the stem above it.</summary>
    private static bool IsOnCentrePlane(List<double> y, int gap) =>
        gap > 0 && gap < y.Count && Math.Max(Math.Abs(y[gap - 1]), Math.Abs(y[gap])) <= 1e-3 * y.Max(Math.Abs);
}
