using MathNet.Numerics.RootFinding;
using Towtank.Hydrodynamics;
using Towtank.Hydrodynamics.Seakeeping;
using Towtank.Solvers.Tests.Panels;

namespace Towtank.Solvers.Tests.Seakeeping;

/// <summary>Builds and solves cases with the mass of the reference tables.</summary>
internal static class Waves
{
    /// <summary>Head seas that are met at ω √(L/g) = <paramref name="frequency"/>.</summary>
    public static SeakeepingCase HeadSeas(this Tow tow, double frequency)
    {
        var hull = tow.Hull;
        var omega = frequency * Math.Sqrt(9.81 / tow.Hull.Length);
        double Encounter(double k) => Dispersion.Frequency(k, tow.Tank.DepthUnderShip, 9.81) + k * tow.Speed;
        var wavenumber = Brent.FindRoot(k => Encounter(k) - omega, 0, 1000, 1e-12, 500);
        var mass = new MassProperties(
            1000 * hull.Hydrostatics.Volume,
            0.17,
            0.35 * hull.Breadth,
            hull.Length / 4,
            hull.Length / 4
        );
        return new SeakeepingCase(tow, new IncidentWave(wavenumber, Math.PI), mass);
    }

    public static SeakeepingCase Heading(this SeakeepingCase seakeeping, double degrees) =>
        seakeeping with
        {
            Wave = seakeeping.Wave with { Heading = double.DegreesToRadians(degrees) },
        };

    public static SeakeepingResult Solve(this SeakeepingCase seakeeping) =>
        FrequencyDomainSolver.Solve(seakeeping, Models.Cached);
}
