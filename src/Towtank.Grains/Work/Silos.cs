using Orleans.Runtime.Services;

namespace Towtank.Grains.Work;

/// <summary>The cluster's silos, as this one sees them.</summary>
internal sealed class Silos(IServiceProvider services, IClusterMembershipService membership, ILocalSiloDetails local)
    : GrainServiceClient<ISiloEndpointGrain>(services)
{
    public SiloAddress Local => local.SiloAddress;

    public IEnumerable<SiloAddress> Active => With(status => status == SiloStatus.Active);

    /// <summary>Those that are joining or draining too.</summary>
    public IEnumerable<SiloAddress> Alive => With(status => status != SiloStatus.Dead);

    public static string NameOf(SiloAddress silo) => silo.Endpoint.ToString();

    /// <summary>Fit for a file, and different for each life of a silo.</summary>
    public static string FileNameOf(SiloAddress silo) => $"{NameOf(silo).Replace(':', '_')}_{silo.Generation}";

    public ISiloEndpointGrain DoorOf(SiloAddress silo) => GetGrainService(silo);

    private IEnumerable<SiloAddress> With(Func<SiloStatus, bool> test) =>
        membership
            .CurrentSnapshot.Members.Values.Where(member => test(member.Status))
            .Select(member => member.SiloAddress);
}
