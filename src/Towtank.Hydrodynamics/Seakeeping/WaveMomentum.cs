using System.Numerics;
using Towtank.Hydrodynamics.Panels;
using Towtank.Numerics;

namespace Towtank.Hydrodynamics.Seakeeping;

/// <summary>
/// Added resistance from the momentum of the waves that the hull sends out, which is Maruo's formula: R = Σ Q (k − k₀).
/// Q is the rate at which a wave carries action away, k its wavenumber along x, and k₀ the incident wave's. It reads
/// nothing at the hull, where corners make the pressure singular, and it holds in any cross-section of the tank.
/// </summary>
internal static class WaveMomentum
{
    /// <summary>
    /// Every wave ends where the surface absorbs it. There the undamped condition leaves a remainder
    /// e = (−iω − U ∂x)² φ / g + φ_z, and a unit of area takes Q = ½ ρ Im(φ* e) and Q k = ½ ρ Im((−i φ_x)* e).
    /// </summary>
    public static double Resistance(SurfaceFlow flow, SeakeepingCase seakeeping, double incidentWavenumber)
    {
        var panelling = flow.Panelling;
        var lattice = panelling.Lattice;
        var collar = panelling.Collar.Cells;
        var water = seakeeping.Tow.Water;
        var speed = seakeeping.Tow.Speed;
        var frequency = seakeeping.Encounter.Frequency;

        var stencil = seakeeping.Scheme.CentralWeights();
        var slope = AlongX(flow.Potential, lattice, stencil);
        var curvature = AlongX(slope, lattice, stencil);
        var margin = 2 * stencil.Max(each => each.Ahead);
        var sum = 0.0;
        for (var strip = 0; strip < panelling.SurfaceStrips.End; strip++)
        {
            var area = lattice.Spacing * (lattice.Strips[strip].To - lattice.Strips[strip].From);
            for (var column = margin; column < lattice.Columns - margin; column++)
            {
                if (collar.Columns.Contains(column) && collar.Strips.Contains(strip))
                    continue;
                var cell = column * lattice.Width + strip;
                var potential = flow.Potential[cell];
                var acceleration =
                    -frequency * frequency * potential
                    + new Complex(0, 2 * frequency * speed) * slope[cell]
                    + speed * speed * curvature[cell];
                var remainder = acceleration / water.Gravity + flow.Vertical[cell];
                var weighted = -Complex.ImaginaryOne * slope[cell] - incidentWavenumber * potential;
                sum += area * (Complex.Conjugate(weighted) * remainder).Imaginary;
            }
        }

        return panelling.Sides * water.Density / 2 * sum;
    }

    /// <summary>∂/∂x. It is incomplete in the columns whose stencil passes an end of the lattice.</summary>
    private static ComplexArray AlongX(
        ComplexArray values,
        Lattice lattice,
        IReadOnlyList<(int Ahead, double Weight)> stencil
    )
    {
        var derivative = new ComplexArray(lattice.Cells);
        foreach (var (ahead, weight) in stencil)
        {
            var shift = ahead * lattice.Width;
            for (var part = 0; part < 2; part++)
            {
                var reached = derivative.Part(part).Slice(Math.Max(0, shift), lattice.Cells - Math.Abs(shift));
                Vectors.AddScaled(reached, (float)(weight / lattice.Spacing), values.Part(part)[Math.Max(0, -shift)..]);
            }
        }

        return derivative;
    }
}
