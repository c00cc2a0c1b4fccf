using Towtank.Studies.Storage;

namespace Towtank.EndToEnd.Tests.Harness;

/// <summary>A real MinIO server with one bucket, whose data lies in the sandbox.</summary>
/// <param name="launcher">What comes before <c>minio</c> on its command line, if anything.</param>
internal sealed class Minio(Sandbox box, string host = "127.0.0.1", params string[] launcher)
{
    public const string Bucket = "tank";
    public const string KeyId = "towtank-test-key";
    public const string Secret = "towtank-test-secret";

    private readonly int port = Sandbox.FreePort();
    private ChildProcess server;

    public string Endpoint => $"http://{host}:{port}";

    /// <summary>All that the SDK needs, so that it never looks for a cloud's metadata service.</summary>
    public static Dictionary<string, string> Variables(string endpoint) =>
        new()
        {
            ["AWS_ENDPOINT_URL"] = endpoint,
            ["AWS_ENDPOINT_URL_S3"] = "",
            ["AWS_ACCESS_KEY_ID"] = KeyId,
            ["AWS_SECRET_ACCESS_KEY"] = Secret,
            ["AWS_SESSION_TOKEN"] = "",
            ["AWS_REGION"] = "us-east-1",
            ["AWS_EC2_METADATA_DISABLED"] = "true",
        };

    public static S3Connection Connect(string endpoint)
    {
        Environment.SetEnvironmentVariable("AWS_EC2_METADATA_DISABLED", "true");
        return new S3Connection(Variables(endpoint).GetValueOrDefault);
    }

    /// <summary>Starts the server, or starts it again with the data that it had.</summary>
    public void Start()
    {
        // A folder in the data directory is a bucket.
        var data = Directory.CreateDirectory(box.PathOf($"minio/{Bucket}")).Parent.FullName;
        string[] command =
        [
            .. launcher,
            "env",
            $"MINIO_ROOT_USER={KeyId}",
            $"MINIO_ROOT_PASSWORD={Secret}",
            "MINIO_UPDATE=off",
            "MINIO_BROWSER=off",
            "minio",
            "server",
            data,
            "--address",
            $"{host}:{port}",
            "--certs-dir",
            box.PathOf("minio-certificates"),
        ];
        server = box.Start(command[0], command[1..]);
    }

    public Task UntilReady() =>
        box.Until(() => server.Error.Contains("API: ", StringComparison.Ordinal), "MinIO serves");

    public void Kill() => server.Kill();
}
