using Towtank.Geometry.Hulls;

namespace Towtank.Geometry.Import.Formats.Offsets;

/// <summary>
/// PDStrip's sections: a line with their number and T or F for symmetry; then each one's x, its gaps, its y values and
/// its z values. The header's draught only scales PDStrip's frequencies. The waterline is where the sections end.
/// </summary>
internal static class PdStripFormat
{
    /// <summary>The two sides of a symmetric section differ by less than this share of its half-breadth.</summary>
    private const double MaxAsymmetry = 0.01;

    /// <summary>A point within this share of the half-breadth of y = 0 lies in the centre plane.</summary>
    private const double CentrePlane = 1e-3;

    public static MeshFile Read(WordReader reader)
    {
        var count = reader.NextLine("the header").Count(0);

        // The draught is read only to check that this is a header.
        _ = reader.Number(2);
        var holdsOneSide = reader.Words[1].Contains('t', StringComparison.OrdinalIgnoreCase);
        List<OffsetStation> stations = [];
        while (stations.Count < count)
        {
            var x = Offset(reader, reader.NextLine("more sections").Number(0));
            var points = Section(reader);
            if (!holdsOneSide && !IsSymmetric(points))
                throw reader.Error(
                    "this section is not symmetric about y = 0; only symmetric hulls can be read from sections"
                );
            stations.Add(OffsetStation.OfEitherSide(x, points));
        }

        return new MeshFile("PDStrip sections", SectionSurface.Loft(stations, reader.FileName))
        {
            MirrorsY = true,
            IsLofted = true,
            Waterline = stations.SelectMany(station => station.Points).Max(point => point.Z),
        };
    }

    /// <summary>The present line holds x, the number of points, the number of gaps and the place of each gap.</summary>
    private static List<SectionPoint> Section(WordReader reader)
    {
        var size = reader.Count(1);
        var gapCount = reader.Words.Length > 2 ? reader.Count(2) : 0;
        List<int> gaps = [.. Enumerable.Range(3, gapCount).Select(reader.Count)];
        var y = Values();
        var z = Values();
        if (!gaps.TrueForAll(gap => IsOnCentrePlane(y, gap)))
            throw reader.Error(
                "this section has a gap off y = 0, as a catamaran's has; only single hulls can be read from sections"
            );
        return size > 0
            ? [.. y.Zip(z, (across, up) => new SectionPoint(across, up))]
            : throw reader.Error("this section has no points");

        List<double> Values() =>
            [.. Enumerable.Range(0, size).Select(_ => Offset(reader, reader.NextNumber("more offsets")))];
    }

    private static double Offset(WordReader reader, double value) =>
        Math.Round(reader.AsLength(value), SectionSurface.Decimals);

    private static bool IsSymmetric(List<SectionPoint> points)
    {
        var port = points.Max(point => point.Y);
        var starboard = points.Min(point => point.Y);
        return Math.Abs(port + starboard) <= MaxAsymmetry * port;
    }

    /// <summary>Whether the gap after a point, counted from one, only parts a bulb from the stem above it.</summary>
    private static bool IsOnCentrePlane(List<double> y, int gap) =>
        gap > 0 && gap < y.Count && Math.Max(Math.Abs(y[gap - 1]), Math.Abs(y[gap])) <= CentrePlane * y.Max(Math.Abs);
}
