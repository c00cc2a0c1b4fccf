namespace Towtank.Grains.Coordination;

/// <summary>
/// Estimates the time that a study still needs from its pace in the later half of the run so far, so that a slow start
/// is soon forgotten.
/// </summary>
internal sealed class TimeLeft
{
    // Fewer points than this give too uneven a pace, so the whole run is used until there are more.
    private const int MinPoints = 100;
    private const double SecondsBetweenSamples = 1;

    // The first points also pay for compiling the code and filling the caches, so no estimate is given until either.
    private const double MinShare = 0.1;
    private const double MinSeconds = 30;

    private readonly Queue<Sample> samples = [];
    private Sample start;
    private double lastSampled;

    /// <summary>Null until enough has been solved to tell.</summary>
    /// <param name="seconds">Since the run began to solve.</param>
    public double? Estimate(double seconds, int solved, int pending)
    {
        if (seconds - lastSampled >= SecondsBetweenSamples)
        {
            samples.Enqueue(new Sample(seconds, solved));
            lastSampled = seconds;
        }

        while (samples.TryPeek(out var next) && next.Seconds <= seconds / 2 && solved - next.Solved >= MinPoints)
            start = samples.Dequeue();
        var isSettled = seconds >= MinSeconds || solved >= MinShare * (solved + pending);
        return isSettled && solved > start.Solved
            ? pending * (seconds - start.Seconds) / (solved - start.Solved)
            : null;
    }

    private readonly record struct Sample(double Seconds, int Solved);
}
