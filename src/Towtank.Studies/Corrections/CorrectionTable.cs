using Towtank.Studies.Advice;
using Towtank.Studies.Analysis;
using Towtank.Studies.Plans;
using Towtank.Studies.Points;
using Towtank.Studies.Tables;

namespace Towtank.Studies.Corrections;

/// <summary>The table <c>corrections</c>: a row for each measured run.</summary>
internal static class CorrectionTable
{
    private static readonly ResistanceColumns OpenWater = new(
        "open_water",
        "at the same speed and depth, with no walls and a full bottom",
        ""
    );
    private static readonly ResistanceColumns DeepWater = new(
        "deep_water",
        "at the same speed, in deep water with no walls",
        "deep_water_"
    );
    private static readonly Column ComputedCt = Column.Number("computed_ct", "", "The solver's own Ct in the tank");
    private static readonly Column Speed = Column.Number(
        "dv_percent",
        "%",
        "ΔV/V: open water has the measured resistance at V + ΔV"
    );
    private static readonly FormulaColumns Schuster = new("schuster", "Schuster");
    private static readonly FormulaColumns Tamura = new("tamura", "Tamura");
    private static readonly Column FormFactor = Column.Number("form_factor", "", "The form factor k that was used");
    private static readonly Column Source = Column.Text("form_factor_source", "given, prohaska or estimated");
    private static readonly Column Prohaska = Column.Number(
        "prohaska_form_factor",
        "",
        "k from the slow runs, used or not"
    );

    public static Table Of(Study study, IReadOnlyList<RunCorrection> runs)
    {
        // Sinkage and trim always have their columns, and the rest where the list has them.
        var others = OtherMeasurement
            .All.Where(other =>
                other.Measured == MeasuredColumns.Sinkage
                || other.Measured == MeasuredColumns.Trim
                || runs.Any(run => run.Run.Measured.Number(other.Measured) is not null)
            )
            .Select(other => new OtherColumns(other))
            .ToList();
        List<Column> columns =
        [
            RunTable.Status,
            RunTable.Caveats,
            MeasuredColumns.Resistance,
            MeasuredColumns.Ct,
            ComputedCt,
            .. OpenWater.All,
            .. DeepWater.All,
            .. others.SelectMany(other => other.All),
            Speed,
            .. Schuster.All,
            .. Tamura.All,
            FormFactor,
            Source,
            Prohaska,
        ];
        return RunTable.Of("corrections", study, columns, runs.Select(run => RowOf(run, others)));
    }

    private static Row RowOf(RunCorrection run, List<OtherColumns> others)
    {
        var row = new Row()
            .With(run.Run.Measured)
            .Set(PointColumns.Id, run.Run.Position.Point.Id.ToString())
            .Set(RunTable.Status, run.State.Name())
            .Set(RunTable.Caveats, RunTable.Joined(" | ", run.Caveats))
            .Set(ComputedCt, run.ComputedCt)
            .Set(Speed, run.SpeedPercent)
            .Set(FormFactor, run.FormFactor.Value)
            .Set(Source, run.FormFactor.Source.ToString().ToLowerInvariant())
            .Set(Prohaska, run.FormFactor.Fit?.FormFactor);
        OpenWater.Write(row, run.OpenWaterCt, run.Run.Tow.ReferenceForce);
        DeepWater.Write(row, run.DeepWaterCt, run.Run.Tow.ReferenceForce);
        Schuster.Write(row, run.Schuster);
        Tamura.Write(row, run.Tamura);
        foreach (var other in others)
            other.Write(row, run);
        return row;
    }

    private sealed class ResistanceColumns(string water, string where, string uncertaintyPrefix)
    {
        private readonly Column resistance = Column.Number($"{water}_resistance_n", "N", $"Resistance {where}");
        private readonly Column ct = Column.Number($"{water}_ct", "", $"Ct {where}");
        private readonly Column uncertainty = Column.Number(
            $"{uncertaintyPrefix}uncertainty_percent",
            "%",
            $"What the correction adds to the uncertainty of {water}_resistance_n"
        );

        public IEnumerable<Column> All => [resistance, ct, uncertainty];

        public void Write(Row row, Corrected? corrected, double referenceForce) =>
            row.Set(resistance, corrected?.Value * referenceForce)
                .Set(ct, corrected?.Value)
                .Set(uncertainty, corrected?.UncertaintyPercent);
    }

    private sealed class FormulaColumns(string name, string author)
    {
        private readonly Column percent = Column.Number($"{name}_dv_percent", "%", $"ΔV/V by {author}'s formula");
        private readonly Column inRange = Column.Flag(
            $"{name}_in_range",
            $"Whether the run is within the range of {author}'s formula"
        );

        public IEnumerable<Column> All => [percent, inRange];

        public void Write(Row row, SpeedCorrection? formula) =>
            row.Set(percent, formula?.Percent).Set(inRange, formula?.IsInRange);
    }

    private sealed class OtherColumns(OtherMeasurement other)
    {
        private readonly Column value = other.Computed with
        {
            Name = $"open_water_{other.Computed.Name}",
            Meaning = $"The {other.Label} with no walls and a full bottom",
        };

        private readonly Column uncertainty = other.Computed with
        {
            Name = $"open_water_{other.Computed.Name}_uncertainty",
            Meaning = $"What the correction adds to the uncertainty of the {other.Label}",
        };

        public IEnumerable<Column> All => [other.Measured, value, uncertainty];

        public void Write(Row row, RunCorrection run)
        {
            if (run.Others.GetValueOrDefault(other) is { } corrected)
                row.Set(value, corrected.Value).Set(uncertainty, corrected.Uncertainty);
        }
    }
}
