using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text;
using System.Text.RegularExpressions;
using Towtank.Cli;
using Towtank.EndToEnd.Tests.Harness;
using Towtank.Geometry;
using Towtank.Grains.Hosting;

namespace Towtank.EndToEnd.Tests.Cluster;

[Trait(Tier.Name, Tier.Full)]
public sealed class DeploymentTests : IDisposable
{
    private readonly Sandbox box = new();
    private readonly int redisPort = Sandbox.FreePort();

    [Theory]
    [InlineData("", null)]
    [InlineData("1 2", null)]
    [InlineData("1", "clientAuth")]
    [InlineData("2", "serverAuth")]
    public void A_silos_certificate_must_serve_both_ends_of_a_connection(string usages, string? lack)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest("CN=node", key, HashAlgorithmName.SHA256);
        OidCollection listed = [.. usages.Split(' ').Select(usage => new Oid($"1.3.6.1.5.5.7.3.{usage}"))];
        if (usages != "")
            request.CertificateExtensions.Add(new X509EnhancedKeyUsageExtension(listed, critical: false));
        using var certificate = request.CreateSelfSigned(
            DateTimeOffset.UtcNow.AddDays(-1),
            DateTimeOffset.UtcNow.AddDays(1)
        );
        var file = box.PathOf("node.pem");
        File.WriteAllLines(file, [certificate.ExportCertificatePem(), key.ExportPkcs8PrivateKeyPem()]);
        void Check() => Certificates.Load(file, file, file).CheckFitForSilo();

