using Towtank.Studies.Storage;

namespace Towtank.Tests.Support;

/// <summary>One call of a store, or of an ownership that it gave.</summary>
internal sealed record StoreCall(string Method, string Path)
{
    public bool IsWrite => Method is nameof(IStore.Write) or nameof(IOwnership.Add) or nameof(IOwnership.Replace);

    public bool IsChange => Method is not (nameof(IStore.Read) or nameof(IStore.List) or nameof(IStore.ListFolders));
}

/// <summary>A real store whose every call goes through a test, which may fail it before or after it is made.</summary>
/// <param name="intercept">Is given the call, and the means of making it.</param>
internal sealed class InterceptedStore(IStore real, Action<StoreCall, Action> intercept) : IStore
{
    public static StudyFolder Folder(string path, Action<StoreCall, Action> intercept) =>
        new(path, folder => new InterceptedStore(StorePath.Open(folder.Root, folder.Incoming), intercept));

    public byte[]? Read(string path) => Ask(nameof(Read), path, () => real.Read(path));

    public IReadOnlyList<StoredFile> List(string folder) => Ask(nameof(List), folder, () => real.List(folder));

    public IReadOnlyList<string> ListFolders(string folder) =>
        Ask(nameof(ListFolders), folder, () => real.ListFolders(folder));

    public void Write(string path, byte[] content, Durability durability = Durability.Flushed) =>
        Do(nameof(Write), path, () => real.Write(path, content, durability));

    public void Write(string path, Action<Stream> fill) => Do(nameof(Write), path, () => real.Write(path, fill));

    public bool TryCreate(string path, byte[] content) =>
        Ask(nameof(TryCreate), path, () => real.TryCreate(path, content));

    public void Move(string from, string to) => Do(nameof(Move), from, () => real.Move(from, to));

    public void Delete(params IReadOnlyList<string> paths) => DoForAll(nameof(Delete), paths, () => real.Delete(paths));

    public IOwnership Own(string work, Func<byte[]> emptyPart) =>
        new Ownership(this, Ask(nameof(Own), work, () => real.Own(work, emptyPart)));

    private void Do(string method, string path, Action call) => intercept(new StoreCall(method, path), call);

    private void DoForAll(string method, IReadOnlyList<string> paths, Action call)
    {
        if (paths.Count > 0)
            Do(method, paths[0], call);
    }

    private T Ask<T>(string method, string path, Func<T> call)
    {
        T answer = default;
        Do(method, path, () => answer = call());
        return answer;
    }

    private sealed class Ownership(InterceptedStore store, IOwnership real) : IOwnership
    {
        public IReadOnlyCollection<string> Blockers => real.Blockers;

        public void Confirm() => store.Do(nameof(Confirm), "", real.Confirm);

        public void Add(string path, byte[] content) => store.Do(nameof(Add), path, () => real.Add(path, content));

        public void Replace(string path, byte[] content) =>
            store.Do(nameof(Replace), path, () => real.Replace(path, content));

        public void Remove(params IReadOnlyList<string> paths) =>
            store.DoForAll(nameof(Remove), paths, () => real.Remove(paths));
    }
}
