using Towtank.Grains.Work;
using Towtank.Hydrodynamics;
using Towtank.Studies.Points;
using Towtank.Studies.Storage;

namespace Towtank.Grains;

/// <summary>What a silo works with.</summary>
internal sealed record SiloSettings
{
    // Enough for the matrices of one fine grid, and of a default one for each slot. More would only hold what no point
    // asks for again.
    private const long MinCache = 256L << 20;
    private const long CachePerSlot = 64L << 20;

    public int Slots { get; init; } = Environment.ProcessorCount;

    /// <summary>For solves and their cached set-ups together. The default respects a container's limit.</summary>
    public long MemoryBytes { get; init; } = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 10 * 8;

    /// <summary>The part of <see cref="MemoryBytes"/> that holds cached set-ups.</summary>
    public long CacheBytes => Math.Min(MemoryBytes / 4, MinCache + Slots * CachePerSlot);

    /// <summary>Null in the silo of a run on one machine, which has no client but its own process.</summary>
    public DataRoot? Data { get; init; }

    /// <summary>Draws a finished study's page. The silo does it, because the client may have gone.</summary>
    public required Action<StudyContents, DerivedFiles> WritePage { get; init; }

    /// <summary>Receives lines for whoever looks after the silo.</summary>
    public Action<string> Log { get; init; } = _ => { };

    /// <summary>Whether Orleans' own warnings go to standard error.</summary>
    public bool Verbose { get; init; }

    public Func<CasePoint, SolveContext, PointResult> Solve { get; init; } = (point, context) => point.Solve(context);

    /// <summary>Gives the study folder at a path.</summary>
    public Func<string, StudyFolder> OpenFolder { get; init; } = path => new StudyFolder(path);
}
