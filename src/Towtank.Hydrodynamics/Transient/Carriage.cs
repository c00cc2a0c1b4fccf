namespace Towtank.Hydrodynamics.Transient;

/// <summary>
/// The carriage's motion at each time step. The ramp ends exactly on a step, so the first may come less than a whole
/// step after the start.
/// </summary>
/// <param name="Ramp">Seconds; zero for a steady start.</param>
internal sealed record Carriage(double FullSpeed, double Ramp, double Duration, double TimeStep)
{
    // Keeps a time that is a whole number of steps from being rounded to one more.
    private const double Slack = 1e-6;

    /// <summary>The first step at full speed.</summary>
    public int RampSteps { get; } = Ramp == 0 ? 0 : (int)Math.Clamp(Math.Ceiling(Ramp / TimeStep - Slack), 1, 1e9);

    /// <summary>The step at or just after the run's end. Step 0 is at or just before its start.</summary>
    public int LastStep =>
        RampSteps + (int)Math.Min(1e9, Math.Max(2, Math.Ceiling((Duration - Ramp) / TimeStep - Slack)));

    public double Time(int step) => Ramp + (step - RampSteps) * TimeStep;

    public double Speed(int step) => step >= RampSteps ? FullSpeed : FullSpeed * Math.Max(0, Time(step)) / Ramp;

    public double Distance(int step) => DistanceAt(Math.Max(0, Time(step)));

    public double DistanceAt(double time) => FullSpeed * (time >= Ramp ? time - Ramp / 2 : time * time / (2 * Ramp));
}
