using System.Collections.Concurrent;
using System.Security.Cryptography;
using Towtank.Geometry.Import;

namespace Towtank.Studies.StudyFile;

/// <summary>
/// The ships that a study makes of one hull file, which is parsed once however many there are. On one machine the
/// command and its silo each read the study, so a ship that is still in use in this process is not imported again.
/// </summary>
internal sealed class ShipImports(InputFile file)
{
    private static readonly ConcurrentDictionary<Key, WeakReference<Import>> InUse = [];

    private readonly string hash = Convert.ToHexString(SHA256.HashData(file.Bytes));
    private readonly Lazy<HullFile> parsed = new(() => HullFile.Read(file.Bytes, Path.GetFileName(file.Name)));
    private readonly Dictionary<ImportOptions, Import> own = [];

    public Import Get(ImportOptions options)
    {
        if (own.Count == 0)
            ForgetUnused();
        var key = new Key(hash, file.Name, options);
        if (!(InUse.TryGetValue(key, out var known) && known.TryGetTarget(out var import)))
        {
            var hullFile = parsed.Value;
            var body = hullFile.Afloat(options);
            import = new Import(ImportedShip.From(body, options.Length, () => hullFile.Afloat(options)), body.Format);
            InUse[key] = new WeakReference<Import>(import);
        }

        return own[options] = import;
    }

    private static void ForgetUnused()
    {
        foreach (var unused in InUse.Where(entry => !entry.Value.TryGetTarget(out _)))
            InUse.TryRemove(unused);
    }

    public sealed record Import(ImportedShip Ship, string Format);

    private sealed record Key(string Hash, string FileName, ImportOptions Options);
}
