using System.Numerics.Tensors;
using Towtank.Numerics;

namespace Towtank.Hydrodynamics.Panels;

/// <summary>A real boundary-value problem on a panelling, less its right-hand side.</summary>
/// <param name="Condition">Holds in every active cell of the lattice.</param>
internal sealed record PanelProblem(Panelling Panelling, Measures Measures, LatticeCondition Condition)
{
    public Constraint? Constraint { get; init; }

    /// <summary>Heeded by <see cref="LatticeSolver"/> alone.</summary>
    public IUnevenBottom? Bottom { get; init; }

    /// <summary>
    /// Adds the condition's values in every active cell to <paramref name="rows"/>, and then puts the constraint among
    /// them.
    /// </summary>
    public void AddRows(float[][] channels, Span<float> rows)
    {
        Condition.AddOnLattice(Panelling, channels, rows);
        if (Constraint is not { } constraint)
            return;
        var measured = new float[Panelling.Lattice.Cells];
        constraint.Measure.AddOnLattice(Panelling, channels, measured);
        var share = TensorPrimitives.Sum<float>(measured) - TensorPrimitives.Dot<float>(constraint.Freed, rows);
        Vectors.AddScaled(rows, share, constraint.Freed);
    }
}

/// <summary>
/// A bottom that changes along the tank, and so alters the conditions on the strips below the surface. It may move
/// between solves.
/// </summary>
internal interface IUnevenBottom
{
    /// <summary>Clears the strengths of the cells in which there is nothing.</summary>
    void Restrict(Span<float> strengths);

    /// <summary>
    /// Turns the rows of those strips, which hold φ_z, into the bottom's own. It is linear in the flow and its
    /// strengths.
    /// </summary>
    void Amend(float[][] channels, ReadOnlySpan<float> strengths, Span<float> rows);
}

/// <summary>
/// One more equation, that a measure summed over the cells be zero.
/// It takes the place of one combination of the straight cells' conditions.
/// </summary>
/// <param name="Freed">That combination, as a unit vector over the lattice.</param>
internal sealed record Constraint(LatticeCondition Measure, float[] Freed);

/// <summary>What the boundary conditions must come to.</summary>
/// <param name="Hull">The normal velocity on each hull panel, and then on each ring of a vortex sheet.</param>
/// <param name="Lattice">The condition's value in each cell; null where it is zero throughout.</param>
internal sealed record Forcing(float[] Hull, float[]? Lattice = null);
