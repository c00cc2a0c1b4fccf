using System.Numerics;
using Towtank.Hydrodynamics.Panels;
using Towtank.Numerics;

namespace Towtank.Hydrodynamics.Seakeeping;

/// <summary>The undisturbed wave of unit amplitude, with its crest at the origin at time zero.</summary>
/// <param name="OnHull">On the whole hull's panels.</param>
/// <param name="WavenumberAlongX">Negative for a wave that travels astern.</param>
internal sealed record IncidentFlow(HarmonicFlow[] OnHull, double WavenumberAlongX)
{
    /// <param name="lattice">Gives the endless lattice of the even flows. Only a guided wave needs it.</param>
    public static IncidentFlow On(OscillatingHull hull, SeakeepingCase seakeeping, Func<WaveLattice> lattice)
    {
        var encounter = seakeeping.Encounter;
        if (IsGuided(seakeeping))
            return GuidedWave.Along(lattice(), seakeeping.Tow, encounter);
        var onHull = Array.ConvertAll(hull.Surface.Centroids, point => Plane(seakeeping.Tow, encounter, point));
        return new IncidentFlow(onHull, encounter.Wavenumber * Math.Cos(encounter.Heading));
    }

    /// <summary>Whether the wave is a <see cref="GuidedWave"/> and not a plane one.</summary>
    public static bool IsGuided(SeakeepingCase seakeeping) =>
        seakeeping.Tow.Tank.FalseBottom is not null && seakeeping.Encounter.IsLongitudinal;

    /// <summary>φ = −(i g / ω) cosh k(z + h) / cosh kh · e^(i k (x cos β + y sin β)).</summary>
    public static HarmonicFlow Plane(Tow tow, WaveEncounter encounter, Point3 at)
    {
        var k = Math.Abs(encounter.Wavenumber);
        var depth = tow.Tank.DepthUnderShip;
        var kx = encounter.Wavenumber * Math.Cos(encounter.Heading);
        var ky = encounter.IsLongitudinal ? 0 : encounter.Wavenumber * Math.Sin(encounter.Heading);
        var phase = Complex.FromPolarCoordinates(1, kx * at.X + ky * at.Y);
        var onSurface = new Complex(0, -tow.Water.Gravity / encounter.IntrinsicFrequency) * phase;

        // The ratio of hyperbolic cosines as decaying exponentials, which hold in deep water too.
        var scale = onSurface / (1 + Math.Exp(-2 * k * depth));
        var direct = Math.Exp(k * at.Z);
        var reflected = Math.Exp(-k * (at.Z + 2 * depth));
        var potential = scale * (direct + reflected);
        var vertical = k * scale * (direct - reflected);
        return new HarmonicFlow(
            potential,
            new ComplexVector(new Complex(0, kx) * potential, new Complex(0, ky) * potential, vertical)
        );
    }

    /// <summary>
    /// What a panelling's part of the wave leaves of the condition in each of the collar's cells. The wave obeys the
    /// uniform stream's condition, so that is nothing unless the stream goes round the hull.
    /// </summary>
    public Complex[] LeftInCollar(SeakeepingCase seakeeping, Panelling panelling)
    {
        var collar = panelling.Collar;
        if (!seakeeping.FollowsHull)
            return new Complex[collar.Cells.Cells];

        var onPatch = Array.ConvertAll(panelling.Points(collar.Patch), point =>
            panelling.PartOf(OnSurface(seakeeping), point)
        );
        var potential = ComplexArray.Of(Array.ConvertAll(onPatch, flow => flow.Potential));
        var vertical = ComplexArray.Of(Array.ConvertAll(onPatch, flow => flow.Velocity.Z));
        var left = new ComplexArray(collar.Cells.Cells);
        new WaveCondition(seakeeping, panelling, null).InCollar().Write(potential, vertical, left);
        return [.. Enumerable.Range(0, left.Count).Select(cell => left[cell])];
    }

    /// <summary>φ and φ_z on the surface near the hull, where a guided wave is as good as plane.</summary>
    private Func<Point3, HarmonicFlow> OnSurface(SeakeepingCase seakeeping)
    {
        var encounter = seakeeping.Encounter;
        var gravity = seakeeping.Tow.Water.Gravity;
        var frequency = encounter.Frequency + seakeeping.Tow.Speed * WavenumberAlongX;
        var across = encounter.Wavenumber * Math.Sin(encounter.Heading);
        return at =>
        {
            var phase = Complex.FromPolarCoordinates(1, WavenumberAlongX * at.X + across * at.Y);
            var potential = new Complex(0, -gravity / frequency) * phase;
            return new HarmonicFlow(potential, new ComplexVector(0, 0, frequency * frequency / gravity * potential));
        };
    }
}
