using Towtank.Geometry;
using Towtank.Studies.Points;

namespace Towtank.Studies.StudyFile;

/// <summary>Finds axes among the keys of <c>[sweep]</c> or of a point's table.</summary>
internal static class AxisKeys
{
    private static readonly string[] RangeKeys = ["from", "to", "count", "step"];

    /// <summary>
    /// The settings that <c>[sweep]</c> or a point's table gives, as <c>hull.scale</c> or as its column,
    /// <c>hull_scale</c>.
    /// </summary>
    public static List<Axis> SettingsIn(Section table, IReadOnlyList<Axis> problemAxes)
    {
        List<Axis> settings = [];
        foreach (var key in table.Keys.Except(problemAxes.Select(axis => axis.Name)).ToList())
        {
            if (table.Peek(key)!.Value is Section inner && !RangeKeys.Any(inner.Keys.Contains))
                settings.AddRange(inner.Keys.Select(name => SettingAxes.Of(key, name)));
            else if (key.Split('.') is [var owner, var name])
                settings.Add(SettingAxes.Of(owner, name));
            else if (SettingAxes.Described.FirstOrDefault(axis => axis.Name == key) is { } described)
                settings.Add(described);
        }

        if (settings.GroupBy(axis => axis).FirstOrDefault(same => same.Count() > 1) is { Key: var twice })
            throw Error(table, twice, "is given twice; remove one");

        // A column's name must be its own: bank.distance would be taken for the axis bank_distance.
        if (settings.Find(setting => problemAxes.Any(axis => axis.Name == setting.Name)) is { } misspelt)
            throw Error(table, misspelt, $"is unknown; did you mean {misspelt.Name}?");
        return settings;
    }

    /// <summary>An axis's entry in <c>[sweep]</c> or a point's table, however its name is spelt there.</summary>
    public static Entry? Find(Section table, Axis axis)
    {
        // hull.draught makes hull a table, which names no alternative.
        if (axis.Alternatives is not null && table.Peek(axis.Name)?.Value is Section)
            return null;
        if (axis.Setting is not { } setting)
            return table.Find(axis.Name);
        if (table.Peek(setting.Table)?.Value is Section inner && inner.Peek(setting.Key) is not null)
            return table.Table(setting.Table).Find(setting.Key);
        return new[] { axis.Key, axis.Name }.Where(table.Keys.Contains).Select(table.Find).FirstOrDefault();
    }

    public static InputException Error(Section table, Axis axis, string complaint) =>
        Error(table, axis, Find(table, axis)!, complaint);

    public static InputException Error(Section table, Axis axis, Entry entry, string complaint) =>
        new($"{table.Place(entry.Line)}: {axis.Key} = {entry} {complaint}");
}
