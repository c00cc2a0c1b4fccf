using System.Numerics;
using System.Runtime.CompilerServices;
using static Towtank.Hydrodynamics.Bank.ShallowWater.KernelMath;

namespace Towtank.Hydrodynamics.Bank.ShallowWater;

/// <summary>
/// The room that the water has: the bed below it and, once a <see cref="FloatingHull"/> is placed, the hull above it.
/// </summary>
internal sealed class WaterColumns(Grid grid, Bed bed, double gravity, double current = 0)
{
    public Grid Grid => grid;

    public Bed Bed => bed;

    public float Gravity { get; } = (float)gravity;

    public UndisturbedWater Ambient { get; } = new(grid, bed, gravity, current);

    /// <summary>The rate at which the water is drawn back to its ambient state, in 1/s.</summary>
    public Field Absorption { get; init; } = grid.NewField();

    /// <summary>
    /// The cells in and around the hull. It is at least one vector long, and clear of both ends of the grid.
    /// </summary>
    public CellBlock NearField { get; set; }

    /// <summary>The share of each cell that has a free surface.</summary>
    public Field Open { get; } = grid.NewField((_, _) => 1);

    public FaceField OpenFace { get; } = new(grid.NewField((_, _) => 1), grid.NewField((_, _) => 1));

    /// <summary>The depth that the hull takes from each cell.</summary>
    public Field Thickness { get; } = grid.NewField();

    /// <summary>The depth that the hull takes from each face.</summary>
    public FaceField Blocked { get; } = grid.NewFaceField();

    /// <summary>
    /// The rise in each cell for a unit volume let in: one over its area in open water, and more under the hull.
    /// </summary>
    public Field Stiffness { get; } = grid.InverseArea.Copy();

    /// <summary>Puts the grid's x = 0 at <paramref name="position"/> along the waterway.</summary>
    public void MoveTo(double position)
    {
        bed.MoveTo(position);
        Ambient.Renew();
    }

    /// <summary>The depth of water between the bed and the surface or the hull.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<float> Depth(int k, Vector<float> rise) =>
        Positive(Positive(-bed.Height[k]) + Open[k] * rise - Thickness[k]);
}
