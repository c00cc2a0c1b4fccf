using System.Diagnostics;
using Towtank.Grains.Work;
using Towtank.Studies.Points;
using Towtank.Studies.Storage;

namespace Towtank.Grains.Coordination;

/// <summary>
/// What a coordinator has heard from each silo. It offers the study to any silo that it has not heard from.
/// </summary>
internal sealed class SiloRegistry(Silos silos, StudyTicket ticket)
{
    private static readonly TimeSpan BetweenOffers = TimeSpan.FromSeconds(5);

    // Membership finds a dead silo much sooner. This is for one that lives and has dropped the study.
    private static readonly TimeSpan LongestSilence = TimeSpan.FromMinutes(1);

    private readonly Dictionary<SiloAddress, SiloEntry> entries = [];

    public int Count => entries.Count;

    public IEnumerable<WorkReport> Reports => entries.Values.Select(entry => entry.Report).OfType<WorkReport>();

    /// <summary>The fault, if every silo that works on the study has met one.</summary>
    public string? CommonFault =>
        Reports.All(report => report.Fault is not null) ? Reports.FirstOrDefault()?.Fault : null;

    public void Hear(WorkReport report, int newRows)
    {
        var entry = EntryOf(report.Silo);
        entry.Report = report with { Finished = [] };
        entry.Refusal = null;
        entry.Contact = Stopwatch.GetTimestamp();
        entry.Solved += newRows;
    }

    /// <summary>
    /// Forgets the silos that have gone, and gives those that may hold points. Call it on the coordinator's turn.
    /// </summary>
    public HashSet<SiloAddress> Review()
    {
        var alive = silos.Alive.ToHashSet();
        bool HasGone(SiloAddress silo) =>
            !alive.Contains(silo) || (entries[silo].Report is not null && entries[silo].Silence > LongestSilence);
        var gone = entries.Keys.Where(HasGone).ToList();
        gone.ForEach(silo => entries.Remove(silo));
        foreach (var silo in silos.Active.Where(IsDueAnOffer))
            _ = Offer(silo);
        return
        [
            .. entries
                .Where(pair => pair.Value.Report is not null || pair.Value.Refusal is null)
                .Select(pair => pair.Key),
        ];
    }

    public SiloLoad[] Loads() =>
        [
            .. entries
                .Where(pair => pair.Value.Report is not null || pair.Value.Refusal is not null)
                .Select(pair => pair.Value.Load(Silos.NameOf(pair.Key)))
                .OrderBy(load => load.Name, StringComparer.Ordinal),
        ];

    private bool IsDueAnOffer(SiloAddress silo) =>
        !entries.TryGetValue(silo, out var entry) || (entry.Report is null && entry.Silence > BetweenOffers);

    private SiloEntry EntryOf(SiloAddress silo) =>
        entries.TryGetValue(silo, out var entry) ? entry : entries[silo] = new SiloEntry();

    private async Task Offer(SiloAddress silo)
    {
        var entry = EntryOf(silo);
        entry.Contact = Stopwatch.GetTimestamp();
        try
        {
            entry.Refusal = await silos.EndpointOf(silo).Offer(ticket);
        }
        catch (Exception error) when (GrainCalls.IsLost(error))
        {
            // It is asked again, unless it is declared dead first.
        }
    }

    private sealed class SiloEntry
    {
        public WorkReport? Report { get; set; }

        public string? Refusal { get; set; }

        public long Contact { get; set; }

        public long Solved { get; set; }

        public TimeSpan Silence => Stopwatch.GetElapsedTime(Contact);

        public SiloLoad Load(string name) =>
            Report is not { } report
                ? new SiloLoad(name, 0, 0, 0, [], Refusal)
                : new SiloLoad(name, report.Slots, report.Busy, Solved, [.. Running(report)], RefusalIn(report));

        private static string? RefusalIn(WorkReport report) =>
            report.Fault is { } fault ? $"cannot go on: {fault}" : report.Refusal;

        private static IEnumerable<RunningPoint> Running(WorkReport report) =>
            report
                .Held.Where(point => point.Progress is not null)
                .Select(point => new RunningPoint(new PointId(point.PointId).ToString(), point.Progress!.Value));
    }
}
