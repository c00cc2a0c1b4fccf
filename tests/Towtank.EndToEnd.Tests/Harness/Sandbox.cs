using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using Towtank.Hydrodynamics;
using Towtank.Studies;
using Towtank.Studies.Points;
using Towtank.Studies.Storage;

namespace Towtank.EndToEnd.Tests.Harness;

/// <summary>Where a test keeps its studies.</summary>
public enum StoreKind
{
    Folder,
    Bucket,
}

/// <summary>A temporary working folder, and the processes started in it. Both go when the test ends.</summary>
internal sealed class Sandbox : IDisposable
{
    public const string StudyFile = "study.toml";

    /// <summary>Far more than anything takes, even on a busy machine.</summary>
    public static readonly TimeSpan Patience = TimeSpan.FromMinutes(4);

    private static readonly SetupCache Cache = new(1 << 26);

    private readonly List<ChildProcess> children = [];
    private S3Connection connection;

    public string Root { get; } = Directory.CreateTempSubdirectory("towtank-").FullName;

    /// <summary>Where <see cref="StudyFile"/> is run. In a folder, that is the default place.</summary>
    public StudyFolder Out => FolderAt("out/study");

    /// <summary>Null unless the studies are kept in a bucket.</summary>
    public Minio Minio { get; private set; }

    /// <summary>What the processes reach <see cref="Minio"/> through. The test's own reads go straight there.</summary>
    public StoreProxy Proxy { get; private set; }

    /// <summary>
    /// Added to the environment of every process started from now on. These live too briefly to repay optimising all
    /// but their hottest code.
    /// </summary>
    public Dictionary<string, string> Variables { get; } =
        new() { ["DOTNET_TieredPGO"] = "0", ["DOTNET_TC_CallCountThreshold"] = "2000" };

    private string Faults => Directory.CreateDirectory(PathOf("faults")).FullName;

    public static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    public string PathOf(string name) => Path.Combine(Root, name);

    /// <summary>Chooses the store of the processes that are started from now on.</summary>
    public async Task Use(StoreKind store)
    {
        if (store == StoreKind.Folder)
            return;
        Minio = new Minio(this);
        Minio.Start();
        Proxy = new StoreProxy(Minio.Endpoint);
        connection = Minio.Connect(Minio.Endpoint);
        foreach (var (name, value) in Minio.Variables(Proxy.Endpoint))
            Variables[name] = value;
        await Minio.UntilReady();
    }

    /// <summary>The full path or address of a place in the store.</summary>
    public string PlaceOf(string name) => Minio is null ? PathOf(name) : $"s3://{Minio.Bucket}/{name}";

    /// <summary>Builds the program for another system, with the runtime inside, and gives its folder.</summary>
    public async Task<string> Publish(string runtime)
    {
        // A folder with one build for each runtime, such as a release's, is tested in place of a new build.
        if (Environment.GetEnvironmentVariable("TOWTANK_PUBLISHED") is { } published)
            return Path.Combine(published, runtime);
        var project = Path.Combine(Repository.Root, "src", "Towtank.Cli");
        string[] target = ["--runtime", runtime, "--self-contained", "--disable-build-servers"];
        string[] places = ["--artifacts-path", PathOf("artifacts"), "--output", PathOf(runtime)];
        await Start("dotnet", ["publish", project, .. target, .. places]).Expect(0, TimeSpan.FromMinutes(20));
        return PathOf(runtime);
    }

    public StudyFolder FolderAt(string name) =>
        new(PlaceOf(name), Minio is null ? null : folder => new S3Store(connection, S3Address.Parse(folder.Root)));

    /// <summary>Gives the study's points, in the order of their schedule.</summary>
    public List<CasePoint> WriteStudy(string text, string name = StudyFile)
    {
        File.WriteAllText(PathOf(name), text);
        return [.. Study.Load(PathOf(name)).Schedule()];
    }

    /// <summary>Starts the real program.</summary>
    public ChildProcess Towtank(params string[] arguments) =>
        Dotnet([Path.Combine(AppContext.BaseDirectory, "towtank.dll"), .. arguments]);

    /// <summary>Starts a <see cref="FaultyTowtank"/>.</summary>
    public ChildProcess Faulty(params string[] arguments) =>
        Dotnet([typeof(FaultyTowtank).Assembly.Location, .. arguments]);

    public ChildProcess Start(string program, params string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = Root,
            Environment = { [FaultyTowtank.FolderVariable] = Faults },
        };
        foreach (var (name, value) in Variables)
            start.Environment[name] = value;
        children.Add(new ChildProcess(start));
        return children[^1];
    }

    public void Set(Fault fault, object setting = null) =>
        new FolderStore(Faults).Write(
            Path.Combine(Faults, fault.ToString()),
            System.Text.Encoding.UTF8.GetBytes($"{setting}"),
            Durability.Unflushed
        );

    public void Clear(Fault fault) => File.Delete(Path.Combine(Faults, fault.ToString()));

    /// <summary>What follows the word in each line that the faulty processes have noted with it.</summary>
    public List<string> Journal(string word) =>
        [
            .. Directory
                .GetFiles(Faults, $"{FaultyTowtank.Journal}-*")
                .SelectMany(File.ReadAllLines)
                .Where(line => line.StartsWith(word + ' ', StringComparison.Ordinal))
                .Select(line => line[(word.Length + 1)..]),
        ];

    public async Task Until(Func<bool> condition, string what)
    {
        for (var clock = Stopwatch.StartNew(); !condition(); await Task.Delay(100))
        {
            if (clock.Elapsed > Patience)
                Assert.Fail($"Waited in vain until {what}.\n{string.Join('\n', children)}");
        }
    }

    /// <summary>Waits for a status from the coordinator that meets a condition.</summary>
    public async Task<StudyStatus> Until(StudyFolder folder, Func<StudyStatus, bool> condition, string what)
    {
        StudyStatus status = null;
        await Until(() => (status = folder.ReadStatus()) is not null && condition(status), what);
        return status;
    }

    /// <summary>
    /// DuckDB finds each point exactly once, with the value that a bare call of the solver gives, or as failed.
    /// </summary>
    public static void AssertUndisturbed(StudyFolder folder, IEnumerable<CasePoint> points, params PointId[] failed)
    {
        var cw = folder.LoadStudy().Columns.Single(column => column.Name == "cw");
        var expected = points.ToDictionary(
            point => point.Id.ToString(),
            point =>
                failed.Contains(point.Id)
                    ? DBNull.Value
                    : (object)point.Solve(new SolveContext { Cache = Cache }).Row.Number(cw)
        );
        Assert.Equal(expected, DuckDb.Results(folder, "cw"));
        Assert.Equal(failed.Length, DuckDb.Results(folder, "status").Values.Count(PointColumns.Failed.Equals));
    }

    public void Dispose()
    {
        children.ForEach(child => child.Dispose());
        Proxy?.Dispose();
        connection?.Dispose();
        Directory.Delete(Root, recursive: true);
    }

    // A test runner started in the background ignores SIGINT, and its children would inherit that.
    private ChildProcess Dotnet(string[] arguments) =>
        OperatingSystem.IsLinux() && CanRestoreSignals.Value
            ? Start("env", ["--default-signal=INT", "dotnet", .. arguments])
            : Start("dotnet", arguments);

    private static Lazy<bool> CanRestoreSignals { get; } =
        new(() =>
        {
            using var probe = Process.Start(
                new ProcessStartInfo("env", ["--default-signal=INT", "true"]) { RedirectStandardError = true }
            );
            probe.WaitForExit();
            return probe.ExitCode == 0;
        });
}
