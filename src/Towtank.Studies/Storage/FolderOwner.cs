namespace Towtank.Studies.Storage;

/// <summary>
/// The right to change <c>results/</c>. Every write and removal is a rename through the owner's private folder, and a
/// new owner takes away all earlier owners' folders. So a coordinator that was frozen, and replaced, cannot change
/// anything when it wakes. A lock would not do: the frozen process would keep it.
/// </summary>
internal sealed class FolderOwner
{
    private readonly string scratch;
    private readonly Disk disk;

    public FolderOwner(StudyFolder folder, Disk disk)
    {
        Folder = folder;
        this.disk = disk;
        var owners = Path.Combine(folder.Work, "owners");
        scratch = Directory.CreateDirectory(Path.Combine(owners, $"{Guid.NewGuid():N}")).FullName;
        foreach (var earlier in Directory.GetDirectories(owners).Where(other => other != scratch))
        {
            var taken = Path.Combine(scratch, "earlier");
            Directory.Move(earlier, taken);
            Directory.Delete(taken, recursive: true);
        }
    }

    public StudyFolder Folder { get; }

    public bool IsReplaced => !Directory.Exists(scratch);

    public void Write(string path, byte[] content)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        disk.Write(path, content, scratch);
    }

    public void Remove(string path)
    {
        var taken = Path.Combine(scratch, "removed");
        File.Move(path, taken, overwrite: true);
        File.Delete(taken);
    }
}
