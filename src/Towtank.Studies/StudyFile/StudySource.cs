using System.IO.Compression;
using System.Text;
using Towtank.Geometry;
using Towtank.Geometry.Text;

namespace Towtank.Studies.StudyFile;

/// <summary>
/// A study file and the files that it names. They are read from disk once, and ever after from a snapshot: a zip
/// archive in which each lies in a folder named after the key that names it. A snapshot never leads to a path on disk.
/// </summary>
internal sealed class StudySource
{
    public const int MaxBytes = 256 << 20;
    private const int MaxStudyBytes = 16 << 20;
    private const long MaxTotalBytes = 1 << 30;
    private const int MaxFiles = 2 * AlternativesReader.MaxAlternatives + 16;
    private const string StudyRole = "study";
    private const string AdviceRole = "advise";
    private const string CorrectionsRole = "correct";

    private static readonly string[] CommandRoles = [AdviceRole, CorrectionsRole];
    private static readonly InputFile Marker = new("mark", []);

    private readonly SortedDictionary<string, InputFile> files = new(StringComparer.Ordinal);
    private readonly string? folder;

    private StudySource(string? folder) => this.folder = folder;

    public InputFile Study => files[StudyRole];

    public StudyPurpose Purpose =>
        files.ContainsKey(AdviceRole) ? StudyPurpose.Advice
        : files.ContainsKey(CorrectionsRole) ? StudyPurpose.Corrections
        : StudyPurpose.Sweep;

    /// <summary>Whether it comes from a snapshot, and so was accepted once, perhaps by an earlier release.</summary>
    public bool IsStored => folder is null;

    /// <summary>What was assumed or looks doubtful, each with its place.</summary>
    public List<string> Warnings { get; } = [];

    /// <summary>What the readers have made of the files, for all of the study's configurations.</summary>
    public Dictionary<(Type Type, object Key), object> Shared { get; } = [];

    public static StudySource FromDisk(string path)
    {
        var study = InputFile.Read(path, MaxStudyBytes, reason => new InputException($"{path}: {reason}"));
        return new StudySource(Path.GetDirectoryName(Path.GetFullPath(path))) { files = { [StudyRole] = study } };
    }

    public static StudySource FromSnapshot(byte[] snapshot)
    {
        var source = new StudySource(null);
        try
        {
            using var archive = new ZipArchive(new MemoryStream(snapshot));
            if (archive.Entries.Count > MaxFiles || archive.Entries.Sum(entry => entry.Length) > MaxTotalBytes)
                throw new InvalidDataException("it is too large");
            foreach (var entry in archive.Entries)
            {
                var bytes = new byte[entry.Length];
                using var content = entry.Open();
                content.ReadExactly(bytes);
                source.files[entry.FullName.Split('/')[0]] = new InputFile(entry.Name, bytes);
            }

            return source.files.ContainsKey(StudyRole)
                ? source
                : throw new InvalidDataException("it holds no study file");
        }
        catch (Exception error) when (error is InvalidDataException or EndOfStreamException)
        {
            throw new InputException(
                $"the folder's copy of the study is damaged ({error.Message}); run the study file again to restore it"
            );
        }
    }

    /// <summary>The acceptable error in per cent, where it was given in place of the study file's.</summary>
    public double? AdviceLimit =>
        files.TryGetValue(AdviceRole, out var file)
        && TypedNumber.TryParse(Encoding.UTF8.GetString(file.Bytes), out var limit)
            ? limit
            : null;

    public StudySource ForAdvice(double? limitPercent)
    {
        files[AdviceRole] = new InputFile(
            "limit_percent",
            Encoding.UTF8.GetBytes(FormattableString.Invariant($"{limitPercent:R}"))
        );
        return this;
    }

    /// <summary>Takes over the command that an earlier study was read for.</summary>
    public StudySource ForCommandOf(StudySource earlier)
    {
        foreach (var role in CommandRoles.Where(earlier.files.ContainsKey))
            files[role] = earlier.files[role];
        return this;
    }

    public StudySource ForCorrections()
    {
        files[CorrectionsRole] = Marker;
        return this;
    }

    /// <summary>Marks a study that is being read from disk. For a snapshot, says whether it was so marked.</summary>
    public bool Mark(string role)
    {
        if (folder is not null)
            files[role] = Marker;
        return files.ContainsKey(role);
    }

    /// <param name="role">The key that names the file, such as <c>hull.file</c>.</param>
    /// <param name="path">As the user wrote it, relative to the study file.</param>
    public InputFile Open(string role, string path, Func<string, InputException> refuse)
    {
        if (files.TryGetValue(role, out var known))
            return known;
        if (folder is null)
            throw refuse("is missing from the folder's copy of the study; run the study file again to restore it");
        var full = Path.Combine(folder, path);
        var found = File.Exists(full) ? full : full.Replace('\\', '/');
        var file = InputFile.Read(found, MaxBytes, reason => refuse($"cannot be used: {reason}"));
        if (files.Values.Sum(other => (long)other.Bytes.Length) + file.Bytes.Length > MaxTotalBytes)
            throw refuse($"takes the study's files past the limit of {MaxTotalBytes >> 20} MB in all; split the study");
        return files[role] = file;
    }

    /// <summary>Equal bytes for equal files.</summary>
    public byte[] ToSnapshot()
    {
        var snapshot = new MemoryStream();
        using (var archive = new ZipArchive(snapshot, ZipArchiveMode.Create))
        {
            foreach (var (role, file) in files)
            {
                var entry = archive.CreateEntry($"{role}/{file.Name}", CompressionLevel.Fastest);
                entry.LastWriteTime = new DateTimeOffset(2000, 1, 1, 0, 0, 0, TimeSpan.Zero);
                using var content = entry.Open();
                content.Write(file.Bytes);
            }
        }

        return snapshot.ToArray();
    }
}
