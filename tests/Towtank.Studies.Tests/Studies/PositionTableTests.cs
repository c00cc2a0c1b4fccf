using Towtank.Studies.Analysis;
using Towtank.Studies.Points;
using Towtank.Studies.Problems.Steady;
using Towtank.Studies.Tables;

namespace Towtank.Studies.Tests.Studies;

public sealed class PositionTableTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Every_position_has_one_row_whether_its_point_is_shared_failed_or_unsolved()
    {
        var study = scratch.Sweep("fn = 0.3\nh_over_d = [2, 3]\nbd_over_bt = [0, 0.1, 0.2]");
        var failed = study.Resolve(study.Design[1]);
        var retried = study.Resolve(study.Design[2]);
        var unsolved = study.Resolve(study.Design[5]);
        List<Row> stored =
        [
            retried.Failed("an earlier try").Row,
            .. study
                .Schedule()
                .Where(point => point.Id != unsolved.Id)
                .Select(point => point.Id == failed.Id ? point.Failed("no memory").Row : Scratch.Solve(point))
                .Reverse(),
        ];
        var analysis = new StudyAnalysis(study);
        stored.ForEach(analysis.Add);

        var table = analysis.PositionTable(stored.Concat(stored));

        var rows = table.Rows.ToList();
        var error = Scratch.ColumnOf(table, "crw_percent");
        Assert.Equal(["ok", "failed", "ok", "ok", "ok", "pending"], rows.Select(row => row.Text(PointColumns.Status)));
        Assert.Equal([2, 2, 2, 3, 3, 3], rows.Select(row => row.Number(Axes.HOverD.Column).Value));
        Assert.Equal("no memory", rows[1].Text(PointColumns.Message));
        Assert.Equal(Scratch.Solve(retried).Number(SteadyColumns.Cw), rows[2].Number(SteadyColumns.Cw));
        Assert.Equal(analysis.Tables()[0].Rows.Select(row => row.Number(error)), rows.Select(row => row.Number(error)));
        Assert.All(rows, row => Assert.Equal(3, row.Number(LabelColumns.Length)));
    }

    [Fact]
    public void The_columns_of_a_row_turn_its_coefficient_into_newtons()
    {
        var study = scratch.Load(
            """
            hull = { kind = "wigley3", length = 3.0, breadth = 0.3, draught = 0.1875 }
            grid = { resolution = "coarse" }
            sweep = { fn = 0.35, hull.scale = 1.5, water.density = 1025 }
            """
        );
        var row = study.Describe(study.Design[0], Scratch.Solve(study.Resolve(study.Design[0])));
        double Cell(Column column) => row.Number(column).Value;

        var force =
            0.5 * Cell(LabelColumns.Density) * Math.Pow(Cell(Axes.Speed.Column), 2) * Cell(LabelColumns.WettedArea);

        Assert.Equal(1, Cell(SteadyColumns.Ct) * force / Cell(SteadyColumns.Resistance), 1e-9);
    }
}
