using System.Numerics.Tensors;

namespace Towtank.Hydrodynamics.Panels;

/// <summary>A solved flow.</summary>
/// <param name="OnLattice">By channel, at every point of the lattice.</param>
/// <param name="Residual">The size of what the conditions miss, over the size of their forcing.</param>
internal sealed record PanelSolution(HullFlow OnHull, float[][] OnLattice, int Iterations, double Residual) : ISetup
{
    /// <summary>A residual above this would show in the forces.</summary>
    public const double WorstResidual = 1e-3;

    /// <summary>The density of the hull's sources. A steady solve gives it.</summary>
    public float[] HullStrengths { get; init; } = [];

    /// <summary>
    /// By channel, at the points that the collar's patch would have if its strips were straight. Some lie inside the
    /// hull. A steady solve gives it.
    /// </summary>
    public float[][] OnStraightPatch { get; init; } = [];

    /// <summary>Of all the singularities. A steady solve gives them.</summary>
    public Strengths Strengths { get; init; } = new([], []);

    public long Bytes =>
        sizeof(float) * OnLattice.Concat(OnStraightPatch).Append(Strengths.Lattice).Sum(channel => channel.LongLength);

    /// <summary>The sum of two flows on the same panels.</summary>
    public PanelSolution Plus(PanelSolution other) =>
        Combined(other, Add) with
        {
            Iterations = Iterations + other.Iterations,
            Residual = Math.Max(Residual, other.Residual),
        };

    public PanelSolution Times(float factor) =>
        Combined(this, (values, _) => Array.ConvertAll(values, value => factor * value));

    /// <summary>By channel, at every point of a lattice with straight strips.</summary>
    public float[][] OnStraightLattice(Panelling panelling) => [.. OnLattice.Zip(OnStraightPatch, (bent, patch) =>
            {
                float[] straight = [.. bent];
                panelling.Collar.Patch.Write(patch, straight, panelling.Lattice.Width);
                return straight;
            })];

    /// <summary>Why a solve with this residual is not to be trusted, or null.</summary>
    public static string? DoubtAbout(double residual, int iterations) =>
        residual <= WorstResidual
            ? null
            : FormattableString.Invariant(
                $"the solver did not converge: the residual is {residual:G2} after {iterations} steps; try another grid"
            );

    private static float[] Add(float[] first, float[] second)
    {
        float[] sum = [.. first];
        TensorPrimitives.Add(sum, second, sum);
        return sum;
    }

    private PanelSolution Combined(PanelSolution other, Func<float[], float[], float[]> combine) =>
        this with
        {
            OnHull = OnHull.Combined(other.OnHull, combine),
            OnLattice = [.. OnLattice.Zip(other.OnLattice, combine)],
            Strengths = new(
                combine(Strengths.Border, other.Strengths.Border),
                combine(Strengths.Lattice, other.Strengths.Lattice)
            ),
            HullStrengths = combine(HullStrengths, other.HullStrengths),
            OnStraightPatch = [.. OnStraightPatch.Zip(other.OnStraightPatch, combine)],
        };
}
