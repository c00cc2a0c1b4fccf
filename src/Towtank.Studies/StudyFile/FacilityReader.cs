using Towtank.Geometry;
using Towtank.Hydrodynamics;
using Towtank.Studies.Points;
using Towtank.Studies.Problems;

namespace Towtank.Studies.StudyFile;

/// <summary>Reads <c>[hull]</c>, <c>[tank]</c>, <c>[water]</c> and <c>[grid]</c>.</summary>
internal static class FacilityReader
{
    /// <param name="swept">The study's axes, some of which replace the tank's sizes.</param>
    public static Facility Read(Section file, IReadOnlyList<Axis> swept)
    {
        var hull = HullReader.Read(file);
        var table = file.Table("tank");
        var tank = new Tank(table.Extent("breadth"), table.Extent("depth"));
        if (tank.Breadth <= hull.Breadth && !swept.Contains(Axes.DOverL))
        {
            throw table.Error(
                "breadth",
                $"makes the hull wider than the tank; it must exceed the hull's breadth, "
                    + $"{PointSpec.Show(hull.Breadth)} m"
            );
        }

        if (tank.Depth <= hull.Draught && (swept.Contains(Axes.BdOverBt) || !swept.Contains(Axes.HOverD)))
            throw table.Error(
                "depth",
                $"puts the keel below the bottom; it must exceed the draught, {PointSpec.Show(hull.Draught)} m"
            );
        return new Facility(hull, tank, ReadWater(file.Table("water")), ReadGrid(file.Table("grid")))
        {
            FormFactor = ReadFormFactor(file.Table("hull")),
            HullName = HullReader.NameOf(file.Table("hull")),
            TankName = table.Name(),
            ShipScale = HullReader.ShipScale(file.Table("hull"), hull),
        };
    }

    private static double? ReadFormFactor(Section hull)
    {
        const string Key = "form_factor";
        return hull.Number(Key) switch
        {
            < 0 => throw hull.Error(Key, "is negative; give k of (1 + k), such as 0.1"),
            >= 1 => throw hull.Error(Key, "looks like 1 + k; give k itself, which is under 1, such as 0.1"),
            var given => given,
        };
    }

    /// <summary>A temperature gives the density and the viscosity of fresh water, unless they are given too.</summary>
    private static Water ReadWater(Section table)
    {
        const double SquareMillimetre = 1e-6;
        var water = new Water();
        if (table.Between("temperature_c", FreshWater.MinTemperature, FreshWater.MaxTemperature) is { } temperature)
            water = new Water(FreshWater.Density(temperature)) { Viscosity = FreshWater.Viscosity(temperature) };
        return water with
        {
            Density = table.Between("density", 100, 20_000) ?? water.Density,
            Gravity = table.Between("gravity", 0.1, 100) ?? water.Gravity,
            Viscosity = table.Between("viscosity_mm2_s", 0.1, 100) * SquareMillimetre ?? water.Viscosity,
        };
    }

    private static GridSettings ReadGrid(Section table) =>
        new()
        {
            Resolution = Enum.Parse<Resolution>(
                table.Choice("resolution", "coarse", "default", "fine") ?? "default",
                ignoreCase: true
            ),
            ColumnsPerLength = table.Integer("columns_per_length", 8, 1000),
            GirthPanels = table.Integer("girth_panels", 2, 64),
            StripGrowth = table.Between("strip_growth", 1, 2),
            LengthsAhead = table.Between("lengths_ahead", 0.2, 50),
            LengthsAstern = table.Between("lengths_astern", 0.2, 50),
        };
}
