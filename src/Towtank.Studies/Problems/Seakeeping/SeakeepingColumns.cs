using System.Numerics;
using Towtank.Hydrodynamics.Seakeeping;
using Towtank.Studies.Tables;

namespace Towtank.Studies.Problems.Seakeeping;

/// <summary>
/// The result columns of a seakeeping point. Their names number the modes from 1 for surge to 6 for yaw.
/// </summary>
internal static class SeakeepingColumns
{
    private static readonly string[] ModeNames = ["surge", "sway", "heave", "roll", "pitch", "yaw"];

    public static IReadOnlyList<int> Modes { get; } = [1, 2, 3, 4, 5, 6];

    public static Column EncounterFrequency { get; } = Column.Number("omega_e", "rad/s", "Encounter frequency");

    public static Column WaveFrequency { get; } = Column.Number("omega", "rad/s", "The waves' frequency in the tank");

    public static Column AddedResistance { get; } =
        Column.Number("added_resistance", "N/m²", "Mean force astern over the wave amplitude squared");

    public static IReadOnlyList<Column> Results { get; } =
    [
        .. Modes.SelectMany(_ => Modes, AddedMass),
        .. Modes.SelectMany(_ => Modes, Damping),
        .. Modes.SelectMany(mode => new[] { Force(mode), PhaseOf(Force(mode)) }),
        .. Modes.SelectMany(mode => new[] { Motion(mode), PhaseOf(Motion(mode)) }),
        AddedResistance,
    ];

    public static Column AddedMass(int force, int motion) =>
        Column.Number(
            $"a{force}{motion}",
            InertiaUnit(force, motion),
            $"Added mass: {ModeNames[force - 1]} from {ModeNames[motion - 1]}"
        );

    public static Column Damping(int force, int motion) =>
        Column.Number(
            $"b{force}{motion}",
            InertiaUnit(force, motion) + "/s",
            $"Damping: {ModeNames[force - 1]} from {ModeNames[motion - 1]}"
        );

    public static Column Force(int mode) =>
        Column.Number(
            $"f{mode}_amp",
            mode > 3 ? "N m/m" : "N/m",
            $"Exciting force in {ModeNames[mode - 1]} per metre of wave amplitude"
        );

    public static Column Motion(int mode) =>
        Column.Number(
            $"rao{mode}_amp",
            mode > 3 ? "rad/m" : "m/m",
            $"Motion in {ModeNames[mode - 1]} per metre of wave amplitude"
        );

    public static Row Of(SeakeepingResult result)
    {
        var row = new Row().Set(AddedResistance, result.AddedResistance);
        void SetComplex(Column amplitude, Complex? value) =>
            row.Set(amplitude, value?.Magnitude)
                .Set(PhaseOf(amplitude), value is { } known ? double.RadiansToDegrees(known.Phase) : null);
        foreach (var i in Modes)
        {
            SetComplex(Force(i), result.ExcitingForce?[i - 1]);
            SetComplex(Motion(i), result.Motion?[i - 1]);
            foreach (var j in Modes)
                row.Set(AddedMass(i, j), result.AddedMass?[i - 1, j - 1])
                    .Set(Damping(i, j), result.Damping?[i - 1, j - 1]);
        }

        return row;
    }

    private static Column PhaseOf(Column amplitude) =>
        Column.Number(
            amplitude.Name.Replace("_amp", "_phase_deg", StringComparison.Ordinal),
            "deg",
            $"Lag of {amplitude.Name} behind the crest's passing amidships"
        );

    private static string InertiaUnit(int force, int motion) =>
        force > 3 && motion > 3 ? "kg m²"
        : force > 3 || motion > 3 ? "kg m"
        : "kg";
}
