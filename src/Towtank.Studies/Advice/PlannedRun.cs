using Towtank.Geometry.Hulls;
using Towtank.Hydrodynamics;
using Towtank.Hydrodynamics.Steady;
using Towtank.Studies.Points;
using Towtank.Studies.Problems.Seakeeping;
using Towtank.Studies.Verdicts;
using static System.FormattableString;

namespace Towtank.Studies.Advice;

/// <summary>
/// What can be said of a planned run without solving it: its regime, the rules of thumb, and how it could be changed.
/// </summary>
internal sealed class PlannedRun
{
    private readonly Study study;
    private readonly PointSpec spec;
    private readonly Tow tow;
    private readonly SeakeepingPoint? inWaves;

    public PlannedRun(Study study, PointSpec spec)
    {
        this.study = study;
        this.spec = spec;
        tow = study.Facility.TowAt(spec);
        inWaves = study.Resolve(spec) as SeakeepingPoint;
    }

    /// <summary>Fh between 0.8 and 1.2, the range that Li, Yuan and Delefortrie single out.</summary>
    public bool IsNearCriticalSpeed => DepthFroudeNumber is > 0.8 and < 1.2;

    public bool IsNearResonance => inWaves is not null && FarField.IsNearResonance(tow, inWaves.EncounterFrequency);

    private Hull Hull => tow.Hull;

    private double Depth => study.Facility.DepthMeant(spec);

    private double DepthFroudeNumber => tow.Speed / Math.Sqrt(tow.Water.Gravity * Depth);

    private double ToNearerWall => tow.Tank.Breadth / 2 - Math.Abs(tow.LateralOffset);

    public IEnumerable<RemedySteps> Ladders(IReadOnlyList<Cause> causes)
    {
        if (causes.Contains(Cause.FalseBottom) && tow.Tank.HasWalls)
        {
            yield return new RemedySteps(
                RemedyVariable.FalseBottom,
                RemedySteps.Multiples(spec[Axes.BdOverBt]!.Value, 1, 0.01),
                cover => spec.With(Axes.BdOverBt, cover),
                cover => Invariant($"false bottom {cover * tow.Tank.Breadth:0.##} m wide (Bd/Bt {cover})")
            );
        }

        // In Fn and λ/L, which keep their meaning when the speed or the scale changes.
        var fn = Rounding.Derived(tow.FroudeNumber);
        var similar = spec.Without(Axes.Speed).Without(Axes.Fh).With(Axes.Fn, fn);
        if (inWaves is not null)
        {
            similar = similar
                .Without(Axes.Tau)
                .Without(Axes.OmegaE)
                .With(Axes.LambdaOverL, inWaves.Inputs().Number(Axes.LambdaOverL.Column)!.Value);
        }

        yield return new RemedySteps(
            RemedyVariable.Speed,
            inWaves is null
                ? RemedySteps.Multiples(fn, Math.Max(0.05, 0.4 * fn), -0.005)
                : RemedySteps.Multiples(fn, Math.Max(0.4, 1.5 * fn), 0.01),
            other => similar.With(Axes.Fn, other),
            other => Invariant($"speed {other * Math.Sqrt(tow.Water.Gravity * Hull.Length):0.00} m/s (Fn {other})")
        );
        if (spec[Axes.BdOverBt] is not 0 || !causes.Contains(Cause.FalseBottom))
        {
            yield return new RemedySteps(
                RemedyVariable.Scale,
                RemedySteps.Multiples(1, 0.2, -0.02),
                scale => similar.With(Variants.Scale, scale),
                scale => Invariant($"model {scale * Hull.Length:0.##} m long (× {scale})")
            );
        }
    }

    public IReadOnlyList<RuleCheck> Rules(Verdict verdict, IReadOnlyList<Cause> causes)
    {
        RuleCheck Check(string name, string label, bool passes, bool guardsAgainstCause = true) =>
            new(
                name,
                label,
                passes,
                passes ? verdict == Verdict.Spoiled && guardsAgainstCause : verdict == Verdict.Clean
            );

        // The ITTC's captive-test procedure: Fh at most 0.8 of the critical value for the blockage, and 5B(Fh + 1) to
        // each side.
        var critical = CriticalRange.Of(Hull, tow.Tank.Breadth, Depth).From;
        var reach =
            spec.Has(Axes.HOverD) && spec[Axes.BdOverBt] is < 1 and var cover
                ? (cover > 0 ? cover * tow.Tank.Breadth / 2 : 0) - Math.Abs(tow.LateralOffset)
                : ToNearerWall;
        var wedgePasses = inWaves is null
            ? 2 * ToNearerWall / Hull.Length >= 1 / Math.Sqrt(8)
            : !tow.Tank.HasWalls
                || (
                    tow.Speed > 0
                    && inWaves.EncounterFrequency * tow.Speed / tow.Water.Gravity >= (FarField.CriticalTau(tow) ?? 0)
                );
        return
        [
            Check("critical_froude", "critical Froude number", DepthFroudeNumber <= 0.8 * critical),
            Check("influence_width", "influence width", reach >= 5 * Hull.Breadth * (DepthFroudeNumber + 1)),
            Check("wedge", inWaves is null ? "Kelvin wedge" : "wave wedge", wedgePasses, causes.Contains(Cause.Walls)),
        ];
    }
}
