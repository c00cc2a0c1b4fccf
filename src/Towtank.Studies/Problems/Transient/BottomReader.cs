using Towtank.Geometry;
using Towtank.Hydrodynamics;
using Towtank.Hydrodynamics.Transient;
using Towtank.Studies.Points;
using Towtank.Studies.StudyFile;

namespace Towtank.Studies.Problems.Transient;

/// <summary>Reads the keys of <c>[transient]</c> that place a step or a false bottom along the tank.</summary>
internal sealed class BottomReader
{
    private const string StepAt = "step_at_m";
    private const string SlopeLength = "slope_length_m";
    private const string PlateAt = "false_bottom_at_m";
    private const string PlateLength = "false_bottom_length_m";
    private const string PlateBreadth = "false_bottom_breadth_m";

    // A steady start must be this many lengths before an edge, which is otherwise felt already.
    private const double MinApproach = 1.5;
    private const double DefaultApproach = 2;

    private readonly Section table;
    private readonly bool startsFromRest;
    private readonly double approachDepth;
    private readonly double? stepAt;
    private readonly double? slopeLength;
    private readonly double? plateAt;
    private readonly double? plateLength;
    private readonly double? plateBreadth;

    public BottomReader(Section table, StudySettings settings, bool startsFromRest)
    {
        this.table = table;
        this.startsFromRest = startsFromRest;
        approachDepth = Rounding.Input(settings.Facility.Tank.Depth);
        stepAt = table.Number(StepAt);
        slopeLength = table.Between(SlopeLength, 0, 1e5);
        plateAt = table.Number(PlateAt);
        plateLength = table.Positive(PlateLength);
        plateBreadth = table.Positive(PlateBreadth);
        var stepKey = new[] { StepAt, SlopeLength }.FirstOrDefault(table.Has);
        var plateKey = new[] { PlateAt, PlateLength, PlateBreadth }.FirstOrDefault(table.Has);
        if ((stepKey ?? plateKey) is not { } key)
            return;

        if (stepKey is not null && plateKey is not null)
            throw table.Error(plateKey, $"cannot go with {stepKey}; a run has a step or a false bottom, so remove one");
        if (!settings.Axes.Contains(Axes.HOverD))
            throw table.Error(
                key,
                "needs the depth beyond the edge; give it as h_over_d, and the depth before as depth under [tank]"
            );
        if (
            settings.Axes.Contains(Axes.BdOverBt)
            && (stepKey ?? (plateBreadth is null ? null : PlateBreadth)) is { } clash
        )
            throw table.Error(
                clash,
                $"cannot go with "
                    + $"bd_over_bt{(stepKey is null ? "" : ", since a step reaches from wall to wall")}; remove one"
            );
        if (approachDepth <= settings.Facility.Hull.Draught)
            throw table.Error(key, "has the model start in water shallower than its draught; raise depth under [tank]");
    }

    /// <summary>A point's test section, and how the bottom comes to it: null where it is the same all along.</summary>
    public (Tow Tow, BottomChange? Change) Around(Tow tow)
    {
        if ((stepAt ?? slopeLength) is not null)
            return (tow, tow.Tank.Depth == approachDepth ? null : Step(tow));
        if ((plateAt ?? plateLength ?? plateBreadth) is null || tow.Tank.DepthUnderShip == approachDepth)
            return (tow, null);

        if (tow.Tank.DepthUnderShip > approachDepth)
            throw Refusals.PlateBelowBottom(tow.Hull, approachDepth);
        if (plateBreadth > tow.Tank.Breadth)
            throw table.Error(
                PlateBreadth,
                $"is wider than the tank; it must be at most {PointSpec.Show(tow.Tank.Breadth)} m"
            );
        if (plateBreadth is { } breadth)
            tow = tow with
            {
                Tank = new Tank(tow.Tank.Breadth, approachDepth).With(new FalseBottom(breadth, tow.Tank.Depth)),
            };
        else if (!tow.Tank.HasWalls)
            throw table.Missing(PlateBreadth, "a false bottom in open water needs one, or give breadth under [tank]");
        return (
            tow,
            new FinitePlate(Edge(PlateAt, plateAt, tow), approachDepth, plateLength ?? double.PositiveInfinity)
        );
    }

    private BottomStep Step(Tow tow) =>
        slopeLength > 0 && double.IsInfinity(approachDepth + tow.Tank.Depth)
            ? throw table.Error(
                SlopeLength,
                "has no meaning beside deep water; give a finite depth under [tank] and a finite h_over_d"
            )
            : new BottomStep(Edge(StepAt, stepAt, tow), approachDepth, slopeLength ?? 0);

    private double Edge(string key, double? given, Tow tow)
    {
        var length = TransientGrid.ScaleOf(tow);
        var least = MinApproach * length;
        return given < least && !startsFromRest
            ? throw table.Error(
                key,
                $"is too near for a steady start; give at least {PointSpec.Show(least)}, or start from rest with ramp_s"
            )
            : given ?? Rounding.Input(DefaultApproach * length);
    }
}
