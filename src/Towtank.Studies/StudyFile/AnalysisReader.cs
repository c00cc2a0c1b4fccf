using Towtank.Hydrodynamics;
using Towtank.Studies.Analysis;
using Towtank.Studies.Designs;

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
        );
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
