namespace Towtank.Hydrodynamics.Lift;

/// <summary>How far the tank lies to port of where it is panelled, in the hull's axes: Offset + Slope x.</summary>
internal readonly record struct TankAxis(double Offset, double Slope)
{
    /// <summary>The loads of potential flow go as the product of the stream's two components.</summary>
    public static TankAxis Of(DriftAngle drift) => new(0, -drift.Sin * drift.Cos);
}
