namespace Towtank.Hydrodynamics.Steady;

/// <summary>
/// A wave over a flat bottom that keeps up with the ship. It has wavenumbers k along the tank, μ across it and
/// κ² = k² + μ², and obeys ν k² = κ tanh κh, with ν = U²/g.
/// </summary>
/// <param name="Along">k.</param>
/// <param name="Total">κ.</param>
/// <param name="Lag">ν − d(κ tanh κh)/dκ², which measures how fast the wave's energy falls astern.</param>
internal readonly record struct SteadyWave(double Along, double Total, double Lag)
{
    /// <summary>The tangent of the Kelvin wedge's half-angle, 19.47°.</summary>
    public static readonly double KelvinSlope = 1 / Math.Sqrt(8);

    /// <summary>Beyond this κh, tanh κh is 1 to double precision.</summary>
    private const double DeepWater = 18;

    private const double Tolerance = 1e-11;
    private const int MaxSteps = 100;

    /// <summary>
    /// The wave with μ = <paramref name="across"/>; all zero for the plane wave above the critical speed, where there
    /// is none. ν k² − κ tanh κh is convex in k², so Newton's method falls steadily from the deep-water root.
    /// </summary>
    public static SteadyWave With(double across, double nu, double depth)
    {
        if (across == 0 && nu >= depth)
            return default;
        var total = (0.5 + Math.Sqrt(0.25 + nu * nu * across * across)) / nu;
        if (total * depth > DeepWater)
            return new SteadyWave(Math.Sqrt(total / nu), total, nu - 0.5 / total);

        var alongSquared = total / nu;
        for (var step = 0; ; step++)
        {
            var tanh = Math.Tanh(total * depth);
            var lag = nu - (tanh / total + depth * (1 - tanh * tanh)) / 2;
            var fall = (nu * alongSquared - total * tanh) / lag;
            if (!(fall > Tolerance * alongSquared && fall < alongSquared) || step == MaxSteps)
                return new SteadyWave(Math.Sqrt(alongSquared), total, Math.Max(lag, 1e-14 * nu));
            alongSquared -= fall;
            total = Math.Sqrt(alongSquared + across * across);
        }
    }
}
