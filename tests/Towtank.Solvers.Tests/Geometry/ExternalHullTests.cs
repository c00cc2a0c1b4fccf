using System.Globalization;
using Towtank.Geometry;
using Towtank.Geometry.Import;
using Towtank.Geometry.Import.Formats;
using Towtank.Hydrodynamics;
using Towtank.Hydrodynamics.Seakeeping;

namespace Towtank.Solvers.Tests.Geometry;

/// <summary>Files that other programs wrote, against figures that were found without our code.</summary>
[Trait(Tier.Name, Tier.Full)]
public class ExternalHullTests
{
    private static readonly string[] Ships =
    [
        "gdf/mss_fpso_low.gdf",
        "gdf/mss_tanker.gdf",
        "gdf/orca_Body_1.gdf",
        "hydrostar/Ship.hst",
        "offsets/geomet.out",
    ];

    internal static ImportedShip Load(string name, ImportOptions options) =>
        ImportedShip.From(Read("hulls", name, options), options.Length);

    [ExternalDataFact]
    public void Every_mesh_file_is_read_as_its_table_says_or_refused()
    {
        var rows = File.ReadLines(Path.Combine(Repository.ExternalData, "meshes", "EXPECTED.csv"))
            .Skip(1)
            .Select(line => line.Split(',', 18))
            .ToList();
        Assert.NotEmpty(rows);
        Assert.All(rows, row =>
        {
            var name = row[0];
            var notes = row[17];
            if (notes.Contains("should refuse"))
            {
                Assert.Matches(
                    "higher-order|hydrostatic matrix",
                    Assert.Throws<InputException>(() => Read("meshes", name, new())).Message
                );
                return;
            }

            var body = Read("meshes", name, new());
            if (int.TryParse(row[2], out var panels))
            {
                var bytes = File.ReadAllBytes(Path.Combine(Repository.ExternalData, "meshes", name));
                var bounds = Bounds.Of(MeshFormats.Read(bytes, name).Facets.Triangles);
                double[] found = [bounds.Min.X, bounds.Max.X, bounds.Min.Y, bounds.Max.Y, bounds.Min.Z, bounds.Max.Z];
                Assert.All(found.Index(), bound => Assert.Equal(Number(row[7 + bound.Index]), bound.Item, 1e-3));
                Assert.Equal(panels, body.PanelsInFile);
            }

            // The table's figures for sections are estimates by the trapezoid rule.
            var tolerance = panels > 0 ? 1e-3 : 1e-2;
            if (!notes.Contains("NOT meaningful"))
            {
                Assert.Equal(Number(row[13]), body.Displacement.Volume, tolerance * Number(row[13]));
                Assert.Equal(Number(row[14]), body.Displacement.WettedArea, tolerance * Number(row[14]));
            }

            var refusal = Record.Exception(() => ImportedShip.From(body, null));
            Assert.Equal(Ships.Contains(name) ? null : typeof(InputException), refusal?.GetType());
        });
    }

    [ExternalDataTheory]
    [InlineData("gdf/capytaine_cylinder.gdf", false, 30.9017)]
    [InlineData("gdf/wecsim_sphere.GDF", true, 261.364)]
    public void A_wrong_symmetry_flag_is_warned_of_and_can_be_overridden(string name, bool half, double volume)
    {
        Assert.Contains("set half", Assert.Single(Read("meshes", name, new()).Warnings));
        Assert.Equal(volume, Read("meshes", name, new() { Half = half }).Displacement.Volume, 0.01);
    }

