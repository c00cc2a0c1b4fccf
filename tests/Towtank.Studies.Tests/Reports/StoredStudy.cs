using System.Xml.Linq;
using Towtank.Hydrodynamics;
using Towtank.Reports;
using Towtank.Studies.Points;
using Towtank.Studies.Problems.Steady;
using Towtank.Studies.Storage;
using Towtank.Studies.Tables;
using Towtank.Studies.Tests.Studies;

namespace Towtank.Studies.Tests.Reports;

/// <summary>A real study folder whose rows come from a formula, so that what the page should say is known.</summary>
internal sealed class StoredStudy : IDisposable
{
    private readonly Scratch scratch = new();

    /// <param name="solve">Gives null for a point that is still pending.</param>
    public StoredStudy(string text, Func<CasePoint, Row?>? solve = null)
    {
        Study = scratch.Load(text);
        Folder = new StudyFolder(Path.Combine(scratch.Folder, "out"));
        Folder.Create();
        File.WriteAllBytes(Folder.Snapshot, Study.Snapshot);
        Store(solve ?? Formula);
    }

    public Study Study { get; }

    public StudyFolder Folder { get; }

    public StudyReport Report => StudyReport.Of(new StudyView(StudyContents.Read(Folder)));

    /// <summary>Crw is −100 (1 − Bd/Bt)⁸ (1.2 D/H)², and the walls add 1 %/(d/L)² at Fn 0.3.</summary>
    public static Row Formula(CasePoint point)
    {
        var row = Scratch.Blank(point);
        var cover = row.Number(Axes.BdOverBt.Column);
        var depth = row.Number(Axes.HOverD.Column);
        var wall = row.Number(Axes.DOverL.Column);
        var plate = point.Spec.Has(Axes.BdOverBt) ? Math.Pow(1 - cover.Value, 8) * Math.Pow(1.2 / depth.Value, 2) : 0;
        var fn = row.Number(Axes.Fn.Column).Value;
        var cw = 0.01 * fn * (1 - plate) * (1 + 0.01 * (fn / 0.3) / (wall * wall));
        return row.Set(SteadyColumns.Cw, cw).Set(SteadyColumns.Sinkage, cw).Set(SteadyColumns.Trim, cw / 10);
    }

    /// <summary>The page's body as a tree, which it can be only if every tag is closed.</summary>
    public XElement WritePage()
    {
        StudyReport.Write(StudyContents.Read(Folder), new DerivedFiles(Folder));
        var html = File.ReadAllText(Folder.Page);
        return XElement.Parse(
            html[html.IndexOf("<main>", StringComparison.Ordinal)..html.IndexOf("<script", StringComparison.Ordinal)]
        );
    }

    /// <summary>
    /// It is well formed, has no number that a browser cannot read and no id twice, and links to figures that exist.
    /// </summary>
    public void AssertPageIsSound()
    {
        var page = WritePage();
        Assert.DoesNotMatch("NaN|Infinity", page.ToString());
        var ids = page.Descendants().Attributes("id").Select(id => id.Value).ToList();
        Assert.Equal(ids.Distinct(), ids);
        foreach (var link in page.Descendants("figcaption").Elements("a"))
            Assert.Equal(
                "svg",
                XElement.Load(Path.Combine(Folder.Report, link.Attribute("href").Value)).Name.LocalName
            );
    }

    public void Store(Func<CasePoint, Row?> solve)
    {
        var stored = StudyContents.Read(Folder);
        var rows = new List<Row>();
        for (
            var wanted = Study.Schedule().Where(point => !stored.Counter.Contains(point.Id));
            ;
            wanted = stored.Analysis.Refine()
        )
        {
            var solved = wanted.Select(solve).OfType<Row>().ToList();
            if (solved.Count == 0)
                break;
            solved.ForEach(stored.Analysis.Add);
            rows.AddRange(solved);
        }

        if (rows.Count > 0)
            new ResultStore(new FolderOwner(Folder, Study)).Fold(rows);
    }

    public void StoreWaves(PointId id, params WaveField[] fields)
    {
        var file = Folder.DetailFile(FieldTable.Name, id);
        Directory.CreateDirectory(Path.GetDirectoryName(file));
        File.WriteAllBytes(file, TableFile.Encode(FieldTable.Of(fields)[0], Provenance.Of(Study)));
    }

    public void Dispose() => scratch.Dispose();
}
