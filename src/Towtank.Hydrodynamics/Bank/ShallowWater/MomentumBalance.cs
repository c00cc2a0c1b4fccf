using System.Numerics;
using System.Runtime.CompilerServices;
using static Towtank.Hydrodynamics.Bank.ShallowWater.KernelMath;

namespace Towtank.Hydrodynamics.Bank.ShallowWater;

/// <summary>
/// The momentum equation, in two forms that agree where the flow is smooth. In open water it conserves momentum, so
/// bores and shorelines move at the right speed (Stelling and Duinmeijer 2003). Near the hull the depth jumps from cell
/// to cell, and that form would lose head and make eddies at every jump. There it is ∂u/∂t + ∇(gη + ½|u − U|²) + ω × (u
/// − U) = friction, which keeps a flow without vorticity exactly so.
/// </summary>
internal sealed class MomentumBalance(WaterColumns basin, MassBalance mass)
{
    /// <summary>Keeps a division by a dry cell's volume finite.</summary>
    private const float MinVolume = 1e-20f;

    private readonly Grid grid = basin.Grid;

    /// <summary>½|u − U|² − ½U² in the cells of the near field.</summary>
    private readonly Field kineticEnergy = basin.Grid.NewField();

    /// <summary>∂v/∂x − ∂u/∂y at the low corner of each cell of the near field.</summary>
    private readonly Field vorticity = basin.Grid.NewField();

    /// <param name="friction">The acceleration of each face by everything but pressure and inertia.</param>
    public void Advance(Stage stage, FaceField friction)
    {
        FindEnergyAndVorticity(stage.Estimate.Velocity, stage.Speed);
        foreach (var direction in grid.Directions)
        {
            var all = Grid.Faces(grid.Cells, direction);
            var near = basin.NearField;
            var kernel = new Kernel(this, direction, stage, friction[direction]);
            for (var j = all.Bottom; j < all.Top; j++)
            {
                var row = grid.Index(0, j);
                if (!HasFace(near, direction, j))
                {
                    kernel.ConserveMomentum(row, row + all.Right);
                    continue;
                }

                // Whole vectors of open water reach into the near field, which then overwrites them.
                kernel.ConserveMomentum(row, row + near.Left);
                kernel.ConserveMomentum(row + near.Right / Count * Count, row + all.Right);
                kernel.ConserveHead(row + near.Left, row + near.Right - Count);
                kernel.ConserveHead(row + near.Right - Count, row + near.Right);
            }
        }

        basin.Ambient.HoldEnds(stage.End.Velocity.X);
        grid.MirrorAtWalls(stage.End.Velocity.X);
    }

    /// <summary>
    /// The force with which the hull presses on the water at each face of the near field, over the density: all that
    /// the water gains there beyond what its neighbours and the bed give it. The sum equals the momentum that leaves
    /// any box round the hull, so it needs no pressure on the hull's steep sides, where the grid cannot resolve one.
    /// </summary>
    public IEnumerable<(int I, int J, float Force)> HullPressure(Stage stage, FaceDirection direction)
    {
        FindEnergyAndVorticity(stage.Estimate.Velocity, stage.Speed);
        var near = basin.NearField;
        var kernel = new Kernel(this, direction, stage, default);
        for (var j = Grid.Faces(near, direction).Bottom; j < near.Top; j++)
        {
            for (var i = near.Left; HasFace(near, direction, j) && i < near.Right; i += Count)
            {
                var force = kernel.HullPressure(grid.Index(i, j));
                for (var lane = 0; lane < Math.Min(Count, near.Right - i); lane++)
                    yield return (i + lane, j, force[lane]);
            }
        }
    }

    /// <summary>
    /// Whether a row of faces lies inside the near field. Those on its edges do not, on either side alike.
    /// </summary>
    private static bool HasFace(CellBlock near, FaceDirection direction, int j) =>
        near.HasRow(j) && (direction.IsX || j > near.Bottom);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindEnergyAndVorticity(FaceField velocity, float speed)
    {
        var near = basin.NearField;
        var stride = grid.Stride;
        var energy = kineticEnergy;
        var curl = vorticity;
        var u = velocity.X;
        var v = velocity.Y;
        var perX = grid.AlongX.InverseGap;
        var perY = grid.AlongY.InverseGap;
        for (var j = Math.Max(0, near.Bottom - 1); j < Math.Min(grid.Y.Count, near.Top + 2); j++)
        {
            for (int k = grid.Index(near.Left - 2, j), last = grid.Index(near.Right + 1, j); k <= last; k += Count)
            {
                var along = Upwind(u, k + 1, 1, u[k] + u[k + 1] - All(2 * speed));
                var across = Upwind(v, k + stride, stride, v[k] + v[k + stride]);
                energy[k] = along * (along * 0.5f - All(speed)) + across * across * 0.5f;
                curl[k] = (v[k] - v[k - 1]) * perX[k] - (u[k] - u[k - stride]) * perY[k];
            }
        }
    }

    private Kernel.Geometry GeometryOf(FaceDirection direction) => new(basin, mass, direction, grid.Across(direction));

