namespace Towtank.Grains.Work;

/// <summary>
/// How many unsolved points of a study a silo should hold. Slow points are taken one for each slot, so that none waits
/// here while another silo is idle. Quick ones are taken in batches, so that messages cost little beside them.
/// </summary>
internal sealed class PrefetchLimit(SolverSlots slots)
{
    private const double SecondsAhead = 0.2;
    private const int MaxAhead = 256;
    private const double Smoothing = 0.2;

    // Written without a lock: a lost update only delays the estimate by a point.
    private double meanSeconds = double.NaN;
    private long bytes = long.MaxValue;

    private int UsableSlots => (int)Math.Clamp(slots.MemoryBytes / Math.Max(bytes, 1), 1, slots.Count);

    /// <summary>Whether the size of the study's points is still unknown, so that only one has been taken.</summary>
    public bool IsBlind => bytes == long.MaxValue;

    /// <param name="isShared">
    /// Beside another study a point must always be waiting, or a slot that falls free goes to the other.
    /// </param>
    public int Full(bool isShared) => UsableSlots + Ahead + (isShared ? 1 : 0);

    /// <summary>The level at which to ask for more.</summary>
    public int Low(bool isShared) => Full(isShared) - Math.Max(1, Ahead / 2);

    private int Ahead =>
        double.IsNaN(meanSeconds) ? 0 : UsableSlots * (int)Math.Min(MaxAhead, SecondsAhead / meanSeconds);

    public void NoteSize(long pointBytes) => bytes = pointBytes;

    public void NoteTime(TimeSpan time) =>
        meanSeconds = double.IsNaN(meanSeconds)
            ? time.TotalSeconds
            : meanSeconds + Smoothing * (time.TotalSeconds - meanSeconds);
}
