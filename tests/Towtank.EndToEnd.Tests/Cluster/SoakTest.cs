using System.Globalization;
using Towtank.EndToEnd.Tests.Harness;
using Xunit.Abstractions;

namespace Towtank.EndToEnd.Tests.Cluster;

[Trait(Tier.Name, Tier.Long)]
public sealed class SoakTest(ITestOutputHelper log) : IDisposable
{
    private readonly Sandbox box = new();

    private enum Blow
    {
        KillSilo,
        DrainSilo,
        FreezeSilo,
        KillClient,
        RestartRedis,
        KillEverything,
        LyingDisk,
    }

    [Fact]
    public async Task After_fifty_random_faults_a_study_equals_an_undisturbed_one()
    {
        var seed = Variable("TOWTANK_SOAK_SEED", 1);
        var faults = Variable("TOWTANK_SOAK_FAULTS", 50);
        var random = new Random(seed);
        var points = box.WriteStudy(CheapStudy.Text(100 * faults));
        box.Set(Fault.Slow, 0.5);
        var lab = new TestCluster(box);
        var silos = await lab.Start(3);
        var client = lab.Run();
        await box.Until(box.Out, status => status.Done > 0, "the study has begun");

        for (var fault = 1; fault <= faults; fault++)
        {
            var blow = random.GetItems(Enum.GetValues<Blow>(), 1)[0];
            var victim = random.Next(silos.Count);
            var pause = random.Next(1000, 8000);
            log.WriteLine(
                $"{DateTime.UtcNow:T} seed {seed}, fault {fault}: {blow} at {box.Out.ReadStatus().Done} points"
            );
            switch (blow)
            {
                case Blow.KillSilo or Blow.DrainSilo:
                    silos[victim].Send(blow == Blow.KillSilo ? Signal.Kill : Signal.Terminate);
                    await silos[victim].Exit();
                    silos[victim] = lab.StartSilo();
                    break;
                case Blow.FreezeSilo:
                    // Sometimes long enough to be declared dead, sometimes not.
                    silos[victim].Send(Signal.Stop);
                    await Task.Delay(4 * pause);
                    silos[victim].Send(Signal.Continue);
                    break;
                case Blow.KillClient:
                    client.Kill();
                    client = lab.Run();
                    break;
                case Blow.RestartRedis:
                    lab.KillRedis();
                    await Task.Delay(pause);
                    await lab.StartRedis();
                    break;
                case Blow.KillEverything:
                    silos.Append(client).ToList().ForEach(child => child.Kill());
                    silos = [.. silos.Select(_ => lab.StartSilo())];
                    client = lab.Run();
                    break;
                case Blow.LyingDisk:
                    box.Set(Fault.LyingDisk);
                    await Task.Delay(pause);
                    box.Clear(Fault.LyingDisk);
                    break;
            }

            // The next blow does not wait for the cluster to be whole again, only for some sign of life.
            var done = box.Out.ReadStatus().Done;
            await Task.Delay(pause);
            await box.Until(box.Out, status => status.Done > done, $"work flows after fault {fault}, {blow}");
            Assert.All(silos.Append(client), child => Assert.False(child.HasExited, child.ToString()));
            Assert.InRange(DuckDb.Results(box.Out.Root, "cw").Count, 0, points.Count - 1);
        }

        box.Clear(Fault.Slow);
        await client.Expect(0);
        Sandbox.AssertUndisturbed(box.Out, points);
        log.WriteLine($"{points.Count} points took {box.Journal("solved").Count} solves.");
    }

    public void Dispose() => box.Dispose();

    private static int Variable(string name, int usual) =>
        Environment.GetEnvironmentVariable(name) is { } text ? int.Parse(text, CultureInfo.InvariantCulture) : usual;
}
