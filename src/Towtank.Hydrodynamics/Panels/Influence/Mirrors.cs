using System.Numerics;

namespace Towtank.Hydrodynamics.Panels;

/// <summary>How the flow behaves across the hull's centre plane.</summary>
internal enum Symmetry
{
    /// <summary>φ(−y) = φ(y); only the port side is panelled.</summary>
    Even,

    /// <summary>φ(−y) = −φ(y); only the port side is panelled.</summary>
    Odd,

    /// <summary>The hull is off the tank's centre line, and both sides are panelled.</summary>
    None,
}

/// <summary>
/// A copy of a singularity at (x, SignY y + ShiftY, SignZ z + ShiftZ), with its strength times
/// <paramref name="Weight"/>.
/// </summary>
internal readonly record struct MirrorImage(float SignY, float ShiftY, float SignZ, float ShiftZ, float Weight)
{
    public static MirrorImage Itself { get; } = new(1, 0, 1, 0, 1);

    /// <summary>
    /// Whether it comes from the centre plane and the still surface alone, and so is part of the closed double body.
    /// </summary>
    public bool ClosesBody => ShiftY == 0 && ShiftZ == 0;

    public Vector3 Place(Vector3 point) => new(point.X, SignY * point.Y + ShiftY, SignZ * point.Z + ShiftZ);
}

/// <summary>
/// The images that stand in for a flat bottom, the side walls and the centre plane. Lengths are in metres; y is
/// measured from the hull.
/// </summary>
/// <param name="Breadth">From wall to wall; infinite in open water.</param>
/// <param name="Offset">The hull's distance to port of the tank's centre line.</param>
/// <param name="Reach">How far from a singularity the walls must hold.</param>
internal sealed record Mirrors(Symmetry Symmetry, double Depth, double Breadth, double Offset, double Reach)
{
    /// <summary>
    /// The distance along the tank at which a source's potential is to be zero, or null. Between walls the potential
    /// has an arbitrary level, and one that is large far away would not fade out cleanly.
    /// </summary>
    public double? Datum { get; init; }

    /// <summary>For a singularity in the water or above it.</summary>
    public MirrorImage[] Single() => Levelled(Below(WallImages.For(this)));

    /// <summary>
    /// For the hull, which is mirrored in the still surface as well, so that the surface sees a smooth forcing.
    /// </summary>
    public MirrorImage[] Doubled() =>
        Levelled(Below([.. WallImages.For(this).SelectMany(image => new[] { image, image with { SignZ = -1 } })]));

    /// <summary>A constant is added as one more image, too far away to have a gradient.</summary>
    private MirrorImage[] Levelled(MirrorImage[] images)
    {
        if (Datum is not { } datum || double.IsInfinity(Breadth) || Symmetry == Symmetry.Odd)
            return images;
        var level = images.Sum(image => image.Weight / new Vector3((float)datum, image.ShiftY, image.ShiftZ).Length());
        var distance = (float)(1e5 * datum);
        return [.. images, new MirrorImage(1, distance, 1, 0, -level * distance)];
    }

    private MirrorImage[] Below(MirrorImage[] above) =>
        double.IsFinite(Depth)
            ? [.. above, .. above.Select(image => image with { SignZ = -image.SignZ, ShiftZ = (float)(-2 * Depth) })]
            : above;
}
