using Towtank.EndToEnd.Tests.Harness;
using Towtank.Hydrodynamics.Steady.ThinShip;
using Towtank.Studies.Points;
using Towtank.Studies.Storage;

namespace Towtank.EndToEnd.Tests.OneMachine;

/// <summary>
/// <c>tests/reference/format-1</c> was written by Towtank 0.1.0, and is never to be made again. It has four points in
/// <c>results/</c>, a stale one, and one that was finished but not yet folded.
/// </summary>
public sealed class StoredFolderTests : IDisposable
{
    private const int ThinShipRevisionThen = 1;

    private readonly Sandbox box = new();

    public StoredFolderTests()
    {
        var stored = Path.Combine(Repository.Root, "tests", "reference", "format-1");
        foreach (var file in Directory.GetFiles(stored, "*", SearchOption.AllDirectories))
        {
            var copy = Path.Combine(box.Out.Root, Path.GetRelativePath(stored, file));
            Directory.CreateDirectory(Path.GetDirectoryName(copy));
            File.Copy(file, copy);
        }
    }

    [Fact]
    public async Task A_folder_of_format_version_1_opens_and_loses_no_point()
    {
        var written = DuckDb.Results(box.Out.Root, "cw");
        Assert.Equal(4, written.Count);
        Assert.Superset(written.ToHashSet(), (await Exported()).ToHashSet());

        var contents = new Recovery(new FolderOwner(box.Out, box.Out.LoadStudy())).Run();
        Assert.Empty(contents.Damaged);
        // Until the solver is revised, a point must keep its id, or users' finished work is done again.
        Assert.Equal(
            ThinShipSolver.Revision == ThinShipRevisionThen ? (5, 1) : (0, 6),
            (contents.Counter.Count, contents.Stale)
        );
    }

    [Fact]
    public async Task Points_of_another_solver_revision_are_exported_as_they_are_and_their_page_is_kept()
    {
        var study = box.Out.LoadStudy();
        var part = box.Out.ReadTable(box.Out.TablesIn(box.Out.Results)[^1]);
        var old = new PointId(1).ToString();
        new FolderOwner(box.Out, study).AddPart(
            box.Out.Results,
            part.Columns,
            [part.Rows.First().Set(PointColumns.Id, old)]
        );

        Assert.Equal(DuckDb.Results(box.Out.Root, "cw")[old], (await Exported())[old]);
        Assert.Contains("another solver revision", (await box.Towtank("report", box.Out.Root).Expect(2)).Error);
    }

    public void Dispose() => box.Dispose();

    private async Task<Dictionary<string, object>> Exported()
    {
        File.WriteAllText(box.PathOf("points.csv"), (await box.Towtank("export", box.Out.Root).Expect(0)).Output);
        return DuckDb
            .Query(box.Root, "SELECT point_id, cw FROM read_csv('points.csv', types = {'point_id': 'VARCHAR'})")
            .ToDictionary(row => (string)row[0], row => row[1]);
    }
}
