using System.Text;
using System.Text.RegularExpressions;
using Towtank.Studies.Analysis;
using Towtank.Studies.Tables;

namespace Towtank.Studies.Storage;

/// <summary>
/// Writes the files under <c>analysis/</c> and <c>report/</c>, which can always be made again from the rows. One that
/// cannot be written never stops a study, and one that Towtank did not write is never replaced or removed: each is
/// passed over with a warning.
/// </summary>
internal sealed partial class DerivedFiles(StudyFolder folder)
{
    // One failure may be a passing one.
    private const int Tries = 2;

    private readonly List<string> warnings = [];

    /// <summary>A line for each file that was passed over.</summary>
    public IReadOnlyList<string> Warnings => warnings;

    /// <summary>Whether the store itself failed, as opposed to another's file or program being in the way.</summary>
    public bool HasFailed { get; private set; }

    private IStore Store => folder.Store;

    /// <summary>Writes the analysis's tables, and removes those that it no longer has.</summary>
    public void WriteAnalysis(StudyAnalysis analysis, CancellationToken cancellation = default) =>
        WriteTables(
            [.. analysis.Tables(), analysis.PositionTable(Until(folder.ReadAllRows(), cancellation))],
            analysis.Study,
            cancellation
        );

    /// <summary>The same without the table of positions, which needs every stored row to be read.</summary>
    public void WriteQuickAnalysis(StudyAnalysis analysis, CancellationToken cancellation) =>
        WriteTables(analysis.Tables(), analysis.Study, cancellation);

    public void WriteTable(string path, Table table, Study study) =>
        Write(path, TableFile.IsOursOrCutShort, file => TableFile.Encode(table, Provenance.Of(study), file));

    /// <summary>Writes the page and its figures, and removes the figures that it no longer has.</summary>
    /// <param name="figures">The text of each file, such as <c>sinkage.svg</c>, by its name.</param>
    public void WriteReport(string page, IEnumerable<KeyValuePair<string, string>> figures)
    {
        HashSet<string> unsigned = [];
        StoreFaults.Tolerate(() => unsigned = FilesOfFirstRelease());
        bool IsOurs(string path, byte[] found) => unsigned.Contains(path) || TextSignature.IsTrue(path, found);
        void WriteText(string path, string text) =>
            Write(path, found => IsOurs(path, found), file => file.Write(TextSignature.Sign(path, text)));

        HashSet<string> written = [folder.Page];
        foreach (var (name, text) in figures)
        {
            var path = StorePath.Join(folder.Report, name);
            WriteText(path, text);
            written.Add(path);
        }

        StoreFaults.Tolerate(() =>
        {
            var others = Store.List(folder.Report).Select(file => file.Path).Except(written);
            var pictures = others.Where(path => Path.GetExtension(path) == ".svg");
            Store.Delete([.. pictures.Where(path => Store.Read(path) is { } found && IsOurs(path, found))]);
        });
        WriteText(folder.Page, page);
    }

    private void WriteTables(IReadOnlyList<Table> tables, Study study, CancellationToken cancellation)
    {
        StoreFaults.Tolerate(() => FolderStamps.ClearDerived(folder));
        HashSet<string> written = [];
        foreach (var table in tables)
        {
            var path = folder.AnalysisFile(table.Name);
            WriteTable(path, table with { Rows = Until(table.Rows, cancellation) }, study);
            written.Add(path);
        }

        StoreFaults.Tolerate(() =>
            Store.Delete([.. folder.TablesIn(folder.Analysis).Except(written).Where(IsOwnTable)])
        );
    }

    private static IEnumerable<Row> Until(IEnumerable<Row> rows, CancellationToken cancellation)
    {
        foreach (var row in rows)
        {
            cancellation.ThrowIfCancellationRequested();
            yield return row;
        }
    }

    [GeneratedRegex("""<a href="([a-z0-9-]+\.svg)">""")]
    private static partial Regex FigureLink();

    [GeneratedRegex("""\A<!DOCTYPE html>.{0,1000}<title>[^<]* · Towtank</title>""", RegexOptions.Singleline)]
    private static partial Regex OwnPageHead();

    /// <summary>Release 0.1.0 signed nothing. Its page is known by its head, and its figures by the links.</summary>
    private HashSet<string> FilesOfFirstRelease()
    {
        if (Store.Read(folder.Page) is not { } bytes || TextSignature.IsPresent(bytes))
            return [];
        var page = Encoding.UTF8.GetString(bytes);
        var figures = FigureLink().Matches(page).Select(link => StorePath.Join(folder.Report, link.Groups[1].Value));
        return OwnPageHead().IsMatch(page) ? [folder.Page, .. figures] : [];
    }

    /// <summary>A copy that the user has made of a table has another name than the table.</summary>
    private bool IsOwnTable(string path) =>
        Store.Read(path) is { } bytes
        && TableFile.IsIntact(bytes)
        && folder.AnalysisFile(TableFile.Decode(bytes, only: []).Name) == path;

    private void Write(string path, Func<byte[], bool> isOurs, Action<Stream> fill)
    {
        for (var attempt = 1; ; attempt++)
        {
            try
            {
                if (IsFree(path, isOurs))
                    Store.Write(path, fill);
                else
                    Warn(path, "was not written by towtank, or has been edited, and is left as it is; move it away");
                return;
            }
            catch (Exception error) when (StoreFaults.Includes(error))
            {
                if (attempt < Tries)
                    continue;
                HasFailed |= error is not HeldFileException;
                var held = "is open in another program, and is out of date; close it";
                Warn(
                    path,
                    error is HeldFileException ? held : $"is missing or out of date ({error.Message}); mend that"
                );
                return;
            }
        }
    }

    private bool IsFree(string path, Func<byte[], bool> isOurs) =>
        Store.Read(path) is not { Length: > 0 } found || isOurs(found);

    private void Warn(string path, string what) =>
        warnings.Add($"{folder.NameOf(path)} {what} and run `towtank report`");
}
