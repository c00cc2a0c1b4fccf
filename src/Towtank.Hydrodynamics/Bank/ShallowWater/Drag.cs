using System.Numerics;
using System.Runtime.CompilerServices;
using static Towtank.Hydrodynamics.Bank.ShallowWater.KernelMath;

namespace Towtank.Hydrodynamics.Bank.ShallowWater;

/// <summary>
/// The slow forces on the water, found once a step: friction, eddy viscosity, and the pull of the absorbing zones.
/// </summary>
internal sealed class Drag(WaterColumns basin, Friction friction, Roughness roughness)
{
    /// <summary>Elder's depth-averaged eddy viscosity is this times u* h: von Kármán's constant over six.</summary>
    private const float ElderConstant = 0.41f / 6;

    /// <summary>The greatest ν Δt/Δ², a fifth of the limit of explicit diffusion in two dimensions.</summary>
    private const float MaxDiffusionNumber = 0.05f;

    /// <summary>Friction takes at most this share of a velocity in one step, so it cannot turn the water.</summary>
    private const float MaxBraking = 0.5f;

    /// <summary>In m³. It keeps a dry face from dividing by zero.</summary>
    private const float MinVolume = 1e-20f;

    private readonly Grid grid = basin.Grid;
    private readonly Field volume = basin.Grid.NewField();

    /// <summary>The eddy viscosity times the depth, in each cell.</summary>
    private readonly Field mixing = basin.Grid.NewField();

    public FaceField Acceleration { get; } = basin.Grid.NewFaceField();

    public void Find(FlowState state, float speed, float timeStep)
    {
        FindMixing(state, speed, timeStep);
        foreach (var direction in grid.Directions)
            Accelerate(direction, state.Velocity, speed, timeStep);
        BrakeCrossFlow(state.Velocity.Y, timeStep);
    }

    /// <summary>
    /// The force of the water on the hull's skin and keel at face <paramref name="k"/>, over the density.
    /// </summary>
    public float OnHull(FaceDirection direction, int k, FaceField velocity, float speed)
    {
        var along = direction.Step;
        var across = grid.Across(direction).Step;
        var relative = velocity[direction][k] - All(direction.IsX ? speed : 0);
        var crossing = Crossing(velocity[grid.Across(direction)], k, along, across) - All(direction.IsX ? 0 : speed);
        var keel = direction.IsX ? default : roughness.Keel[k] * Vector.Abs(relative);
        return (((roughness.Hull[k - along] + roughness.Hull[k]) * 0.5f * Hypot(relative, crossing) + keel) * relative)[
            0
        ];
    }

    /// <summary>The other component of the velocity, at a face.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> Crossing(Field other, int k, int along, int across) =>
        (other[k - along] + other[k] + (other[k - along + across] + other[k + across])) * 0.25f;

    private void BrakeCrossFlow(Field v, float timeStep)
    {
        var acceleration = Acceleration.Y;
        for (int k = grid.Index(0, roughness.KeelRow), end = k + grid.X.Count; k < end; k += Count)
        {
            var mass = Max((volume[k - grid.Stride] + volume[k]) * 0.5f, All(MinVolume));
            acceleration[k] -= Min(roughness.Keel[k] * Vector.Abs(v[k]) / mass, All(MaxBraking / timeStep)) * v[k];
        }
    }

