using Towtank.Numerics;

namespace Towtank.Geometry.Import.Surfaces;

/// <summary>A linear map followed by a shift. X, Y and Z are what the three unit vectors become.</summary>
internal sealed record Transform(Point3 X, Point3 Y, Point3 Z, Point3 Shift)
{
    public static Transform Identity { get; } = Scaling(1, default);

    /// <summary>Whether it turns a right hand into a left hand.</summary>
    public bool Mirrors => X.Cross(Y).Dot(Z) < 0;

    public static Transform Scaling(double factor, Point3 shift) =>
        new(factor * UnitVectors.X, factor * UnitVectors.Y, factor * UnitVectors.Z, shift);

    public Point3 OfDirection(Point3 direction) => direction.X * X + direction.Y * Y + direction.Z * Z;

    public Point3 OfPoint(Point3 point) => OfDirection(point) + Shift;

    /// <summary>This transform first, and <paramref name="next"/> after it.</summary>
    public Transform Then(Transform next) =>
        new(next.OfDirection(X), next.OfDirection(Y), next.OfDirection(Z), next.OfPoint(Shift));
}
