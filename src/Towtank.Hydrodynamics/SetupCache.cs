namespace Towtank.Hydrodynamics;

/// <summary>
/// Set-up work that several points can share. It is never changed once built, so threads may use it together.
/// </summary>
internal interface ISetup
{
    long Bytes { get; }
}

/// <summary>
/// Keeps the most recently used set-ups, up to a size. One cache serves all of a process's solver threads.
/// </summary>
internal sealed class SetupCache(long capacityBytes)
{
    private readonly List<(object Key, ISetup Setup)> oldestFirst = [];
    private readonly Lock gate = new();

    /// <summary>
    /// Finds the set-up whose key equals <paramref name="key"/>, or builds it. Two threads may both build one.
    /// </summary>
    public T GetOrBuild<T>(object key, Func<T> build)
        where T : class, ISetup
    {
        T? setup;
        lock (gate)
            setup = oldestFirst.Find(entry => entry.Setup is T && entry.Key.Equals(key)).Setup as T;
        setup ??= build();
        lock (gate)
        {
            oldestFirst.RemoveAll(entry => entry.Setup is T && entry.Key.Equals(key));
            oldestFirst.Add((key, setup));
            while (oldestFirst.Sum(entry => entry.Setup.Bytes) > capacityBytes)
                oldestFirst.RemoveAt(0);
        }

        return setup;
    }
}