    /// <summary>Smagorinsky's (C Δ)² |S| and Elder's term, held below what an explicit step can bear.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindMixing(FlowState state, float speed, float timeStep)
    {
        var u = state.Velocity.X;
        var v = state.Velocity.Y;
        var stride = grid.Stride;
        var hull = roughness.Hull;
        var ground = roughness.Ground;
        var dx = grid.AlongY.Width;
        var dy = grid.AlongX.Width;
        var area = grid.Area;
        var inverseArea = grid.InverseArea;
        var water = volume;
        var mixed = mixing;
        var smagorinsky = (float)Math.Pow(friction.Smagorinsky, 2);
        var elder = (float)friction.Elder * ElderConstant;
        for (var j = 0; j < grid.Y.Count; j++)
        {
            for (int k = grid.Index(0, j), end = k + grid.X.Count; k < end; k += Count)
            {
                // Each rate of strain is times the cell's area, which is Δ².
                var stretchX = (u[k + 1] - u[k]) * dy[k];
                var stretchY = (v[k + stride] - v[k]) * dx[k];
                var shear =
                    (
                        (u[k + stride] + u[k + stride + 1] - (u[k - stride] + u[k - stride + 1])) * dx[k]
                        + (v[k + 1] + v[k + stride + 1] - (v[k - 1] + v[k + stride - 1])) * dy[k]
                    ) * 0.25f;
                var strain = Vector.SquareRoot((stretchX * stretchX + stretchY * stretchY) * 2 + shear * shear);

                var along = (u[k] + u[k + 1]) * 0.5f;
                var across = (v[k] + v[k + stride]) * 0.5f;
                var past = along - All(speed);
                var stress = hull[k] * (past * past + across * across) + ground[k] * (along * along + across * across);
                var depth = basin.Depth(k, state.Rise[k]);
                var viscosity = strain * smagorinsky + Vector.SquareRoot(stress * inverseArea[k]) * depth * elder;
                var narrow = Min(dx[k], dy[k]);
                mixed[k] = depth * Min(viscosity, narrow * narrow * (MaxDiffusionNumber / timeStep));
                water[k] = depth * area[k];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Accelerate(FaceDirection direction, FaceField velocity, float speed, float timeStep)
    {
        var sideways = grid.Across(direction);
        var along = direction.Step;
        var across = sideways.Step;
        var faces = Grid.Faces(grid.Cells, direction);
        var own = velocity[direction];
        var other = velocity[sideways];
        var acceleration = Acceleration[direction];
        var absorption = basin.Absorption;
        var width = direction.Width;
        var length = sideways.Width;
        var perGap = sideways.InverseGap;
        var inverseArea = grid.InverseArea;
        var hull = roughness.Hull;
        var ground = roughness.Ground;
        var water = volume;
        var mixed = mixing;
        var hullAlong = All(direction.IsX ? speed : 0);
        var hullAcross = All(direction.IsX ? 0 : speed);
        var current = basin.Ambient.State.Velocity[direction];
        for (var j = faces.Bottom; j < faces.Top; j++)
        {
            for (int k = grid.Index(0, j), end = k + grid.X.Count; k < end; k += Count)
            {
                var before = k - along;
                var u = own[k];
                var ambient = current[k];
                var here = Min(mixed[before], mixed[k]);
                var stretching =
                    mixed[k] * inverseArea[k] * (own[k + along] - u)
                    - mixed[before] * inverseArea[before] * (u - own[before]);
                var shearing =
                    Min(here, Min(mixed[before + across], mixed[k + across]))
                        * perGap[k + across]
                        * (own[k + across] - u)
                    - Min(here, Min(mixed[before - across], mixed[k - across])) * perGap[k] * (u - own[k - across]);
                var viscous = stretching * width[k] * width[k] + shearing * (length[before] + length[k]) * 0.5f;

                // Friction may stop the water within a step, but not turn it. A slope that the grid omits drives the
                // current.
                var crossing = Crossing(other, k, along, across);
                var mass = (water[before] + water[k]) * 0.5f;
                var most = mass * (MaxBraking / timeStep);
                var grip = (ground[before] + ground[k]) * 0.5f;
                var skin =
                    Min(most, (hull[before] + hull[k]) * 0.5f * Hypot(u - hullAlong, crossing - hullAcross))
                    * (u - hullAlong);
                var bed = Min(most, grip * Hypot(u, crossing)) * u - Min(most, grip * Vector.Abs(ambient)) * ambient;
                acceleration[k] =
                    (viscous - skin - bed) / Max(mass, All(MinVolume))
                    - (absorption[before] + absorption[k]) * 0.5f * (u - ambient);
            }
        }
    }
}
