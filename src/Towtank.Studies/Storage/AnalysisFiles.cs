using System.Security.Cryptography;
using System.Text;
using Towtank.Studies.Analysis;

namespace Towtank.Studies.Storage;

/// <summary>The files under <c>analysis/</c>, which can always be made again from the rows.</summary>
internal static class AnalysisFiles
{
    public static void Write(StudyFolder folder, StudyAnalysis analysis, Disk disk)
    {
        Directory.CreateDirectory(folder.Analysis);
        Directory.CreateDirectory(folder.Incoming);
        File.Delete(StampFile(folder));
        var obsolete = StudyFolder.TablesIn(folder.Analysis).ToHashSet();
        foreach (var table in analysis.Tables())
        {
            disk.Write(
                folder.AnalysisFile(table.Name),
                TableFile.Encode(table, Provenance.Of(analysis.Study)),
                folder.Incoming
            );
            obsolete.Remove(folder.AnalysisFile(table.Name));
        }

        foreach (var file in obsolete.Where(file => TableFile.IsIntact(Disk.ReadIfThere(file) ?? [])))
            File.Delete(file);
    }

    /// <summary>Notes that the analysis and the page show all that is in the folder now.</summary>
    public static void MarkCurrent(StudyFolder folder) => File.WriteAllText(StampFile(folder), Stamp(folder));

    /// <summary>
    /// Whether nothing has changed since <see cref="MarkCurrent"/>, so that a finished study need not be drawn again.
    /// </summary>
    public static bool AreCurrent(StudyFolder folder) =>
        File.Exists(StampFile(folder)) && File.ReadAllText(StampFile(folder)) == Stamp(folder);

    private static string StampFile(StudyFolder folder) => Path.Combine(folder.Work, "analysed");

    private static string Stamp(StudyFolder folder)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        // A part of results/ never changes, so its name stands for its content.
        hash.AppendData(
            Encoding.UTF8.GetBytes(
                Provenance.Version + string.Concat(StudyFolder.TablesIn(folder.Results).Select(Path.GetFileName))
            )
        );
        foreach (
            var file in StudyFolder
                .TablesIn(folder.Analysis)
                .Concat(Disk.FilesIn(folder.Report))
                .Append(folder.Snapshot)
        )
            hash.AppendData(File.ReadAllBytes(file));
        return Convert.ToHexStringLower(hash.GetHashAndReset());
    }
}
