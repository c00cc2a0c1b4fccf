using Towtank.Studies.Points;

namespace Towtank.Grains.Coordination;

/// <summary>
/// Decides which point goes to which silo. It looks only a short way along the schedule, so its work for a point does
/// not depend on the size of the study.
/// </summary>
/// <param name="schedule">Has a null wherever the next point is not ready yet.</param>
internal sealed class Dispatcher(IEnumerable<CasePoint?> schedule, Func<PointId, bool> isDone) : IDisposable
{
    // Anything may kill a silo once. After a second death the point waits until last, and is solved alone.
    private const int DeathsOfASuspect = 2;
    private const int LookAhead = 64;
    private const int MaxCachedGeometries = 4096;

    private readonly IEnumerator<CasePoint?> upcoming = schedule.GetEnumerator();
    private readonly LinkedList<WaitingPoint> waiting = [];
    private readonly List<CasePoint> suspects = [];

    // Every point drawn from the schedule or added, until it is done.
    private readonly Dictionary<PointId, CasePoint> open = [];
    private readonly Dictionary<SiloAddress, HashSet<PointId>> lent = [];
    private readonly Dictionary<string, CachedGeometry> cachedGeometries = [];
    private Dictionary<PointId, int> deaths = [];
    private bool isExhausted;

    /// <summary>A point under which so many silos have died is never lent again.</summary>
    public int DeathsToFail { get; init; } = int.MaxValue;

    /// <summary>Whether every point so far has been handed out.</summary>
    public bool IsDry => isExhausted && waiting.Count == 0;

    public IReadOnlyCollection<SiloAddress> Borrowers => lent.Keys;

    public bool HasLoans => lent.Values.Any(held => held.Count > 0);

    public bool IsFinished => isExhausted && open.Count == 0;

    /// <summary>Draws from the schedule.</summary>
    public void Fill()
    {
        while (!isExhausted && waiting.Count < LookAhead)
        {
            isExhausted = !upcoming.MoveNext();
            if (isExhausted || upcoming.Current is not { } point)
                return;
            Add(point);
        }
    }

    public void Add(CasePoint point)
    {
        if (!isDone(point.Id) && open.TryAdd(point.Id, point))
            waiting.AddLast(new WaitingPoint(point));
    }

    /// <summary>Whether the point is one of the study's, has been drawn from the schedule, and is not done.</summary>
    public bool IsOpen(PointId id) => open.ContainsKey(id);

    public void Finish(PointId id) => open.Remove(id);

    public void NoteDeaths(Dictionary<PointId, int> counts) => deaths = counts;

    /// <summary>The unfinished points under which at least so many silos have died.</summary>
    public List<CasePoint> Killers(int least) =>
        [
            .. deaths
                .Where(count => count.Value >= least)
                .Select(count => open.GetValueOrDefault(count.Key))
                .OfType<CasePoint>(),
        ];

    /// <summary>
    /// Takes a silo's word for what it holds, be it from an earlier coordinator. What else it was lent is free again.
    /// </summary>
    public void Hold(SiloAddress silo, IEnumerable<PointId> held)
    {
        var before = lent.GetValueOrDefault(silo) ?? [];
        HashSet<PointId> now = [.. held];
        lent[silo] = now;
        foreach (var id in before.Where(id => !now.Contains(id) && open.ContainsKey(id)))
            waiting.AddFirst(new WaitingPoint(open[id]));
    }

    /// <summary>True if the silo held points.</summary>
    public bool Drop(SiloAddress silo)
    {
        var held = lent.GetValueOrDefault(silo)?.Count > 0;
        Hold(silo, []);
        lent.Remove(silo);
        foreach (var (geometry, cached) in cachedGeometries)
        {
            if (cached.Silo.Equals(silo))
                cachedGeometries.Remove(geometry);
        }

        return held;
    }

    /// <summary>Call <see cref="Hold"/> first.</summary>
    public Assignment[] Lend(SiloAddress silo, int wanted)
    {
        List<Assignment> given = [];
        while (given.Count < wanted && (Next(silo) ?? NextSuspect(silo)) is { } point)
        {
            lent[silo].Add(point.Id);
            given.Add(new Assignment(point.Id.Value, point.Spec.Encode(), IsSuspect(point.Id)));
        }

        return [.. given];
    }

    public void Dispose() => upcoming.Dispose();

    private bool IsSuspect(PointId id) => deaths.GetValueOrDefault(id) >= DeathsOfASuspect;

    private bool IsFree(PointId id) => open.ContainsKey(id) && !lent.Values.Any(held => held.Contains(id));

    private bool IsCachedElsewhere(WaitingPoint point, SiloAddress silo) =>
        cachedGeometries.TryGetValue(point.Geometry, out var cachedGeometry) && !cachedGeometry.Silo.Equals(silo);

    private bool IsBeingBuilt(WaitingPoint point) =>
        cachedGeometries.TryGetValue(point.Geometry, out var cachedGeometry)
        && open.ContainsKey(cachedGeometry.Builder)
        && lent[cachedGeometry.Silo].Contains(cachedGeometry.Builder);

    private LinkedListNode<WaitingPoint>? FirstThat(Func<WaitingPoint, bool> suits)
    {
        var node = waiting.First;
        for (var seen = 0; node is not null && !suits(node.Value); seen++)
            node = seen < LookAhead ? node.Next : null;
        return node;
    }

    /// <summary>
    /// The first point whose matrices would not be built twice, or else not on two silos, or else the very first.
    /// </summary>
    private CasePoint? Next(SiloAddress silo)
    {
        for (Fill(); waiting.First is { } first; Fill())
        {
            var node = FirstThat(point => !IsCachedElsewhere(point, silo) && !IsBeingBuilt(point))
                ?? FirstThat(point => !IsCachedElsewhere(point, silo))
                ?? first;
            waiting.Remove(node);
            var point = node.Value.Point;
            if (!IsFree(point.Id))
                continue;
            if (IsSuspect(point.Id))
            {
                suspects.Add(point);
                continue;
            }

            if (cachedGeometries.Count >= MaxCachedGeometries)
                cachedGeometries.Clear();
            cachedGeometries.TryAdd(node.Value.Geometry, new CachedGeometry(silo, point.Id));
            return point;
        }

        return null;
    }

    private CasePoint? NextSuspect(SiloAddress silo)
    {
        suspects.RemoveAll(point => !IsFree(point.Id) || deaths.GetValueOrDefault(point.Id) >= DeathsToFail);
        return lent[silo].Count == 0 ? suspects.MinBy(point => deaths.GetValueOrDefault(point.Id)) : null;
    }

    private sealed record CachedGeometry(SiloAddress Silo, PointId Builder);

    private sealed class WaitingPoint(CasePoint point)
    {
        public CasePoint Point => point;

        public string Geometry => field ??= point.GeometryKey;
    }
}
