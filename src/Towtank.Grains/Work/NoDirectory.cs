using Orleans.GrainDirectory;

namespace Towtank.Grains.Work;

/// <summary>
/// The directory of the case grains, which lists nothing. Orleans asks a directory even before it places a local
/// worker, and its own is spread over the silos: that would cost a message a point, and stall every silo whenever one
/// dies.
/// </summary>
internal sealed class NoDirectory : IGrainDirectory
{
    public const string Name = "none";

    public Task<GrainAddress?> Register(GrainAddress address) => Task.FromResult<GrainAddress?>(address);

    public Task<GrainAddress?> Lookup(GrainId grainId) => Task.FromResult<GrainAddress?>(null);

    public Task Unregister(GrainAddress address) => Task.CompletedTask;

    public Task UnregisterSilos(List<SiloAddress> siloAddresses) => Task.CompletedTask;
}
