using Towtank.Geometry.Hulls;
using Towtank.Hydrodynamics.Panels;
using Towtank.Hydrodynamics.Steady.ThinShip;
using Towtank.Numerics;

namespace Towtank.Hydrodynamics.Steady.WaveEnergy;

/// <summary>
/// The resistance as the energy of the waves astern, which cannot be negative. By Green's identity each free wave of
/// the tank has the Kochin amplitude A = 4π ∫ σ ψ e^(ikx) dS + ∬ r ψ e^(ikx) dx dy, from the hull's sources and the
/// surface's, and R = ρ Σ |A|² / (2 lag). The waves are exact, so neither the lattice's damping nor its ends enter.
/// </summary>
internal static class WaveResistance
{
    /// <summary>k in radians a column. From the first to the second, waves become too short for the columns.</summary>
    private const double AlongCarried = 1.6;
    public const double AlongLost = 2.6;

    /// <summary>κ in radians a column. From the first to the second, waves become too shallow for the panels.</summary>
    private const double TotalCarried = 5;
    private const double TotalLost = 9;

    /// <summary>
    /// The most that a slow ship's Cw changes from grid to grid, as measured on four ships and rounded up. It
    /// comes from the stern, where the surface meets the hull at a shallow angle.
    /// </summary>
    private const double ShipNoise = 2e-4;

    /// <param name="waves">The flow, or the part of it that has the waves.</param>
    public static double Coefficient(SteadyCase steady, Panelling panelling, PanelSolution waves)
    {
        var tow = steady.Tow;
        var spacing = panelling.Lattice.Spacing;
        if (spacing / tow.Nu >= AlongLost)
            return 0;

        var hull = new HullSources(tow, panelling, waves.HullStrengths);
        var surface = new SurfaceSources(tow, panelling, Missed(steady, panelling, waves));
        var sum = 0.0;
        foreach (var mode in Parities(panelling).SelectMany(parity => TankModes.Of(tow, parity, TotalLost / spacing)))
        {
            var share = ShareCarried(mode.Along, tow, spacing);
            if (share == 0)
                continue;
            var amplitude = panelling.Sides * (4 * Math.PI * hull.Integral(mode) + surface.Integral(mode)).Magnitude;
            sum += share * amplitude * amplitude / (2 * mode.Lag);
        }

        return tow.Water.Density * sum * Math.Pow(VolumeOverPanelled(panelling), 2) / tow.ReferenceForce;
    }

    /// <summary>
    /// The Cw that thin-ship theory gives to the waves which <see cref="Coefficient"/> leaves out. That theory
    /// overstates the short waves of a hull with any breadth, so this bounds them.
    /// </summary>
    public static double LeftOut(Tow tow, double spacing, SolveContext context)
    {
        var openWater = tow with { Tank = Geometry.Tank.OpenWater, LateralOffset = 0 };
        var slowest = ThinShipSolver.MinFroudeNumber * Math.Sqrt(tow.Water.Gravity * tow.Hull.Length);
        var bounding = openWater with { Speed = Math.Max(tow.Speed, slowest) };
        var waves = new FreeWaves(HullSpectrum.Of(tow.Hull, context.Cache), bounding, double.PositiveInfinity)
        {
            Counted = along => 1 - ShareCarried(along, bounding, spacing),
        };
        return 2 * waves.Resistance(context.Cancellation) / tow.Hull.Hydrostatics.WettedArea;
    }

    /// <summary>What is uncertain in Cw besides the waves that are left out.</summary>
    public static double GridNoise(Hull hull) => hull is OutlinedHull ? ShipNoise : 0;

    /// <summary>r = (U²/g) φ_xx + φ_z at the lattice's straight points. What the beach damps is not counted.</summary>
    private static float[] Missed(SteadyCase steady, Panelling panelling, PanelSolution waves)
    {
        var surface = new NeumannKelvinCondition(steady.Tow, panelling, steady.Scheme);
        var missed = new float[panelling.Lattice.Cells];
        surface.Unfiltered().AddOnLattice(panelling, waves.OnStraightLattice(panelling), missed);

        // On a smooth slender hull, what the sawtooth filter damps are real diverging waves, so they are given back.
        // On a ship it is mostly what the collar sheds at the ends.
        if (steady.Tow.Hull is not OutlinedHull)
            surface.Filter().AddOnLattice(panelling, waves.OnLattice, missed);
        return missed;
    }

    /// <summary>How much of a wave's energy counts, on columns of a given length.</summary>
    private static double ShareCarried(double along, Tow tow, double spacing)
    {
        // Any wave short enough to be cut off is a deep-water wave, with κ = ν k².
        var total = tow.Nu * along * along;
        var lostAlong = SmoothStep.Between(along * spacing, AlongCarried, AlongLost);
        var lostDownwards = SmoothStep.Between(total * spacing, TotalCarried, TotalLost);
        return (1 - lostAlong) * (1 - lostDownwards);
    }

    /// <summary>
    /// Flat panels cut inside a curved hull, and the waves' height goes with the volume. A ship's panels are placed so
    /// as to keep its volume.
    /// </summary>
    private static double VolumeOverPanelled(Panelling panelling)
    {
        if (panelling.Hull is OutlinedHull or SunkenHull { AtRest: OutlinedHull })
            return 1;
        var panelled = panelling.Sides * panelling.HullPanels.Sum(panel => panel.VectorArea.Z * panel.Centroid.Z);
        return panelling.Hull.Hydrostatics.Volume / panelled;
    }

    private static Parity[] Parities(Panelling panelling) =>
        panelling.Mirrors.Symmetry switch
        {
            Symmetry.Even => [Parity.Even],
            Symmetry.Odd => [Parity.Odd],
            _ => [Parity.Even, Parity.Odd],
        };
}
