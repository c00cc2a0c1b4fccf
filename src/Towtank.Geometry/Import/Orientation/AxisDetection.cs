using Towtank.Numerics;

namespace Towtank.Geometry.Import.Orientation;

/// <summary>Tells from a whole body which axis runs along it and which way is up.</summary>
internal static class AxisDetection
{
    /// <summary>
    /// A body is taken to have a length, a keel and a bow only if it is this much longer than it is wide and high.
    /// </summary>
    public const double Slenderness = 1.6;

    /// <summary>
    /// A body lies along z only if it is also this many breadths long, since a buoy or a spar stands that way.
    /// </summary>
    private const double SlendernessAlongZ = 3;

    /// <summary>Of two cuts, the one that runs this share more of the length is the centre plane.</summary>
    private const double ClearSpanDifference = 0.05;

    /// <summary>
    /// A surface that stands less than this share of the extent from a plane is a bottom on that plane.
    /// </summary>
    private const double BottomDistance = 0.4;

    /// <summary>
    /// A difference in fullness between two silhouettes that is too small to doubt the usual axes for.
    /// </summary>
    private const double SlightFullness = 0.02;

    /// <summary>A silhouette that is this much fuller than the other is the profile.</summary>
    private const double DecisiveFullness = 0.2;

    /// <summary>Of two symmetric views, one that is this many times less lopsided is the one across the hull.</summary>
    private const double ClearSymmetryRatio = 5;

    /// <summary>Below this lopsidedness, a symmetric body's two sides differ only in their facets.</summary>
    private const double FacetLopsidedness = 0.002;

    public static Point3 LengthAxis(Bounds bounds, Point3? up)
    {
        var level = UnitVectors.All.Where(axis => up is not { } vertical || axis.Dot(vertical) == 0).ToList();
        var longest = level.MaxBy(bounds.Extent);
        var others = level.Where(axis => axis != longest).Select(bounds.Extent).ToList();
        var mayStand = longest == UnitVectors.Z && up is null;
        var isSlender =
            bounds.Extent(longest) > Slenderness * others.Max()
            && (!mayStand || bounds.Extent(longest) > SlendernessAlongZ * others.Min());
        return isSlender ? longest : level[0];
    }

    public static Finding Up(IReadOnlyList<Triangle> facets, Point3 length)
    {
        var bounds = Bounds.Of(facets);
        var usualUp = length.Z == 0 ? UnitVectors.Z : UnitVectors.Y;
        var usualSide = UnitVectors.All.First(axis => axis != usualUp && axis.Dot(length) == 0);
        if (bounds.Extent(length) < Slenderness * Math.Max(bounds.Extent(usualUp), bounds.Extent(usualSide)))
            return new Finding(usualUp, Support.Assumed);

        var usual = new MirrorSymmetry(facets, usualSide, length);
        var other = new MirrorSymmetry(facets, usualUp, length);
        if (ViewAcross(usual, other) is { } across)
            return UpFor(across);

        // A half with a flat top is open on two sides. By custom its centre plane lies at zero, and its profile is
        // usually fuller than its deck.
        var shape = usual.Fullness - other.Fullness;
        var usualIsAtZero = usual.CutPlane == 0;
        if (usualIsAtZero != (other.CutPlane == 0))
            return Judged(usualIsAtZero ? usual : other, isSure: (usualIsAtZero ? shape : -shape) > -DecisiveFullness);
        if (Math.Abs(shape) > DecisiveFullness || shape < -SlightFullness)
            return Judged(shape > 0 ? usual : other, isSure: Math.Abs(shape) > DecisiveFullness);
        return Judged(usual, isSure: UpFor(usual).Direction == usualUp);

        Finding UpFor(MirrorSymmetry side) => KeelDetection.Up(facets, length, side, side == usual ? other : usual);

        Finding Judged(MirrorSymmetry side, bool isSure) =>
            isSure ? UpFor(side) : UpFor(side) with { Support = Support.Conflicting };
    }

    /// <summary>Which of two views looks across the hull, or null if each could be that of a half.</summary>
    private static MirrorSymmetry? ViewAcross(MirrorSymmetry usual, MirrorSymmetry other)
    {
        if (usual.IsSymmetric)
            return usual.Lopsidedness > FacetLopsidedness + ClearSymmetryRatio * other.Lopsidedness ? other : usual;
        if (other.IsSymmetric)
            return other;
        if (usual.CutPlane is not { } usualCut || other.CutPlane is not { } otherCut)
            return other.CutPlane is null ? usual : other;
        if (Math.Abs(usual.CutSpan - other.CutSpan) > ClearSpanDifference)
            return usual.CutSpan > other.CutSpan ? usual : other;
        var usualIsBottom = usual.DistanceAmidships(usualCut) < BottomDistance;
        var otherIsBottom = other.DistanceAmidships(otherCut) < BottomDistance;
        if (usualIsBottom == otherIsBottom)
            return null;
        return otherIsBottom ? usual : other;
    }
}
