using System.Globalization;
using Towtank.Geometry.Hulls;

namespace Towtank.Studies.StudyFile;

/// <summary>
/// A study's hulls, by the values of the keys that made them. Configurations that differ in another key, such as the
/// tank's depth or the centre of gravity, share one hull.
/// </summary>
internal sealed class HullCache
{
    private readonly List<string[]> keySets = [];
    private readonly Dictionary<string, Hull> hulls = [];

    public Hull Get(Section table, Func<Section, Hull> read)
    {
        foreach (var keys in keySets)
        {
            if (hulls.TryGetValue(Signature(table, keys), out var known))
            {
                // They count as read, although no reader sees them this time.
                foreach (var key in keys)
                    table.Find(key);
                return known;
            }
        }

        var hull = read(table);
        string[] asked = [.. table.AskedKeys];
        if (!keySets.Exists(keys => keys.SequenceEqual(asked)))
            keySets.Add(asked);
        return hulls[Signature(table, asked)] = hull;
    }

    private static string Signature(Section table, string[] keys) =>
        string.Join(
            '\n',
            keys.Select(key => string.Create(CultureInfo.InvariantCulture, $"{key}={table.Peek(key)?.Value}"))
        );
}
