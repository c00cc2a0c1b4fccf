using System.Diagnostics;
using System.Globalization;
using System.Text.Json;

namespace Towtank.Studies.Storage;

/// <param name="LockingHost">The holder's machine, if the holder also has the operating system's lock there.</param>
internal sealed record LeaseRecord(Guid Holder, DateTimeOffset RenewedAt, string? LockingHost);

/// <summary>
/// A claim on a study's folder that lasts while its holder keeps writing it. Leases are numbered files: of several
/// commands that find the last one expired, only one can make the next.
/// </summary>
internal sealed class Lease : IDisposable
{
    private static readonly TimeSpan BetweenRenewals = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan Lifetime = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan BetweenLooks = TimeSpan.FromSeconds(0.5);

    private readonly IStore store;
    private readonly string path;
    private readonly LeaseRecord record;
    private readonly ManualResetEventSlim released = new();
    private readonly Thread renewer;

    private Lease(IStore store, string path, LeaseRecord record)
    {
        this.store = store;
        this.path = path;
        this.record = record;
        // A thread of its own, since the pool's may all be waiting for the store.
        renewer = new Thread(KeepRenewing) { IsBackground = true, Name = "lease" };
        renewer.Start();
    }

    /// <summary>Null if another holds the lease. It may wait until that of a process that died has run out.</summary>
    /// <param name="lockingHost">This machine, if the caller has the operating system's lock.</param>
    public static Lease? TryTake(StudyFolder folder, string? lockingHost)
    {
        var earlier = Files(folder);
        if (earlier.Exists(file => IsAlive(folder.Store, file, lockingHost)))
            return null;
        var number = earlier.Select(NumberOf).DefaultIfEmpty().Max() + 1;
        var path = StorePath.Join(FolderOf(folder), number.ToString(CultureInfo.InvariantCulture));
        var record = new LeaseRecord(Guid.NewGuid(), DateTimeOffset.UtcNow, lockingHost);
        if (!folder.Store.TryCreate(path, Serialise(record)))
            return null;

        // A command that listed the leases at another moment may have chosen another number.
        if (Files(folder).Except([path, .. earlier]).Any())
        {
            folder.Store.Delete(path);
            return null;
        }

        folder.Store.Delete(earlier);
        return new Lease(folder.Store, path, record);
    }

    /// <summary>The leases that have not run out, by this machine's clock.</summary>
    public static IEnumerable<LeaseRecord> Current(StudyFolder folder) =>
        Files(folder)
            .Select(file => Parse(folder.Store.Read(file)))
            .OfType<LeaseRecord>()
            .Where(record => DateTimeOffset.UtcNow - record.RenewedAt < Lifetime);

    public void Dispose()
    {
        released.Set();
        // A renewal that is waiting for a dead store is left behind. The lease then runs out by itself.
        if (renewer.Join(BetweenRenewals))
            StoreFaults.Tolerate(() => store.Delete(path));
    }

    private static string FolderOf(StudyFolder folder) => folder.WorkPath("leases");

    private static List<string> Files(StudyFolder folder) =>
        [.. folder.Store.List(FolderOf(folder)).Select(file => file.Path).Where(file => NumberOf(file) > 0)];

    private static long NumberOf(string file) =>
        long.TryParse(Path.GetFileName(file), CultureInfo.InvariantCulture, out var number) ? number : 0;

    private static LeaseRecord? Parse(byte[]? content) => StorageJson.Parse(content, StorageJson.Default.LeaseRecord);

    private static byte[] Serialise(LeaseRecord record) =>
        JsonSerializer.SerializeToUtf8Bytes(record, StorageJson.Default.LeaseRecord);

    /// <summary>Watches for a renewal, so that two machines' clocks need not agree.</summary>
    private static bool IsAlive(IStore store, string file, string? lockingHost)
    {
        var first = store.Read(file);
        if (first is null || (lockingHost is not null && Parse(first)?.LockingHost == lockingHost))
            return false;
        var clock = Stopwatch.StartNew();
        while (clock.Elapsed < Lifetime)
        {
            Thread.Sleep(BetweenLooks);
            if (store.Read(file) is not { } now)
                return false;
            if (!now.AsSpan().SequenceEqual(first))
                return true;
        }

        return false;
    }

    private void KeepRenewing()
    {
        while (!released.Wait(BetweenRenewals))
        {
            var renewed = Serialise(record with { RenewedAt = DateTimeOffset.UtcNow });
            StoreFaults.Tolerate(() => store.Write(path, renewed, Durability.Unflushed));
        }
    }
}
