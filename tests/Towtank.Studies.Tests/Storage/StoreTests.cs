using Towtank.Geometry;
using Towtank.Studies.Points;
using Towtank.Studies.Storage;
using Towtank.Studies.Tables;

namespace Towtank.Studies.Tests.Storage;

public sealed class StoreTests : IDisposable
{
    private readonly string root = Directory.CreateTempSubdirectory("towtank-").FullName;
    private int folders;

    [Fact]
    public void Recovery_may_die_at_any_write_and_still_loses_nothing_and_shows_no_point_twice()
    {
        var before = Load(CheapStudy.Text(8));
        var after = Load(CheapStudy.Text(5));
        var ids = Ids(before);
        var wanted = Ids(after);
        for (var (step, died) = (1, true); died; step++)
        {
            // Parts with stale rows, a part with fewer columns, and incoming files of which some were folded already.
            var folder = NewFolder();
            var store = new ResultStore(new FolderOwner(folder, Disk.Local), before);
            var rows = before.Schedule().Select(point => Write(folder, before, point)).ToList();
            store.Fold(rows[..2]);
            store.AddPart(folder.Results, before.Columns, rows[2..5]);
            store.AddPart(folder.Results, [.. before.Columns.SkipLast(1)], rows[5..7]);

            died =
                Record.Exception(() => new Recovery(new FolderOwner(folder, new DyingDisk(step)), after).Run())
                is IOException;
            Assert.Distinct(IdsIn(folder.Results));
            Assert.Equal(ids.Count, StudyContents.Read(folder, before).Counter.Count);

            Assert.Equal(3, Recover(folder, after).Stale);
            Assert.Equal(wanted, IdsIn(folder.Results));
            Assert.Equal(ids.Except(wanted), IdsIn(folder.Stale));
            Assert.All(StudyFolder.TablesIn(folder.Results), file =>
                Assert.True(TableLayout.Same(after.Columns, StudyFolder.ReadTable(file).Columns))
            );
            Assert.True(died || step > 4, "The recovery made too few writes for this test to mean anything.");
        }
    }

    [Fact]
    public void Stale_points_come_back_with_their_details_when_the_edit_is_undone()
    {
        var study = Load(CheapStudy.Text(3));
        var edited = Load(CheapStudy.Text(3, breadth: 0.2));
        var folder = NewFolder();
        study.Schedule().ToList().ForEach(point => Write(folder, study, point));
        Recover(folder, study);

        Assert.Equal(0, Recover(folder, edited).Counter.Count);
        Assert.Empty(IdsIn(folder.Results));
        Assert.NotEmpty(StudyFolder.TablesIn(folder.Results));
        Assert.Empty(StudyFolder.TablesIn(Path.Combine(folder.Root, FieldTable.Name)));

        Assert.Equal(0, Recover(folder, study).Stale);
        Assert.Equal(Ids(study), IdsIn(folder.Results));
        Assert.All(study.Schedule(), point => Assert.Single(folder.ReadDetails(FieldTable.Name, point.Id)));
    }

    [Fact]
    public void A_point_whose_details_are_damaged_is_solved_again()
    {
        var study = Load(CheapStudy.Text(3));
        var folder = NewFolder();
        var points = study.Schedule().ToList();
        new ResultStore(new FolderOwner(folder, Disk.Local), study).Fold([
            .. points.Select(point => Write(folder, study, point)),
        ]);
        File.AppendAllText(folder.DetailFile(FieldTable.Name, points[1].Id), "x");

        var recovery = new Recovery(new FolderOwner(folder, Disk.Local), study);
        Assert.False(recovery.Run().Counter.Contains(points[1].Id));
        Assert.Equal(2, IdsIn(folder.Results).Count);
        Assert.Contains(points[1].Id.ToString(), Assert.Single(recovery.Notices));
    }

    [Fact]
    public void A_replaced_owner_can_neither_add_nor_remove()
    {
        var study = Load(CheapStudy.Text(1));
        var folder = NewFolder();
        var replaced = new FolderOwner(folder, Disk.Local);
        var row = Write(folder, study, study.Schedule().Single());
        Recover(folder, study);

        Assert.True(replaced.IsReplaced);
        Assert.ThrowsAny<IOException>(() => new ResultStore(replaced, study).Fold([row]));
        Assert.ThrowsAny<IOException>(() => replaced.Remove(StudyFolder.TablesIn(folder.Results).Single()));
        Assert.Equal(Ids(study), IdsIn(folder.Results));
    }