    // The last is defective, with mixed normals and a doubled bottom, and is held to the ship's published figures.
    [ExternalDataTheory]
    [InlineData("DTC-scaled.stl.gz", 0.244, 0.8267, 6.245)]
    [InlineData("KCS.stl", 10.8, 52002, 9547)]
    [InlineData("kvlcc2m_half.stl", null, 1.6022, 8.222)]
    [InlineData("fhr_8000teu_half.stl", 0.180, 0.2590, 2.726)]
    [InlineData("fhr_8000teu_half.stl", 0.149, 0.2069, 2.409)]
    [InlineData("wigley.stl.gz", null, 0.002769, 0.1487)]
    [InlineData("kvlcc2_lowres.stl", 20.8, 312622, 27194)]
    public void Our_panels_hold_a_real_hulls_volume_to_1_percent_and_its_area_to_2(
        string name,
        double? draught,
        double volume,
        double area
    )
    {
        var hull = Load(name, new() { Draught = draught }).Hull;

        Assert.True(
            hull.Section(0.45 * hull.Length, 8)[0].Z <= hull.Section(-0.49 * hull.Length, 8)[0].Z + 1e-3,
            "the stern is cut up"
        );
        foreach (var (columns, girthPanels) in new[] { (30, 8), (60, 12), (120, 16) })
        {
            var mesh = hull.Panel(HullChecks.EvenStations(hull, columns), girthPanels);
            Assert.InRange(Hydrostatics.Of(mesh).Volume / volume, 0.99, 1.01);
            Assert.InRange(Hydrostatics.Of(mesh).WettedArea / area, 0.98, 1.02);
            HullChecks.AssertClosed(mesh);
        }
    }

    // KCS is published as 52,030 m³ and drawn at 1:31.6. Series 60 is known only as about 7,700 m³.
    [ExternalDataTheory]
    [InlineData("kcs.iges", 52030 / (31.6 * 31.6 * 31.6), 0.001)]
    [InlineData("kvlcc2m.iges", 1.6022, 0.001)]
    [InlineData("series_60.iges", 7700, 0.002)]
    public void A_published_IGES_hull_is_read_with_no_setting(string name, double volume, double tolerance)
    {
        var body = Read("hulls", name, new());
        var ship = ImportedShip.From(body, null);

        Assert.Equal(volume, body.Displacement.Volume, tolerance * volume);
        Assert.Equal(volume, ship.Hull.Hydrostatics.Volume, tolerance * volume);
        Assert.Contains(ship.Notes, note => note.Contains("found to point to -x"));
        Assert.Empty(ship.Warnings);
    }

    // Stored studies are solved again if these change. They are what release 0.1.0 gives.
    [ExternalDataTheory]
    [InlineData("KCS.stl", 10.8, "Mesh 1 778af061e5a")]
    [InlineData("kvlcc2m_half.stl", null, "Mesh 1 d59cf1a6c38")]
    [InlineData("fhr_8000teu_half.stl", 0.180, "Mesh 1 0f2b2d7ddd6")]
    [InlineData("kvlcc2_lowres.stl", 20.8, "Mesh 1 17218241ec1")]
    public void A_real_hull_keeps_its_identity(string name, double? draught, string identity) =>
        Assert.StartsWith(identity, Load(name, new() { Draught = draught }).Hull.Identity);

    // In head seas twice its length, a ship nearly follows the water.
    [ExternalDataTheory]
    [InlineData("DTC-scaled.stl.gz", 0.244)]
    [InlineData("KCS.stl", 10.8)]
    [InlineData("kvlcc2m_half.stl", null)]
    [InlineData("fhr_8000teu_half.stl", 0.180)]
    [InlineData("wigley.stl.gz", null)]
    [InlineData("series_60.iges", null)]
    public void A_real_hull_is_solved_in_waves_with_no_setting(string name, double? draught)
    {
        var hull = Load(name, new() { Draught = draught }).Hull;
        var length = hull.Length;
        var wavenumber = Math.PI / hull.Length;
        var tow = new Tow(hull, Tank.OpenWater, new Water(), 0.18 * Math.Sqrt(9.81 * length));
        var mass = new MassProperties(
            1000 * hull.Hydrostatics.Volume,
            hull.Draught / 2,
            0.35 * hull.Breadth,
            length / 4,
            length / 4
        );

        var result = FrequencyDomainSolver.Solve(
            new SeakeepingCase(tow, new IncidentWave(wavenumber, Math.PI), mass),
            SolveContext.None
        );

        Assert.Null(result.Doubt);
        Assert.InRange(result.Motion[2].Magnitude, 0.7, 1.15);
        Assert.InRange(result.Motion[4].Magnitude / wavenumber, 0.85, 1.3);
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static Body Read(string folder, string name, ImportOptions options) =>
        BodyImport.Read(File.ReadAllBytes(Path.Combine(Repository.ExternalData, folder, name)), name, options);
}
