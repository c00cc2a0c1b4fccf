using System.Net.Sockets;
using System.Text.RegularExpressions;
using Towtank.Studies.Storage;

namespace Towtank.EndToEnd.Tests.Harness;

/// <summary>
/// A real Redis and real silo processes on loopback, with the store's <c>out/</c> as their data root.
/// </summary>
internal sealed partial class TestCluster(Sandbox box)
{
    private readonly int redisPort = Sandbox.FreePort();
    private ChildProcess redis;

    public string[] Access => ["--redis", $"127.0.0.1:{redisPort}", "--cluster-id", "lab"];

    /// <summary>The name under which a silo has last joined, or null.</summary>
    public static string? NameOf(ChildProcess silo) => Joined().Matches(silo.Error).LastOrDefault()?.Groups[1].Value;

    public static int TimesJoined(ChildProcess silo) => Joined().Count(silo.Error);

    public static int Working(StudyStatus status) => status.Silos.Count(silo => silo is { Refusal: null, Solved: > 0 });

    public static bool IsOpen(int port)
    {
        try
        {
            using var probe = new TcpClient("127.0.0.1", port);
            return true;
        }
        catch (SocketException)
        {
            return false;
        }
    }

    /// <summary>It keeps nothing on disk, so each start is empty.</summary>
    public async Task StartRedis()
    {
        redis = box.Start("redis-server", "--bind", "127.0.0.1", "--port", $"{redisPort}", "--save", "");
        await box.Until(() => IsOpen(redisPort), "Redis listens");
    }

    public void KillRedis() => redis.Kill();

    public ChildProcess StartSilo(string data = "out", int port = 0) =>
        box.Faulty([
            "silo",
            .. Access,
            "--data",
            box.Minio is null ? Directory.CreateDirectory(box.PathOf(data)).FullName : box.PlaceOf(data),
            "--slots",
            "1",
            "--port",
            $"{port}",
        ]);

    /// <summary>Starts Redis and so many silos, and waits until they have joined.</summary>
    public async Task<List<ChildProcess>> Start(int silos)
    {
        await StartRedis();
        List<ChildProcess> started = [.. Enumerable.Range(0, silos).Select(_ => StartSilo())];
        await box.Until(() => started.All(silo => NameOf(silo) is not null), "the silos have joined");
        return started;
    }

    public ChildProcess Run(string study = Sandbox.StudyFile) =>
        box.Towtank(["run", study, "--out", box.PlaceOf($"out/{Path.GetFileNameWithoutExtension(study)}"), .. Access]);

    [GeneratedRegex(@"has joined cluster \S+ as ([^,]+),")]
    private static partial Regex Joined();
}
