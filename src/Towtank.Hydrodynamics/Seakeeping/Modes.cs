using Towtank.Hydrodynamics.Panels;

namespace Towtank.Hydrodynamics.Seakeeping;

/// <summary>The six modes of a rigid hull's motion, as indices.</summary>
internal static class Modes
{
    public const int Surge = 0;
    public const int Sway = 1;
    public const int Heave = 2;
    public const int Roll = 3;
    public const int Pitch = 4;
    public const int Yaw = 5;
    public const int Count = 6;

    public static IReadOnlyList<string> Names { get; } = ["surge", "sway", "heave", "roll", "pitch", "yaw"];

    public static IReadOnlyList<int> All { get; } = [Surge, Sway, Heave, Roll, Pitch, Yaw];

    /// <summary>Those whose flow is even in y.</summary>
    public static IReadOnlyList<int> Vertical { get; } = [Surge, Heave, Pitch];

    /// <summary>Those whose flow is odd in y.</summary>
    public static IReadOnlyList<int> Lateral { get; } = [Sway, Roll, Yaw];

    public static IReadOnlyList<int> Of(Symmetry symmetry) =>
        symmetry switch
        {
            Symmetry.Even => Vertical,
            Symmetry.Odd => Lateral,
            _ => All,
        };

    public static bool IsRotation(int mode) => mode >= Roll;
}
