using Towtank.Geometry;
using Towtank.Geometry.Hulls;
using Towtank.Hydrodynamics;

namespace Towtank.Solvers.Tests.Panels;

/// <summary>The hulls of the reference tables, and a cache for the tests to share.</summary>
internal static class Models
{
    public static Hull Thin { get; } = new WigleyHull(WigleyForm.WigleyIII, 3, 0.003, 0.1875);

    public static Hull WigleyIII { get; } = new WigleyHull(WigleyForm.WigleyIII, 3, 0.3, 0.1875);

    public static Hull Parabolic { get; } = new WigleyHull(WigleyForm.Parabolic, 3, 0.3, 0.1875);

    public static Hull Spheroid { get; } = new SpheroidHull(2, 0.4, 0.2);

    public static SolveContext Cached { get; } = new() { Cache = new SetupCache(300_000_000) };

    public static Tow At(this Hull hull, double froudeNumber, Tank tank) =>
        new(hull, tank, new Water(), froudeNumber * Math.Sqrt(9.81 * hull.Length));

    /// <summary>The tank of a reference row that has the columns <c>d_over_l</c> and <c>h_over_d</c>.</summary>
    public static Tank TankOf(ReferenceRow row) =>
        new(2 * row["d_over_l"] * Thin.Length, row["h_over_d"] * Thin.Draught);
}
