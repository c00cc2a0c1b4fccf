namespace Towtank.Hydrodynamics.Bank.ShallowWater;

/// <summary>
/// The grid's motion along the waterway. Its acceleration rises and falls as sin², which leaves little sloshing behind.
/// </summary>
/// <param name="Start">The position at time zero.</param>
/// <param name="Ramp">The seconds that it takes to go from the first speed to the last.</param>
internal sealed record GridMotion(double Start, double FirstSpeed, double LastSpeed, double Ramp)
{
    public double Speed(double time)
    {
        var share = Math.Min(1, time / Ramp);
        return FirstSpeed + (LastSpeed - FirstSpeed) * (share - double.SinPi(2 * share) / Math.Tau);
    }

    public double Position(double time)
    {
        var share = Math.Min(1, time / Ramp);
        var gained =
            Ramp * (share * share / 2 + (double.CosPi(2 * share) - 1) / (Math.Tau * Math.Tau))
            + Math.Max(0, time - Ramp);
        return Start + FirstSpeed * time + (LastSpeed - FirstSpeed) * gained;
    }
}
