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
            Resize(copy, scale);

        // A swept size is taken as it stands, even beside a swept scale.
        foreach (var axis in axes.Where(axis => axis.Setting is not null && spec.Has(axis)))
            Put(copy, axis, spec[axis]!.Value, placeOf(axis));
        return copy;
    }

    /// <summary>Keeps the shape and the loading that <c>[hull]</c> gives at its own scale.</summary>
    private static void Resize(Section file, double scale)
    {
        var hull = file.Table("hull");
        var written = HullReader.Scale(hull);
        var keys = SettingAxes.ScalePowers.Keys.Where(key => hull.Peek(key)?.Number is not null).ToList();
        if (written is null && keys.Count > 0)
            hull.Warn("scale", $"is not given, so its sizes ({string.Join(", ", keys)}) count as those at scale 1");
        if (written is not null && HasDraughtOfShip(file))
            keys.Remove("draught");
        foreach (var key in keys)
        {
            var entry = hull.Peek(key)!;
            var factor = Math.Pow(scale / (written ?? 1), SettingAxes.ScalePowers[key]);
            hull.Replace(key, entry with { Value = Rounding.Input(entry.Number!.Value * factor) });
        }
    }

    /// <summary>
    /// A hull file takes a draught that is too deep for the model as the ship's, and scales it itself.
    /// </summary>
    private static bool HasDraughtOfShip(Section file)
    {
        const double MaxShareOfGiven = 0.9;
        var hull = file.Table("hull");
        return hull.Peek("file") is not null
            && hull.Peek("draught")?.Number is { } draught
            && HullReader.Read(file).Draught < MaxShareOfGiven * draught;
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
