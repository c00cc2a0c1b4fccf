using Towtank.Hydrodynamics;
using Towtank.Hydrodynamics.Steady;
using Towtank.Studies.Advice;
using Towtank.Studies.Analysis;
using Towtank.Studies.Points;
using Towtank.Studies.Problems.Steady;

namespace Towtank.Studies.Corrections;

/// <summary>Corrects one measured run.</summary>
/// <param name="solve">Gives a point's outcome, or null until it is solved.</param>
internal sealed class RunCorrector(MeasuredRun run, FormFactor formFactor, Func<PointSpec, Outcome?> solve)
{
    /// <summary>Two grids show no order of convergence, so their difference counts three times, as is usual.</summary>
    private const double GridSafetyFactor = 3;

    /// <summary>A measurement further than this factor from its computed value is likely in another unit.</summary>
    private const double MaxMismatch = 2;

    private readonly Caveats caveats = new();
    private readonly double k = formFactor.BesideComputedWaves;

    private Outcome Tank => run.Position.Point;

    public RunCorrection Correct()
    {
        var pending = new RunCorrection(run, NodeState.Pending, formFactor);
        if (Tank.State == NodeState.Pending || solve(run.InOpenWater) is not { } open)
            return pending;

        caveats.AddRow(Tank, "");
        caveats.AddRow(open, "in open water");
        var state = ErrorNode.Worse(Tank.State, open.State);
        if (Tank.Flag(SteadyColumns.Choked))
        {
            caveats.Add("the tank is choked, so the flow is not steady and cannot be corrected");
            state = ErrorNode.Worse(state, NodeState.Unresolved);
        }

        if (state != NodeState.Ok)
            return WithFormulas(pending with { State = state, Caveats = caveats.Texts });

        // Every point is asked for before any is waited for, so that they are solved in one round.
        var second = new PointPair(solve(OnSecondGrid(run.InTank)), solve(OnSecondGrid(run.InOpenWater)));
        var correction = pending with { State = NodeState.Ok };
        if (run.Ct is { } measured)
            correction = WithResistance(correction, measured, open, second);
        if (correction.State == NodeState.Pending || second is not { Tank: not null, Target: not null })
            return pending;

        var others = Others(open, second);
        if (run.Ct is null && OtherMeasurement.All.All(other => run.Measured.Number(other.Measured) is null))
            caveats.Add("the list gives no measurement for this run");
        if (second.Tank.State != NodeState.Ok || second.Target.State != NodeState.Ok)
            caveats.Add("the uncertainty is not known, since the run is not resolved on a second grid");
        return WithFormulas(correction with { Others = others, Caveats = caveats.Texts });
    }

    private static double? Combined(Corrected corrected, double? onSecondGrid) =>
        onSecondGrid is { } second
            ? double.Hypot(corrected.Uncertainty ?? 0, GridSafetyFactor * (corrected.Value - second))
            : null;

    private PointSpec OnSecondGrid(PointSpec spec)
    {
        var grid = run.Facility.Grid.Resolution == Resolution.Default ? Resolution.Coarse : Resolution.Default;
        return spec.With(Variants.Grid, (int)grid);
    }

    private RunCorrection WithResistance(RunCorrection correction, double measured, Outcome open, PointPair second)
    {
        if (ResistanceParts.Of(Tank) is not { } tank || ResistanceParts.Of(open) is not { } inOpenWater)
        {
            caveats.Add($"the {Tank.Solver} solver gives no total resistance here, so none is corrected");
            return correction with { State = NodeState.Unresolved };
        }

        var deep = solve(run.InDeepWater);
        var deepOnSecondGrid = solve(OnSecondGrid(run.InDeepWater));
        var speed = new EquivalentSpeed(run, solve).Find(tank, inOpenWater, k);
        if (deep is null || deepOnSecondGrid is null || speed is null)
            return correction with { State = NodeState.Pending };

        caveats.AddRow(deep, "in deep water");
        if (run.IsInDrift)
            caveats.Add(
                "the resistance is corrected as that of a straight run, since the drag of the lift is not computed"
            );
        if (speed.Percent is null)
            caveats.Add("no speed in open water was found that has the measured resistance");
        var mismatch = measured / tank.Total(k);
        if (mismatch is > MaxMismatch or < 1 / MaxMismatch)
            caveats.Add(
                FormattableString.Invariant(
                    $"the measured resistance is {mismatch:G2} times the computed one; check its unit"
                )
            );
        var inDeepWater = ResistanceParts.Of(deep);
        return correction with
        {
            ComputedCt = tank.Total(k),
            OpenWaterCt = Resistance(measured, tank, inOpenWater, second),
            DeepWaterCt = inDeepWater is null
                ? null
                : WithBoundaryLayer(
                    Resistance(measured, tank, inDeepWater, second with { Target = deepOnSecondGrid }),
                    inOpenWater,
                    inDeepWater
                ),
            SpeedPercent = speed.Percent,
        };
    }

