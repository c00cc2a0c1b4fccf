using Towtank.Studies.Points;
using Towtank.Studies.Tables;

namespace Towtank.Studies.StudyFile;

/// <summary>Reads <c>[[hulls]]</c> and <c>[[tanks]]</c>, each of which is an axis of named alternatives.</summary>
internal static class AlternativesReader
{
    public const int MaxAlternatives = 500;

    /// <summary>The axis <c>hull</c>, the axis <c>tank</c>, both or neither.</summary>
    public static IReadOnlyList<Axis> Read(Section file) =>
        [.. new[] { Read(file, LabelColumns.Hull, "Hull"), Read(file, LabelColumns.Tank, "Tank") }.OfType<Axis>()];

    /// <summary>The key of an axis's tables: <c>hulls</c> or <c>tanks</c>.</summary>
    public static string KeyOf(Axis axis) => KeyOf(axis.Column);

    /// <summary>
    /// Makes one alternative the file's <c>[hull]</c> or <c>[tank]</c>, whose own keys serve where it gives none.
    /// </summary>
    public static void Choose(Section file, Axis axis, int index)
    {
        var chosen = TablesOf(file, KeyOf(axis))[index];
        file.Replace(axis.Name, new Entry(chosen.Line, chosen.Over(file.Table(axis.Name))));
    }

    private static string KeyOf(Column column) => $"{column.Name}s";

    private static Axis? Read(Section file, Column column, string label)
    {
        var key = KeyOf(column);
        if (!file.Has(key))
            return null;
        var tables = TablesOf(file, key);
        if (tables.Count > MaxAlternatives)
            throw file.Error(key, $"has {tables.Count} tables, past the limit of {MaxAlternatives}; split the study");
        List<string> names = [];
        foreach (var table in tables)
        {
            var name = table.Name() ?? throw table.Missing("name", $"name each {column.Name}, to tell its rows apart");
            if (names.Contains(name, StringComparer.OrdinalIgnoreCase))
                throw table.Error("name", $"is that of an earlier {column.Name}; give each its own");
            names.Add(name);
        }

        return new Axis(column, label) { Alternatives = names };
    }

    private static List<Section> TablesOf(Section file, string key) =>
        file.Peek(key)!.Value is List<Entry> { Count: > 0 } items && items.TrueForAll(item => item.Value is Section)
            ? items.ConvertAll(item => (Section)item.Value)
            : throw file.Error(key, $"must be tables that each begin with [[{key}]], in double brackets");
}
