using System.Numerics;
using Towtank.Hydrodynamics.Panels;
using Towtank.Numerics;

namespace Towtank.Hydrodynamics.Seakeeping;

/// <summary>A solved flow that carries waves away from the hull.</summary>
/// <param name="OnHull">On both sides of the hull.</param>
/// <param name="Sources">
/// The border's strengths on each lattice that holds a part of the flow. All its waves follow from them.
/// </param>
internal sealed record OutgoingFlow(
    HarmonicFlow[] OnHull,
    IReadOnlyList<(WaveLattice Lattice, ComplexArray Strengths)> Sources
)
{
    /// <summary>This flow plus so many times another.</summary>
    public OutgoingFlow Plus(Complex factor, OutgoingFlow other)
    {
        var sources = Sources.ToList();
        foreach (var (lattice, strengths) in other.Sources)
        {
            var sum = new ComplexArray(strengths.Count);
            var own = sources.Find(part => part.Lattice == lattice).Strengths;
            for (var i = 0; i < sum.Count; i++)
                sum[i] = (own?[i] ?? 0) + factor * strengths[i];
            sources.RemoveAll(part => part.Lattice == lattice);
            sources.Add((lattice, sum));
        }

        return new OutgoingFlow(HarmonicFlow.Sum(OnHull, factor, other.OnHull), sources);
    }

    /// <summary>Each part of the flow on the free surface.</summary>
    public IEnumerable<SurfaceFlow> OnSurface() => Sources.Select(part => part.Lattice.OnSurface(part.Strengths));

    public WaveField Pattern(string name) =>
        Sources.Select(part => part.Lattice.Pattern(name, part.Strengths)).Aggregate(SymmetryParts.Join);
}
