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
        return new Facility(hull, tank, ReadWater(file.Table("water")), ReadGrid(file.Table("grid")));
    }

    private static Water ReadWater(Section table)
    {
        var fresh = new Water();
        return new Water(
            table.Between("density", 100, 20_000) ?? fresh.Density,
            table.Between("gravity", 0.1, 100) ?? fresh.Gravity
        );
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
