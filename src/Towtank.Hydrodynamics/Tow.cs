using Towtank.Geometry;
using Towtank.Geometry.Hulls;

namespace Towtank.Hydrodynamics;

/// <summary>Density in kg/m³ and gravity in m/s².</summary>
internal sealed record Water(double Density = 1000, double Gravity = 9.81)
{
    /// <summary>Kinematic, in m²/s.</summary>
    public double Viscosity { get; init; } = FreshWater.Viscosity(FreshWater.StandardTemperature);
}

/// <summary>A hull towed along a tank: what every problem starts from.</summary>
/// <param name="Speed">In m/s, towards +x.</param>
/// <param name="LateralOffset">Metres from the tank's centre line to the hull's, to port.</param>
internal sealed record Tow(Hull Hull, Tank Tank, Water Water, double Speed, double LateralOffset = 0)
{
    public double FroudeNumber => Speed / Math.Sqrt(Water.Gravity * Hull.Length);

    /// <summary>Based on the depth under the ship; zero in deep water.</summary>
    public double DepthFroudeNumber => Speed / Math.Sqrt(Water.Gravity * Tank.DepthUnderShip);

    /// <summary>On the depth to the real bottom, beneath any false one.</summary>
    public double BottomFroudeNumber => Speed / Math.Sqrt(Water.Gravity * Tank.Depth);

    /// <summary>ν = U²/g, in metres: the length of the transverse wave in deep water, over 2π.</summary>
    public double Nu => Speed * Speed / Water.Gravity;

    /// <summary>½ ρ U² S, by which forces become coefficients.</summary>
    public double ReferenceForce => 0.5 * Water.Density * Speed * Speed * Hull.Hydrostatics.WettedArea;
}
