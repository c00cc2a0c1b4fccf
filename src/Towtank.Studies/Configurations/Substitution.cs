using Towtank.Geometry;
using Towtank.Studies.Points;
using Towtank.Studies.StudyFile;

namespace Towtank.Studies.Configurations;

/// <summary>Writes a point's hull, tank and settings into a copy of the study file.</summary>
internal static class Substitution
{
    // These say which points are solved and what is made of them, so no point has a value of its own there.
    private static readonly string[] TablesOfTheWholeStudy = ["analysis", "refine", "sample", "output", "sweep"];

    /// <param name="placeOf">The file and line that give the point's value on an axis.</param>
    public static Section Apply(Section file, IReadOnlyList<Axis> axes, PointSpec spec, Func<Axis, string> placeOf)
    {
        var copy = file.Copy();
        foreach (var axis in axes.Where(axis => axis.Alternatives is not null))
            AlternativesReader.Choose(copy, axis, (int)(spec[axis] ?? 0));
        if (spec[SettingAxes.HullScale] is { } scale)
            Resize(copy.Table("hull"), scale);

        // A swept size is taken as it stands, even beside a swept scale.
        foreach (var axis in axes.Where(axis => axis.Setting is not null && spec.Has(axis)))
            Put(copy, axis, spec[axis]!.Value, placeOf(axis));
        return copy;
    }

    /// <summary>Keeps the shape and the loading that <c>[hull]</c> gives at its own scale.</summary>
    private static void Resize(Section hull, double scale)
    {
        var ratio = scale / (HullReader.Scale(hull) ?? 1);
        foreach (var (key, power) in SettingAxes.ScalePowers)
        {
            if (hull.Peek(key) is { Number: { } size } entry)
                hull.Replace(key, entry with { Value = Rounding.Input(size * Math.Pow(ratio, power)) });
        }
    }

    private static void Put(Section file, Axis axis, double value, string place)
    {
        var (table, key) = axis.Setting!;
        if (TablesOfTheWholeStudy.Contains(table))
        {
            throw new InputException(
                $"{place}: {axis.Key} = {axis.Show(value)} cannot be swept, since [{table}] holds for the whole study; "
                    + $"give one value under [{table}]"
            );
        }

        var origin = new Origin(place, axis.Key);

        // A flag that switches a table on, as friction = true does, gives way to the table.
        if (file.Peek(table) is null or { Value: true })
            file.Replace(table, new Entry(file.Line, file.Child(table, file.Line)) { Origin = origin });
        if (file.Peek(table)!.Value is not Section section)
            throw file.Error(table, $"is not a table, so it has no {key} to sweep");
        section.Replace(key, new Entry(section.Line, value) { Origin = origin });
    }
}
