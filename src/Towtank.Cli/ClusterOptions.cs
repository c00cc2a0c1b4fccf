using System.CommandLine;
using System.Net;
using Towtank.Geometry;
using Towtank.Grains.Hosting;

namespace Towtank.Cli;

/// <summary>
/// The options by which silos and clients find their cluster. A password is never an argument, since anyone can list
/// those.
/// </summary>
internal sealed class ClusterOptions
{
    private const string PasswordVariable = "TOWTANK_REDIS_PASSWORD";
    private const int DefaultRedisPort = 6379;
    private const int LongestId = 64;

    private readonly Option<string> redis = Text(
        "--redis",
        "HOST:PORT",
        "The Redis server that holds the cluster's membership"
    );
    private readonly Option<string> clusterId = Text(
        "--cluster-id",
        "ID",
        "The cluster's name, the same for its silos and clients"
    );
    private readonly Option<string> passwordFile = Text(
        "--redis-password-file",
        "FILE",
        $"Holds Redis's password; or set {PasswordVariable}"
    );
    private readonly Option<bool> redisTls = new("--redis-tls") { Description = "Talk to Redis over TLS" };
    private readonly Option<string> redisAuthority = Text(
        "--redis-ca",
        "FILE",
        "Who issued Redis's certificate [default: --tls-ca, or else the system's roots]"
    );
    private readonly Option<string> certificate = Text(
        "--tls-cert",
        "FILE",
        "This node's certificate for mutual TLS, as PEM"
    );
    private readonly Option<string> key = Text("--tls-key", "FILE", "The certificate's key");
    private readonly Option<string> authority = Text(
        "--tls-ca",
        "FILE",
        "The authority that issues the cluster's certificates"
    );

    public ClusterOptions(Command command) => Array.ForEach(All, command.Add);

    private Option[] All => [redis, clusterId, passwordFile, redisTls, redisAuthority, certificate, key, authority];

    /// <summary>Null if no cluster is named.</summary>
    public ClusterAccess? Read(ParseResult parsed)
    {
        if (parsed.GetValue(redis) is not { } address)
        {
            var stray = Array.Find(All, option => parsed.GetResult(option) is { Implicit: false });
            return stray is null
                ? null
                : throw new InputException($"{stray.Name} is for a cluster; add --redis HOST:PORT, or leave it out");
        }

        var certificates = ReadCertificates(parsed);
        return new ClusterAccess
        {
            Redis = EndPointOf(address),
            ClusterId = ReadId(parsed),
            RedisPassword = ReadPassword(parsed),
            RedisTls = parsed.GetValue(redisTls) || parsed.GetValue(redisAuthority) is not null,
            RedisAuthority = parsed.GetValue(redisAuthority) is { } file
                ? Certificates.LoadAuthority(file)
                : certificates?.Authority,
            Certificates = certificates,
        };
    }

    private static Option<string> Text(string name, string value, string description) =>
        new(name) { HelpName = value, Description = description };

    // The text is not echoed, because what is wrong with it may be that it holds a password.
    private static DnsEndPoint EndPointOf(string address) =>
        Uri.TryCreate($"tcp://{address}", UriKind.Absolute, out var uri)
        && uri is { UserInfo: "", PathAndQuery: "/", Fragment: "", Port: not 0, DnsSafeHost.Length: > 0 }
            ? new DnsEndPoint(uri.DnsSafeHost, uri.Port < 0 ? DefaultRedisPort : uri.Port)
            : throw new InputException(
                $"--redis takes HOST:PORT alone, such as 127.0.0.1:6379; a password goes in {PasswordVariable}"
            );

    private static bool IsFitForId(char letter) => char.IsAsciiLetterOrDigit(letter) || letter is '.' or '_' or '-';

    private string ReadId(ParseResult parsed) =>
        parsed.GetValue(clusterId) switch
        {
            null => throw new InputException(
                "--redis needs --cluster-id, the same for the cluster's silos and clients"
            ),
            { Length: > 0 and <= LongestId } id when char.IsAsciiLetterOrDigit(id[0]) && id.All(IsFitForId) => id,
            var id => throw new InputException(
                $"--cluster-id {id}: give up to {LongestId} letters, digits, dots, dashes and underscores, "
                    + $"starting with a letter or digit"
            ),
        };

    private string? ReadPassword(ParseResult parsed)
    {
        if (parsed.GetValue(passwordFile) is not { } file)
            return Environment.GetEnvironmentVariable(PasswordVariable) is { Length: > 0 } password ? password : null;
        return File.Exists(file)
            ? File.ReadAllText(file).TrimEnd('\r', '\n')
            : throw new InputException(
                "--redis-password-file names no file; give the path of one that holds the password"
            );
    }

    private Certificates? ReadCertificates(ParseResult parsed) =>
        (parsed.GetValue(certificate), parsed.GetValue(key), parsed.GetValue(authority)) switch
        {
            (null, null, null) => null,
            ({ } certificateFile, { } keyFile, { } authorityFile) => Certificates.Load(
                certificateFile,
                keyFile,
                authorityFile
            ),
            _ => throw new InputException("--tls-cert, --tls-key and --tls-ca go together; give all three"),
        };
}
