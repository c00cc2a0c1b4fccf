using Orleans.Clustering.Redis;
using Orleans.Runtime.Services;
using StackExchange.Redis;

namespace Towtank.Grains.Work;

/// <summary>The cluster's silos, as this one sees them.</summary>
internal sealed class Silos(
    IServiceProvider services,
    IClusterMembershipService membership,
    IMembershipTable table,
    ILocalSiloDetails local
) : GrainServiceClient<ISiloEndpointGrain>(services)
{
    public SiloAddress Local => local.SiloAddress;

    public IEnumerable<SiloAddress> Active => With(status => status == SiloStatus.Active);

    /// <summary>Those that are joining or draining too.</summary>
    public IEnumerable<SiloAddress> Alive => With(status => status != SiloStatus.Dead);

    public static string NameOf(SiloAddress silo) => silo.Endpoint.ToString();

    /// <summary>Fit for a file, and different for each life of a silo.</summary>
    public static string FileNameOf(SiloAddress silo) => $"{NameOf(silo).Replace(':', '_')}_{silo.Generation}";

    public ISiloEndpointGrain EndpointOf(SiloAddress silo) => GetGrainService(silo);

    /// <summary>Whether the table of members can be read just now, and has this silo as active.</summary>
    public async Task<bool> IsConfirmedMember()
    {
        try
        {
            var found = await table.ReadRowAsync(Local, CancellationToken.None);
            return found.Members.Any(member => member.Item1.Status == SiloStatus.Active);
        }
        catch (Exception error) when (error is RedisException or RedisClusteringException || GrainCalls.IsLost(error))
        {
            return false;
        }
    }

    private IEnumerable<SiloAddress> With(Func<SiloStatus, bool> test) =>
        membership
            .CurrentSnapshot.Members.Values.Where(member => test(member.Status))
            .Select(member => member.SiloAddress);
}
