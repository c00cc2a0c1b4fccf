using Towtank.EndToEnd.Tests.Harness;
using Towtank.Studies;
using Towtank.Studies.Analysis;
using Towtank.Studies.Storage;

namespace Towtank.EndToEnd.Tests.Stores;

/// <summary>One of four parts cannot be removed, as on Windows while another program has it open.</summary>
public sealed class HeldFileTests : IDisposable
{
    private readonly Sandbox box = new();
    private readonly StudyFolder folder;
    private readonly Study study;
    private string? held;

    public HeldFileTests()
    {
        study = Load(CheapStudy.Text(4));
        box.Out.Create();
        var owner = new FolderOwner(box.Out, study);
        var analysis = new StudyAnalysis(study);
        foreach (var point in study.Schedule())
            new ResultStore(owner).Fold([analysis.Labelled(point.Failed("none").Row)]);
        var parts = box.Out.PartsIn(box.Out.Results);
        var others = parts.Except([parts.MaxBy(part => part.Bytes)]).Select(part => part.Path).ToList();
        held = others[1];
        folder = InterceptedStore.Folder(box.Out.Root, (call, make) =>
        {
            // A removal of several files has gone part of the way when it meets the held one.
            var meetsHeld = call.Method == nameof(IOwnership.Remove) && held is not null;
            if (meetsHeld && call.Path == others[0])
                File.Delete(others[0]);
            if (meetsHeld && others.Contains(call.Path))
                throw new HeldFileException(held);
            make();
        });
    }

    [Fact]
    public void A_merge_leaves_it_out_and_shows_every_point_once()
    {
        new ResultStore(new FolderOwner(folder, study)).Merge();
        Assert.True(File.Exists(held));
        Assert.Equal(4, DuckDb.Results(box.Out, "status").Count);
        Assert.Empty(box.Out.PartsIn(box.Out.Stale));
    }

    [Fact]
    public void An_edited_study_says_that_it_waits_and_goes_on_when_the_file_is_closed()
    {
        List<string?> said = [];
        var recovery = new Recovery(new FolderOwner(folder, Load(CheapStudy.Text(4, breadth: 0.2))))
        {
            Waiting = reason =>
            {
                said.Add(reason);
                held = null;
            },
        };
        Assert.Equal(4, recovery.Run().Stale);
        Assert.Contains("is open in another program", said[0]);
        Assert.Null(said[^1]);
        Assert.Empty(DuckDb.Results(box.Out, "status"));
    }

    public void Dispose() => box.Dispose();

    private Study Load(string text)
    {
        box.WriteStudy(text);
        return Study.Load(box.PathOf(Sandbox.StudyFile));
    }
}
