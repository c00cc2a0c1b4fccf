using System.Diagnostics;
using Towtank.Studies.Analysis;
using Towtank.Studies.Points;
using Towtank.Studies.Storage;
using Towtank.Studies.Tables;

namespace Towtank.Grains.Coordination;

/// <summary>
/// Takes finished rows from their incoming files into <c>results/</c>. It is used on the coordinator's turns, and sends
/// whatever blocks to the thread pool.
/// </summary>
/// <param name="analysis">Gives the rows their labels. It must not be changed during a fold.</param>
/// <param name="stored">How many rows <c>results/</c> has already.</param>
internal sealed class ResultCollector(FolderOwner owner, StudyAnalysis analysis, int stored)
{
    private static readonly TimeSpan ShortestInterval = TimeSpan.FromSeconds(2);

    private readonly ResultStore store = new(owner);
    private readonly Stopwatch sinceFold = Stopwatch.StartNew();
    private List<Row> unfolded = [];
    private HashSet<string> coveredFiles = [];

    public int Waiting => unfolded.Count;

    private StudyFolder Folder => owner.Folder;

    public void Add(Row row) => unfolded.Add(row);

    /// <summary>
    /// Notes that every row of an incoming file has been added, so the file may go after the next fold.
    /// </summary>
    public void Cover(string name)
    {
        if (StudyFolder.IsPartName(name))
            coveredFiles.Add(name);
    }

    /// <summary>The rows of each intact incoming file that no silo has reported, by the file's name.</summary>
    public Task<Dictionary<string, List<Row>>> ReadUnreported()
    {
        var known = coveredFiles.ToHashSet();
        return Task.Run(() =>
            Folder
                .PartsIn(Folder.Incoming)
                .Where(file => !known.Contains(file.Name))
                .Select(file => KeyValuePair.Create(file.Name, Folder.ReadTable(file.Path)?.Rows.ToList() ?? []))
                .Where(file => file.Value.Count > 0)
                .ToDictionary()
        );
    }

    public Task FoldIfDue()
    {
        var isTime = sinceFold.Elapsed > ShortestInterval || Waiting >= ResultStore.FullPart;
        return isTime && ResultStore.IsWorthFolding(Waiting, stored) ? Fold() : Task.CompletedTask;
    }

    public Task Fold()
    {
        var rows = unfolded;
        string[] files = [.. coveredFiles.Select(name => StorePath.Join(Folder.Incoming, name))];
        unfolded = [];
        coveredFiles = [];
        stored += rows.Count;
        sinceFold.Restart();
        return Task.Run(() =>
        {
            if (rows.Count > 0)
                store.Fold(rows.Select(analysis.Labelled));
            // A file that stays holds only second copies, and goes when the study ends or next starts.
            StoreFaults.Tolerate(() => Folder.Store.Delete(files));
        });
    }

    public Task Merge(CancellationToken cancellation) => Task.Run(() => store.Merge(cancellation), cancellation);

    /// <summary>Removes what only a run in progress needs.</summary>
    public Task RemoveLeftovers(Func<PointId, bool> isDone)
    {
        bool IsTemporary(string file) => Path.GetExtension(file) == FolderStore.TemporaryExtension;
        void Remove()
        {
            new CrashLog(owner).Clear();
            var temporary = Folder.Store.List(Folder.Incoming).Select(file => file.Path).Where(IsTemporary);
            var checkpoints = Checkpoint.Stamps(Folder).Keys.Where(isDone).Select(id => Checkpoint.FileOf(Folder, id));
            Folder.Store.Delete([.. temporary, .. checkpoints]);
        }

        return Task.Run(() => StoreFaults.Tolerate(Remove));
    }
}