    private Corrected Resistance(double measured, ResistanceParts tank, ResistanceParts target, PointPair second)
    {
        var corrected = CorrectionMethod.Resistance(measured, tank, target, k);
        var onSecondGrid =
            measured * ResistanceParts.Of(second.Target)?.Total(k) / ResistanceParts.Of(second.Tank)?.Total(k);
        return corrected with { Uncertainty = Combined(corrected, onSecondGrid) };
    }

    // The overspeed leaves out how the boundary layer feels the bottom. Raven's factor has it, so they differ by about
    // that.
    private Corrected WithBoundaryLayer(Corrected deep, ResistanceParts inOpenWater, ResistanceParts inDeepWater)
    {
        var byRaven = 1 + ViscousResistance.RavenIncrease(run.Facility.TowAt(run.InOpenWater));
        var byOverspeed = inOpenWater.Friction / inDeepWater.Friction;
        var viscous = deep.Value * inDeepWater.Viscous(k) / inDeepWater.Total(k);
        var difference = viscous * (byOverspeed / byRaven - 1);
        return deep with { Uncertainty = deep.Uncertainty is { } rest ? double.Hypot(rest, difference) : null };
    }

    private Dictionary<OtherMeasurement, Corrected> Others(Outcome open, PointPair second)
    {
        var others = new Dictionary<OtherMeasurement, Corrected>();
        foreach (var other in OtherMeasurement.All)
        {
            if (run.Measured.Number(other.Measured) is not { } measured)
                continue;
            if (Tank[other.Computed] is not { } tank || open[other.Computed] is not { } target)
            {
                caveats.Add($"the solver gives no {other.Label} here, so it is not corrected");
                continue;
            }

            Func<double, double, double, Corrected> correct = CorrectionMethod.ByFactor;
            if (!OtherMeasurement.TakesFactor(measured, tank, target))
            {
                correct = CorrectionMethod.ByDifference;
                if (tank != target)
                    caveats.Add(
                        $"the {other.Label} is corrected by a difference, "
                            + $"since the computed value is near zero; it must be given positive {other.Sense}"
                    );
            }

            var corrected = correct(measured, tank, target);
            var onSecondGrid =
                second is { Tank.State: NodeState.Ok, Target.State: NodeState.Ok }
                && second.Tank[other.Computed] is { } secondTank
                && second.Target[other.Computed] is { } secondTarget
                    ? correct(measured, secondTank, secondTarget).Value
                    : (double?)null;
            others[other] = corrected with { Uncertainty = Combined(corrected, onSecondGrid) };
        }

        return others;
    }

    // The formulas need no solve, so they stand beside a run that could not be corrected as well.
    private RunCorrection WithFormulas(RunCorrection correction)
    {
        var blockage = Blockage.Of(run.Tow);
        var friction = ViscousResistance.FrictionCoefficient(ViscousResistance.ReynoldsNumber(run.Tow));
        var viscousShare = (1 + formFactor.Value) * friction / run.Ct;
        var isSubcritical = !Tank.Flag(SteadyColumns.Choked);
        SpeedCorrection Checked(SpeedCorrection formula) =>
            formula with
            {
                IsInRange = formula.IsInRange && isSubcritical,
            };
        return correction with
        {
            Schuster = viscousShare is { } share ? Checked(blockage.Schuster(Math.Min(share, 1))) : null,
            Tamura = viscousShare is null ? null : Checked(blockage.Tamura()),
        };
    }

    /// <summary>The tank's point and the one that it is corrected to; each is null until it is solved.</summary>
    private sealed record PointPair(Outcome? Tank, Outcome? Target);
}
