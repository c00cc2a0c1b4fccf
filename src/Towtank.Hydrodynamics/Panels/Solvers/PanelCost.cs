using Towtank.Numerics;

namespace Towtank.Hydrodynamics.Panels;

/// <summary>
/// Estimates a panel solve from its plan, without panelling anything. The time is that of one AVX2 core, to about a
/// factor of two.
/// </summary>
internal static class PanelCost
{
    public static SolveCost Of(Tow tow, GridPlan plan, int period, Scalars scalars)
    {
        var hull = tow.Hull;
        var sides = Panelling.IsSymmetric(tow) ? 1 : 2;
        double narrowest = GridPlan.FirstStrip * plan.SpacingOn(hull);
        double growth = plan.Growth - 1;
        double surfaceWidth = Math.Min(tow.Tank.Breadth / 2, plan.HalfWidth);
        double plateWidth = (tow.Tank.FalseBottom?.Breadth ?? 0) / 2;
        var strips = sides * (Strips(surfaceWidth, narrowest) + Strips(plateWidth, narrowest));
        var collar = hull.PiercesSurface ? Math.Sqrt(hull.Breadth / narrowest / growth) : 0;
        var border = sides * plan.HullColumns * (plan.GirthPanels + collar);
        var parts = scalars == Scalars.Complex ? 2 : 1;

        var dense = border * border * (5 + parts * parts);
        var coupling = 5 * border * 35 * strips;
        var symbols = (1 + parts) * period * strips * strips;
        var images = tow.Tank.HasWalls ? 2 + Math.Log2(1 + 8 * hull.Length / tow.Tank.Breadth) : 1;
        var factorising = 2e-11 * Math.Pow(parts * border, 3);
        var seconds =
            parts * parts * (1e-9 * (dense + coupling) * (4 + 2 * images) + 5e-10 * symbols * (strips + 40))
            + factorising;
        var floats = dense + coupling + symbols + 200.0 * plan.Columns * strips;
        var unknowns = (int)(sides * plan.HullColumns * plan.GirthPanels + plan.Columns * strips);
        return new SolveCost(unknowns, (long)(1.5 * sizeof(float) * floats), seconds)
        {
            CachedBytes = (long)(sizeof(float) * (dense + coupling)),
        };

        double Strips(double width, double first) =>
            Lattice.Band
            * Math.Ceiling(
                Math.Max(Math.Log(1 + growth * width / first) / growth, width / plan.WidestStrip) / Lattice.Band
            );
    }
}
