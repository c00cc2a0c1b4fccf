using Towtank.Geometry.Hulls;
using Towtank.Hydrodynamics.Lift;

namespace Towtank.Hydrodynamics.Steady;

/// <summary>How φ_xx is differenced along the free surface.</summary>
internal enum UpwindScheme
{
    /// <summary>A fifth-order upwind-biased difference of the analytic φ_x.</summary>
    FifthOrder,

    /// <summary>The second-order five-point difference of φ that Li, Yuan and Delefortrie use.</summary>
    Paper,
}

/// <summary>How the free-surface condition is made linear.</summary>
internal enum SurfaceCondition
{
    /// <summary>About the uniform stream.</summary>
    NeumannKelvin,

    /// <summary>About the flow under a rigid surface, as Dawson does.</summary>
    DoubleBody,

    /// <summary>About the uniform stream, with the next term of the expansion.</summary>
    SecondOrder,
}

/// <summary>A hull towed at constant speed through calm water.</summary>
internal sealed record SteadyCase(Tow Tow)
{
    public GridSettings Grid { get; init; } = new();

    /// <summary>It changes the sway force and the yaw moment alone. See <see cref="LiftingFlow"/>.</summary>
    public DriftAngle Drift { get; init; }

    /// <summary>
    /// Metres by which the line where the vortex sheet leaves is moved forward, to test how much it matters.
    /// </summary>
    public double SternpostShift { get; init; }

    public UpwindScheme Scheme { get; init; } = UpwindScheme.FifthOrder;

    /// <summary>Left null, it suits the hull: see <see cref="Condition"/>.</summary>
    public SurfaceCondition? Surface { get; init; }

    /// <summary>
    /// Whether the hull sinks and trims. If not it is held, and sinkage and trim are those that its forces would give.
    /// </summary>
    public bool IsFree { get; init; }

    /// <summary>
    /// Whether the stream leaves a transom cleanly, or else turns its corner. See <see cref="FairedTransom"/>.
    /// </summary>
    public bool FairsTransom { get; init; } = true;

    /// <summary>
    /// Whether to give sinkage and trim alone. They come from the long waves and the back flow, which the coarsest grid
    /// carries at any speed. There is then no resistance and no wave field.
    /// </summary>
    public bool SquatOnly { get; init; }

    /// <summary>
    /// The condition that is solved. The double body is the default for ships, and the uniform stream for formula
    /// hulls.
    /// </summary>
    public SurfaceCondition Condition =>
        Scheme == UpwindScheme.Paper || SquatOnly
            ? SurfaceCondition.NeumannKelvin
            : Surface ?? (Tow.Hull is OutlinedHull ? SurfaceCondition.DoubleBody : SurfaceCondition.NeumannKelvin);

    /// <summary>
    /// The waves' energy equals the hull's drag only under the Neumann–Kelvin condition. Under the others the two part
    /// by terms of a higher order, and on a formula hull the pressure is then the nearer to measurement.
    /// </summary>
    public bool TakesCwFromPressure => Tow.Hull is not OutlinedHull && Condition != SurfaceCondition.NeumannKelvin;

    /// <summary>Whether to give the wave pattern. The profile along the hull comes in any case.</summary>
    public bool WantsWavePattern { get; init; }
}
