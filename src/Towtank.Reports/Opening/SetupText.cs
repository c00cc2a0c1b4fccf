using Towtank.Geometry.Hulls;
using Towtank.Studies.Points;
using Towtank.Studies.Problems;

namespace Towtank.Reports.Opening;

/// <summary>A study's hulls and tanks in words, and the points at which to picture them.</summary>
internal static class SetupText
{
    // A large study's tank is chosen from this many of its positions.
    private const int MaxCandidates = 5000;

    // The first screen has room for this many hulls, and as many tanks.
    private const int MaxPictured = 6;

    // A hull without a name or a file goes by its kind, as the study file spells it.
    private static readonly Dictionary<string, string> Kinds = new()
    {
        ["wigley"] = "Wigley hull",
        ["wigley1"] = "Wigley I",
        ["wigley3"] = "Wigley III",
        ["spheroid"] = "Spheroid",
        ["ship"] = "Generic ship",
    };

    public static string HullName(StudyView view, PointSpec spec) =>
        view.FacilityAt(spec).HullName is var name && Kinds.TryGetValue(name, out var words) ? words : name;

    public static string TankName(StudyView view, PointSpec spec) => view.FacilityAt(spec).TankName ?? "Tank";

    public static string Particulars(Hull hull) =>
        $"L\u00a0{Metres(hull.Length)}, B\u00a0{Metres(hull.Breadth)}, D\u00a0{Metres(hull.Draught)}";

    public static string Metres(double length) => $"{NumberText.Number(length)}\u00a0m";

    /// <summary>What stays the same in all of a study's figures.</summary>
    public static string Subtitle(StudyView view)
    {
        var spec = view.Positions[0].Spec;
        var size = Varies(view, "hull") ? "" : $", {Particulars(view.FacilityAt(spec).Hull)}";
        string?[] parts =
        [
            Named(view, "hull") is null ? HullName(view, spec) + size : null,
            Named(view, "tank") is null && TankSize(view, spec) is { } tank ? $"{TankName(view, spec)} {tank}" : null,
            StudyView.Describe(spec, view.Study.Axes.Except(view.Varied).Where(axis => axis.Alternatives is null)),
        ];
        return string.Join(" · ", parts.Where(part => !string.IsNullOrEmpty(part)));
    }

    /// <summary>The tank's breadth and depth, where no axis sets them; null if that leaves nothing.</summary>
    public static string? TankSize(StudyView view, PointSpec spec)
    {
        var tank = view.FacilityAt(spec).Tank;
        bool IsSwept(string key) => view.Varied.Any(axis => axis.Setting == new SettingKey("tank", key));
        var keepsBreadth = view.AxisLike(Axes.DOverL) is null && !IsSwept("breadth");
        var keepsDepth =
            (view.AxisLike(Axes.BdOverBt) is not null || view.AxisLike(Axes.HOverD) is null) && !IsSwept("depth");
        string?[] sizes =
        [
            tank.HasWalls && keepsBreadth ? $"{Metres(tank.Breadth)} wide" : null,
            tank.HasBottom && keepsDepth ? $"{Metres(tank.Depth)} deep" : null,
        ];
        return sizes is [null, null] ? null : string.Join(" and ", sizes.OfType<string>());
    }

    /// <summary>Whether an axis can change what a cross-section shows, other than the tank's name.</summary>
    public static bool ShapesSection(Axis axis) =>
        !Axes.OfSpeed.Contains(axis)
        && !Axes.OfFrequency.Contains(axis)
        && axis != Axes.Heading
        && axis != Axes.Drift
        && axis.Name != "tank";

    public static IEnumerable<PointSpec> OneForEachHull(StudyView view) => OneForEach(view, Named(view, "hull"));

    public static IEnumerable<PointSpec> OneForEachTank(StudyView view) => OneForEach(view, Named(view, "tank"));

    private static Axis? Named(StudyView view, string name) =>
        view.Varied.FirstOrDefault(axis => axis.Alternatives is not null && axis.Name == name);

    private static bool Varies(StudyView view, string table) => view.Varied.Any(axis => axis.Setting?.Table == table);

    // The tightest case: the widest false bottom short of a full one, with the largest model in the least water.
    private static IEnumerable<PointSpec> OneForEach(StudyView view, Axis? named)
    {
        var specs = StudyView.Spread(view.Positions, MaxCandidates).Select(position => position.Spec);
        double? Ratio(PointSpec spec, Axis axis) => view.FacilityAt(spec).Convert(spec)[axis];
        PointSpec Tightest(IEnumerable<PointSpec> some) =>
            some.OrderByDescending(spec => Ratio(spec, Axes.BdOverBt) is > 0 and < 1 and var share ? share : 0)
                .ThenByDescending(spec => view.FacilityAt(spec).Hull.Length)
                .ThenBy(spec => Ratio(spec, Axes.DOverL) ?? view.FacilityAt(spec).Tank.Breadth)
                .ThenBy(spec => Ratio(spec, Axes.HOverD) ?? double.PositiveInfinity)
                .First();
        return specs
            .GroupBy(spec => named is null ? null : spec[named])
            .OrderBy(same => same.Key)
            .Take(MaxPictured)
            .Select(Tightest);
    }
}
