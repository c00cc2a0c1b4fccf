using Towtank.Studies.Analysis;
using Towtank.Studies.Points;
using Towtank.Studies.Tables;
using Towtank.Studies.Verdicts;

namespace Towtank.Studies.Advice;

/// <summary>The table <c>advice</c>: a row for each planned run.</summary>
internal sealed class AdviceTable(Study study)
{
    private static readonly Column VerdictName = Column.Text("verdict", "clean, spoiled, unknown or pending");
    private static readonly Column SpoiledFor = Column.Text("spoiled_for", "The quantities that are past their limits");
    private static readonly Column Causes = Column.Text("causes", "Why the run is not clean");
    private static readonly Column Quantity = Column.Text(
        "quantity",
        "The column of the quantity that is furthest past its limit, or nearest to it"
    );
    private static readonly Column Misleading = Column.Text(
        "misleading_rules",
        "The rules of thumb that the solution contradicts"
    );
    private static readonly QuantityColumns OfWorst = new("", "quantity");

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

    private readonly Dictionary<JudgedQuantity, QuantityColumns> ofEach = study.Rule.Quantities.ToDictionary(
        quantity => quantity,
        quantity => new QuantityColumns($"{quantity.Name}_", quantity.Label)
    );

    public Table Of(IReadOnlyList<RunAdvice> runs)
    {
        List<Column> columns =
        [
            VerdictName,
            RunTable.Status,
            RunTable.Caveats,
            SpoiledFor,
            Causes,
            Quantity,
            .. OfWorst.Numbers,
            .. ofEach.Values.SelectMany(own => own.Numbers.Prepend(own.Verdict)),
            .. Remedies.Values.SelectMany(remedy => new[] { remedy, ErrorAfter(remedy) }),
            .. runs[0].Rules.Select(Passes),
            Misleading,
        ];
        return RunTable.Of("advice", study, columns, runs.Select(RowOf));
    }

    private static Column ErrorAfter(Column remedy) =>
        ErrorMeasure.PercentColumn($"{remedy.Name}_error_percent", "With that remedy, the error nearest to its limit");

    private static Column Passes(RuleCheck rule) =>
        Column.Flag($"passes_{rule.Name}", $"Whether the rule of the {rule.Label} allows the run");

    private static string? Joined(IEnumerable<string> names) => RunTable.Joined(", ", names);

    private Row RowOf(RunAdvice run)
    {
        var spoiled = run.Judgement.Quantities.Where(judged => judged.Verdict == Verdict.Spoiled);
        var row = new Row()
            .Set(PointColumns.Id, run.Id.ToString())
            .Set(VerdictName, AdviceText.Of(run.Verdict))
            .Set(RunTable.Status, run.State.Name())
            .Set(RunTable.Caveats, RunTable.Joined(" | ", run.Caveats))
            .Set(SpoiledFor, Joined(spoiled.Select(judged => judged.Quantity.Name)))
            .Set(Causes, Joined(run.Causes.Select(AdviceText.Of)))
            .Set(OfWorst.Limit, study.Settings.Analysis.ThresholdPercent)
            .Set(Misleading, Joined(run.Rules.Where(rule => rule.Misleads).Select(rule => rule.Name)));
        if (run.Judgement.Worst is { } worst)
        {
            OfWorst.Write(row, worst, run.Factors[worst.Quantity]);
            row.Set(Quantity, worst.Quantity.Column?.Name).Set(OfWorst.Error, AsLargest(worst.Error));
            row.Set(OfWorst.ByFalseBottom, AsLargest(worst.ByFalseBottom))
                .Set(OfWorst.ByWalls, AsLargest(worst.ByWalls));
        }

        foreach (var judged in run.Judgement.Quantities)
        {
            // Grounding and choking spoil whatever is measured.
            var isVoid = (run.Judgement.Hazards & ~Hazards.Cancellation) != Hazards.None;
            row.Set(ofEach[judged.Quantity].Verdict, AdviceText.Of(isVoid ? Verdict.Spoiled : judged.Verdict));
            ofEach[judged.Quantity].Write(row, judged, run.Factors[judged.Quantity]);
        }

        foreach (var remedy in run.Remedies)
        {
            var column = Remedies[remedy.Variable];
            row.Set(column, remedy.Value).Set(ErrorAfter(column), AsLargest(remedy.Worst.Error));
        }

        foreach (var rule in run.Rules)
            row.Set(Passes(rule), rule.Passes);
        return row;
    }

    // In waves the largest of the errors is given as a size, as wall_percent gives it.
    private double? AsLargest(double? percent) =>
        percent < 0 && study.Rule.Wall?.Measures[0].Parts.Count > 0 ? -percent : percent;

    /// <summary>The columns about one quantity.</summary>
    private sealed class QuantityColumns(string prefix, string label)
    {
        public Column Verdict { get; } = Column.Text($"{prefix}verdict", $"The verdict on {label} alone");

        public Column Limit { get; } =
            ErrorMeasure.PercentColumn($"{prefix}limit_percent", $"The largest error in {label} of a clean run");

        public Column Error { get; } =
            ErrorMeasure.PercentColumn($"{prefix}error_percent", $"The run's {label} against what it represents");

        public Column ByFalseBottom { get; } =
            ErrorMeasure.PercentColumn($"{prefix}by_false_bottom_percent", $"The run's {label} against a full bottom");

        public Column ByWalls { get; } =
            ErrorMeasure.PercentColumn($"{prefix}by_walls_percent", $"A full bottom's {label} against open water");

        public IEnumerable<Column> Numbers => [Limit, Error, ByFalseBottom, ByWalls, ToOpenWater, ToFullBottom];

        private Column ToOpenWater { get; } =
            Column.Number($"{prefix}factor_to_open_water", "", $"Multiplies the measured {label}");

        private Column ToFullBottom { get; } =
            Column.Number($"{prefix}factor_to_full_bottom", "", $"Multiplies the measured {label}");

        public void Write(Row row, QuantityJudgement judged, Factors factors) =>
            row.Set(Limit, judged.Quantity.LimitPercent)
                .Set(Error, judged.Error)
                .Set(ByFalseBottom, judged.ByFalseBottom)
                .Set(ByWalls, judged.ByWalls)
                .Set(ToOpenWater, factors.ToOpenWater)
                .Set(ToFullBottom, factors.ToFullBottom);
    }
}
