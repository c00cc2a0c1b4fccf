using Towtank.EndToEnd.Tests.Harness;
using Towtank.Studies.Points;
using Towtank.Studies.Storage;

namespace Towtank.EndToEnd.Tests.OneMachine;

/// <summary>
/// <c>tests/reference/format-1-problems</c> has a finished folder of each problem, written by Towtank 0.1.0.
/// </summary>
public sealed class ReleasedProblemTests : IDisposable
{
    private const string Labels =
        "study, hull, role, length_m, breadth_m, draught_m, volume_m3, wetted_area_m2, density_kg_m3";

    private readonly Sandbox box = new();

    public static TheoryData<string, string> Problems =>
        new()
        {
            { "steady", "cw" },
            { "seakeeping", "a33" },
            { "transient", "test_length_m" },
            { "bank", "sway_force_n" },
        };

    public void Dispose() => box.Dispose();

    [Theory]
    [MemberData(nameof(Problems))]
    public void A_released_folder_opens_whole_and_a_run_keeps_every_point(string problem, string column)
    {
        var folder = Unpack(problem);
        var written = DuckDb.Results(folder.Root, column);
        var details = folder.DetailFiles().Count();
        var contents = StudyContents.Read(folder);
        var stored = contents.ReadStored();
        var value = stored.Columns.Single(each => each.Name == column);
        Dictionary<string, object> Values(IEnumerable<Studies.Tables.Row> rows) =>
            rows.ToDictionary(row => row.Text(PointColumns.Id), row => (object)row.Number(value));

        Assert.Empty(contents.Damaged);
        Assert.Equal(written, Values(stored.Rows));

        new Recovery(new FolderOwner(folder, contents.Study)).Run();

        Assert.Equal(written, Values(folder.ReadAllRows()));
        Assert.Equal(details, folder.DetailFiles().Count());
    }

    [Theory]
    [MemberData(nameof(Problems))]
    public void Released_rows_gain_the_new_columns_where_their_solver_is_unchanged(string problem, string column)
    {
        var folder = Unpack(problem);
        var study = folder.LoadStudy();
        if (StudyContents.Read(folder, study).Outdated is not null)
            GiveTodaysId(folder);
        var written = DuckDb.Results(folder.Root, column);

        var contents = new Recovery(new FolderOwner(folder, study)).Run();

        Assert.Equal(0, contents.Status().Pending);
        Assert.Equal(written, DuckDb.Results(folder.Root, column));
        Assert.All(DuckDb.Query(folder.Root, $"SELECT {Labels} FROM 'results/*.parquet'"), row =>
            Assert.DoesNotContain(DBNull.Value, row)
        );
    }

    [Fact]
    public async Task Report_alone_brings_a_released_thin_ship_study_of_a_scaled_hull_file_up_to_date()
    {
        var folder = Unpack("steady");
        var errors = DuckDb.Query(folder.Root, "SELECT point_id, crw_percent FROM 'analysis/errors.parquet'");

        await box.Towtank("report", folder.Root).Expect(0);

        Assert.Equal(
            errors,
            DuckDb.Query(folder.Root, "SELECT point_id, crw_percent FROM 'analysis/positions.parquet'")
        );
        Assert.Equal(
            [
                ["Released steady", "lines.csv", "planned", 2L],
                ["Released steady", "lines.csv", "reference", 1L],
            ],
            DuckDb.Query(
                folder.Root,
                "SELECT study, hull, role, count(*) FROM 'results/*.parquet' GROUP BY ALL ORDER BY ALL"
            )
        );
    }

    /// <summary>Makes a study's one point stand for a result of today's solver, in the released columns.</summary>
    private static void GiveTodaysId(StudyFolder folder)
    {
        var study = folder.LoadStudy();
        var id = study.Schedule().Single().Id.ToString();
        var owner = new FolderOwner(folder, study);
        foreach (var file in folder.TablesIn(folder.Results))
        {
            var part = folder.ReadTable(file);
            owner.AddPart(folder.Results, part.Columns, part.Rows.Select(row => row.Set(PointColumns.Id, id)));
            File.Delete(file);
        }
    }

    private StudyFolder Unpack(string problem)
    {
        var stored = Path.Combine(Repository.Root, "tests", "reference", "format-1-problems", problem);
        foreach (var file in Directory.GetFiles(stored, "*", SearchOption.AllDirectories))
        {
            var copy = Path.Combine(box.Out.Root, Path.GetRelativePath(stored, file));
            Directory.CreateDirectory(Path.GetDirectoryName(copy));
            File.Copy(file, copy);
        }

        return box.Out;
    }
}
