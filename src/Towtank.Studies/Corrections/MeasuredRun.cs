using Towtank.Hydrodynamics;
using Towtank.Studies.Advice;
using Towtank.Studies.Analysis;
using Towtank.Studies.Plans;
using Towtank.Studies.Points;
using Towtank.Studies.Problems;
using Towtank.Studies.Tables;

namespace Towtank.Studies.Corrections;

/// <summary>A run of a measurement sheet: what was measured, and the points that correct it.</summary>
internal sealed class MeasuredRun
{
    public MeasuredRun(Study study, int index, Position position)
    {
        Label = RunTable.LabelOf(study, index);
        Position = position;
        Facility = study.FacilityAt(position.Spec);
        Tow = Facility.TowAt(position.Spec);
        Measured = Completed(study.Design.MeasuredOf(index) ?? new Row(), Tow);

        // In m/s, since Fh would change with the depth. None of these points needs a full bottom to compare with.
        var atSpeed = Axes.OfSpeed.Aggregate(Facility.Convert(position.Spec), (spec, axis) => spec.Without(axis));
        InTank = atSpeed.With(Axes.Speed, Tow.Speed).With(Variants.Glance, 1);
        InOpenWater = study.ReferencesOf(InTank).LastOrDefault() ?? InTank;
        InDeepWater = InTank
            .Without(Axes.BdOverBt)
            .With(Axes.HOverD, double.PositiveInfinity)
            .With(Axes.DOverL, double.PositiveInfinity);
    }

    public string Label { get; }

    public Position Position { get; }

    public Facility Facility { get; }

    public Tow Tow { get; }

    /// <summary>The cells of <see cref="MeasuredColumns"/>, with those that follow from the others.</summary>
    public Row Measured { get; }

    public double? Ct => Measured.Number(MeasuredColumns.Ct);

    public bool IsInDrift => Position.Spec[Axes.Drift] is not (null or 0);

    public PointSpec InTank { get; }

    /// <summary>At the same speed and depth, with no walls and a full bottom.</summary>
    public PointSpec InOpenWater { get; }

    public PointSpec InDeepWater { get; }

    // Newtons count before a coefficient, which may rest on another wetted area than ours.
    private static Row Completed(Row given, Tow tow)
    {
        var resistance = given.Number(MeasuredColumns.Resistance)
            ?? given.Number(MeasuredColumns.Ct) * tow.ReferenceForce;
        var fore = given.Number(MeasuredColumns.SinkageFore);
        var aft = given.Number(MeasuredColumns.SinkageAft);
        return new Row()
            .Set(MeasuredColumns.Sinkage, (fore + aft) / 2)
            .Set(MeasuredColumns.Trim, (fore - aft) / tow.Hull.Length)
            .With(given)
            .Set(MeasuredColumns.Resistance, resistance)
            .Set(MeasuredColumns.Ct, resistance / tow.ReferenceForce);
    }
}
