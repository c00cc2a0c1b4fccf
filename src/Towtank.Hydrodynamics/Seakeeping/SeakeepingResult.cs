using System.Numerics;

namespace Towtank.Hydrodynamics.Seakeeping;

/// <summary>
/// A hull's response in surge, sway, heave, roll, pitch and yaw (indices 0 to 5), about the origin, in SI units.
/// Complex amplitudes have the time factor e^(−iωt) with ω the size of the encounter frequency, are per metre of wave
/// amplitude, and take their phase from the crest's passing the origin. What could not be computed is null.
/// </summary>
internal sealed record SeakeepingResult
{
    /// <summary>[i, j] is the force in mode i from motion in mode j.</summary>
    public double[,]? AddedMass { get; init; }

    public double[,]? Damping { get; init; }

    public IReadOnlyList<Complex>? ExcitingForce { get; init; }

    public IReadOnlyList<Complex>? Motion { get; init; }

    /// <summary>The mean force astern over the wave amplitude squared, in N/m².</summary>
    public double? AddedResistance { get; init; }

    /// <summary>The same by the waves' momentum, wherever that was found.</summary>
    public double? ResistanceByMomentum { get; init; }

    public IReadOnlyList<WaveField> Fields { get; init; } = [];

    public int Unknowns { get; init; }

    public int? Iterations { get; init; }

    /// <summary>Why the numbers cannot be trusted, or null. A result with a doubt is stored as unresolved.</summary>
    public string? Doubt { get; init; }

    /// <summary>Why some numbers are missing or uncertain in a result whose others are good, or null.</summary>
    public string? Remark { get; init; }

    /// <summary>This result with one more remark, if one is given.</summary>
    public SeakeepingResult Remarking(string? remark) =>
        remark is null ? this : this with { Remark = Remark is null ? remark : $"{Remark}; {remark}" };

    /// <summary>The coefficients alone. The force from a unit motion is ω² A + i ω B.</summary>
    public static SeakeepingResult Of(double frequency, Complex[][] forcesByMotion)
    {
        var modes = forcesByMotion.Length;
        double[,] addedMass = new double[modes, modes];
        double[,] damping = new double[modes, modes];
        foreach (var (motion, forces) in forcesByMotion.Index())
        {
            foreach (var (mode, force) in forces.Index())
            {
                addedMass[mode, motion] = force.Real / (frequency * frequency);
                damping[mode, motion] = force.Imaginary / frequency;
            }
        }

        return new SeakeepingResult { AddedMass = addedMass, Damping = damping };
    }
}
