using System.Security.Cryptography;
using System.Text;

namespace Towtank.Studies.Storage;

/// <summary>
/// Notes of how a folder stood when work on it was done, so that the work need not be done again while it stands so.
/// </summary>
internal static class FolderStamps
{
    private const long MaxBytesToHash = 16 << 20;

    /// <summary>Notes that the analysis and the page show all that is in the folder now.</summary>
    public static void MarkDerived(StudyFolder folder) =>
        folder.Store.Write(DerivedStampFile(folder), DerivedStamp(folder), Durability.Unflushed);

    public static void ClearDerived(StudyFolder folder) => folder.Store.Delete(DerivedStampFile(folder));

    /// <summary>Whether nothing has changed since <see cref="MarkDerived"/>.</summary>
    public static bool IsDerivedCurrent(StudyFolder folder) =>
        folder.Store.Read(DerivedStampFile(folder)) is { } stamp && stamp.AsSpan().SequenceEqual(DerivedStamp(folder));

    /// <summary>Notes that a run's last status counts exactly the rows that are in the folder now.</summary>
    public static void MarkCounted(StudyFolder folder, StudyStatus status) =>
        folder.Store.Write(CountedStampFile(folder), CountedStamp(folder, status), Durability.Unflushed);

    /// <summary>Whether no file of rows has come or gone since <see cref="MarkCounted"/>.</summary>
    public static bool IsCountCurrent(StudyFolder folder, StudyStatus status) =>
        folder.Store.Read(CountedStampFile(folder)) is { } stamp
        && stamp.AsSpan().SequenceEqual(CountedStamp(folder, status));

    /// <summary>Notes that every row in <c>results/</c> has the labels that this study gives it.</summary>
    public static void MarkLabelled(StudyFolder folder, Study study) =>
        folder.Store.Write(LabelledStampFile(folder), LabelledStamp(study), Durability.Unflushed);

    public static void ClearLabelled(StudyFolder folder) => folder.Store.Delete(LabelledStampFile(folder));

    public static bool IsLabelled(StudyFolder folder, Study study) =>
        folder.Store.Read(LabelledStampFile(folder)) is { } stamp && stamp.AsSpan().SequenceEqual(LabelledStamp(study));

    private static string LabelledStampFile(StudyFolder folder) => folder.WorkPath("labelled");

    private static byte[] LabelledStamp(Study study) =>
        [.. Encoding.ASCII.GetBytes($"{Provenance.Version} "), .. Hex(SHA256.HashData(study.Snapshot))];

    private static string DerivedStampFile(StudyFolder folder) => folder.WorkPath("analysed");

    private static string CountedStampFile(StudyFolder folder) => folder.WorkPath("counted");

    private static byte[] CountedStamp(StudyFolder folder, StudyStatus status)
    {
        var parts = new[] { folder.Incoming, folder.Results, folder.Stale }.SelectMany(folder.PartsIn);
        var text = $"{status.RunId} {status.Done} {string.Concat(parts.Select(part => $"{part.Name} {part.Bytes} "))}";
        return Hex(SHA256.HashData(Encoding.UTF8.GetBytes(text)));
    }

    private static byte[] DerivedStamp(StudyFolder folder)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        // A part of results/ never changes, so its name stands for its content.
        var parts = folder.PartsIn(folder.Results).Select(part => part.Name);
        hash.AppendData(Encoding.UTF8.GetBytes($"{Provenance.Version} {string.Concat(parts)}"));
        // A table may be too large to read for this, and one that has been written again has another time.
        var tables = folder
            .Store.List(folder.Analysis)
            .Where(file => Path.GetExtension(file.Name) == StudyFolder.Parquet);
        foreach (var table in tables)
        {
            var content = table.Bytes <= MaxBytesToHash ? folder.Store.Read(table.Path) : null;
            hash.AppendData(content ?? Encoding.UTF8.GetBytes($"{table.Name} {table.Bytes} {table.ModifiedUtc.Ticks}"));
        }

        var report = folder.Store.List(folder.Report).Select(file => file.Path);
        var figures = report.Where(file => Path.GetExtension(file) == ".svg");
        foreach (var file in figures.Concat([folder.Page, folder.Snapshot]))
            hash.AppendData(folder.Store.Read(file) ?? []);
        return Hex(hash.GetHashAndReset());
    }

    private static byte[] Hex(byte[] hash) => Encoding.ASCII.GetBytes(Convert.ToHexStringLower(hash));
}
