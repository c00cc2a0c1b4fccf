using System.Collections.Concurrent;
using System.Text.Json;

namespace Towtank.Studies.Storage;

/// <summary>The owner of a study in a bucket, and the change that it is making. Paths start at the study.</summary>
/// <param name="Step">Counts the owner's writes of this record, so that no two are equal.</param>
internal sealed record OwnerRecord(string Owner, long Step, string? Adding, string[] Removing, string[] Blockers);

/// <summary>
/// Ownership in a bucket, which has no rename. The owner announces each change in one record, by a conditional write
/// that fails once another has written there. A new owner settles the change that was last announced, so that it makes
/// no difference when a delayed request arrives: it carries out a removal itself, and takes the name of a new file with
/// an empty table unless the file is there already.
/// </summary>
internal sealed class S3Ownership : IOwnership
{
    private readonly S3Store store;
    private readonly string root;
    private readonly string recordFile;
    private readonly string name = $"{Guid.NewGuid():N}";
    private readonly string[] blockers;
    private readonly ConcurrentDictionary<string, string> replacedVersions = [];
    private readonly Lock gate = new();
    private string? recordVersion;
    private long step;

    public S3Ownership(S3Store store, S3Address root, string work, Func<byte[]> emptyPart)
    {
        this.store = store;
        this.root = $"{root}/";
        recordFile = StorePath.Join(work, "owner.json");
        OwnerRecord taken;
        do
        {
            // The earlier owner's change stays on record until it is settled, in case this owner dies first.
            var found = store.ReadVersion(recordFile);
            taken = (Parse(found) ?? new OwnerRecord(name, 0, null, [], [])) with { Owner = name };
            recordVersion = store.WriteIf(recordFile, Serialise(taken), found?.Version);
        } while (recordVersion is null);

        store.Delete([.. taken.Removing.Select(FullPath)]);
        var isBlocked = taken.Adding is { } late && store.TryCreate(FullPath(late), emptyPart());
        blockers = isBlocked ? [.. taken.Blockers, taken.Adding!] : taken.Blockers;
        Announce(null, []);
    }

    public IReadOnlyCollection<string> Blockers => Array.ConvertAll(blockers, FullPath);

    public void Confirm() => CurrentRecordVersion();

    public void Add(string path, byte[] content)
    {
        lock (gate)
        {
            Announce(path, []);
            if (!store.TryCreate(path, content))
                throw new ReplacedOwnerException();
            Announce(null, []);
        }
    }

    /// <summary>The write succeeds only if no later owner has written the file, which costs no extra request.</summary>
    public void Replace(string path, byte[] content)
    {
        var written = replacedVersions.TryGetValue(path, out var known) ? store.WriteIf(path, content, known) : null;
        while (written is null)
        {
            var found = store.ReadVersion(path);
            Confirm();
            written = store.WriteIf(path, content, found?.Version);
        }

        replacedVersions[path] = written;
    }

    public void Remove(params IReadOnlyList<string> paths)
    {
        if (paths.Count == 0)
            return;
        lock (gate)
        {
            Announce(null, paths);
            store.Delete(paths);
        }
    }

    private static OwnerRecord? Parse(VersionedContent? found) =>
        StorageJson.Parse(found?.Content, StorageJson.Default.OwnerRecord) is { Removing: { }, Blockers: { } } record
            ? record
            : null;

    private static byte[] Serialise(OwnerRecord record) =>
        JsonSerializer.SerializeToUtf8Bytes(record, StorageJson.Default.OwnerRecord);

    private string FullPath(string relative) => root + relative;

    private void Announce(string? adding, IReadOnlyList<string> removing)
    {
        string[] removed = [.. removing.Select(path => path[root.Length..])];
        var record = Serialise(new OwnerRecord(name, ++step, adding?[root.Length..], removed, blockers));
        // A write of our own that seemed to fail may have changed the version.
        recordVersion = store.WriteIf(recordFile, record, recordVersion)
            ?? store.WriteIf(recordFile, record, CurrentRecordVersion())
            ?? throw new ReplacedOwnerException();
    }

    private string CurrentRecordVersion()
    {
        var found = store.ReadVersion(recordFile);
        return Parse(found)?.Owner == name ? found!.Version : throw new ReplacedOwnerException();
    }
}
