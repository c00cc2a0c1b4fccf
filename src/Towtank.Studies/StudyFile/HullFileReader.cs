using Towtank.Geometry;
using Towtank.Geometry.Hulls;
using Towtank.Geometry.Import;
using Towtank.Numerics;

namespace Towtank.Studies.StudyFile;

/// <summary>Reads the keys of <c>kind = "file"</c>, and imports the file.</summary>
internal static class HullFileReader
{
    public static Hull Read(Section hull)
    {
        var options = new ImportOptions
        {
            Draught = hull.Between("draught", ImportOptions.Minimum, ImportOptions.Maximum),
            Scale = hull.Between("scale", ImportOptions.Minimum, ImportOptions.Maximum),
            Length = hull.Between("length", ImportOptions.Minimum, ImportOptions.Maximum),
            Units = hull.Text("units") is { } units
                ? LengthUnit.Find(units) ?? throw hull.Error("units", $"is unknown; give {LengthUnit.Choices}")
                : null,
            Bow = DirectionOf(hull, "bow"),
            Up = DirectionOf(hull, "up"),
            Half = hull.Flag("half"),
        };
        var file = hull.File("file") ?? throw hull.Missing("file", "name the hull's file, such as \"hull.stl\"");
        try
        {
            var (ship, format) = Import(hull, hull.Shared(file, () => new ShipImports(file)), options);
            var size =
                $"{ship.Hull.Length:G5} m long, {ship.Hull.Breadth:G4} m wide and {ship.Hull.Draught:G4} m in draught";
            hull.Warn("file", $"was read as {format}: {size}. {string.Join(' ', ship.Notes)}");
            foreach (var warning in ship.Warnings)
                hull.Warn("file", $"is doubtful. {warning}");
            return ship.Hull;
        }
        catch (InputException refusal)
        {
            throw new InputException($"{hull.Place(hull.Peek("file")?.Line ?? hull.Line)}: {refusal.Message}");
        }
    }

    /// <summary>A stored study must open, even if the release that accepted it asked fewer questions.</summary>
    private static ShipImports.Import Import(Section hull, ShipImports imports, ImportOptions options)
    {
        try
        {
            return imports.Get(options);
        }
        catch (InputException) when (hull.IsStored)
        {
            return imports.Get(options with { AcceptsGuesses = true });
        }
    }

    private static Point3? DirectionOf(Section hull, string key) =>
        hull.Text(key) is { } name
            ? UnitVectors.Find(name) ?? throw hull.Error(key, $"is unknown; give {UnitVectors.Choices}")
            : null;
}
