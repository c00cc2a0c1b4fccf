using Towtank.Studies.Points;

namespace Towtank.Studies.Problems;

/// <summary>The two things that a tank test may be meant to represent.</summary>
internal sealed class References(StudySettings settings)
{
    // A false-bottom study is not about the walls, so it is spared the open-water points unless it asks for them.
    private readonly bool comparesOpenWater = settings.Analysis.OpenWater
        ?? (settings.Axes.Contains(Axes.DOverL) || !settings.Axes.Contains(Axes.BdOverBt));

    public static IReadOnlyList<Axis> FalseBottomMapAxes { get; } =
    [Axes.BdOverBt, Axes.HOverD, .. Axes.OfFrequency, .. Axes.OfSpeed, Axes.DOverL];

    public static IReadOnlyList<Axis> WallMapAxes { get; } =
    [Axes.DOverL, .. Axes.OfFrequency, .. Axes.OfSpeed, Axes.YOffset, Axes.HOverD];

    /// <summary>The same test over a bottom from wall to wall.</summary>
    public static PointSpec? FullBottom(PointSpec spec) =>
        spec.Has(Axes.BdOverBt) && spec.Has(Axes.HOverD) ? spec.With(Axes.BdOverBt, 1) : null;

    /// <summary>
    /// The same test with no walls, over an endless bottom at the depth that it is meant to represent.
    /// </summary>
    public PointSpec? OpenWater(PointSpec spec) =>
        comparesOpenWater && (spec.Has(Axes.DOverL) || settings.Facility.Tank.HasWalls)
            ? (FullBottom(spec) ?? spec).With(Axes.DOverL, double.PositiveInfinity)
            : null;
}
