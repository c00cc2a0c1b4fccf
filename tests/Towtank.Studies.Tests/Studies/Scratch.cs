using Towtank.Hydrodynamics;
using Towtank.Studies.Analysis;
using Towtank.Studies.Points;
using Towtank.Studies.Problems.Steady;
using Towtank.Studies.Tables;

namespace Towtank.Studies.Tests.Studies;

/// <summary>A folder for one test's study files, and a way to run a study without a silo.</summary>
internal sealed class Scratch : IDisposable
{
    /// <summary>Nine lines: a thin Wigley III hull in the 16 m × 7 m tank, for thin-ship theory.</summary>
    public const string Tank = """
        solver = "thin-ship"
        [hull]
        kind = "wigley3"
        length = 3.0
        breadth = 0.003
        draught = 0.1875
        [tank]
        breadth = 16.0
        depth = 7.0

        """;

    /// <summary>The same for the panel solver, with no waves and so no Cw.</summary>
    public static string SquatAlone { get; } =
        Tank.Replace("thin-ship", "panel", StringComparison.Ordinal) + "[steady]\nwaves = false\n";

    private static readonly SolveContext Context = new() { Cache = new SetupCache(256 << 20) };

    public string Folder { get; } = Directory.CreateTempSubdirectory("towtank-study-").FullName;

    public static Row Solve(CasePoint point) => point.Solve(Context).Row;

    /// <summary>Finishes a study as the coordinator does, solving only what <paramref name="stored"/> lacks.</summary>
    public static StudyAnalysis Run(
        Study study,
        Dictionary<PointId, Row> stored = null,
        Func<CasePoint, Row> solve = null
    )
    {
        stored ??= [];
        var analysis = new StudyAnalysis(study);
        foreach (var row in stored.Values)
            analysis.Add(row);
        IEnumerable<CasePoint> wanted = study.Schedule();
        do
        {
            foreach (var point in wanted.Where(point => !stored.ContainsKey(point.Id)))
                analysis.Add(stored[point.Id] = (solve ?? Solve)(point));
        } while ((wanted = analysis.Refine()).Any());
        return analysis;
    }

    /// <summary>
    /// A sound row with no values yet, for tests of the analysis against functions whose lines are known.
    /// </summary>
    public static Row Blank(CasePoint point, string status = PointColumns.Ok) =>
        point.Failed("").Row.Set(PointColumns.Status, status);

    /// <summary>A row with no Cw, whose sinkage is too great by <paramref name="percent"/> of Bd/Bt and H/D.</summary>
    public static Row Sunk(CasePoint point, Func<double, double, double> percent)
    {
        var cover = point.Spec[Axes.BdOverBt].Value;
        var depth = point.Spec[Axes.HOverD].Value;
        return Blank(point).Set(SteadyColumns.Sinkage, 0.01 * (1 + (cover < 1 ? percent(cover, depth) / 100 : 0)));
    }

    public static Column ColumnOf(Table table, string name) => table.Columns.Single(column => column.Name == name);

    public string Write(string name, string text) => Write(name, System.Text.Encoding.UTF8.GetBytes(text));

    public string Write(string name, byte[] bytes)
    {
        var path = Path.Combine(Folder, name);
        File.WriteAllBytes(path, bytes);
        return path;
    }

    public Study Load(string text) => Study.Load(Write("study.toml", text));

    public Study Sweep(string axes) => Load($"{Tank}[sweep]\n{axes}");

    public void Dispose() => Directory.Delete(Folder, recursive: true);
}
