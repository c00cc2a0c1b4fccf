using Towtank.EndToEnd.Tests.Harness;
using Towtank.Grains.Work;
using Towtank.Studies.Storage;

namespace Towtank.EndToEnd.Tests.Scheduling;

[Trait(Tier.Name, Tier.Full)]
public sealed class DataRootTests : IDisposable
{
    private readonly Sandbox box = new();

    [Theory]
    [InlineData("data/study", null)]
    [InlineData("mount/study", null)]
    [InlineData("data", "not under")]
    [InlineData("data/../private", "not under")]
    [InlineData("data-2/study", "not under")]
    [InlineData("data/way-out/study", "not under")]
    [InlineData("data/detour", "not under")]
    [InlineData("data/leaky", "symbolic link")]
    public void A_study_must_lie_under_the_root_wherever_links_lead(string folder, string? objection)
    {
        Array.ForEach(["data/study", "data/leaky/.towtank", "private"], name =>
            Directory.CreateDirectory(box.PathOf(name))
        );
        Directory.CreateSymbolicLink(box.PathOf("mount"), box.PathOf("data"));
        Directory.CreateSymbolicLink(box.PathOf("data/way-out"), "../private");
        Directory.CreateSymbolicLink(box.PathOf("data/detour"), "way-out/../study");
        Directory.CreateSymbolicLink(box.PathOf("data/leaky/.towtank/incoming"), box.PathOf("private"));

        var found = new DataRoot(box.PathOf("mount"), "lab").Objection(new StudyFolder(box.PathOf(folder)));
        if (objection is null)
            Assert.Null(found);
        else
            Assert.Contains(objection, found);
    }

    public void Dispose() => box.Dispose();
}
