using System.Globalization;
using Towtank.Geometry.Hulls;
using Towtank.Geometry.Import;
using Towtank.Studies.Points;

namespace Towtank.Studies.StudyFile;

/// <summary>Reads <c>[hull]</c>.</summary>
internal static class HullReader
{
    private const double MinLength = 0.01;
    private const double MaxLength = 1000;

    private static readonly Dictionary<string, Func<Section, Hull>> Kinds = new()
    {
        ["wigley"] = hull => Wigley(WigleyForm.Parabolic, hull),
        ["wigley1"] = hull => Wigley(WigleyForm.WigleyI, hull),
        ["wigley3"] = hull => Wigley(WigleyForm.WigleyIII, hull),
        ["spheroid"] = Spheroid,
        ["ship"] = Ship,
        ["file"] = HullFileReader.Read,
    };

    public static Hull Read(Section file)
    {
        if (!file.Has("hull"))
            throw file.Missing("hull", "add a [hull] table with kind, length, breadth and draught");
        var hull = file.Table("hull");
        var kind = hull.Choice("kind", [.. Kinds.Keys])
            ?? throw hull.Missing("kind", $"give one of {string.Join(", ", Kinds.Keys)}");
        var shipLength = hull.Peek("length")?.Number / Scale(hull);
        if (kind != "file" && shipLength > MaxLength)
        {
            throw hull.Error(
                "scale",
                $"would make the ship {PointSpec.Show(shipLength.Value)} m long. It resizes a hull file only, "
                    + "so give the model's own length, breadth and draught beside it"
            );
        }

        return hull.Shared(nameof(HullCache), () => new HullCache()).Get(hull, Kinds[kind]);
    }

    /// <summary>The model's size over the ship's or the hull file's. The table's other sizes are the model's.</summary>
    public static double? Scale(Section hull) => hull.Between("scale", ImportOptions.Minimum, ImportOptions.Maximum);

    /// <summary>What a row calls the hull, once it has been read.</summary>
    public static string NameOf(Section hull) =>
        hull.Name()
        ?? (hull.Peek("file")?.Value as string)?.Split('/', '\\')[^1]
        ?? hull.Choice("kind", [.. Kinds.Keys])!;

    /// <summary>The model's size over the full-size ship's; null where the table does not say.</summary>
    public static double? ShipScale(Section table, Hull hull)
    {
        if (table.Between("ship_length", MinLength, MaxLength) is { } shipLength)
            return hull.Length / shipLength;

        // A scale above 1, or one that also turns a file's millimetres into metres, says nothing of the ship.
        return Scale(table) is { } scale && scale <= 1 && hull.Length / scale <= MaxLength ? scale : null;
    }

    private static WigleyHull Wigley(WigleyForm form, Section hull) =>
        new(form, Length(hull), Size(hull, "breadth"), Size(hull, "draught"));

    private static SpheroidHull Spheroid(Section hull)
    {
        var length = Length(hull);
        var breadth = Size(hull, "breadth");
        var radius = hull.Has("draught") ? Size(hull, "draught") : breadth / 2;
        var submergence = hull.Number("submergence") ?? 0;
        return submergence == 0 || submergence > radius
            ? new SpheroidHull(length, breadth, radius, submergence)
            : throw hull.Error(
                "submergence",
                string.Create(
                    CultureInfo.InvariantCulture,
                    $"leaves the body partly out of the water; give 0 to float it, or more than {radius:G6} m, "
                        + $"its vertical radius"
                )
            );
    }

    private static ShipHull Ship(Section hull) =>
        new(
            Length(hull),
            Size(hull, "breadth"),
            Size(hull, "draught"),
            hull.Between("block_coefficient", ShipHull.MinBlockCoefficient, ShipHull.GreatestBlockCoefficient)
                ?? throw hull.Missing(
                    "block_coefficient",
                    "give the displaced volume over length × breadth × draught, such as 0.65"
                )
        );

    private static double Length(Section hull) =>
        hull.Between("length", MinLength, MaxLength)
        ?? throw hull.Missing("length", "give the model's length in metres");

    private static double Size(Section hull, string key)
    {
        var size = hull.Positive(key) ?? throw hull.Missing(key, $"give the model's {key} in metres");
        var length = Length(hull);
        return size <= 2 * length && size >= 1e-5 * length
            ? size
            : throw hull.Error(
                key,
                FormattableString.Invariant($"is out of proportion to the length of {length:G6} m; give both in metres")
            );
    }
}
