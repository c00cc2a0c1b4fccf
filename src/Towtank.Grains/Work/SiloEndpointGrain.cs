using Microsoft.Extensions.Logging;
using Orleans.Concurrency;
using Orleans.Services;
using Towtank.Grains.Coordination;

namespace Towtank.Grains.Work;

/// <summary>The way to one particular silo's <see cref="SiloWorker"/>.</summary>
[Alias("door")]
internal interface ISiloEndpointGrain : IGrainService
{
    /// <summary>Null if the silo works on the study from now on; otherwise why not.</summary>
    [Alias("offer")]
    Task<string?> Offer(StudyTicket ticket);

    [Alias("status")]
    Task<string> StatusOf(StudyTicket ticket);

    [Alias("describe")]
    Task<SiloDescription> Describe();
}

[Reentrant]
internal sealed class SiloEndpointGrain(
    GrainId id,
    Silo silo,
    ILoggerFactory loggers,
    SiloWorker siloWorker,
    IGrainFactory grains
) : GrainService(id, silo, loggers), ISiloEndpointGrain
{
    public Task<string?> Offer(StudyTicket ticket) => siloWorker.Offer(ticket);

    public Task<string> StatusOf(StudyTicket ticket) => grains.GetGrain<ICoordinatorGrain>(ticket.RunId).Status();

    public Task<SiloDescription> Describe() => Task.FromResult(siloWorker.Describe());
}
