using Towtank.Geometry;
using Towtank.Hydrodynamics.Steady.ThinShip;

namespace Towtank.Hydrodynamics.Steady.WaveEnergy;

/// <summary>The free waves that a steady tow can leave behind it, between walls or in open water.</summary>
internal static class TankModes
{
    /// <summary>
    /// In ship lengths. In deep water, waves that walls so far apart reflect come back well astern of the ship, so the
    /// sum over their modes equals the integral in open water.
    /// </summary>
    private const double OpenBreadth = 4;

    /// <summary>The same in U²/g, for transverse waves that are longer than the ship.</summary>
    private const double OpenBreadthForLongWaves = 12;

    /// <summary>Near the critical speed the wedge opens, and the walls must be up to this much further apart.</summary>
    private const double MaxWidening = 10;

    /// <summary>A wave feels a plate as e^(−κ (2H − T)): down from the surface, and up to the keel.</summary>
    private const double PlateFeltUpTo = 6.5;

    /// <summary>A plate also changes a wave's group velocity, by 4κH e^(−2κH). That is 0.04 % at this κH.</summary>
    private const double PlateSlowsUpTo = 5.5;

    /// <summary>The cost of a plate's modes grows as the fourth power of their number.</summary>
    private const int MaxPlateModes = 160;

    /// <summary>The modes of one parity, up to a wavenumber κ.</summary>
    public static IEnumerable<WaveMode> Of(Tow tow, Parity parity, double maxWavenumber)
    {
        var tank = WithinReach(tow);
        var harmonics = CrossHarmonic.Between(tank.Breadth, parity);
        var feltUpTo = tank.FalseBottom is { } plate
            ? Math.Max(PlateFeltUpTo / (2 * plate.Depth - tow.Hull.Draught), PlateSlowsUpTo / plate.Depth)
            : 0;
        var overPlate = harmonics
            .TakeWhile(harmonic => SteadyWave.With(harmonic.Across, tow.Nu, tank.Depth).Total < feltUpTo)
            .Take(MaxPlateModes)
            .Count();
        if (overPlate > 0)
        {
            foreach (var mode in new PlateModes(tank, tow.Nu, parity, overPlate).All())
                yield return mode;
        }

        foreach (var harmonic in harmonics.Skip(overPlate))
        {
            var wave = SteadyWave.With(harmonic.Across, tow.Nu, tank.Depth);
            if (wave.Total > maxWavenumber)
                yield break;
            if (wave.Along > 0)
                yield return OverFlatBottom(harmonic, wave, tank);
        }
    }

    /// <summary>cosh κ(z + h) / cosh κh, on a harmonic.</summary>
    public static ModeTerm FlatTerm(CrossHarmonic harmonic, double total, double size, Tank tank)
    {
        var fromSurface = size / (1 + Math.Exp(-2 * total * tank.Depth));
        var fromBottom = tank.HasBottom ? fromSurface * Math.Exp(-total * (2 * tank.Depth - tank.DepthUnderShip)) : 0;
        return new ModeTerm(harmonic, total, fromSurface, fromBottom, size);
    }

    private static WaveMode OverFlatBottom(CrossHarmonic harmonic, SteadyWave wave, Tank tank) =>
        new(wave.Along, wave.Lag, [FlatTerm(harmonic, wave.Total, 1, tank)]);

    /// <summary>The tank with its walls brought in as far as they can come without changing the resistance.</summary>
    private static Tank WithinReach(Tow tow)
    {
        var fromCritical = Math.Min(
            Math.Abs(1 - Math.Pow(tow.DepthFroudeNumber, 2)),
            Math.Abs(1 - Math.Pow(tow.BottomFroudeNumber, 2))
        );
        var forLongWaves = OpenBreadthForLongWaves * tow.Nu / (OpenBreadth * tow.Hull.Length);
        var widening = Math.Clamp(Math.Max(1 / fromCritical, forLongWaves), 1, MaxWidening);
        var open = widening * OpenBreadth * tow.Hull.Length + 2 * Math.Abs(tow.LateralOffset);
        var narrowed = new Tank(Math.Min(tow.Tank.Breadth, open), tow.Tank.Depth);
        return tow.Tank.FalseBottom is { } plate ? narrowed.With(plate) : narrowed;
    }
}
