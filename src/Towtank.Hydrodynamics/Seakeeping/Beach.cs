namespace Towtank.Hydrodynamics.Seakeeping;

/// <summary>
/// A stretch of the free surface that absorbs waves, from <paramref name="Start"/> to <paramref name="End"/> metres
/// out from the hull's centre plane on each side.
/// </summary>
internal sealed record Beach(double Start, double End)
{
    // The damping over the frequency at the far end, and the power by which it grows. A gentle start reflects little.
    private const double FullDamping = 0.9;
    private const double Growth = 2.5;

    /// <summary>The damping over the frequency, at a share of the way from any beach's start to its far end.</summary>
    public static double Damping(double depthIn) => FullDamping * Math.Pow(Math.Max(0, depthIn), Growth);

    public double DampingAt(double y) => Damping((Math.Abs(y) - Start) / (End - Start));
}
