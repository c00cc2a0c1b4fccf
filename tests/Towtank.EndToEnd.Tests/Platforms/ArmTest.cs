using Towtank.EndToEnd.Tests.Harness;
using Xunit.Abstractions;

namespace Towtank.EndToEnd.Tests.Platforms;

/// <summary>The build for 64-bit Arm under QEMU. <c>.ci/run long</c> installs what it needs.</summary>
[Trait(Tier.Name, Tier.Long)]
[Collection(nameof(PackageTest))]
public sealed class ArmTest(ITestOutputHelper log) : IDisposable
{
    // The kernels are in single precision, and sum in another order with another width of vector.
    private const double Tolerance = 1e-3;

    private const string TwoPanelPoints = """
        hull = { kind = "wigley", length = 3.0, breadth = 0.3, draught = 0.1875 }
        tank = { breadth = 6.0, depth = 3.0 }
        grid = { resolution = "coarse" }
        analysis = { open_water = false }
        sweep = { fn = [0.3, 0.4] }
        """;

    private readonly Sandbox box = new();

    [Fact]
    public async Task Two_panel_points_have_the_ids_and_the_values_that_they_have_on_x64()
    {
        var program = Path.Combine(await box.Publish("linux-arm64"), "towtank");
        box.WriteStudy(TwoPanelPoints);
        await box.Towtank("run", Sandbox.StudyFile).Expect(0);

        var libraries = Environment.GetEnvironmentVariable("TOWTANK_ARM_LIBRARIES");
        box.Variables["DOTNET_EnableWriteXorExecute"] = "0";
        string[] emulation = ["-L", "/usr/aarch64-linux-gnu", "-E", $"LD_LIBRARY_PATH={libraries}"];
        await box.Start("qemu-aarch64-static", [.. emulation, program, "run", Sandbox.StudyFile, "--out", "arm"])
            .Expect(0, TimeSpan.FromMinutes(40));

        foreach (var column in new[] { "cw", "sinkage_m" })
        {
            var x64 = DuckDb.Results(box.Out, column);
            var arm = DuckDb.Results(box.PathOf("arm"), column);
            Assert.Equal(2, arm.Count);
            Assert.Equal(x64.Keys.Order(), arm.Keys.Order());
            var difference = x64.Max(point => Math.Abs((double)arm[point.Key] / (double)point.Value - 1));
            log.WriteLine($"{column} differs by at most {difference:0.0e0} of itself.");
            Assert.InRange(difference, 0, Tolerance);
        }
    }

    public void Dispose() => box.Dispose();
}
