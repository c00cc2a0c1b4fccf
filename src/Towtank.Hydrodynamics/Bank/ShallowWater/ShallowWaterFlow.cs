using System.Numerics;
using System.Runtime.InteropServices;
using static Towtank.Hydrodynamics.Bank.ShallowWater.KernelMath;

namespace Towtank.Hydrodynamics.Bank.ShallowWater;

/// <summary>
/// The nonlinear shallow-water equations, stepped through time by the three-stage forward–backward Runge–Kutta scheme
/// of Lilly and others (2023). A steady flow is the same for every time step.
/// </summary>
internal sealed class ShallowWaterFlow
{
    /// <summary>The steps taken before the longest stable one is found again.</summary>
    private const int StepsAtATime = 4;

    /// <summary>A flow that needs more steps than this between two samples has blown up.</summary>
    private const double MaxSteps = 1e6;

    // The forward–backward weights of the three stages: see Stage.
    private const float FirstWeight = 0.359f;
    private const float SecondWeight = 0.578f;
    private const float ThirdWeight = 0.234f;
    private const float ThirdHalfwayWeight = 0.532f;

    // How much the waves and the stream count in the longest stable step.
    private const float WaveRate = 0.62f;
    private const float StreamRate = 0.75f;

    private readonly WaterColumns basin;
    private readonly Grid grid;
    private readonly GridMotion carriage;
    private readonly FloatingHull? hull;
    private readonly MassBalance mass;
    private readonly MomentumBalance momentum;
    private readonly Roughness roughness;
    private readonly Drag drag;
    private readonly FlowState halfway;
    private FlowState spare;

    public ShallowWaterFlow(WaterColumns basin, GridMotion carriage, Friction friction, FloatingHull? hull = null)
    {
        this.basin = basin;
        this.carriage = carriage;
        this.hull = hull;
        grid = basin.Grid;
        mass = new MassBalance(basin);
        momentum = new MomentumBalance(basin, mass);
        roughness = new Roughness(basin, friction, hull);
        drag = new Drag(basin, friction, roughness);
        basin.MoveTo(carriage.Position(0));
        State = Undisturbed();
        halfway = Undisturbed();
        spare = Undisturbed();
    }

    public FlowState State { get; private set; }

    public double Time { get; private set; }

    /// <summary>The time step over the longest stable one.</summary>
    public double Courant { get; init; } = BankCase.UsualCourant;

    /// <summary>Whether the hull sinks and trims.</summary>
    public bool HullFloats { get; init; }

    /// <summary>
    /// The squat that the depth-averaged pressure misses, over the square of the speed through the water.
    /// </summary>
    public SinkageAndTrim MissedSquat { get; init; }

    /// <summary>
    /// Steps up to <paramref name="until"/>. It stops short, and returns false, if the flow has blown up.
    /// </summary>
    public bool Advance(double until)
    {
        roughness.Renew(State, carriage.Speed(Time));
        while (Time < until)
        {
            var steps = Math.Ceiling((until - Time) * FastestRate() / Courant);
            if (!(steps < MaxSteps))
                return false;
            var step = (until - Time) / Math.Max(1, steps);
            for (var n = 0; n < Math.Clamp(steps, 1, StepsAtATime); n++)
                Step(step);
            if (steps <= StepsAtATime)
                Time = until;
        }

        return true;
    }

    /// <summary>
    /// The forces on the hull and its squat now. A hull that is held is given the squat that its pressures would cause.
    /// </summary>
    public Response Measure(double density)
    {
        var speed = (float)carriage.Speed(Time);
        var now = new Stage(State, State, spare, 0, speed, 0, 0);
        mass.Advance(now);
        double surge = 0;
        double sway = 0;
        double yaw = 0;
        foreach (var direction in grid.Directions)
        {
            foreach (var (i, j, onWater) in momentum.HullPressure(now, direction))
            {
                var force = density * (drag.OnHull(direction, grid.Index(i, j), State.Velocity, speed) - onWater);
                surge += direction.IsX ? force : 0;
                sway += direction.IsX ? 0 : force;
                yaw += force * (direction.IsX ? -grid.Y.Centre(j) : grid.X.Centre(i));
            }
        }

        var squat = hull?.Equilibrium(State.Rise) + ExtraSquat(speed) ?? default;
        return new Response(surge, sway, yaw, squat.Sinkage, squat.Trim);
    }

