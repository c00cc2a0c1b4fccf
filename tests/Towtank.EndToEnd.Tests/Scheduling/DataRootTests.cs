using Towtank.EndToEnd.Tests.Harness;
using Towtank.Grains.Work;

namespace Towtank.EndToEnd.Tests.Scheduling;

[Trait(Tier.Name, Tier.Full)]
public sealed class DataRootTests : IDisposable
{
    private readonly Sandbox box = new();

    [Theory]
    [InlineData("data/study", true)]
    [InlineData("mount/study", true)]
    [InlineData("data", false)]
    [InlineData("data/../private", false)]
    [InlineData("data-2/study", false)]
    [InlineData("data/way-out/study", false)]
    [InlineData("data/detour", false)]
    public void A_study_must_lie_under_the_root_wherever_links_lead(string folder, bool isInside) =>
        Assert.Equal(isInside, LayOut().Contains(box.PathOf(folder)));

    [Theory]
    [InlineData("/net/tank/study", "data/study")]
    [InlineData(@"Z:\tank\2025\study", "data/2025/study data/study")]
    [InlineData("/net/tank/way-out", "")]
    [InlineData("/net/tank/../private", "")]
    [InlineData("s3://bucket/study", "")]
    public void A_folder_is_sought_by_its_place_under_the_root_and_never_outside(string clientPath, string found) =>
        Assert.Equal(
            found.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(box.PathOf),
            LayOut().Candidates(clientPath)
        );

    [Fact]
    public void A_link_inside_a_study_is_found()
    {
        LayOut();
        Assert.Null(DataRoot.LinkIn(box.PathOf("data/study")));
        Assert.Equal(box.PathOf("data/leaky/.towtank/incoming"), DataRoot.LinkIn(box.PathOf("data/leaky")));
    }

    public void Dispose() => box.Dispose();

    private DataRoot LayOut()
    {
        foreach (var name in new[] { "data/study", "data/2025/study", "data/leaky/.towtank", "private" })
            Directory.CreateDirectory(box.PathOf(name));
        Directory.CreateSymbolicLink(box.PathOf("mount"), box.PathOf("data"));
        Directory.CreateSymbolicLink(box.PathOf("data/way-out"), "../private");
        Directory.CreateSymbolicLink(box.PathOf("data/detour"), "way-out/../study");
        Directory.CreateSymbolicLink(box.PathOf("data/leaky/.towtank/incoming"), box.PathOf("private"));
        return new DataRoot(box.PathOf("mount"), "lab");
    }
}
