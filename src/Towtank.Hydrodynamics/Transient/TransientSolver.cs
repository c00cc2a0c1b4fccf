using Towtank.Geometry;
using Towtank.Hydrodynamics.Panels;

namespace Towtank.Hydrodynamics.Transient;

/// <summary>
/// The Rankine panel method in time, for a hull that starts from rest or passes over an uneven bottom.
/// </summary>
internal sealed class TransientSolver
{
    /// <summary>
    /// Goes up whenever the same case would give other numbers, so that stored points are computed again.
    /// </summary>
    public const int Revision = 2;

    // So near the critical speed, linear waves are longer than any lattice.
    private const double CriticalBand = 0.008;

    private readonly TransientCase run;
    private readonly TransientGrid grid;
    private readonly Carriage carriage;
    private readonly TankSections sections;
    private readonly HullLoads loads;
    private readonly SolveContext context;

    private TransientSolver(TransientCase run, TransientGrid grid, SolveContext context)
    {
        this.run = run;
        this.grid = grid;
        this.context = context;
        carriage = grid.Carriage;
        sections = new TankSections(run, grid, context);
        loads = new HullLoads(run, sections.Even(sections.Test).Panelling);
    }

    public static TransientResult Solve(TransientCase run, SolveContext context)
    {
        var grid = new TransientGrid(run);
        return TransientDoubts.Obstacle(run, grid) is { } obstacle
            ? new TransientResult { Doubt = obstacle }
            : new TransientSolver(run, grid, context).Run();
    }

    public static SolveCost Estimate(TransientCase run) =>
        new TransientGrid(run) is var grid && TransientDoubts.Obstacle(run, grid) is null ? grid.Cost() : default;

    /// <summary>Equal for points that share their border's influence matrices.</summary>
    public static string GeometryKey(TransientCase run) =>
        FormattableString.Invariant(
            $"{new TransientGrid(run).Plan.Columns} {run.Tow.Tank.Breadth} {run.Tow.Tank.Depth} {run.Tow.LateralOffset}"
        );

    private TransientResult Run()
    {
        // Start from rest or from the steady flow, or go on from the last checkpoint.
        if ((Resume() ?? Start()) is not { } state)
            return new TransientResult { Doubt = TransientDoubts.NoSteadyStart };

        // Each step moves the bottom, solves for the flow and the surface, and integrates the pressure.
        for (var step = state.Loads.Count; step <= carriage.LastStep; step++)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            if (!Advance(state, step))
                return Result(state) with { Doubt = TransientDoubts.Breakdown(run, carriage.Time(step)) };
            context.Progress?.Report((double)step / carriage.LastStep);
            if (context.Checkpoint is { IsDue: true } checkpoint)
                checkpoint.Save(state.ToBytes(run.Snapshots));
        }

        var result = Result(state);
        return result with { Doubt = TransientDoubts.About(run, grid, result) };
    }

    private RunState? Resume() =>
        context.Checkpoint?.Load() is { } saved ? RunState.FromBytes(saved, run.Snapshots) : null;

    private RunState? Start()
    {
        var stepper = sections.Around(0);
        if (run.Ramp is not null)
        {
            var still = new float[stepper.Panelling.Lattice.Cells];
            return new RunState(SurfaceHistory.Unchanging(still, still)) { Loads = { default } };
        }

        if (Steady(sections.At(0)) is not { } steady)
            return null;

        // The first step has no strengths to guess from, so it is solved again until they are as good as those of any
        // later step.
        var history = steady.History.On(stepper.Panelling);
        for (var pass = 0; pass < 2; pass++)
            history = history with
            {
                Strengths = new StrengthTrend(stepper.Advance(history, carriage, 0).History.Strengths.Last),
            };
        return new RunState(history);
    }

    private bool Advance(RunState state, int step)
    {
        var stepper = sections.Around(carriage.Distance(step));
        var level = stepper.Advance(state.History, carriage, step);
        if (!level.HasConverged)
            return false;
        state.History = level.History;
        state.Iterations += level.Iterations;
        state.Loads.Add(loads.Of(level.OnHull, carriage.Speed(step)));
        while (state.Levels.Count < run.Snapshots && StepOfSnapshot(state.Levels.Count) <= step)
            state.Levels.Add(level.History.Level.Last);
        return true;
    }

    private int StepOfSnapshot(int index) => (int)Math.Ceiling((index + 1.0) * carriage.LastStep / run.Snapshots);

    private TimeLevel? Steady(Tank tank)
    {
        var isCritical = Math.Abs(run.Tow.Speed / Math.Sqrt(run.Tow.Water.Gravity * tank.Depth) - 1) < CriticalBand;
        return !isCritical && sections.SteadyIn(tank) is { HasConverged: true } flow ? flow : null;
    }

    private Loads? SteadyLoads(Tank tank) =>
        Steady(tank) is { } flow ? loads.Of(flow.OnHull, run.Tow.Speed).Convective : null;

    private TransientResult Result(RunState state)
    {
        var series = Series(state.Loads);
        var snapshots = state.Levels.Select(
            (level, index) => new Snapshot(carriage.Time(StepOfSnapshot(index)), Waves("total", level))
        );

        // The far edge of a false bottom is felt a length before amidships reaches it.
        var from = run.Bottom?.Begins ?? 0;
        var to = run.Bottom?.Ends - grid.Body.Length ?? double.PositiveInfinity;
        return new TransientResult
        {
            Series = series,
            Test = series.FindAll(instant =>
                instant.Speed == run.Tow.Speed && instant.Distance >= from && instant.Distance <= to
            ),
            Steady = SteadyLoads(sections.Test),
            SteadyWaves =
                run.Snapshots > 0 && Steady(sections.Test) is { } steady
                    ? Waves("steady", steady.History.Level.Last)
                    : null,
            Snapshots = [.. snapshots.DistinctBy(snapshot => snapshot.Time)],
            Unknowns = sections.Even(sections.Test).Panelling.Unknowns,
            Iterations = state.Iterations,
        };
    }

    /// <summary>From rest, step 0 comes before the start. A derivative needs three steps.</summary>
    private List<Instant> Series(List<LoadParts> parts)
    {
        var series = new List<Instant>();
        var steadyLoads = new Dictionary<Tank, Loads?>();
        for (var step = run.Ramp is null ? 0 : 1; step < parts.Count && parts.Count >= 3; step++)
        {
            var distance = carriage.Distance(step);
            var total = HullLoads.At(step, parts, carriage);
            var tank = sections.At(distance);
            if (!steadyLoads.TryGetValue(tank, out var steady))
                steadyLoads[tank] = steady = SteadyLoads(tank);
            series.Add(new Instant(carriage.Time(step), distance, carriage.Speed(step), total, steady));
        }

        return series;
    }

    private WaveField Waves(string name, float[] level)
    {
        var panelling = sections.Even(sections.Test).Panelling;
        var elevation = Array.ConvertAll(SurfaceHistory.SurfaceOf(level, panelling), value =>
            value / (float)-run.Tow.Water.Gravity
        );
        return new SurfaceSampler(panelling, elevation).Pattern(name);
    }
}
