using System.Diagnostics;
using System.Net;
using System.Net.Security;
using System.Net.Sockets;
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
    private const string ServiceId = "towtank";

    // Orleans keeps a cluster's silos in a hash under this key and the cluster's id, beside one field for its version.
    private const string TablePrefix = $"{ServiceId}/members/";

    // Long enough for a Redis that was started along with this process.
    private static readonly TimeSpan LongestStart = TimeSpan.FromSeconds(3);
    private static readonly TimeSpan BetweenTries = TimeSpan.FromSeconds(0.25);

    // On a busy machine one connection or handshake can time out, though all is well.
    private const int MinTries = 3;
    private static readonly TimeSpan LongestConnect = TimeSpan.FromSeconds(4);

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
        cluster.ServiceId = ServiceId;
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
        await WaitForPort();
        for (var attempt = 1; await Ping() is { } error; attempt++)
        {
            if (IsAboutPassword(error))
                throw new InputException(
                    $"Redis at {RedisName} wants another password; use TOWTANK_REDIS_PASSWORD or --redis-password-file"
                );
            if (attempt == MinTries)
                throw new InputException(
                    $"cannot talk to Redis at {RedisName}; check that it runs there, and --redis-tls and --redis-ca"
                );
        }
    }

    /// <summary>The ids of the clusters that have, or have had, silos in Redis. Null if Redis does not say.</summary>
    public async Task<List<string>?> ListClusters()
    {
        try
        {
            await using var redis = await ConnectOnce();
            List<string> clusters = [];
            await foreach (var key in redis.GetServers()[0].KeysAsync(pattern: $"{TablePrefix}*"))
            {
                if (await redis.GetDatabase().HashLengthAsync(key) > 1)
                    clusters.Add(key.ToString()[TablePrefix.Length..]);
            }

            return [.. clusters.Order(StringComparer.Ordinal)];
        }
        catch (Exception error) when (error is RedisException or TimeoutException)
        {
            return null;
        }
    }

    private async Task WaitForPort()
    {
        var clock = Stopwatch.StartNew();
        for (var attempt = 1; await TryPort() is { } reason; attempt++)
        {
            if (attempt >= MinTries && clock.Elapsed > LongestStart)
                throw new InputException($"cannot talk to Redis at {RedisName} ({reason}); check that it runs there");
            await Task.Delay(BetweenTries);
        }
    }

    /// <summary>Why no connection can be made, or null.</summary>
    private async Task<string?> TryPort()
    {
        try
        {
            using var probe = new TcpClient();
            using var deadline = new CancellationTokenSource(LongestConnect);
            await probe.ConnectAsync(Redis.Host, Redis.Port, deadline.Token);
            return null;
        }
        catch (Exception error) when (error is SocketException or OperationCanceledException)
        {
            return error is SocketException ? error.Message : "no answer";
        }
    }

    private Task<ConnectionMultiplexer> ConnectOnce()
    {
        var options = RedisOptions();
        options.AbortOnConnectFail = true;
        options.ConnectRetry = 1;
        return ConnectionMultiplexer.ConnectAsync(options);
    }

    private async Task<Exception?> Ping()
    {
        try
        {
            await using var redis = await ConnectOnce();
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
