namespace Towtank.Hydrodynamics.Panels;

/// <summary>A solved flow.</summary>
/// <param name="OnLattice">By channel, at every point of the lattice.</param>
/// <param name="Residual">The size of what the conditions miss, over the size of their forcing.</param>
internal sealed record PanelSolution(HullFlow OnHull, float[][] OnLattice, int Iterations, double Residual)
{
    /// <summary>A residual above this would show in the forces.</summary>
    public const double WorstResidual = 1e-3;

    /// <summary>Why a solve with this residual is not to be trusted, or null.</summary>
    public static string? DoubtAbout(double residual, int iterations) =>
        residual <= WorstResidual
            ? null
            : FormattableString.Invariant(
                $"the solver did not converge: the residual is {residual:G2} after {iterations} steps; try another grid"
            );
}
