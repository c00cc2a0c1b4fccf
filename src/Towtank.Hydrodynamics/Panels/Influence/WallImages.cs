using MathNet.Numerics.LinearAlgebra;

namespace Towtank.Hydrodynamics.Panels;

/// <summary>
/// Two walls mirror a singularity into endless rows of images. The first row stands as it is. The rest become a few
/// rows, ever further apart, whose weights are solved for so that the least water passes through the walls.
/// </summary>
internal static class WallImages
{
    // Rows go out to this many times the distance over which the walls must hold.
    private const double Far = 1.2;

    // Rows of alternating sign need no more than this.
    private const int AlternatingRows = 4;

    /// <summary>The singularity itself, and its images in the centre plane and the walls.</summary>
    public static MirrorImage[] For(Mirrors mirrors)
    {
        MirrorImage[] own =
            mirrors.Symmetry == Symmetry.None
                ? [MirrorImage.Itself]
                : [MirrorImage.Itself, new(-1, 0, 1, 0, Parity(mirrors))];
        if (double.IsInfinity(mirrors.Breadth))
            return own;

        MirrorImage[] near = [.. own, .. Row(mirrors, 1, Parity(mirrors))];
        var rows = new List<double>();
        var alternating = mirrors.Symmetry == Symmetry.Odd;
        var farthest = Math.Min(
            Far * mirrors.Reach / mirrors.Breadth,
            alternating ? AlternatingRows : double.PositiveInfinity
        );
        for (var last = 1.0; last < farthest; rows.Add(last))
            last = alternating ? last + 1 : Math.Max(last + 1, 2 * last - 1);
        if (rows.Count == 0)
            return near;

        var leaks = Matrix<double>.Build.DenseOfColumns(rows.Select(row => Leaks(mirrors, Row(mirrors, row, 1))));
        var scales = leaks.ColumnNorms(2);
        var nearLeaks = Vector<double>.Build.DenseOfEnumerable(Leaks(mirrors, near));
        var weights = leaks.NormalizeColumns(2).QR().Solve(-nearLeaks).PointwiseDivide(scales);
        return [.. near, .. rows.SelectMany((row, k) => Row(mirrors, row, weights[k]))];
    }

    private static int Parity(Mirrors mirrors) => mirrors.Symmetry == Symmetry.Odd ? -1 : 1;

    private static MirrorImage[] Row(Mirrors mirrors, double row, double weight)
    {
        // Off the centre line the pattern repeats every two breadths, with the reflected copies midway between the
        // plain ones.
        var offCentre = mirrors.Symmetry == Symmetry.None;
        var plain = mirrors.Breadth * (offCentre ? 2 * row : row);
        var reflected = offCentre ? plain - mirrors.Breadth : plain;
        var shift = offCentre ? -2 * mirrors.Offset : 0;
        return
        [
            new(1, (float)plain, 1, 0, (float)weight),
            new(1, (float)-plain, 1, 0, (float)weight),
            new(-1, (float)(shift + reflected), 1, 0, (float)weight * Parity(mirrors)),
            new(-1, (float)(shift - reflected), 1, 0, (float)weight * Parity(mirrors)),
        ];
    }

    /// <summary>
    /// The images' velocity through the port wall, times distance squared, for sources across the tank and points along
    /// it.
    /// </summary>
    private static IEnumerable<double> Leaks(Mirrors mirrors, MirrorImage[] images)
    {
        const int Distances = 24;
        var half = mirrors.Breadth / 2;
        foreach (var part in mirrors.Symmetry == Symmetry.None ? [-0.8, -0.3, 0.3, 0.8] : new[] { 0.3, 0.8 })
        {
            for (var k = 0; k < Distances; k++)
            {
                var along = half * Math.Sinh(Math.Asinh(mirrors.Reach / half) * k / (Distances - 1));
                yield return (along * along + half * half)
                    * images.Sum(image =>
                    {
                        var across =
                            half - mirrors.Offset - (image.SignY * (part * half - mirrors.Offset) + image.ShiftY);
                        return image.Weight * across / Math.Pow(along * along + across * across, 1.5);
                    });
            }
        }
    }
}
