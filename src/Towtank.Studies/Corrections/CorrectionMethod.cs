namespace Towtank.Studies.Corrections;

/// <summary>
/// Carries a measurement from the tank to other water by the ratio of the computed values there and in the tank. Each
/// result comes with the distance to what another sound way of correcting would give, which is zero where the solver
/// meets the measurement.
/// </summary>
internal static class CorrectionMethod
{
    /// <summary>Smaller waves than this share of Ct are too uncertain for their ratio to mean anything.</summary>
    private const double MinShareOfWaves = 0.1;

    public static Corrected Resistance(
        double measuredCt,
        ResistanceParts tank,
        ResistanceParts target,
        double formFactor
    )
    {
        var computed = tank.Total(formFactor);
        var factor = target.Total(formFactor) / computed;

        // What the solver misses is scaled like the total. It might be all friction, or all waves.
        var asFriction = target.Friction / tank.Friction;
        var asWaves = tank.Cw > MinShareOfWaves * computed ? target.Cw / tank.Cw : 1;
        var spread = Math.Max(Math.Abs(asFriction - factor), Math.Abs(asWaves - factor));
        return new Corrected(measuredCt * factor, Math.Abs(measuredCt - computed) * spread);
    }

    /// <summary>
    /// A factor is compared with adding the computed difference, whichever sign the user counts positive.
    /// </summary>
    public static Corrected ByFactor(double measured, double tank, double target)
    {
        var factor = target / tank;
        return new Corrected(measured * factor, Math.Abs((factor - 1) * (Math.Abs(measured) - Math.Abs(tank))));
    }

    /// <summary>The measurement says nothing of how good the difference is, so all of it counts as uncertain.</summary>
    public static Corrected ByDifference(double measured, double tank, double target) =>
        new(measured + target - tank, Math.Abs(target - tank));
}
