namespace Towtank.Hydrodynamics.Bank;

/// <summary>What the water does to the hull, in SI units.</summary>
/// <param name="Surge">The force towards the bow, friction included.</param>
/// <param name="Sway">The force to port.</param>
/// <param name="Yaw">The moment about midships, bow to port.</param>
/// <param name="Sinkage">At midships, positive down.</param>
/// <param name="Trim">Radians, bow down.</param>
internal readonly record struct Response(double Surge, double Sway, double Yaw, double Sinkage, double Trim)
{
    public static Response Unknown { get; } = new(double.NaN, double.NaN, double.NaN, double.NaN, double.NaN);

    public bool IsFinite => double.IsFinite(Surge + Sway + Yaw + Sinkage + Trim);

    public static Response operator +(Response a, Response b) =>
        new(a.Surge + b.Surge, a.Sway + b.Sway, a.Yaw + b.Yaw, a.Sinkage + b.Sinkage, a.Trim + b.Trim);

    public static Response operator -(Response a, Response b) => a + -1 * b;

    public static Response operator *(double factor, Response a) =>
        new(factor * a.Surge, factor * a.Sway, factor * a.Yaw, factor * a.Sinkage, factor * a.Trim);

    public double SinkageAt(double x) => Sinkage + Trim * x;
}

/// <summary>One instant of a run.</summary>
/// <param name="Position">Where midships is along the tank.</param>
internal readonly record struct RunSample(double Time, double Position, double Speed, Response Response);

/// <summary>The water at a gauge at one instant.</summary>
/// <param name="ShipPast">How far midships has gone past the gauge; negative as the ship approaches.</param>
/// <param name="Level">Above the still surface. Under the hull it is the pressure head.</param>
/// <param name="U">The depth-averaged velocity over the ground along x, as <paramref name="V"/> along y.</param>
internal readonly record struct GaugeSample(double ShipPast, double Level, double U, double V);

/// <summary>What one gauge records as the ship passes.</summary>
internal sealed record GaugeRecord(Gauge Gauge, IReadOnlyList<GaugeSample> Samples);

/// <summary>The outcome of a run along a bank.</summary>
/// <param name="Mean">
/// The settled mean beside a uniform bank; otherwise the mean while the hull is abreast of the stations.
/// </param>
internal sealed record BankResult(Response Mean)
{
    /// <summary>The whole run from rest.</summary>
    public IReadOnlyList<RunSample> Series { get; init; } = [];

    /// <summary>The part of the run that the extremes are taken from.</summary>
    public IReadOnlyList<RunSample> Measured { get; init; } = [];

    public IReadOnlyList<GaugeRecord> Gauges { get; init; } = [];

    /// <summary>The record of a gauge on the ship's track.</summary>
    public GaugeRecord? UnderKeel { get; init; }

    public WaveField? Pattern { get; init; }

    public int Unknowns { get; init; }

    /// <summary>Why the numbers cannot be trusted, or null. A result with a doubt is stored as unresolved.</summary>
    public string? Doubt { get; init; }
}