    [Fact]
    public void However_slowly_100000_points_come_they_make_fewer_than_200_parts()
    {
        var parts = 0;
        var stored = 0;
        for (var done = 1; done <= 100_000; done++)
        {
            if (ResultStore.IsWorthFolding(done - stored, stored))
            {
                parts = parts + 1;
                stored = done;
            }
        }

        Assert.InRange(parts, 50, 198);
    }

    [Fact]
    public void The_small_parts_of_many_runs_are_merged()
    {
        var study = Load(CheapStudy.Text(150));
        var folder = NewFolder();
        var store = new ResultStore(new FolderOwner(folder, Disk.Local), study);
        foreach (var point in study.Schedule())
            store.Fold([point.Failed("none").Row]);
        Recover(folder, study);
        Assert.Single(StudyFolder.TablesIn(folder.Results));
        Assert.Equal(Ids(study), IdsIn(folder.Results));
    }

    [Fact]
    public void A_damaged_checkpoint_is_not_loaded()
    {
        var folder = NewFolder();
        new Checkpoint(folder, new PointId(1), Disk.Local).Save([1, 2, 3]);
        Assert.Equal([1, 2, 3], new Checkpoint(folder, new PointId(1), Disk.Local).Load());
        File.AppendAllText(Directory.GetFiles(folder.Checkpoints).Single(), "x");
        Assert.Null(new Checkpoint(folder, new PointId(1), Disk.Local).Load());
    }

    [Fact]
    public void Deaths_count_against_a_point_until_it_saves_a_checkpoint()
    {
        var folder = NewFolder();
        var point = new PointId(7);
        var deaths = new CrashLog(new FolderOwner(folder, Disk.Local));
        using SlotLog alive = new(folder, "alive");
        using SlotLog dead = new(folder, "dead");
        alive.Set(0, new PointId(5));
        dead.Set(0, new PointId(6));
        dead.Set(2, point);
        dead.Set(0, null);

        Assert.True(deaths.Record(silo => silo == "alive"));
        Assert.False(deaths.Record(silo => silo == "alive"));
        Assert.Equal(new() { [point] = 1 }, deaths.Count());
        new Checkpoint(folder, point, Disk.Local).Save([1]);
        Assert.Empty(deaths.Count());
    }

    [Fact]
    public void A_newer_format_and_a_strangers_folder_are_refused()
    {
        var folder = NewFolder();
        File.WriteAllText(Path.Combine(folder.Root, "towtank.json"), """{"format_version": 2, "more": true}""");
        Assert.Contains(
            "install a newer towtank",
            Assert.Throws<InputException>(() => StudyFolder.Open(folder.Root)).Message
        );
        Assert.Throws<InputException>(() => folder.Create(Disk.Local));

        Directory.CreateDirectory(Path.Combine(root, "results"));
        Assert.Contains(
            "results/ of its own",
            Assert.Throws<InputException>(() => new StudyFolder(root).Create(Disk.Local)).Message
        );
    }

    public void Dispose() => Directory.Delete(root, recursive: true);

    private static StudyContents Recover(StudyFolder folder, Study study) =>
        new Recovery(new FolderOwner(folder, Disk.Local), study).Run();

    private static List<string> Ids(Study study) => [.. study.Schedule().Select(point => point.Id.ToString()).Order()];

    private static List<string> IdsIn(string folder) =>
        [
            .. StudyFolder
                .TablesIn(folder)
                .SelectMany(file => StudyFolder.ReadTable(file).Rows)
                .Select(row => row.Text(PointColumns.Id))
                .Order(),
        ];

    /// <summary>Stores a point, with one row of details, without solving it.</summary>
    private static Row Write(StudyFolder folder, Study study, CasePoint point)
    {
        var row = point.Failed("none").Row;
        new PointFiles(
            folder,
            study,
            new PointResult(row, [new Table(FieldTable.Name, [PointColumns.Id], [row])])
        ).Write(Disk.Local);
        return row;
    }

    private Study Load(string text)
    {
        File.WriteAllText(Path.Combine(root, "study.toml"), text);
        return Study.Load(Path.Combine(root, "study.toml"));
    }

    private StudyFolder NewFolder()
    {
        var folder = new StudyFolder(Path.Combine(root, $"{folders++}"));
        folder.Create(Disk.Local);
        return folder;
    }

    /// <summary>Dies at the given step, counting one just before each write and one just after.</summary>
    private sealed class DyingDisk(int stepsLeft) : Disk
    {
        public override void Write(string path, byte[] content, string scratch)
        {
            Step();
            base.Write(path, content, scratch);
            Step();
        }

        private void Step()
        {
            if (--stepsLeft == 0)
                throw new IOException("died");
        }
    }
}
