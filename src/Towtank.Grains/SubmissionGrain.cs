using Orleans.Concurrency;
using Towtank.Grains.Work;

namespace Towtank.Grains;

/// <summary>All that a client calls.</summary>
[Alias("reception")]
internal interface ISubmissionGrain : IGrainWithIntegerKey
{
    /// <summary>
    /// Starts the run unless it is under way, and says how it stands. A client repeats this for as long as it watches.
    /// </summary>
    [Alias("submit")]
    Task<SubmissionResult> Submit(StudyTicket ticket);

    [Alias("silos")]
    Task<SiloDescription[]> ListSilos();
}

/// <summary>
/// Finds a silo that accepts the study. The coordinator is reached only through such a silo, and so only lives on one.
/// </summary>
[GrainType("reception"), StatelessWorker, Reentrant]
internal sealed class SubmissionGrain(Silos silos) : Grain, ISubmissionGrain
{
    // Half of the time that the client itself waits, so that one silent silo does not hide the others.
    private static readonly TimeSpan LongestDescription = Hosting.SiloHost.CallTimeout / 2;

    public async Task<SubmissionResult> Submit(StudyTicket ticket)
    {
        List<string> refusals = [];
        foreach (var silo in silos.Active.OrderByDescending(silos.Local.Equals))
        {
            if (await silos.EndpointOf(silo).Offer(ticket) is not { } refusal)
                return new SubmissionResult(await silos.EndpointOf(silo).StatusOf(ticket), []);
            if (refusal != SiloWorker.ShuttingDown)
                refusals.Add($"silo {Silos.NameOf(silo)} {refusal}");
        }

        return new SubmissionResult(null, [.. refusals]);
    }

    public Task<SiloDescription[]> ListSilos() =>
        Task.WhenAll(silos.Alive.OrderBy(Silos.NameOf, StringComparer.Ordinal).Select(Describe));

    private async Task<SiloDescription> Describe(SiloAddress silo)
    {
        try
        {
            return await silos.EndpointOf(silo).Describe().WaitAsync(LongestDescription);
        }
        catch (Exception error) when (GrainCalls.IsLost(error))
        {
            return new SiloDescription(Silos.NameOf(silo), SiloDescription.Silent, null, null, null, 0, 0, []);
        }
    }
}
