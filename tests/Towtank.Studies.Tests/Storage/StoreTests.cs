using Towtank.Geometry;
using Towtank.Studies.Analysis;
using Towtank.Studies.Points;
using Towtank.Studies.Storage;
using Towtank.Studies.Tables;

namespace Towtank.Studies.Tests.Storage;

public sealed class StoreTests : IDisposable
{
    private readonly string root = Directory.CreateTempSubdirectory("towtank-").FullName;
    private int folders;

    [Fact]
    public void Recovery_and_merging_may_die_at_any_change_and_still_lose_nothing_and_show_no_point_twice()
    {
        var before = Load(CheapStudy.Text(8));
        var after = Load(CheapStudy.Text(5));
        var ids = Ids(before);
        var wanted = Ids(after);
        var died = true;
        for (var step = 1; died; step++)
        {
            // Parts with stale rows, a part with fewer columns, and incoming files of which some were folded already.
            var folder = NewFolder();
            var owner = new FolderOwner(folder, before);
            var analysis = new StudyAnalysis(before);
            var rows = before.Schedule().Select(point => analysis.Labelled(Write(folder, before, point))).ToList();
            rows[..3].ForEach(row => owner.AddPart(folder.Results, before.Columns, [row]));
            owner.AddPart(folder.Results, before.Columns, rows[3..6]);
            owner.AddPart(folder.Results, [.. before.Columns.SkipLast(1)], rows[6..7]);

            var dying = DyingAt(step, folder);
            var death = Record.Exception(() =>
            {
                var successor = new FolderOwner(dying, after);
                new Recovery(successor).Run();
                new ResultStore(successor).Merge();
            });
            died = death is not null;
            Assert.True(death is null or IOException, $"{death}");
            Assert.Distinct(IdsIn(folder, folder.Results));
            Assert.Equal(ids.Count, StudyContents.Read(folder, before).Counter.Count);

            Assert.Equal(3, Recover(folder, after).Stale);
            Assert.Equal(wanted, IdsIn(folder, folder.Results));
            Assert.Equal(ids.Except(wanted), IdsIn(folder, folder.Stale));
            Assert.All(folder.TablesIn(folder.Results), file =>
                Assert.True(TableLayout.Same(after.Columns, folder.ReadTable(file).Columns))
            );
            Assert.True(died || step > 20, "The recovery made too few changes for this test to mean anything.");
            Assert.True(died || folder.TablesIn(folder.Results).Length == 2, "The parts were not merged.");
        }
    }

    [Fact]
    public void A_renamed_study_keeps_its_points_and_their_rows_take_the_new_name()
    {
        var study = Load(CheapStudy.Text(3));
        var folder = NewFolder();
        study.Schedule().ToList().ForEach(point => Write(folder, study, point));
        Recover(folder, study);

        Assert.Equal(3, Recover(folder, Load(CheapStudy.Text(3, "renamed"))).Counter.Count);
        var rows = folder.TablesIn(folder.Results).SelectMany(file => folder.ReadTable(file).Rows);
        Assert.Equal(["renamed", "renamed", "renamed"], rows.Select(row => row.Text(LabelColumns.Study)));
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
        Assert.Empty(IdsIn(folder, folder.Results));
        Assert.NotEmpty(folder.TablesIn(folder.Results));
        Assert.Empty(folder.TablesIn(Path.Combine(folder.Root, FieldTable.Name)));

        Assert.Equal(0, Recover(folder, study).Stale);
        Assert.Equal(Ids(study), IdsIn(folder, folder.Results));
        Assert.All(study.Schedule(), point => Assert.Single(folder.ReadDetails(FieldTable.Name, point.Id)));
    }

    [Fact]
    public void A_point_whose_details_are_damaged_is_solved_again()
    {
        var study = Load(CheapStudy.Text(3));
        var folder = NewFolder();
        var points = study.Schedule().ToList();
        new ResultStore(new FolderOwner(folder, study)).Fold([.. points.Select(point => Write(folder, study, point))]);
        File.AppendAllText(folder.DetailFile(FieldTable.Name, points[1].Id), "x");

        var recovery = new Recovery(new FolderOwner(folder, study));
        Assert.False(recovery.Run().Counter.Contains(points[1].Id));
        Assert.Equal(2, IdsIn(folder, folder.Results).Count);
        Assert.Contains(points[1].Id.ToString(), Assert.Single(recovery.Notices));
    }

