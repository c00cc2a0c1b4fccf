namespace Towtank.Studies.Storage;

/// <summary>A file in a listing.</summary>
internal sealed record StoredFile(string Path, long Bytes, DateTime ModifiedUtc)
{
    public string Name => System.IO.Path.GetFileName(Path);
}

internal enum Durability
{
    /// <summary>Once the write returns, the file outlasts a power cut.</summary>
    Flushed,

    /// <summary>
    /// The file outlasts its process. For files that are soon written again, or cost nothing if lost.
    /// </summary>
    Unflushed,
}

/// <summary>
/// Where a study's files are kept: a file system or a bucket. Paths are full paths or <c>s3://</c> addresses. Every
/// call blocks and may throw <see cref="IOException"/>, and a change that throws may have happened all the same.
/// </summary>
internal interface IStore
{
    /// <summary>The content of a file, or null if there is no such file.</summary>
    byte[]? Read(string path);

    /// <summary>The files directly in a folder, by name. A missing folder has none.</summary>
    IReadOnlyList<StoredFile> List(string folder);

    /// <summary>The names of the folders directly in a folder.</summary>
    IReadOnlyList<string> ListFolders(string folder);

    /// <summary>Makes or replaces a file. A reader sees the old content or the new, never a part.</summary>
    void Write(string path, byte[] content, Durability durability = Durability.Flushed);

    /// <summary>The same for a file that may be too large to hold in memory. It is flushed.</summary>
    /// <param name="fill">Is given an empty stream, which it may also read and seek in.</param>
    void Write(string path, Action<Stream> fill);

    /// <summary>Makes a file unless it exists. Of several callers, exactly one is given true.</summary>
    bool TryCreate(string path, byte[] content);

    /// <summary>Gives a file another name, replacing any file of that name.</summary>
    void Move(string from, string to);

    /// <summary>Files that are missing already are passed over.</summary>
    void Delete(params IReadOnlyList<string> paths);

    /// <summary>Takes the right to change a study's results from whoever has it.</summary>
    /// <param name="work">The folder for the owners' own files.</param>
    /// <param name="emptyPart">A table of no rows, with which a store may block an earlier owner's write.</param>
    IOwnership Own(string work, Func<byte[]> emptyPart);
}

/// <summary>
/// The right to change a study's results and status. Once another has taken it, every call throws
/// <see cref="ReplacedOwnerException"/>, so a coordinator that was frozen or cut off can do no harm when it returns. A
/// lock would not do: the frozen process would keep it.
/// </summary>
internal interface IOwnership
{
    /// <summary>Files of no rows that must stay in place, because each blocks an earlier owner's write.</summary>
    IReadOnlyCollection<string> Blockers { get; }

    /// <summary>Throws if the right has been taken away.</summary>
    void Confirm();

    /// <summary>Adds a flushed file, under a name that was never used.</summary>
    void Add(string path, byte[] content);

    /// <summary>Makes or replaces a small file, which is not flushed.</summary>
    void Replace(string path, byte[] content);

    /// <summary>Removes files whose content is safe elsewhere. Missing ones are passed over.</summary>
    void Remove(params IReadOnlyList<string> paths);
}
