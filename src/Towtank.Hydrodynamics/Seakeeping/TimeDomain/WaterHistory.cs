using Towtank.Hydrodynamics.Panels;
using Towtank.Numerics;

namespace Towtank.Hydrodynamics.Seakeeping.TimeDomain;

/// <summary>The disturbed water at one time level.</summary>
/// <param name="Potential">φ at the lattice's points.</param>
/// <param name="Vertical">φ_z there.</param>
/// <param name="Level">−g ζ there.</param>
/// <param name="OnHull">Each of <see cref="Measures.OnHull"/> on every panel, one quantity after another.</param>
internal sealed record WaterState(
    float[] Potential,
    float[] Vertical,
    float[] Level,
    float[] Strengths,
    float[] OnHull,
    bool HasConverged
)
{
    private IEnumerable<float[]> Arrays => [Potential, Vertical, Level, Strengths, OnHull];

    public void Add(float scale, WaterState other)
    {
        foreach (var (sum, term) in Arrays.Zip(other.Arrays))
            Vectors.AddScaled(sum, scale, term);
    }
}

/// <summary>All that a step needs of the water's past. It starts as still water.</summary>
internal sealed class WaterHistory(int cells)
{
    public LastThreeLevels Potential { get; } = new(cells);

    public LastThreeLevels Level { get; } = new(cells);

    public LastThreeLevels Strengths { get; } = new(cells);

    public void Add(WaterState latest)
    {
        Potential.Add(latest.Potential);
        Level.Add(latest.Level);
        Strengths.Add(latest.Strengths);
    }
}
