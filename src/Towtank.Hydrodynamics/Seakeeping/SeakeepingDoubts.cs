using System.Numerics;
using Towtank.Hydrodynamics.Panels;
using static System.FormattableString;

namespace Towtank.Hydrodynamics.Seakeeping;

/// <summary>Why a solver does not trust its flows, or null where it does.</summary>
/// <param name="Lateral">About sway, roll and yaw alone.</param>
internal readonly record struct SolverDoubts(string? Main, string? Lateral);

/// <summary>Marks a result in waves that is not to be trusted.</summary>
internal static class SeakeepingDoubts
{
    public const string Riding =
        "the encounter frequency is zero: the ship rides with the wave, and nothing oscillates";

    private const string ObliqueOverPlate =
        "no oblique plane wave exists over a false bottom; "
        + "the forces and motions are for the wave over a full bottom at its depth";

    // Damping is small beside ω A at some frequencies, and an error of this part of ω A may then make it negative.
    private const double DampingNoise = 0.01;

    // The part of the frequency within which τ = ¼, or what takes its place in shallow water, is flagged.
    private const double CriticalBand = 0.005;

    public static SeakeepingResult Apply(SeakeepingResult result, SeakeepingCase seakeeping, SolverDoubts ofSolver)
    {
        var tow = seakeeping.Tow;
        var encounter = seakeeping.Encounter;
        var doubt = KeepingPace(tow, encounter)
            ?? ofSolver.Main
            ?? NotFinite(result)
            ?? NegativeDamping(result, encounter, [Modes.Heave, Modes.Pitch, Modes.Surge])
            ?? (tow.Tank.FalseBottom is null || encounter.IsLongitudinal ? null : ObliqueOverPlate);
        if (seakeeping.SkipsLateral)
            return WithoutLateral(result) with { Doubt = doubt };

        var lateral = ofSolver.Lateral ?? NegativeDamping(result, encounter, Modes.Lateral);
        if (lateral is null || !encounter.IsLongitudinal || !Panelling.IsSymmetric(tow))
            return result with { Doubt = doubt ?? lateral };

        // A wave along the centre line moves nothing sideways, so the rest of the row stands.
        var vertical = WithoutLateral(result) with { Doubt = doubt };
        return vertical.Remarking($"the coefficients of sway, roll and yaw are left out: {lateral}");
    }

    /// <summary>These waves are short, and a grid that damps them would hide the singularity.</summary>
    private static string? KeepingPace(Tow tow, WaveEncounter encounter) =>
        Math.Abs(encounter.Frequency / encounter.CriticalFrequency(tow.Tank.Depth) - 1) < CriticalBand
            ? Invariant($"waves linger at the ship: at τ = {encounter.Tau:F3} they keep pace with it, ")
                + "and the linear solution is singular"
            : null;

    private static string? NotFinite(SeakeepingResult result) =>
        (result.Motion ?? []).All(Complex.IsFinite)
            ? null
            : "the equations of motion are singular; check mass, kg and the radii of gyration";

    /// <summary>A hull that is moved in still water can only give energy to it.</summary>
    private static string? NegativeDamping(SeakeepingResult result, WaveEncounter encounter, IEnumerable<int> modes)
    {
        if (result is not { AddedMass: { } addedMass, Damping: { } damping })
            return null;
        foreach (var mode in modes)
        {
            var noise = DampingNoise * encounter.Frequency * Math.Abs(addedMass[mode, mode]);
            if (!(damping[mode, mode] >= -noise))
                return Invariant($"the {Modes.Names[mode]} damping is negative ({damping[mode, mode]:G3})");
        }

        return null;
    }

    private static SeakeepingResult WithoutLateral(SeakeepingResult result) =>
        result with
        {
            AddedMass = WithoutLateral(result.AddedMass),
            Damping = WithoutLateral(result.Damping),
        };

    private static double[,]? WithoutLateral(double[,]? matrix)
    {
        if (matrix?.Clone() is not double[,] kept)
            return null;
        foreach (var force in Modes.Lateral)
        {
            foreach (var motion in Modes.Lateral)
                kept[force, motion] = double.NaN;
        }

        return kept;
    }
}
