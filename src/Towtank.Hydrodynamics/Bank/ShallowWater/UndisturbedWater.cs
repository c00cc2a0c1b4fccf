using System.Numerics;
using static Towtank.Hydrodynamics.Bank.ShallowWater.KernelMath;

namespace Towtank.Hydrodynamics.Bank.ShallowWater;

/// <summary>
/// The water as it would be with no ship: what a run starts from, and what the ends of the grid hold it to. A current
/// is even across the waterway, and carries the same discharge and head through every section as through the first.
/// </summary>
internal sealed class UndisturbedWater(Grid grid, Bed bed, double gravity, double current)
{
    private bool isFound;

    /// <summary>The velocity along x in the first section.</summary>
    public float Current => (float)current;

    public FlowState State { get; } = new(grid.NewField(), grid.NewFaceField());

    /// <summary>Follows the bed to where it now lies.</summary>
    public void Renew()
    {
        if (current == 0 || (isFound && !bed.Slides))
            return;
        isFound = true;
        var rise = State.Rise;
        var u = State.Velocity.X;
        var depth = bed.FaceDepth.X;
        var width = grid.AlongX.Width;
        var discharge = All((float)(current * bed.FirstArea));
        for (var i = 0; i <= grid.X.Count; i += Count)
        {
            var area = Vector<float>.Zero;
            for (var j = 0; j < grid.Y.Count; j++)
                area += depth[grid.Index(i, j)] * width[grid.Index(i, j)];
            var velocity = bed.Slides ? discharge / area : All(Current);
            var head = (All(Current * Current) - velocity * velocity) * (float)(0.5 / gravity);
            for (var j = 0; j < grid.Y.Count; j++)
            {
                var k = grid.Index(i, j);
                var wet = Vector.GreaterThan(depth[k], Vector<float>.Zero);
                u[k] = Vector.ConditionalSelect(wet, velocity, Vector<float>.Zero);
                rise[k] = Vector.ConditionalSelect(wet, Max(head, -depth[k]), Vector<float>.Zero);
            }
        }
    }

    /// <summary>Lets the current in and out through the first and the last face of every row.</summary>
    public void HoldEnds(Field u)
    {
        var ambient = State.Velocity.X.Values;
        for (var j = 0; j < grid.Y.Count; j++)
        {
            var first = grid.Index(0, j);
            var last = grid.Index(grid.X.Count, j);
            u.Values[first - 1] = u.Values[first] = ambient[first];
            u.Values[last + 1] = u.Values[last] = ambient[last];
        }
    }
}
