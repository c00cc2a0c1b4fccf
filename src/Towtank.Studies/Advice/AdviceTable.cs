using Towtank.Studies.Analysis;
using Towtank.Studies.Points;
using Towtank.Studies.Tables;

namespace Towtank.Studies.Advice;

/// <summary>The table <c>advice</c>: a row for each planned run.</summary>
internal static class AdviceTable
{
    private static readonly Column Label = Column.Text("label", "The run's name in the plan, or else its number");
    private static readonly Column VerdictName = Column.Text("verdict", "clean, spoiled, unknown or pending");
    private static readonly Column Limit = ErrorMeasure.PercentColumn(
        "limit_percent",
        "The largest error of a clean run"
    );
    private static readonly Column Error = ErrorMeasure.PercentColumn(
        "error_percent",
        "The run against what it represents"
    );
    private static readonly Column ByPlate = ErrorMeasure.PercentColumn(
        "by_false_bottom_percent",
        "The run against a full bottom"
    );
    private static readonly Column ByWalls = ErrorMeasure.PercentColumn(
        "by_walls_percent",
        "A full bottom between the walls against open water"
    );
    private static readonly Column Causes = Column.Text(
        "causes",
        "Any of: false bottom, walls, near-critical speed, tank resonance"
    );
    private static readonly Column Quantity = Column.Text("quantity", "The column that the factors correct");
    private static readonly Column ToOpenWater = Column.Number(
        "factor_to_open_water",
        "",
        "Multiplies the measured quantity"
    );
    private static readonly Column ToFullBottom = Column.Number(
        "factor_to_full_bottom",
        "",
        "Multiplies the measured quantity"
    );
    private static readonly Column Misleading = Column.Text(
        "misleading_rules",
        "The rules of thumb that the solution contradicts"
    );

    private static readonly Dictionary<RemedyVariable, Column> Remedies = new()
    {
        [RemedyVariable.FalseBottom] = Column.Number("remedy_bd_over_bt", "", "The narrowest false bottom found clean"),
        [RemedyVariable.Speed] = Column.Number("remedy_fn", "", "The nearest speed found clean"),
        [RemedyVariable.Scale] = Column.Number(
            "remedy_scale",
            "",
            "The largest model found clean, over the present one's size"
        ),
    };

    public static Table Of(Study study, IReadOnlyList<RunAdvice> runs) =>
        new(
            "advice",
            [
                Label,
                PointColumns.Id,
                .. study.Axes.Select(axis => axis.Column),
                VerdictName,
                Limit,
                Error,
                ByPlate,
                ByWalls,
                Causes,
                Quantity,
                ToOpenWater,
                ToFullBottom,
                .. Remedies.Values.SelectMany(remedy => new[] { remedy, ErrorAfter(remedy) }),
                .. runs[0].Rules.Select(Passes),
                Misleading,
            ],
            runs.Select(run => RowOf(study, run))
        );

    private static Column ErrorAfter(Column remedy) =>
        ErrorMeasure.PercentColumn($"{remedy.Name}_error_percent", "The error with that remedy, as solved");

    private static Column Passes(RuleCheck rule) =>
        Column.Flag($"passes_{rule.Name}", $"Whether the rule of the {rule.Label} allows the run");

    private static Row RowOf(Study study, RunAdvice run)
    {
        static string? Any(string text) => text.Length > 0 ? text : null;
        var row = new Row()
            .Set(Label, run.Label)
            .Set(PointColumns.Id, run.Id.ToString())
            .Set(VerdictName, AdviceText.Of(run.Verdict))
            .Set(Limit, study.Settings.Analysis.ThresholdPercent)
            .Set(Error, run.ErrorPercent)
            .Set(ByPlate, run.FalseBottomPercent)
            .Set(ByWalls, run.WallPercent)
            .Set(Causes, Any(string.Join(", ", run.Causes.Select(AdviceText.Of))))
            .Set(Quantity, run.Quantity)
            .Set(ToOpenWater, run.FactorToOpenWater)
            .Set(ToFullBottom, run.FactorToFullBottom)
            .Set(Misleading, Any(string.Join(", ", run.Rules.Where(rule => rule.Misleads).Select(rule => rule.Name))));
        foreach (var axis in study.Axes)
            row.Set(axis.Column, run.Spec[axis]);
        foreach (var remedy in run.Remedies)
            row.Set(Remedies[remedy.Variable], remedy.Value)
                .Set(ErrorAfter(Remedies[remedy.Variable]), remedy.ErrorPercent);
        foreach (var rule in run.Rules)
            row.Set(Passes(rule), rule.Passes);
        return row;
    }
}
