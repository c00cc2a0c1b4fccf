using System.Net;
using System.Net.Security;
using System.Security.Cryptography.X509Certificates;
using Orleans.Configuration;
using StackExchange.Redis;
using Towtank.Geometry;

namespace Towtank.Grains.Hosting;

/// <summary>
/// How a silo or a client finds a cluster and proves that it belongs. Not a record, so that printing it shows no
/// secret.
/// </summary>
internal sealed class ClusterAccess
{
    private const int MaxPings = 5;

    public required DnsEndPoint Redis { get; init; }

    public required string ClusterId { get; init; }

    public string? RedisPassword { get; init; }

    public bool RedisTls { get; init; }

    /// <summary>Who must have issued Redis's certificate; null for the system's roots.</summary>
    public X509Certificate2Collection? RedisAuthority { get; init; }

    /// <summary>Null for connections in the clear.</summary>
    public Certificates? Certificates { get; init; }

    public string RedisName => $"{Redis.Host}:{Redis.Port}";

    public void Configure(ClusterOptions cluster)
    {
        cluster.ClusterId = ClusterId;
        cluster.ServiceId = "towtank";
    }

    public ConfigurationOptions RedisOptions()
    {
        var options = new ConfigurationOptions
        {
            EndPoints = { { Redis.Host, Redis.Port } },
            Password = RedisPassword,
            Ssl = RedisTls,
            AbortOnConnectFail = false,
            ReconnectRetryPolicy = new LinearRetry(1000),
        };
        if (RedisTls)
        {
            options.SslClientAuthenticationOptions = _ => new SslClientAuthenticationOptions
            {
                TargetHost = Redis.Host,
                CertificateChainPolicy = RedisAuthority is null ? null : Certificates.TrustOnly(RedisAuthority),
                ClientCertificates = Certificates is null ? null : [Certificates.Own],
            };
        }

        return options;
    }

    /// <summary>
    /// Reports a wrong address or password, which Orleans would retry for ever. It waits a little for a Redis that is
    /// starting.
    /// </summary>
    public async Task CheckRedis()
    {
        for (var attempt = 1; await Ping() is { } error; attempt++)
        {
            if (IsAboutPassword(error))
                throw new InputException(
                    $"Redis at {RedisName} wants another password; use TOWTANK_REDIS_PASSWORD or --redis-password-file"
                );
            if (attempt == MaxPings)
                throw new InputException(
                    $"cannot talk to Redis at {RedisName}; check that it runs there, and --redis-tls and --redis-ca"
                );
            await Task.Delay(TimeSpan.FromSeconds(attempt));
        }
    }

    private async Task<Exception?> Ping()
    {
        var options = RedisOptions();
        options.AbortOnConnectFail = true;
        options.ConnectRetry = 1;
        try
        {
            await using var redis = await ConnectionMultiplexer.ConnectAsync(options);
            await redis.GetDatabase().PingAsync();
            return null;
        }
        catch (Exception error) when (error is RedisException or TimeoutException)
        {
            return error;
        }
    }

    private static bool IsAboutPassword(Exception error) =>
        error.ToString() is var text
        && (text.Contains("NOAUTH", StringComparison.Ordinal) || text.Contains("WRONGPASS", StringComparison.Ordinal));
}
