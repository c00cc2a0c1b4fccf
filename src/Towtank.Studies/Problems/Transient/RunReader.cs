using Towtank.Hydrodynamics;
using Towtank.Hydrodynamics.Transient;
using Towtank.Studies.Points;
using Towtank.Studies.StudyFile;

namespace Towtank.Studies.Problems.Transient;

/// <summary>What counts as settled.</summary>
/// <param name="ThresholdPercent">The half width of the band about the signal's final value.</param>
internal sealed record SettlingCriteria(Signal Signal, double ThresholdPercent);

/// <summary>Reads <c>[transient]</c>, and makes each point's run from it.</summary>
internal sealed class RunReader
{
    private const int DefaultSnapshots = 24;
    private const int MaxSnapshots = 200;

    // A run whose duration is left out spends this many ringing periods in the test section, within these numbers of
    // lengths.
    private const double DefaultPeriods = 4;
    private const double MinLengths = 5;
    private const double MaxLengths = 60;

    private readonly Section table;
    private readonly Facility facility;
    private readonly BottomReader bottom;
    private readonly double? ramp;
    private readonly double? duration;
    private readonly double? timeStep;
    private readonly bool isNonlinear;
    private readonly bool isSource;
    private readonly int snapshots;

    public RunReader(Section file, StudySettings settings)
    {
        table = file.Table("transient");
        facility = settings.Facility;
        ramp = table.Positive("ramp_s");
        duration = table.Positive("duration_s");
        timeStep = table.Positive("time_step_s");
        if (duration <= ramp)
            throw table.Error(
                "duration_s",
                $"ends before the model is up to speed; it includes the ramp, "
                    + $"so it must exceed {PointSpec.Show(ramp!.Value)}"
            );
        if (timeStep > duration / 4)
            throw table.Error("time_step_s", "leaves fewer than four steps in the run; shorten it, or leave it out");

        isNonlinear = table.Choice("free_surface", "linear", "nonlinear") == "nonlinear";
        isSource = table.Choice("body", "hull", "source") == "source";
        if (isSource && facility.Hull.PiercesSurface)
            throw table.Error(
                "body",
                "needs a submerged body to stand for the source; under [hull] give a small spheroid with a submergence"
            );

        var wanted = table.Integer("snapshots", 0, MaxSnapshots) ?? DefaultSnapshots;
        snapshots = settings.StoresFields ? wanted : 0;
        var signal = table.Choice("signal", [.. Signal.All.Select(each => each.Name)]);
        Steadiness = new SettlingCriteria(
            Signal.All.FirstOrDefault(each => each.Name == signal) ?? Signal.Cw,
            table.Between("ringing_threshold_percent", 0.1, 100) ?? 5
        );
        bottom = new BottomReader(table, settings, startsFromRest: ramp is not null);
    }

    public SettlingCriteria Steadiness { get; }

    public TransientCase At(PointSpec spec)
    {
        var (tow, change) = bottom.Around(facility.TowAt(spec));
        if (tow.Speed == 0)
            throw new PointException(Facility.SpeedAxis(spec), "leaves the hull at rest; it must exceed 0");
        var run = new TransientCase(tow, duration ?? Rounding.Input(DefaultDuration(tow, change)))
        {
            Grid = facility.GridAt(spec),
            Ramp = ramp,
            Bottom = change,
            IsNonlinear = isNonlinear,
            IsSource = isSource,
            TimeStep = timeStep,
            Snapshots = snapshots,
        };
        var grid = new TransientGrid(run);
        if (grid.Carriage.LastStep <= TransientGrid.MaxSteps || TransientDoubts.Obstacle(run, grid) is not null)
            return run;
        var excess = FormattableString.Invariant(
            $"{grid.Carriage.LastStep:N0} time steps, and the limit is {TransientGrid.MaxSteps:N0}"
        );
        throw table.Error(
            timeStep is null ? "duration_s" : "time_step_s",
            $"makes {excess}; shorten the run or lengthen time_step_s"
        );
    }

    private double DefaultDuration(Tow tow, BottomChange? change)
    {
        var length = TransientGrid.ScaleOf(tow);
        var rampTime = ramp ?? 0;
        var period = RingingWave.Of(tow)?.Period ?? 0;
        var begins = Math.Max(change?.Begins ?? 0, tow.Speed * rampTime / 2);
        var ends =
            change?.Ends is { } farEdge && double.IsFinite(farEdge)
                ? Math.Max(farEdge, begins) + length
                : begins + Math.Clamp(DefaultPeriods * period * tow.Speed, MinLengths * length, MaxLengths * length);
        return ends / tow.Speed + rampTime / 2;
    }
}