    /// <summary>
    /// The stencils for the faces of one direction. "Along" is that direction, and "across" the other.
    /// </summary>
    private readonly struct Kernel(MomentumBalance owner, FaceDirection direction, Stage stage, Field friction)
    {
        private readonly Geometry at = owner.GeometryOf(direction);
        private readonly Field start = stage.Start.Velocity[direction];
        private readonly Field estimate = stage.Estimate.Velocity[direction];
        private readonly Field end = stage.End.Velocity[direction];
        private readonly Field energy = owner.kineticEnergy;
        private readonly Field vorticity = owner.vorticity;
        private readonly float turn = direction.IsX ? 1 : -1;
        private readonly float duration = stage.Duration;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void ConserveMomentum(int from, int to)
        {
            for (var k = from; k < to; k += Count)
            {
                var before = k - at.Along;
                var carried = Carried(k, out var traffic);

                // Where more passes through a nearly dry face than it holds, that flow sets its velocity.
                var inverseVolume = Vector<float>.One / Max(at.Volume(k), traffic * (0.375f * duration));
                var depth = (Positive(at.Level[before] - at.Bed[before]) + Positive(at.Level[k] - at.Bed[k])) * 0.5f;
                var perGap = Min(depth * at.Width[k] * inverseVolume, at.InverseGap[k] * 2);
                Store(k, carried * inverseVolume + (at.Level[k] - at.Level[before]) * perGap * at.Gravity);
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void ConserveHead(int from, int to)
        {
            for (var k = from; k < to; k += Count)
                Store(k, Inertia(k) + (at.Level[k] - at.Level[k - at.Along]) * at.InverseGap[k] * at.Gravity);
        }

        public Vector<float> HullPressure(int k)
        {
            var before = k - at.Along;
            var depth = (Positive(at.Level[before] - at.Bed[before]) + Positive(at.Level[k] - at.Bed[k])) * 0.5f;
            var displaced = depth * at.Width[k] - at.Volume(k) * at.InverseGap[k];
            var force =
                Carried(k, out _)
                - at.Volume(k) * Inertia(k)
                + displaced * (at.Level[k] - at.Level[before]) * at.Gravity;
            return Vector.ConditionalSelect(IsWet(k), force, Vector<float>.Zero);
        }

        /// <summary>
        /// The momentum that flows out of the box round a face, less what that water would have at the face's velocity.
        /// </summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private Vector<float> Carried(int k, out Vector<float> traffic)
        {
            var along = at.Along;
            var across = at.Across;
            var own = start[k];
            var back = (at.DischargeAlong[k - along] + at.DischargeAlong[k]) * 0.5f;
            var front = (at.DischargeAlong[k] + at.DischargeAlong[k + along]) * 0.5f;
            var low = (at.DischargeAcross[k - along] + at.DischargeAcross[k]) * 0.5f;
            var high = (at.DischargeAcross[k - along + across] + at.DischargeAcross[k + across]) * 0.5f;
            traffic = Vector.Abs(back) + Vector.Abs(front) + (Vector.Abs(low) + Vector.Abs(high));
            return front * (Upwind(estimate, k + along, along, front) - own)
                - back * (Upwind(estimate, k, along, back) - own)
                + (
                    high * (Upwind(estimate, k + across, across, high) - own)
                    - low * (Upwind(estimate, k, across, low) - own)
                );
        }

        /// <summary>∇(½|u − U|²) + ω × (u − U).</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private Vector<float> Inertia(int k)
        {
            var before = k - at.Along;
            var across = at.Across;
            var flows = at.DischargeAcross;
            var crossing =
                (flows[before] + flows[k] + (flows[before + across] + flows[k + across]))
                * 0.25f
                * at.Width[k]
                / at.Volume(k);
            return (energy[k] - energy[before]) * at.InverseGap[k]
                - crossing * Upwind(vorticity, k + across, across, crossing) * turn;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private void Store(int k, Vector<float> deceleration) =>
            end[k] = Vector.ConditionalSelect(
                IsWet(k),
                Flushed(start[k] + (friction[k] - deceleration) * duration),
                Vector<float>.Zero
            );

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private Vector<int> IsWet(int k) => Vector.GreaterThan(Max(at.Level[k - at.Along], at.Level[k]), at.Sill[k]);

        internal readonly struct Geometry(
            WaterColumns basin,
            MassBalance mass,
            FaceDirection along,
            FaceDirection across
        )
        {
            public readonly int Along = along.Step;
            public readonly int Across = across.Step;
            public readonly float Gravity = basin.Gravity;
            public readonly Field Sill = basin.Bed.Sill[along];
            public readonly Field Width = along.Width;
            public readonly Field InverseGap = along.InverseGap;
            public readonly Field Bed = basin.Bed.Height;
            public readonly Field Level = mass.Level;
            public readonly Field DischargeAlong = mass.Discharge[along];
            public readonly Field DischargeAcross = mass.Discharge[across];
            private readonly Field volume = mass.Volume;

            /// <summary>The water in the box round a face: half of each cell beside it.</summary>
            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            public Vector<float> Volume(int k) => Max((volume[k - Along] + volume[k]) * 0.5f, All(MinVolume));
        }
    }
}
