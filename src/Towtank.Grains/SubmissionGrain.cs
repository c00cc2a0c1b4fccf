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
}

/// <summary>
/// Finds a silo that accepts the study. The coordinator is reached only through such a silo, and so only lives on one.
/// </summary>
[GrainType("reception"), StatelessWorker, Reentrant]
internal sealed class SubmissionGrain(Silos silos) : Grain, ISubmissionGrain
{
    public async Task<SubmissionResult> Submit(StudyTicket ticket)
    {
        List<string> refusals = [];
        foreach (var silo in silos.Active.OrderByDescending(silos.Local.Equals))
        {
            if (await silos.DoorOf(silo).Offer(ticket) is not { } refusal)
                return new SubmissionResult(await silos.DoorOf(silo).StatusOf(ticket), []);
            if (refusal != SiloWorker.ShuttingDown)
                refusals.Add($"silo {Silos.NameOf(silo)} {refusal}");
        }

        return new SubmissionResult(null, [.. refusals]);
    }
}
