using Towtank.Numerics;

namespace Towtank.Hydrodynamics.Lift;

/// <summary>The angle from a hull's course to its bow, positive with the bow to port.</summary>
internal readonly record struct DriftAngle(double Degrees)
{
    /// <summary>
    /// Beyond about this angle the drag of the cross-flow, which potential flow lacks, rivals the lift.
    /// </summary>
    public const double MaxDegrees = 10;

    public double Sin => double.SinPi(Degrees / 180);

    public double Cos => double.CosPi(Degrees / 180);

    /// <summary>A place or a vector in the tank's axes, as the hull's axes have it.</summary>
    public Point3 InHullAxes(Point3 point) =>
        new(Cos * point.X + Sin * point.Y, Cos * point.Y - Sin * point.X, point.Z);
}
