using Towtank.Hydrodynamics.Steady;
using Towtank.Studies.Analysis;
using Towtank.Studies.Problems.Steady;

namespace Towtank.Studies.Corrections;

internal enum FormFactorSource
{
    Given,
    Prohaska,
    Estimated,
}

/// <summary>The k with which one hull's measurements are corrected.</summary>
/// <param name="Fit">Prohaska's line, wherever the runs allow one, even if it is not used.</param>
internal sealed record FormFactor(double Value, FormFactorSource Source, Prohaska? Fit)
{
    /// <summary>Nearer the critical speed the waves no longer grow as Fn⁴.</summary>
    private const double MaxDepthFroudeNumber = 0.7;

    /// <summary>
    /// The k that goes with the computed Cw. Waves do not grow exactly as Fn⁴, so Prohaska's k holds a little of them.
    /// The same fit to the computed Cw shows how much, and that is taken off here so that it is not counted twice.
    /// </summary>
    public double BesideComputedWaves { get; private init; } = Value;

    /// <param name="runs">All that have one hull, at one draught.</param>
    public static FormFactor Of(IReadOnlyList<MeasuredRun> runs)
    {
        var curve = SlowCurve(runs);
        var fit = curve is null ? null : Prohaska.Fit(curve.ConvertAll(run => Slow(run, run.Ct!.Value)));
        if (runs[0].Facility.FormFactor is { } given)
            return new FormFactor(given, FormFactorSource.Given, fit);
        if (fit is not { IsCredible: true })
            return new FormFactor(
                ViscousResistance.EstimatedFormFactor(runs[0].Tow.Hull),
                FormFactorSource.Estimated,
                fit
            );

        var ofWaves = Prohaska.Fit(curve!.ConvertAll(run => Slow(run, run.Position.Point[SteadyColumns.Cw] ?? 0)));
        return new FormFactor(fit.FormFactor, FormFactorSource.Prohaska, fit)
        {
            BesideComputedWaves = fit.FormFactor - ofWaves.Intercept,
        };
    }

    // The line's slope changes with the depth, so it goes through the runs of one set-up: the deepest that has enough.
    private static List<MeasuredRun>? SlowCurve(IReadOnlyList<MeasuredRun> runs) =>
        runs.Where(IsSlow)
            .GroupBy(run => (run.Tow.Tank, run.Tow.LateralOffset))
            .Where(curve => curve.DistinctBy(run => run.Tow.Speed).Count() >= Prohaska.MinSpeeds)
            .OrderByDescending(curve => curve.Key.Tank.DepthUnderShip)
            .ThenByDescending(curve => curve.Count())
            .FirstOrDefault()
            ?.ToList();

    private static bool IsSlow(MeasuredRun run) =>
        run is { Ct: not null, IsInDrift: false, Position.Point: { State: NodeState.Ok } point }
        && ResistanceParts.Of(point) is not null
        && !point.Flag(SteadyColumns.Choked)
        && Prohaska.IsInRange(run.Tow.FroudeNumber)
        && run.Tow.DepthFroudeNumber <= MaxDepthFroudeNumber;

    private static SlowRun Slow(MeasuredRun run, double coefficient) =>
        new(run.Tow.FroudeNumber, ResistanceParts.Of(run.Position.Point)!.Friction, coefficient);
}
