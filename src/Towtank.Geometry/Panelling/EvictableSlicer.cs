using System.Runtime.CompilerServices;
using Towtank.Geometry.Import;

namespace Towtank.Geometry.Panelling;

/// <summary>
/// A hull's slicer, which is dropped when newer ones need its memory and is made again when it is next used. A study of
/// hundreds of scales or draughts would otherwise keep a copy of the facets for each.
/// </summary>
internal sealed class EvictableSlicer
{
    /// <summary>For all hulls in the process. It holds about a hundred of 80,000 wetted facets.</summary>
    private const long BudgetBytes = 320 << 20;

    // A study with a few very large hulls must not make them again in turn.
    private const int MinKept = 4;

    private static readonly Queue<(WeakReference<EvictableSlicer> Owner, long Bytes)> Kept = [];
    private static long keptBytes;

    private readonly Func<Body>? import;
    private readonly Lock making = new();
    private volatile MeshSlicer? slicer;

    /// <param name="import">Gives the same body again; null to keep the slicer for good.</param>
    public EvictableSlicer(Body body, Func<Body>? import)
    {
        this.import = import;
        Make(body);
    }

    public MeshSlicer Value
    {
        get
        {
            if (slicer is { } kept)
                return kept;
            lock (making)
                return slicer ?? Make(import!());
        }
    }

    private MeshSlicer Make(Body body)
    {
        var made = new MeshSlicer(body);
        slicer = made;

        // A slicer keeps the facets of the port side.
        if (import is not null)
            Keep((long)body.Wetted.Count / 2 * Unsafe.SizeOf<Triangle>());
        return made;
    }

    private void Keep(long bytes)
    {
        lock (Kept)
        {
            Kept.Enqueue((new WeakReference<EvictableSlicer>(this), bytes));
            keptBytes += bytes;
            while (keptBytes > BudgetBytes && Kept.Count > MinKept)
            {
                var oldest = Kept.Dequeue();
                keptBytes -= oldest.Bytes;
                if (oldest.Owner.TryGetTarget(out var owner))
                    owner.slicer = null;
            }
        }
    }
}
