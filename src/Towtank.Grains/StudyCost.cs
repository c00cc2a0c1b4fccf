using Towtank.Studies.Points;

namespace Towtank.Grains;

/// <summary>What one silo is expected to need for some points.</summary>
/// <param name="Seconds">On one core.</param>
/// <param name="Bytes">The whole process's peak.</param>
internal sealed record StudyCost(int Cores, double Seconds, long LargestPointBytes, long Bytes)
{
    // Estimating a point means laying out its grid, so a large study is estimated from a sample.
    private const int MaxEstimated = 1000;

    // The runtime, Orleans and the page.
    private const double StartSeconds = 3;
    private const long StartBytes = 150L << 20;

    // For scheduling, storing and analysing. The time outweighs the solve of a thin-ship point.
    private const double SecondsPerPoint = 0.3e-3;
    private const long BytesPerPoint = 800;

    // The largest points are seldom solved all at once.
    private const double ShareOfLargest = 0.7;

    /// <summary>Null if there is no point.</summary>
    public static StudyCost? Of(IEnumerable<CasePoint> points, int count, SiloSettings silo)
    {
        var random = new Random(0);
        var sample = points
            .Where(_ => random.Next(count) < MaxEstimated)
            .ToList()
            .AsParallel()
            .AsOrdered()
            .Select(point => (point.GeometryKey, Cost: point.Estimate()))
            .ToList();
        if (sample.Count == 0)
            return null;

        var geometries = sample.ToLookup(point => point.GeometryKey, point => point.Cost);
        var saved = geometries.SelectMany(costs => costs.Skip(1)).Sum(cost => cost.SetupShare * cost.Seconds);
        var meanSeconds = (sample.Sum(point => point.Cost.Seconds) - saved) / sample.Count;
        var seconds = StartSeconds + count * (meanSeconds + SecondsPerPoint);

        var cores = Math.Min(silo.Slots, count);
        var largest = sample.Max(point => point.Cost.Bytes);
        var solving = (long)(largest * Math.Max(1, ShareOfLargest * cores));
        var cached = Math.Min(silo.CacheBytes, sample.Sum(point => point.Cost.CachedBytes));
        return new StudyCost(cores, seconds, largest, StartBytes + count * BytesPerPoint + solving + cached);
    }
}
