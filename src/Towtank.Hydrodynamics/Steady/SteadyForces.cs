using Towtank.Geometry;
using Towtank.Geometry.Hulls;
using Towtank.Hydrodynamics.Panels;
using Towtank.Numerics;

namespace Towtank.Hydrodynamics.Steady;

/// <summary>Integrates the steady pressure over the hull.</summary>
internal static class SteadyForces
{
    /// <summary>
    /// The hollow behind a transom makes waves with the hull, so it counts in the resistance, but it bears no weight.
    /// Under a rigid surface a body has no resistance, so what the panels show of one is taken off.
    /// </summary>
    public static SteadyResult Of(Tow tow, Panelling panelling, SteadyFlow flow)
    {
        var pushes = Pushes(tow, panelling, flow.Solution.OnHull);
        var resistance =
            -pushes.Sum(push => push.X)
            + (flow.Rigid is null ? 0 : Pushes(tow, panelling, flow.Rigid).Sum(push => push.X));
        Point3 force = default;
        Point3 moment = default;
        foreach (var (panel, push) in panelling.HullPanels.Zip(pushes))
        {
            if (IsOnHull(panel, tow.Hull))
            {
                force = force + push;
                moment = moment + panel.Centroid.Cross(push);
            }
        }

        var symmetric = panelling.Mirrors.Symmetry != Symmetry.None;
        var result = new SteadyResult(Cw: double.NaN)
        {
            CwByPressure = resistance / tow.ReferenceForce,
            Grounds = false,
            Cz = force.Z / tow.ReferenceForce,
            Cm = moment.Y / (tow.ReferenceForce * tow.Hull.Length),
            SwayForce = symmetric ? 0 : force.Y,
            YawMoment = symmetric ? 0 : moment.Z,
        };
        return tow.Hull.PiercesSurface ? WithAttitude(result, tow, force.Z, moment.Y) : result;
    }

    /// <summary>False for a panel of the hollow behind a transom.</summary>
    public static bool IsOnHull(Quad panel, Hull hull) => panel.Centroid.X >= hull.Stern - 1e-9 * hull.Length;

    /// <summary>
    /// The force on each panel and its twin, by Bernoulli in the ship's frame, where the stream is −U along x.
    /// </summary>
    private static Point3[] Pushes(Tow tow, Panelling panelling, HullFlow flow)
    {
        float[] u = flow[FlowQuantity.X];
        float[] v = flow[FlowQuantity.Y];
        float[] w = flow[FlowQuantity.Z];
        return [.. panelling.HullPanels.Select((panel, i) => -panelling.Sides * Pressure(i) * panel.VectorArea)];

        double Pressure(int i) =>
            tow.Water.Density * (tow.Speed * u[i] - 0.5 * (u[i] * u[i] + v[i] * v[i] + w[i] * w[i]));
    }

    /// <summary>
    /// The sinkage and trim at which the waterplane's buoyancy balances the forces on the fixed hull.
    /// </summary>
    private static SteadyResult WithAttitude(SteadyResult result, Tow tow, double heaveForce, double pitchMoment)
    {
        var plane = tow.Hull.Hydrostatics;
        var determinant =
            tow.Water.Density
            * tow.Water.Gravity
            * (plane.WaterplaneArea * plane.PitchInertia - plane.WaterplaneMoment * plane.WaterplaneMoment);
        return result with
        {
            Sinkage = -(plane.PitchInertia * heaveForce + plane.WaterplaneMoment * pitchMoment) / determinant,
            Trim = (plane.WaterplaneMoment * heaveForce + plane.WaterplaneArea * pitchMoment) / determinant,
        };
    }
}
