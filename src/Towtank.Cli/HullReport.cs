using System.Text.Json;
using Towtank.Geometry;
using Towtank.Geometry.Hulls;
using Towtank.Geometry.Import;

namespace Towtank.Cli;

/// <summary>What <c>towtank hull</c> says of a body. The sizes are those of its wetted part.</summary>
internal sealed record HullReport(
    string Name,
    string Format,
    double Length,
    double Breadth,
    double Draught,
    double Volume,
    double WettedArea
)
{
    // The panels that are drawn and measured are about as fine as a solver's.
    private const int Columns = 60;
    private const int GirthPanels = 10;

    private static readonly JsonSerializerOptions Indented = new() { WriteIndented = true };

    /// <summary>Both sides: our own panels for a ship, or else the file's.</summary>
    public IReadOnlyList<Quad> Panels { get; init; } = [];

    public IReadOnlyList<string> Warnings { get; init; } = [];

    public string Headline => $"{Name}: {Length:G4} m long, {Breadth:G4} m wide and {Draught:G4} m deep under water";

    private IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>Null for a body that cannot be a study's hull.</summary>
    private Hull? Ship { get; init; }

    private Hydrostatics? Panelled { get; init; }

    public static HullReport Of(string name, Hull hull)
    {
        var stations = Enumerable
            .Range(0, Columns + 1)
            .Select(i => double.Lerp(hull.Bow, hull.Stern, (double)i / Columns));
        var mesh = hull.Panel([.. stations], GirthPanels);
        return new HullReport(
            name,
            "study",
            hull.Bow - hull.Stern,
            hull.Breadth,
            hull.Draught,
            hull.Hydrostatics.Volume,
            hull.Hydrostatics.WettedArea
        )
        {
            Ship = hull,
            Panels = [.. mesh.Panels, .. mesh.Panels.Select(panel => panel.MirroredInY())],
            Panelled = Hydrostatics.Of(mesh),
        };
    }

    /// <summary>A body that cannot be a study's hull is still measured, and the reason is its last warning.</summary>
    public static HullReport Of(Body body, double? length)
    {
        var size = body.Immersed.Size;
        var wetted = body.Displacement;
        var report = new HullReport(
            body.FileName,
            body.Format,
            size.X,
            size.Y,
            Math.Max(0, -body.Immersed.Min.Z),
            wetted.Volume,
            wetted.WettedArea
        );
        try
        {
            var ship = ImportedShip.From(body, length);
            var ours = Of(body.FileName, ship.Hull);
            return report with
            {
                Ship = ship.Hull,
                Panels = ours.Panels,
                Panelled = ours.Panelled,
                Notes = ship.Notes,
                Warnings = ship.Warnings,
            };
        }
        catch (InputException refusal)
        {
            return report with
            {
                Panels = [.. body.Wetted.Select(facet => new Quad(facet.A, facet.B, facet.C, facet.C))],
                Notes = [.. body.Notes, .. body.Repairs()],
                Warnings = [.. body.Warnings, refusal.Message],
            };
        }
    }

    public IEnumerable<string> Lines() =>
        [
            $"{Name} ({Format})",
            .. Figures()
                .Where(figure => figure.Value is not null)
                .Select(figure => $"  {figure.Label, -46}{figure.Value:G6} {figure.Unit}".TrimEnd()),
            .. Notes.Select(note => $"note: {note}"),
        ];

    public string ToJson()
    {
        var fields = new OrderedDictionary<string, object?>
        {
            ["file"] = Name,
            ["format"] = Format,
            ["is_ship"] = Ship is not null,
        };
        foreach (var figure in Figures())
            fields[figure.Key] = figure.Value;
        fields["notes"] = Notes;
        fields["warnings"] = Warnings;
        return JsonSerializer.Serialize(fields, Indented);
    }

    private ReportedValue[] Figures() =>
        [
            new("length_m", "length under water", Length, "m"),
            new("breadth_m", "breadth", Breadth, "m"),
            new("draught_m", "draught", Draught, "m"),
            new("volume_m3", "displaced volume", Volume, "m³"),
            new("wetted_area_m2", "wetted area", WettedArea, "m²"),
            new("reference_length_m", "length for Froude numbers", Ship?.Length, "m"),
            new("block_coefficient", "block coefficient", Volume / (Ship?.Length * Breadth * Draught), ""),
            new("waterplane_area_m2", "waterplane area", Ship?.Hydrostatics.WaterplaneArea, "m²"),
            new("lcb_m", "centre of buoyancy, ahead of amidships", Ship?.Hydrostatics.CentreOfBuoyancy.X, "m"),
            new("kb_m", "centre of buoyancy, above the keel", Draught + Ship?.Hydrostatics.CentreOfBuoyancy.Z, "m"),
            new("bm_m", "transverse metacentre, above that centre", Ship?.Hydrostatics.RollInertia / Volume, "m"),
            new("panel_volume_m3", $"volume of our panels, {Columns} by {GirthPanels}", Panelled?.Volume, "m³"),
            new("panel_wetted_area_m2", "wetted area of our panels", Panelled?.WettedArea, "m²"),
        ];

    private sealed record ReportedValue(string Key, string Label, double? Value, string Unit);
}
