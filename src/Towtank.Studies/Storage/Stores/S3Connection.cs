using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using Amazon;
using Amazon.Runtime;
using Amazon.S3;
using Towtank.Geometry;

namespace Towtank.Studies.Storage;

/// <summary>
/// The way to an S3 server, as the standard <c>AWS_</c> variables give it. A request that meets throttling, a server's
/// error or a broken connection is repeated after a growing, random pause, as S3's documentation advises. The SDK's own
/// retries are off, because they give up before a server can restart.
/// </summary>
internal sealed class S3Connection : IDisposable
{
    private const string DefaultRegion = "us-east-1";

    // A transfer is given the time that it would take at this rate, on top of that for a reply.
    private const double SlowestBytesPerSecond = 200_000;
    private static readonly TimeSpan LongestReply = TimeSpan.FromSeconds(20);

    // A server that has never answered is more likely misnamed than restarting.
    private static readonly TimeSpan LongestOutage = TimeSpan.FromSeconds(60);
    private static readonly TimeSpan LongestFirstSilence = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan FirstPause = TimeSpan.FromMilliseconds(50);
    private static readonly TimeSpan LongestPause = TimeSpan.FromSeconds(3);

    private static readonly Lazy<S3Connection> Shared = new(
        () => new S3Connection(Environment.GetEnvironmentVariable),
        LazyThreadSafetyMode.PublicationOnly
    );

    private readonly AmazonS3Client client;
    private readonly string server;
    private volatile bool hasAnswered;

    /// <param name="variables">Gives the value of an environment variable.</param>
    public S3Connection(Func<string, string?> variables)
    {
        string? First(params string[] names) => names.Select(variables).FirstOrDefault(text => text?.Length > 0);
        var config = new AmazonS3Config
        {
            MaxErrorRetry = 0,
            Timeout = Timeout.InfiniteTimeSpan,
            // Many other servers lack Amazon's newer checksums. The signature covers the content in any case.
            RequestChecksumCalculation = RequestChecksumCalculation.WHEN_REQUIRED,
            ResponseChecksumValidation = ResponseChecksumValidation.WHEN_REQUIRED,
        };
        var region = First("AWS_REGION", "AWS_DEFAULT_REGION");
        server = "Amazon S3";
        if (First("AWS_ENDPOINT_URL_S3", "AWS_ENDPOINT_URL") is { } endpoint)
        {
            server = CheckEndpoint(endpoint);
            config.ServiceURL = server;
            config.ForcePathStyle = true;
            config.AuthenticationRegion = region ?? DefaultRegion;
        }
        else if (region is not null)
        {
            config.RegionEndpoint = RegionEndpoint.GetBySystemName(region);
        }

        client = Connect(
            config,
            First("AWS_ACCESS_KEY_ID"),
            First("AWS_SECRET_ACCESS_KEY"),
            First("AWS_SESSION_TOKEN")
        );
    }

    public static S3Connection FromEnvironment => Shared.Value;

    /// <summary>The time for a request that moves so many bytes.</summary>
    public static TimeSpan TimeFor(long bytes) => LongestReply + TimeSpan.FromSeconds(bytes / SlowestBytesPerSecond);

    /// <summary>Sends a request until it is answered, and throws <see cref="IOException"/> if it is refused.</summary>
    /// <param name="what">Follows "cannot" in a message.</param>
    /// <param name="request">Is given a deadline, which it may put off for a large transfer.</param>
    public T Send<T>(string what, Func<IAmazonS3, CancellationTokenSource, Task<T>> request)
    {
        var clock = Stopwatch.StartNew();
        var pause = FirstPause;
        while (true)
        {
            try
            {
                using var deadline = new CancellationTokenSource(LongestReply);
                var reply = Task.Run(() => request(client, deadline)).GetAwaiter().GetResult();
                hasAnswered = true;
                return reply;
            }
            catch (Exception error) when (error is AmazonServiceException or AmazonClientException || IsNetwork(error))
            {
                hasAnswered |= error is AmazonServiceException { StatusCode: > 0 };
                if (!IsPassing(error) || clock.Elapsed > (hasAnswered ? LongestOutage : LongestFirstSilence))
                    throw new IOException($"cannot {what}: {Reason(error)}");
                Thread.Sleep(pause * (0.5 + Random.Shared.NextDouble() / 2));
                pause = pause * 2 < LongestPause ? pause * 2 : LongestPause;
            }
        }
    }

