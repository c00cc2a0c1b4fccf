using Towtank.Geometry.Hulls;
using Towtank.Hydrodynamics.Lift;

namespace Towtank.Hydrodynamics.Bank;

/// <summary>A place in the tank where the water is recorded. Beside a uniform bank its x makes no difference.</summary>
internal readonly record struct Gauge(double X, double Y);

/// <summary>A hull towed on a straight course along a waterway.</summary>
/// <param name="Speed">Over the ground, in m/s, towards +x.</param>
/// <param name="LateralOffset">The y of the hull's centre line.</param>
internal sealed record BankCase(Hull Hull, Waterway Waterway, Water Water, double Speed, double LateralOffset)
{
    /// <summary>The resolution that Helsloot's thesis settles on.</summary>
    public const int ThesisCellsOnHull = 3400;

    public const double UsualCourant = 0.9;

    /// <summary>
    /// The undisturbed water's velocity, in m/s towards +x, in the first section: a head current is negative.
    /// </summary>
    public double Current { get; init; }

    /// <summary>The hull is turned by this about amidships, which stays on the track.</summary>
    public DriftAngle Drift { get; init; }

    /// <summary>Whether the stern sheds a vortex sheet.</summary>
    public bool HasLift { get; init; } = true;

    public Friction Friction { get; init; } = new();

    /// <summary>
    /// Whether the model sinks and trims. If it is held, the result gives the sinkage that its forces would cause.
    /// </summary>
    public bool FreeToSquat { get; init; } = true;

    /// <summary>Whether the shallow-water solver's squat includes that of <see cref="VerticalFlow"/>.</summary>
    public bool HeedsVerticalFlow { get; init; } = true;

    /// <summary>Cells in the rectangle of the hull's length and breadth.</summary>
    public int CellsOnHull { get; init; } = ThesisCellsOnHull;

    /// <summary>The double-body solver's panels.</summary>
    public GridSettings Grid { get; init; } = new();

    /// <summary>The time step over the longest stable one.</summary>
    public double Courant { get; init; } = UsualCourant;

    public IReadOnlyList<Gauge> Gauges { get; init; } = [];

    /// <summary>Whether to give the water level round the ship.</summary>
    public bool WantsWavePattern { get; init; }

    public double SpeedThroughWater => Speed - Current;

    /// <summary>The least depth along the ship's track.</summary>
    public double Depth => Waterway.MinDepth(LateralOffset);

    public double DepthFroudeNumber => SpeedThroughWater / Math.Sqrt(Water.Gravity * Depth);

    /// <summary>
    /// ½ ρ U² L T, by which a sway force becomes a coefficient; a yaw moment is divided by L as well.
    /// </summary>
    public double ReferenceForce =>
        0.5 * Water.Density * SpeedThroughWater * SpeedThroughWater * Hull.Length * Hull.Draught;

    /// <summary>Where the banks stand at half the draught, at their nearest.</summary>
    public Reach Banks => Waterway.NarrowestReach(LateralOffset, -Hull.Draught / 2);

    /// <summary>
    /// y_b = (B/2)(1/y_port − 1/y_starboard), from the distances to <see cref="Banks"/>: positive if port is nearer.
    /// </summary>
    public double BankProximity =>
        Hull.Breadth / 2 * (1 / (Banks.Port - LateralOffset) - 1 / (LateralOffset - Banks.Starboard));
}
