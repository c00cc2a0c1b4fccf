using System.Globalization;
using Towtank.Hydrodynamics.Panels;

namespace Towtank.Hydrodynamics.Seakeeping;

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

    // In ρ g B² / L, of which a ship at resonance has ten or twenty.
    private const double ResistanceNoise = 0.5;

    // The part of the frequency within which τ = ¼, or what takes its place in shallow water, is flagged.
    private const double CriticalBand = 0.005;

    public static IReadOnlyList<string> ModeNames { get; } = ["surge", "sway", "heave", "roll", "pitch", "yaw"];

    /// <param name="doubt">The solver's own, as <paramref name="lateral"/> is about sway, roll and yaw alone.</param>
    public static SeakeepingResult Apply(
        SeakeepingResult result,
        SeakeepingCase seakeeping,
        WaveEncounter encounter,
        string? doubt,
        string? lateral
    )
    {
        lateral ??= NegativeDamping(result, encounter, [1, 3, 5]);
        doubt = KeepingPace(seakeeping.Tow, encounter) ?? doubt ?? NegativeDamping(result, encounter, [2, 4, 0]);
        if (seakeeping.Tow.Tank.FalseBottom is not null && !encounter.IsLongitudinal)
            doubt ??= ObliqueOverPlate;
        result = WithoutThrust(result, seakeeping.Tow, encounter);
        if (seakeeping.SkipsLateral)
            return WithoutLateral(result) with { Doubt = doubt };
        if (lateral is null || !encounter.IsLongitudinal || !Panelling.IsSymmetric(seakeeping.Tow))
            return result with { Doubt = doubt ?? lateral };

        // Such a wave moves nothing sideways, so the rest of the row stands.
        var remark = $"the coefficients of sway, roll and yaw are left out: {lateral}";
        return WithoutLateral(result) with
        {
            Doubt = doubt,
            Remark = result.Remark is null ? remark : $"{result.Remark}; {remark}",
        };
    }

    /// <summary>
    /// Waves from ahead cannot push a ship forwards. The pressure on a wet transom, which at speed would be dry, can.
    /// </summary>
    private static SeakeepingResult WithoutThrust(SeakeepingResult result, Tow tow, WaveEncounter encounter)
    {
        var scale = tow.Water.Density * tow.Water.Gravity * tow.Hull.Breadth * tow.Hull.Breadth / tow.Hull.Length;
        return Math.Cos(encounter.Heading) < -0.5 && result.AddedResistance < -ResistanceNoise * scale
            ? result with
            {
                AddedResistance = null,
                Remark = "the added resistance is left out, because it comes out negative",
            }
            : result;
    }

    /// <summary>These waves are short, and a grid that damps them would pass the singularity over in silence.</summary>
    private static string? KeepingPace(Tow tow, WaveEncounter encounter) =>
        Math.Abs(encounter.Frequency / encounter.CriticalFrequency(tow.Tank.Depth) - 1) < CriticalBand
            ? string.Create(
                CultureInfo.InvariantCulture,
                $"waves linger at the ship: at τ = {encounter.Tau:F3} they keep pace with it, "
                    + $"and the linear solution is singular"
            )
            : null;

    private static string? NegativeDamping(SeakeepingResult result, WaveEncounter encounter, int[] modes) =>
        result is { AddedMass: { } addedMass, Damping: { } damping }
            ? modes
                .Where(j => !(damping[j, j] >= -DampingNoise * encounter.Frequency * Math.Abs(addedMass[j, j])))
                .Select(j =>
                    FormattableString.Invariant($"the {ModeNames[j]} damping is negative ({damping[j, j]:G3})")
                )
                .FirstOrDefault()
            : null;

    private static SeakeepingResult WithoutLateral(SeakeepingResult result) =>
        result with
        {
            AddedMass = WithoutLateral(result.AddedMass),
            Damping = WithoutLateral(result.Damping),
        };

    private static double[,]? WithoutLateral(double[,]? matrix)
    {
        var kept = (double[,]?)matrix?.Clone();
        for (var i = 1; kept is not null && i < OscillatingHull.Modes; i += 2)
        {
            kept[i, 1] = double.NaN;
            kept[i, 3] = double.NaN;
            kept[i, 5] = double.NaN;
        }
        return kept;
    }
}