    [Fact]
    public void A_replaced_owner_can_neither_add_nor_remove()
    {
        var study = Load(CheapStudy.Text(1));
        var folder = NewFolder();
        var replaced = new FolderOwner(folder, study);
        var row = Write(folder, study, study.Schedule().Single());
        Recover(folder, study);

        Assert.Throws<ReplacedOwnerException>(replaced.Files.Confirm);
        Assert.Throws<ReplacedOwnerException>(() => new ResultStore(replaced).Fold([row]));
        Assert.Throws<ReplacedOwnerException>(() => replaced.Files.Remove(folder.TablesIn(folder.Results).Single()));
        Assert.Equal(Ids(study), IdsIn(folder, folder.Results));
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
                parts++;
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
        var store = new ResultStore(new FolderOwner(folder, study));
        foreach (var point in study.Schedule())
            store.Fold([point.Failed("none").Row]);
        Recover(folder, study);
        Assert.Single(folder.TablesIn(folder.Results));
        Assert.Equal(Ids(study), IdsIn(folder, folder.Results));
    }

    [Fact]
    public void A_damaged_checkpoint_is_not_loaded()
    {
        var folder = NewFolder();
        new Checkpoint(folder, new PointId(1)).Save([1, 2, 3]);
        Assert.Equal([1, 2, 3], new Checkpoint(folder, new PointId(1)).Load());
        File.AppendAllText(Directory.GetFiles(folder.Checkpoints).Single(), "x");
        Assert.Null(new Checkpoint(folder, new PointId(1)).Load());
    }

    [Fact]
    public void Deaths_count_against_a_point_until_it_saves_a_checkpoint()
    {
        var folder = NewFolder();
        var point = new PointId(7);
        var deaths = new CrashLog(new FolderOwner(folder, Load(CheapStudy.Text(1))));
        using SlotLog alive = new(folder, "alive");
        using SlotLog dead = new(folder, "dead");
        alive.Write([new PointId(5)]);
        dead.Write([new PointId(6), point]);
        dead.Write([point]);

        Assert.True(deaths.Record(silo => silo == "alive"));
        Assert.False(deaths.Record(silo => silo == "alive"));
        Assert.Equal(new() { [point] = 1 }, deaths.Count());
        new Checkpoint(folder, point).Save([1]);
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
        Assert.Throws<InputException>(() => folder.Create());

        Directory.CreateDirectory(Path.Combine(root, "results"));
        Assert.Contains(
            "results/ of its own",
            Assert.Throws<InputException>(() => new StudyFolder(root).Create()).Message
        );
    }

    public void Dispose() => Directory.Delete(root, recursive: true);

    private static StudyContents Recover(StudyFolder folder, Study study) =>
        new Recovery(new FolderOwner(folder, study)).Run();

    private static List<string> Ids(Study study) => [.. study.Schedule().Select(point => point.Id.ToString()).Order()];

    private static List<string> IdsIn(StudyFolder folder, string place) =>
        [
            .. folder
                .TablesIn(place)
                .SelectMany(file => folder.ReadTable(file).Rows)
                .Select(row => row.Text(PointColumns.Id))
                .Order(),
        ];

    /// <summary>Stores a point, with one row of details, without solving it.</summary>
    private static Row Write(StudyFolder folder, Study study, CasePoint point)
    {
        var row = point.Failed("none").Row;
        var result = new PointResult(row, [new Table(FieldTable.Name, [PointColumns.Id], [row])]);
        new PointFiles(folder, study, result).WriteDetails();
        PointFiles.WriteRows(folder, study, StudyFolder.NewPartName(), [row]);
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
        folder.Create();
        return folder;
    }

    /// <summary>Dies at the given step, counting one just before each change and one just after.</summary>
    private static StudyFolder DyingAt(int stepsLeft, StudyFolder folder)
    {
        void Step(StoreCall call)
        {
            if (call.IsChange && --stepsLeft <= 0)
                throw new IOException("died");
        }

        return InterceptedStore.Folder(folder.Root, (call, make) =>
        {
            Step(call);
            make();
            Step(call);
        });
    }
}
