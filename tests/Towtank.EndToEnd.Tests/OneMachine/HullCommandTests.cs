using System.Text.Json;
using System.Xml.Linq;
using Towtank.EndToEnd.Tests.Harness;

namespace Towtank.EndToEnd.Tests.OneMachine;

public sealed class HullCommandTests : IDisposable
{
    private readonly Sandbox box = new();

    // A barge 10 m by 2 m by 1 m, in millimetres.
    public HullCommandTests() =>
        File.WriteAllText(
            box.PathOf("a & b.csv"),
            "x,0,500,1000\n0,1000,1000,1000\n5000,1000,1000,1000\n10000,1000,1000,1000\n"
        );

    public void Dispose() => box.Dispose();

    [Fact]
    public async Task A_ship_is_described_and_its_panels_are_drawn()
    {
        var shown = await box.Towtank("hull", "a & b.csv", "--draught", "0.5", "--bow", "-x").Expect(0);

        Assert.Matches(@"displaced volume +10 m³", shown.Output);
        Assert.Contains("taken as millimetres", shown.Output);
        var picture = XDocument.Load(box.PathOf("a & b-panels.svg"));
        Assert.InRange(picture.Descendants().Count(element => element.Name.LocalName == "polygon"), 1000, 5000);
    }

    [Fact]
    public async Task A_body_that_is_no_ship_is_still_measured()
    {
        var shown = await box.Towtank("hull", "a & b.csv", "--draught", "1.5", "--json").Expect(0);
        var report = JsonDocument.Parse(shown.Output).RootElement;

        Assert.False(report.GetProperty("is_ship").GetBoolean());
        Assert.Equal(10, report.GetProperty("length_m").GetDouble(), 1e-9);
        Assert.Equal(44, report.GetProperty("wetted_area_m2").GetDouble(), 1e-6);
        Assert.Contains("above the top of the body", shown.Error);
        Assert.Empty(Directory.GetFiles(box.Root, "*.svg"));
    }
}
