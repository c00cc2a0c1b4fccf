using System.Globalization;
using Towtank.Studies.Points;

namespace Towtank.Studies.Tests.Studies;

/// <summary>
/// A stored point is reused wherever its id is asked for again, so one id must always mean the same numbers. The table
/// <c>solver_revisions.csv</c> holds a few values for each id. Recording only ever adds ids that it lacks.
/// </summary>
public sealed class SolverRevisionTests : IDisposable
{
    /// <summary>Processors round single precision differently, and an iterative solve stops a step apart.</summary>
    private const double Tolerance = 2e-3;

    private const string Table = "solver_revisions.csv";
    private const string Coarse = "grid.resolution = 'coarse'\n";
    private const string Wigley = "hull = { kind = 'wigley3', length = 3, breadth = 0.3, draught = 0.1875 }\n";
    private const string Ship =
        "hull = { kind = 'ship', length = 4, breadth = 0.56, draught = 0.18, block_coefficient = 0.65 }\n";
    private const string Tank = "tank = { breadth = 5, depth = 2 }\n";
    private const string OverPlate = "sweep = { fn = 0.23, h_over_d = 2, bd_over_bt = 0.3 }\n";
    private const string InWaves = "problem = 'seakeeping'\nsweep = { fn = 0.2, lambda_over_l = 1.2 }\n";
    private const string Bank =
        "problem = 'bank'\ntank = { breadth = 4, depth = 0.27 }\nsweep = { speed = 0.6, bank_distance = 0.5 }\n";
    private const string FromRest =
        "problem = 'transient'\nsweep = { fn = 0.3 }\ntransient = { ramp_s = 1, duration_s = 6 }\n";

    private static readonly Lock Gate = new();

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("steady Wigley", Wigley + Tank + OverPlate, "cw cw_pressure sinkage_m overspeed_percent unknowns")]
    [InlineData("steady ship", Coarse + Ship + Tank + OverPlate, "cw ct sinkage_m overspeed_percent unknowns")]
    [InlineData(
        "drift",
        Coarse + Ship + Tank + "sweep = { fn = 0.1, drift_deg = 4 }",
        "sway_coefficient yaw_coefficient"
    )]
    [InlineData("thin-ship", "solver = 'thin-ship'\n" + Wigley + Tank + OverPlate, "cw unknowns")]
    [InlineData("waves", Coarse + Ship + InWaves, "a33 b55 rao3_amp added_resistance unknowns")]
    [InlineData("waves in time", "solver = 'time-domain'\n" + Coarse + Wigley + InWaves, "a33 rao3_amp unknowns")]
    [InlineData("transient", Coarse + Wigley + FromRest, "cw_mean unknowns")]
    [InlineData("bank", Coarse + Ship + Bank, "sway_coefficient yaw_coefficient unknowns")]
    [InlineData("bank rigid", "solver = 'double-body'\n" + Coarse + Ship + Bank, "sway_coefficient yaw_coefficient")]
    public void A_solvers_numbers_move_only_with_its_revision(string name, string text, string columns)
    {
        var study = scratch.Load(text);
        var point = study.Resolve(study.Design[0]);
        var row = Scratch.Solve(point);
        var values = columns
            .Split(' ')
            .Select(column => study.Columns.Single(known => known.Name == column))
            .ToDictionary(
                column => column.Name,
                column => column == PointColumns.Unknowns ? row.Integer(column).Value : row.Number(column).Value
            );

        var recorded = Recorded(name, point.Id, values);
        Assert.True(recorded.Count > 0, $"{name} has a new id. Record its numbers with: docs/regenerate revisions");
        Assert.All(recorded, each =>
        {
            var now = values[each.Text("column")];
            Assert.True(
                Math.Abs(now - each["value"]) <= Tolerance * Math.Abs(each["value"]),
                $"{name}: {each.Text("column")} moved from {each["value"]} to {now}. Raise the solver's Revision."
            );
        });
    }

    private static List<ReferenceRow> Recorded(string name, PointId id, Dictionary<string, double> values)
    {
        List<ReferenceRow> Read() => [.. ReferenceRow.Read(Table).Where(row => row.Text("point_id") == id.ToString())];

        lock (Gate)
        {
            if (Read().Count == 0 && Docs.AreRewritten)
            {
                var lines = values.Select(each =>
                    string.Create(CultureInfo.InvariantCulture, $"{name},{id},{each.Key},{each.Value:G7}")
                );
                File.AppendAllLines(Path.Combine(Repository.Root, "tests", "reference", Table), lines);
            }

            return Read();
        }
    }
}