    /// <summary>The mean flow to port across the hull's centre line between two stations, in m²/s.</summary>
    public double CrossFlow(double aft, double fore)
    {
        double flow = 0;
        for (var i = grid.X.CellAt(aft); i <= grid.X.CellAt(fore); i++)
        {
            var k = grid.Index(i, roughness.KeelRow);
            var gap = Math.Max(0, basin.Bed.FaceDepth.Y.Values[k] - basin.Blocked.Y.Values[k]);
            var length = Math.Min(fore, grid.X.Edge(i + 1)) - Math.Max(aft, grid.X.Edge(i));
            flow += State.Velocity.Y.Values[k] * gap * length;
        }

        return flow / (fore - aft);
    }

    public void Write(BinaryWriter writer)
    {
        writer.Write(Time);
        writer.Write(hull?.Squat.Sinkage ?? 0);
        writer.Write(hull?.Squat.Trim ?? 0);
        foreach (var field in State.Fields.Append(basin.Bed.Height))
            writer.Write(MemoryMarshal.AsBytes(field.Values.AsSpan()));
    }

    public void Read(BinaryReader reader)
    {
        Time = reader.ReadDouble();
        var squat = new SinkageAndTrim(reader.ReadDouble(), reader.ReadDouble());
        hull?.Place(squat);
        foreach (var field in State.Fields.Append(basin.Bed.Height))
            reader.BaseStream.ReadExactly(MemoryMarshal.AsBytes(field.Values.AsSpan()));
    }

    private SinkageAndTrim ExtraSquat(float speed) => Math.Pow(speed - basin.Ambient.Current, 2) * MissedSquat;

    private FlowState Undisturbed()
    {
        var ambient = basin.Ambient.State;
        return new FlowState(ambient.Rise.Copy(), new FaceField(ambient.Velocity.X.Copy(), grid.NewField()));
    }

    private void Step(double step)
    {
        var duration = (float)step;
        var speed = (float)carriage.Speed(Time + step / 2);
        basin.MoveTo(carriage.Position(Time + step / 2));
        drag.Find(State, speed, duration);
        Advance(new Stage(State, State, spare, duration / 3, speed, FirstWeight, 0));
        Advance(new Stage(State, spare, halfway, duration / 2, speed, SecondWeight, 0));
        Advance(new Stage(State, halfway, spare, duration, speed, ThirdWeight, ThirdHalfwayWeight));
        var before = State;
        State = spare;
        spare = before;
        if (HullFloats)
            hull?.Float(State.Rise, ExtraSquat(speed));
        Time += step;
    }

    private void Advance(Stage stage)
    {
        mass.Advance(stage);
        momentum.Advance(stage, drag.Acceleration);
    }

    /// <summary>
    /// One over the longest stable step. The two factors bound the scheme's von Neumann limit at every Froude number.
    /// </summary>
    private double FastestRate()
    {
        var rise = State.Rise;
        var u = State.Velocity.X;
        var v = State.Velocity.Y;
        var bed = basin.Bed.Height;
        var perX = grid.AlongX.InverseGap;
        var perY = grid.AlongY.InverseGap;
        var speed = All((float)carriage.Speed(Time));
        Vector<float> fastest = default;
        Vector<float> total = default;
        for (var j = 0; j < grid.Y.Count; j++)
        {
            for (int k = grid.Index(0, j), end = k + grid.X.Count; k < end; k += Count)
            {
                var depth = Positive(-bed[k]) + Positive(rise[k]);
                var waves = Vector.SquareRoot(depth * basin.Gravity * (perX[k] * perX[k] + perY[k] * perY[k]));
                var stream = Vector.Abs(u[k] - speed) * perX[k] + Vector.Abs(v[k]) * perY[k];
                var rate = waves * WaveRate + stream * StreamRate;
                fastest = Max(fastest, rate);
                total += rate + rise[k];
            }
        }

        var most = 0f;
        for (var lane = 0; lane < Count; lane++)
            most = Math.Max(most, fastest[lane]);
        return float.IsFinite(Vector.Sum(total)) ? most : double.NaN;
    }
}