    public void Dispose() => client.Dispose();

    // The text is not echoed, because what is wrong with it may be that it holds a key.
    private static string CheckEndpoint(string endpoint) =>
        Uri.TryCreate(endpoint, UriKind.Absolute, out var uri) && uri is { Scheme: "http" or "https", UserInfo: "" }
            ? endpoint.TrimEnd('/')
            : throw new InputException(
                "AWS_ENDPOINT_URL takes a server's address alone, such as https://minio.example.org:9000"
            );

    /// <summary>
    /// Without keys in the variables, the SDK looks in the user's profile and for the machine's role.
    /// </summary>
    private static AmazonS3Client Connect(AmazonS3Config config, string? keyId, string? secret, string? token)
    {
        try
        {
            if (keyId is null || secret is null)
                return new AmazonS3Client(config);
            return token is null
                ? new AmazonS3Client(keyId, secret, config)
                : new AmazonS3Client(keyId, secret, token, config);
        }
        catch (AmazonClientException)
        {
            throw new InputException(
                "an s3:// address needs a server and keys; set AWS_REGION or AWS_ENDPOINT_URL, and AWS_ACCESS_KEY_ID "
                    + "and AWS_SECRET_ACCESS_KEY"
            );
        }
    }

    private static bool IsNetwork(Exception error) =>
        error
            is HttpRequestException
                or IOException
                or SocketException
                or WebException
                or TimeoutException
                or OperationCanceledException;

    private static bool IsPassing(Exception error) =>
        error switch
        {
            // 409 says that another conditional write of the same key was in progress.
            AmazonServiceException { StatusCode: HttpStatusCode.Conflict } => true,
            AmazonServiceException { StatusCode: HttpStatusCode.RequestTimeout or HttpStatusCode.TooManyRequests } =>
                true,
            AmazonServiceException
            {
                StatusCode: HttpStatusCode.NotImplemented or HttpStatusCode.InsufficientStorage
            } => false,
            AmazonServiceException { StatusCode: >= HttpStatusCode.InternalServerError } => true,
            AmazonServiceException { ErrorCode: "RequestTimeout" or "IncompleteBody" } => true,
            _ => IsNetwork(error) || (error.InnerException is { } cause && IsPassing(cause)),
        };

    // A server's own words about a signature may quote the key's id, so they are not passed on.
    private string Reason(Exception error) =>
        error switch
        {
            AmazonServiceException { ErrorCode: "NoSuchBucket" } =>
                $"{server} has no such bucket; make it, or check its name",
            AmazonServiceException { ErrorCode: "RequestTimeTooSkewed" } =>
                $"this machine's clock differs from that of {server}; synchronise it",
            AmazonServiceException { StatusCode: HttpStatusCode.Forbidden or HttpStatusCode.Unauthorized } refusal =>
                $"{server} refuses access ({refusal.ErrorCode}); check AWS_ACCESS_KEY_ID, AWS_SECRET_ACCESS_KEY and "
                    + "the rights that they have",
            AmazonServiceException { ErrorCode: "PermanentRedirect" or "AuthorizationHeaderMalformed" } =>
                "the bucket is in another region; set AWS_REGION to the bucket's",
            AmazonServiceException { StatusCode: > 0 } refusal =>
                $"{server} answers {(int)refusal.StatusCode} {refusal.ErrorCode}",
            _ when IsPassing(error) =>
                $"{server} does not answer ({error.GetBaseException().Message.TrimEnd('.')}); check that it runs, and "
                    + "AWS_ENDPOINT_URL",
            _ => "no keys were found; set AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY, or AWS_PROFILE",
        };
}
