using Towtank.Geometry.Hulls;

namespace Towtank.Hydrodynamics.Steady;

/// <summary>The viscous part of a model's resistance, by the ITTC's friction line and a form factor.</summary>
internal static class ViscousResistance
{
    /// <summary>Below this, much of the boundary layer is laminar, and the line overstates the friction.</summary>
    public const double MinTurbulentReynoldsNumber = 1e6;

    /// <summary>The line has a pole at Re = 100, and no meaning anywhere near it.</summary>
    public const double MinReynoldsNumber = 1e4;

    public static double ReynoldsNumber(Tow tow) => tow.Speed * tow.Hull.Length / tow.Water.Viscosity;

    /// <summary>The ITTC-57 line: Cf = 0.075 / (log₁₀ Re − 2)².</summary>
    public static double FrictionCoefficient(double reynoldsNumber) =>
        0.075 / Math.Pow(Math.Log10(reynoldsNumber) - 2, 2);

    /// <summary>k from the main particulars: 1 + k = 1.017 + 20 C_B (B/L)² √(T/B).</summary>
    public static double EstimatedFormFactor(Hull hull)
    {
        var blockCoefficient = hull.Hydrostatics.Volume / (hull.Length * hull.Breadth * hull.Draught);
        var beamToLength = hull.Breadth / hull.Length;
        return 0.017 + 20 * blockCoefficient * beamToLength * beamToLength * Math.Sqrt(hull.Draught / hull.Breadth);
    }

    /// <summary>(1 + k) Cf (1 + overspeed)², since friction grows as the square of the speed along the hull.</summary>
    public static double Coefficient(double frictionCoefficient, double formFactor, double overspeed) =>
        (1 + formFactor) * frictionCoefficient * Math.Pow(1 + overspeed, 2);

    /// <summary>Raven's rise of the viscous resistance in shallow water, 0.57 (T/h)^1.79 of its deep value.</summary>
    public static double RavenIncrease(Tow tow) => 0.57 * Math.Pow(tow.Hull.Draught / tow.Tank.DepthUnderShip, 1.79);
}
