using Towtank.Geometry.Import;

namespace Towtank.Geometry.Panelling;

/// <summary>
/// The corner of the profile, abaft <paramref name="Front"/> and below <paramref name="Top"/>, that holds a rudder. A
/// rudder is about one panel long and carries no load in these flows, so it would add only noise.
/// </summary>
internal sealed record Rudder(double Front, double Top)
{
    private const int Columns = 100;
    private const int Levels = 100;
    private const double SearchedLength = 0.12;
    private const double LongestChord = 0.05;

    /// <summary>Looks for short pieces of waterline behind the hull's own, over a good part of the draught.</summary>
    public static Rudder? Find(MeshSlicer slicer, Bounds bounds)
    {
        var step = SearchedLength * bounds.Size.X / Columns;
        var outlines = Enumerable.Range(0, Columns).Select(i => slicer.At(bounds.Min.X + (i + 0.5) * step)).ToList();
        List<Rudder> pieces = [];
        for (var level = 0; level < Levels; level++)
        {
            var z = bounds.Min.Z * (level + 0.5) / Levels;
            var first = outlines.FindIndex(outline => outline.HalfBreadth(z) > 0);
            var gap = first < 0 ? -1 : outlines.FindIndex(first, outline => outline.HalfBreadth(z) == 0);
            if (gap > 0 && (gap - first) * step < LongestChord * bounds.Size.X)
                pieces.Add(
                    new Rudder(bounds.Min.X + (gap + 0.5) * step, bounds.Min.Z * Math.Max(0, level - 0.5) / Levels)
                );
        }

        return pieces.Count < 0.2 * Levels
            ? null
            : new Rudder(pieces.Max(piece => piece.Front), pieces.Max(piece => piece.Top));
    }
}
