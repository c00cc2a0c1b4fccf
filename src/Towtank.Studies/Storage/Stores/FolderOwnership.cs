namespace Towtank.Studies.Storage;

/// <summary>
/// Ownership on a file system. Every write and removal is a rename through the owner's private folder, and a new owner
/// takes away all earlier owners' folders.
/// </summary>
internal sealed class FolderOwnership : IOwnership
{
    private readonly string own;

    public FolderOwnership(string owners)
    {
        own = Directory.CreateDirectory(Path.Combine(owners, $"{Guid.NewGuid():N}")).FullName;
        foreach (var earlier in Directory.GetDirectories(owners).Where(other => other != own))
        {
            var taken = NewName();
            Directory.Move(earlier, taken);
            StoreFaults.Tolerate(() => Directory.Delete(taken, recursive: true));
        }
    }

    public IReadOnlyCollection<string> Blockers => [];

    public void Confirm()
    {
        if (!Directory.Exists(own))
            throw new ReplacedOwnerException();
    }

    public void Add(string path, byte[] content) =>
        AsOwner(() => FolderStore.WriteThrough(own, path, file => file.Write(content), Durability.Flushed));

    public void Replace(string path, byte[] content) =>
        AsOwner(() => FolderStore.WriteThrough(own, path, file => file.Write(content), Durability.Unflushed));

    public void Remove(params IReadOnlyList<string> paths) =>
        AsOwner(() =>
        {
            foreach (var path in paths.Where(File.Exists))
            {
                var taken = NewName();
                FileAccessErrors.Guard("remove", path, () => File.Move(path, taken, overwrite: true));
                StoreFaults.Tolerate(() => File.Delete(taken));
            }

            // Rows that are about to come back under another name must not be there twice after a power cut.
            foreach (var folder in paths.Select(Path.GetDirectoryName).Distinct())
                FileAccessErrors.Guard("flush", folder!, () => DeviceFlush.Folder(folder!));
        });

    private string NewName() => Path.Combine(own, $"{Guid.NewGuid():N}");

    private void AsOwner(Action change)
    {
        try
        {
            change();
        }
        catch (IOException)
        {
            Confirm();
            throw;
        }
    }
}