        if (lack is null)
            Check();
        else
            Assert.Contains(lack, Assert.Throws<InputException>(Check).Message);
    }

    [Fact]
    public async Task With_the_S3_option_the_compose_files_commands_run_a_study_in_a_bucket()
    {
        var points = box.WriteStudy(CheapStudy.Text(30));
        await box.Start("bash", InRepository("cluster/make-certificates.sh"), "cluster/secrets").Expect(0);
        File.Copy(InRepository("docker-compose.yml"), box.PathOf("docker-compose.yml"));
        box.Variables["STUDY"] = "study";
        box.Variables["DATA"] = "s3://towtank/studies";
        string[] files = ["-f", "docker-compose.yml", "-f", InRepository("cluster/compose-s3.yml")];
        var compose = (await box.Start("docker-compose", [.. files, "--profile", "run", "config"]).Expect(0)).Output;
        Assert.Contains("AWS_ENDPOINT_URL: http://store:9000", compose);

        await box.Use(StoreKind.Bucket);
        string Command(string service) =>
            $"exec dotnet '{AppContext.BaseDirectory}towtank.dll' {Setting(compose, service, "command")}";
        box.Start("sh", "-c", $"exec {Setting(compose, "redis", "command")} --bind 127.0.0.1");
        box.Start("sh", "-c", Command("silo"));
        await box.Start("sh", "-c", Command("runner")).Expect(0);
        Sandbox.AssertUndisturbed(box.Out, points);
    }

    [Fact]
    public async Task The_compose_files_commands_run_a_study_over_mutual_TLS_and_refuse_strangers()
    {
        var points = box.WriteStudy(CheapStudy.Text(30));
        await box.Start("bash", InRepository("cluster/make-certificates.sh"), "cluster/secrets").Expect(0);
        await box.Start("bash", InRepository("cluster/make-certificates.sh"), "strangers").Expect(0);
        File.Copy(InRepository("docker-compose.yml"), box.PathOf("docker-compose.yml"));
        box.Variables["STUDY"] = "study";
        var compose = (await box.Start("docker-compose", "--profile", "run", "config").Expect(0)).Output;
        var towtank = $"dotnet '{AppContext.BaseDirectory}towtank.dll' ";
        string Command(string service) =>
            $"exec {(service == "redis" ? "" : towtank)}{Setting(compose, service, "command")}";
        Task UntilHealthy(string service) =>
            box.Start("sh", "-c", $"until {Setting(compose, service, "test")}; do sleep 0.2; done").Expect(0);

        Directory.CreateDirectory(box.PathOf("out"));
        box.Start("sh", "-c", $"{Command("redis")} --bind 127.0.0.1");
        await UntilHealthy("redis");
        List<ChildProcess> silos = [box.Start("sh", "-c", Command("silo")), box.Start("sh", "-c", Command("silo"))];
        await UntilHealthy("silo");
        await box.Until(() => silos.All(silo => TestCluster.NameOf(silo) is not null), "both silos have joined");

        // The strangers know Redis's password and trust our authority, so only their own certificate is wrong.
        await box.Start(
                "redis-cli",
                "-p",
                $"{redisPort}",
                "--tls",
                "--cacert",
                "cluster/secrets/ca.crt",
                "--cert",
                "cluster/secrets/node.crt",
                "--key",
                "cluster/secrets/node.key",
                "--pass",
                Password,
                "--no-auth-warning",
                "config",
                "set",
                "tls-auth-clients",
                "no"
            )
            .Expect(0);
        var runner = Command("runner");
        var foreign = runner.Replace(
            box.PathOf("cluster/secrets/node."),
            box.PathOf("strangers/node."),
            StringComparison.Ordinal
        );
        Assert.Contains("refused the connection", (await box.Start("sh", "-c", foreign).Expect(2)).Error);
        var bare = Regex.Replace(runner, @"--tls-cert \S+ --tls-key \S+ --tls-ca", "--redis-ca");
        Assert.Contains("refused the connection", (await box.Start("sh", "-c", bare).Expect(2)).Error);
        var guess = runner.Replace(
            "cluster/secrets/redis-password",
            "strangers/redis-password",
            StringComparison.Ordinal
        );
        Assert.Contains("wants another password", (await box.Start("sh", "-c", guess).Expect(2)).Error);
        Assert.False(Directory.Exists(box.Out.Results));

        var run = await box.Start("sh", "-c", $"{runner} --verbose").Expect(0);
        Sandbox.AssertUndisturbed(box.Out, points);
        var written = Directory
            .GetFiles(box.PathOf("out"), "*", SearchOption.AllDirectories)
            .Where(file => new FileInfo(file).Length > 0)
            .Select(File.ReadAllText);
        Assert.All(written.Concat(silos.Append(run).Select(child => child.ToString())), text =>
            Assert.DoesNotContain(Password, text)
        );
    }

    [Theory]
    [InlineData("cluster/towtank-silo.service", "ExecStart=.*?\nRestart")]
    [InlineData("cluster/towtank.sbatch", @"cluster=\(.*?\)|towtank (silo|run) [^\n]*")]
    [InlineData("cluster/kubernetes/silos.yaml", "args:.*?env")]
    [InlineData("cluster/kubernetes/run.yaml", "args:.*?env")]
    public void The_examples_give_only_options_that_exist(string file, string commands)
    {
        var known = Program
            .Commands(Program.DefaultSilo)
            .Subcommands.SelectMany(command => command.Options)
            .Select(option => option.Name)
            .ToHashSet();
        var text = string.Concat(
            Regex.Matches(File.ReadAllText(InRepository(file)), commands, RegexOptions.Singleline)
        );
        var used = Regex.Matches(text, "--[a-z-]+").Select(match => match.Value).ToHashSet();
        Assert.Contains("--tls-cert", used);
        Assert.Subset(known, used);
    }

    [Fact]
    public async Task Metrics_reach_an_OpenTelemetry_collector()
    {
        var address = $"http://127.0.0.1:{Sandbox.FreePort()}/";
        using var collector = new HttpListener { Prefixes = { address } };
        collector.Start();
        box.Variables["OTEL_EXPORTER_OTLP_ENDPOINT"] = address;
        box.Variables["OTEL_EXPORTER_OTLP_PROTOCOL"] = "http/protobuf";
        box.WriteStudy(CheapStudy.Text(3));
        var run = box.Towtank("run", Sandbox.StudyFile);

        var received = await collector.GetContextAsync().WaitAsync(Sandbox.Patience);
        var body = await new StreamReader(received.Request.InputStream, Encoding.Latin1).ReadToEndAsync();
        received.Response.Close();
        Assert.Equal("/v1/metrics", received.Request.Url.AbsolutePath);
        Assert.All(
            ["towtank.points.finished", "towtank.points.pending", "towtank.solve.duration", "towtank.slots.busy"],
            name => Assert.Contains(name, body)
        );
        await run.Expect(0);
    }

    public void Dispose() => box.Dispose();

    private string Password => File.ReadAllText(box.PathOf("cluster/secrets/redis-password")).Trim();

    private static string InRepository(string file) => Path.Combine(Repository.Root, file);

    /// <summary>
    /// A service's setting as Compose prints it, with the containers' paths and addresses changed for the sandbox's and
    /// loopback.
    /// </summary>
    private string Setting(string compose, string service, string key)
    {
        var match = Regex.Match(compose, $@"\n  {service}:\n(?:    .*\n)*?( +){key}: (.*(?:\n\1 +.*)*)");
        Assert.True(match.Success, compose);
        return Regex.Replace(
            Regex.Replace(match.Groups[2].Value, @"\s+", " "),
            @"s3://towtank/studies|/run/secrets|/data|/studies|/tmp|redis:6379|6379|0\.0\.0\.0|\$\$",
            found =>
                found.Value switch
                {
                    "/run/secrets" => box.PathOf("cluster/secrets"),
                    "s3://towtank/studies" => box.PlaceOf("out"),
                    "/data" => box.PathOf("out"),
                    "/studies" or "/tmp" => box.Root,
                    "redis:6379" => $"127.0.0.1:{redisPort}",
                    "6379" => $"{redisPort}",
                    "$$" => "$",
                    _ => "127.0.0.1",
                }
        );
    }
}
