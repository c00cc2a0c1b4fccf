using System.Collections.Concurrent;
using Towtank.Geometry.Hulls;
using Towtank.Hydrodynamics;
using Towtank.Hydrodynamics.Steady;
using Towtank.Studies.Analysis;
using Towtank.Studies.Points;
using Towtank.Studies.Tables;

namespace Towtank.Studies.Problems.Steady;

/// <summary>The points of one steady study, and the solver that each gets.</summary>
internal sealed class SteadyModel : IProblemModel
{
    private readonly StudySettings settings;
    private readonly References references;
    private readonly SteadySolver solver;
    private readonly SteadySolver? fallback;
    private readonly SteadyOptions options;
    private readonly string hullIdentity;
    private readonly ConcurrentDictionary<Tow, bool> resolvable = [];

    public SteadyModel(StudySettings settings, SteadySolver? fallback, SteadyOptions options)
    {
        this.settings = settings;
        this.options = options;
        references = new References(settings);
        solver = SteadySolver.All.First(known => known.Name == settings.Solver);
        this.fallback = fallback == solver ? null : fallback;
        hullIdentity = settings.Facility.Hull.Identity;
        var length = settings.Facility.Hull.Length;
        Comparisons =
        [
            new Comparison(
                Comparison.FalseBottom,
                spec => OnSolverOf(spec, References.FullBottom(spec)),
                [.. SideErrors(""), .. Errors("crw_percent", "")]
            )
            {
                MapAxes = References.FalseBottomMapAxes,
            },
            new Comparison(
                Comparison.Wall,
                spec => OnSolverOf(spec, references.OpenWater(spec)),
                [.. SideErrors("wall_"), .. Errors("wall_percent", "wall_")]
            )
            {
                MapAxes = References.WallMapAxes,
            },
        ];

        // A drift test is run for these two, so they come first.
        IReadOnlyList<ErrorMeasure> SideErrors(string prefix) =>
            settings.Axes.Contains(Axes.Drift) ? DriftErrors.Named(prefix, settings.Facility.Hull) : [];

        // The first error leads: Ct for a ship, whose waves are a small part of it, and Cw for the papers' hulls.
        IReadOnlyList<ErrorMeasure> Errors(string waveResistance, string prefix)
        {
            var waves = SteadyErrors.WaveResistance(waveResistance);
            var total = SteadyErrors.TotalResistance(prefix);
            ErrorMeasure[] squat = [SteadyErrors.Sinkage(prefix, length), SteadyErrors.Trim(prefix, length)];
            if (options.SquatOnly)
                return squat;
            var hasTotalEverywhere = solver == SteadySolver.Panel && this.fallback is null;
            return settings.Facility.Hull is OutlinedHull && hasTotalEverywhere
                ? [total, .. squat, waves]
                : [waves, .. squat, total];
        }
    }

    public IReadOnlyList<Column> Columns { get; } = [.. Facility.Columns, Axes.Drift.Column, .. SteadyColumns.All];

    public IReadOnlyList<Column> Quantities =>
        [.. SteadyColumns.Quantities.Where(column => !options.SquatOnly || column != SteadyColumns.Cw)];

    public IReadOnlyList<Comparison> Comparisons { get; }

    public CasePoint Resolve(PointSpec spec)
    {
        var steady = CaseAt(spec);
        var chosen = FallsBack(spec) ? fallback! : solver;
        if (chosen != SteadySolver.Panel && steady.Drift != default)
            throw new PointException(
                Axes.Drift,
                "needs lift, which the thin-ship solver lacks; use the panel solver, with no fallback"
            );
        var id = PointId.Of(
            $"steady {chosen.Name} {chosen.Identity(steady)} {hullIdentity}",
            [.. Facility.IdInputs(steady.Tow), .. chosen == SteadySolver.Panel ? FrictionInputs(steady.Tow) : []]
        );
        return new SteadyPoint(spec, id, chosen, steady, settings.Facility)
        {
            Note =
                chosen == solver
                    ? null
                    : $"by the {chosen.Name} fallback, since this point, or one that it is compared with, "
                        + $"cannot be panelled",
        };
    }

    /// <summary>
    /// What Ct depends on besides the flow. No form factor is negative, so −1 stands for an estimate.
    /// </summary>
    private double[] FrictionInputs(Tow tow) => [tow.Water.Viscosity, settings.Facility.FormFactor ?? -1];

    private SteadyCase CaseAt(PointSpec spec)
    {
        var tow = settings.Facility.TowAt(spec);
        var drift = Drift.At(spec);
        var toWall = tow.Tank.Breadth / 2;
        Drift.CheckRoom(tow.Hull, drift, toWall + tow.LateralOffset, toWall - tow.LateralOffset);
        return tow.Speed > 0
            ? options.CaseOf(tow) with
            {
                Drift = drift,
                Grid = settings.Facility.GridAt(spec),
                WantsWavePattern = settings.StoresFields,
            }
            : throw new PointException(
                Facility.SpeedAxis(spec),
                "leaves the hull at rest, with no steady waves; it must exceed 0"
            );
    }

    // An error compares rows of one solver, so a point falls back if any of its references must, and takes them all
    // with it.
    private bool FallsBack(PointSpec spec) =>
        fallback is not null
        && (
            spec.Has(Variants.Fallback)
            || !(CanResolve(spec) && CanResolve(References.FullBottom(spec)) && CanResolve(references.OpenWater(spec)))
        );

    private PointSpec? OnSolverOf(PointSpec spec, PointSpec? reference) =>
        reference is not null && FallsBack(spec) ? reference.With(Variants.Fallback, 1) : reference;

    // On the study's own grid, so that a point's repeats on other grids share its solver.
    private bool CanResolve(PointSpec? spec)
    {
        if (spec is null)
            return true;
        var steady = CaseAt(spec.Without(Variants.Grid));
        return resolvable.GetOrAdd(steady.Tow, _ => solver.CanResolve(steady));
    }
}
