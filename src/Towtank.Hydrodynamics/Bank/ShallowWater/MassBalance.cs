using System.Numerics;
using System.Runtime.CompilerServices;
using static Towtank.Hydrodynamics.Bank.ShallowWater.KernelMath;

namespace Towtank.Hydrodynamics.Bank.ShallowWater;

/// <summary>
/// One Runge–Kutta stage: from <paramref name="Start"/> to <paramref name="End"/>, at the rates of
/// <paramref name="Estimate"/>.
/// </summary>
/// <param name="Speed">The grid's speed over the ground.</param>
/// <param name="EndWeight">
/// The new level's share in the driving pressure; the start has what the estimate leaves.
/// </param>
internal readonly record struct Stage(
    FlowState Start,
    FlowState Estimate,
    FlowState End,
    float Duration,
    float Speed,
    float EndWeight,
    float EstimateWeight
);

/// <summary>
/// Continuity on a grid that moves at U: ∂w/∂t + ∇·(h u − U (h − h₀)) = 0, for the rise w over the still depth h₀.
/// Every term vanishes in still water, whatever the bed does, and what leaves one cell enters the next.
/// </summary>
internal sealed class MassBalance(WaterColumns basin)
{
    private readonly Grid grid = basin.Grid;

    /// <summary>The flow through each face, less that of still water sliding astern with the bed.</summary>
    private readonly FaceField surplus = basin.Grid.NewFaceField();

    /// <summary>The volume that crosses each moving face in a second.</summary>
    public FaceField Discharge { get; } = basin.Grid.NewFaceField();

    /// <summary>The z of the surface, or the pressure head, that drives the flow through the stage.</summary>
    public Field Level { get; } = basin.Grid.NewField();

    /// <summary>The water in each cell at the end of the stage.</summary>
    public Field Volume { get; } = basin.Grid.NewField();

    public void Advance(Stage stage)
    {
        FindDischarge(grid.AlongX, stage.Estimate, stage.Speed);
        FindDischarge(grid.AlongY, stage.Estimate, 0);
        Fill(stage);
        grid.MirrorAtWalls(stage.End.Rise);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindDischarge(FaceDirection direction, FlowState state, float speed)
    {
        var rise = state.Rise;
        var velocity = state.Velocity[direction];
        var bed = basin.Bed.Height;
        var still = basin.Bed.FaceDepth[direction];
        var open = basin.OpenFace[direction];
        var blocked = basin.Blocked[direction];
        var width = direction.Width;
        var step = direction.Step;
        var surplusHere = surplus[direction];
        var discharge = Discharge[direction];
        for (var j = direction.IsX ? 0 : 1; j < grid.Y.Count; j++)
        {
            for (int k = grid.Index(0, j), last = k + grid.X.Count; k <= last; k += Count)
            {
                var relative = velocity[k] - All(speed);
                var gained = open[k] * Upwind(rise, k, step, relative) - blocked[k];

                // A face is never much deeper than the cell that feeds it, so a drying cell runs out gently.
                var supply = Vector.ConditionalSelect(
                    Vector.GreaterThan(relative, Vector<float>.Zero),
                    Positive(-bed[k - step]) + rise[k - step],
                    Positive(-bed[k]) + rise[k]
                );
                var depth = Positive(Min(still[k] + gained, supply + supply));
                surplusHere[k] = width[k] * (depth * velocity[k] - gained * speed);
                discharge[k] = width[k] * depth * relative;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Fill(Stage stage)
    {
        var start = stage.Start.Rise;
        var estimate = stage.Estimate.Rise;
        var end = stage.End.Rise;
        var alongX = surplus.X;
        var alongY = surplus.Y;
        var stiffness = basin.Stiffness;
        var absorption = basin.Absorption;
        var level = Level;
        var volume = Volume;
        var bed = basin.Bed.Height;
        var area = grid.Area;
        var stride = grid.Stride;
        var ambient = basin.Ambient.State.Rise;
        var startWeight = 1 - stage.EndWeight - stage.EstimateWeight;
        for (var j = 0; j < grid.Y.Count; j++)
        {
            for (int k = grid.Index(0, j), rowEnd = k + grid.X.Count; k < rowEnd; k += Count)
            {
                var outflow = alongX[k + 1] - alongX[k] + (alongY[k + stride] - alongY[k]);
                var rise = Flushed(
                    start[k] - (outflow * stiffness[k] + absorption[k] * (start[k] - ambient[k])) * stage.Duration
                );
                level[k] =
                    Positive(bed[k])
                    + (rise * stage.EndWeight + estimate[k] * stage.EstimateWeight + start[k] * startWeight);
                volume[k] = area[k] * basin.Depth(k, rise);
                end[k] = rise;
            }
        }
    }
}
