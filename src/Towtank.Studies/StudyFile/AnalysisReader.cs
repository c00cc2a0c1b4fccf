using Towtank.Hydrodynamics;
using Towtank.Studies.Analysis;
using Towtank.Studies.Designs;
using Towtank.Studies.Points;

namespace Towtank.Studies.StudyFile;

/// <summary>Reads <c>[analysis]</c> and <c>[refine]</c>.</summary>
internal static class AnalysisReader
{
    public static AnalysisSettings Read(Section file, Design design, GridSettings grid)
    {
        var table = file.Table("analysis");
        var uncertainty = table.Flag("uncertainty") ?? false;
        if (uncertainty && (grid.ColumnsPerLength is not null || grid.GirthPanels is not null))
            throw table.Error(
                "uncertainty",
                "needs three grids of its own; remove columns_per_length and girth_panels from [grid]"
            );
        return new AnalysisSettings(
            table.Between("threshold_percent", 0.01, 1000) ?? 5,
            table.Flag("open_water"),
            uncertainty,
            ReadRefinement(file, design)
        )
        {
            MapAxes = ReadMapAxes(table, design),
        };
    }

    private static List<Axis>? ReadMapAxes(Section table, Design design)
    {
        if (!table.Has("map_axes"))
            return null;
        var varied = (design.AsGrid() ?? [])
            .Where(sweep => sweep.Axis.Alternatives is null && sweep.Values.Count(double.IsFinite) > 1)
            .Select(sweep => sweep.Axis)
            .ToList();
        if (varied.Count < 2)
            throw table.Error(
                "map_axes",
                "needs a grid with two axes of several values each; sweep them, or remove it"
            );
        var keys = table.Choices("map_axes", varied.ConvertAll(axis => axis.Key))!;
        return keys is [var x, var y] && x != y
            ? [.. keys.Select(key => varied.First(axis => axis.Key == key))]
            : throw table.Error("map_axes", "must name two different axes, the horizontal one first");
    }

    private static RefinementSettings? ReadRefinement(Section file, Design design)
    {
        var usual = new RefinementSettings(0.02, Math.Max(100, design.Count));
        var entry = file.Find("refine");
        if (entry is null || (entry.Value is not Section && file.Flag("refine") is false))
            return null;
        if (design is not GridDesign)
            throw file.Error("refine", "needs a grid to start from; give the axes under [sweep], with no [sample]");
        return entry.Value is Section table
            ? new RefinementSettings(
                table.Between("tolerance", 0.001, 0.5) ?? usual.Tolerance,
                table.Integer("budget", 1, Design.MaxPoints) ?? usual.Budget
            )
            : usual;
    }
}
