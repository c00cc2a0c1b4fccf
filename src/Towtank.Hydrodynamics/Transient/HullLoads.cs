using Towtank.Geometry;
using Towtank.Geometry.Hulls;
using Towtank.Hydrodynamics.Panels;

namespace Towtank.Hydrodynamics.Transient;

/// <summary>
/// The loads at one time level are <paramref name="Convective"/> plus the rate of change of <paramref name="Impulse"/>.
/// </summary>
internal readonly record struct LoadParts(Loads Convective, Loads Impulse);

/// <summary>Integrates the pressure, −ρ (φ_t − U φ_x + ½ |∇φ|²), over the hull.</summary>
internal sealed class HullLoads
{
    private readonly TransientCase run;
    private readonly IReadOnlyList<Quad> panels;
    private readonly double scale;

    // The loads from a pressure of ρ on each panel.
    private readonly Loads[] perPressure;

    // Under a rigid surface a body has no resistance. What a ship's panels show of one, at unit speed, is their own
    // error.
    private readonly Loads falseDrag;

    public HullLoads(TransientCase run, Panelling panelling)
    {
        var tow = run.Tow;
        this.run = run;
        panels = panelling.HullPanels;
        scale = panelling.Sides * tow.Water.Density / tow.ReferenceForce;
        perPressure =
        [
            .. panels.Select(panel =>
            {
                // The hollow behind a transom makes waves with the hull, but bears no weight.
                var area = panel.VectorArea;
                var bears = panel.Centroid.X >= tow.Hull.Stern - 1e-9 * tow.Hull.Length ? 1 : 0;
                return scale
                    * new Loads(area.X, -bears * area.Z, -bears * panel.Centroid.Cross(area).Y / tow.Hull.Length);
            }),
        ];
        if (panelling.Hull is OutlinedHull)
        {
            var velocities = new DoubleBodyFlow(tow, panels).At([.. panels.Select(panel => panel.Centroid)]);
            falseDrag = new Loads(
                velocities
                    .Zip(perPressure, (velocity, unit) => (velocity.X - velocity.Dot(velocity) / 2) * unit.Cw)
                    .Sum(),
                0,
                0
            );
        }
    }

    public LoadParts Of(HullFlow flow, double speed)
    {
        float[] potential = flow[FlowQuantity.Potential];
        float[] u = flow[FlowQuantity.X];
        float[] v = flow[FlowQuantity.Y];
        float[] w = flow[FlowQuantity.Z];
        Loads convective = -speed * speed * falseDrag;
        Loads impulse = default;
        for (var i = 0; i < panels.Count; i++)
        {
            if (run.IsSource)
            {
                // Lagally: a source is pulled against the stream that all else makes at it, with the force ρ Q u.
                convective += scale * speed * panels[i].Area * new Loads(u[i], -w[i], 0);
                continue;
            }

            convective += (speed * u[i] - 0.5 * (u[i] * u[i] + v[i] * v[i] + w[i] * w[i])) * perPressure[i];
            impulse -= potential[i] * perPressure[i];
        }

        return new LoadParts(convective, impulse);
    }

    /// <summary>
    /// The loads at a step, given the parts of every step from 0. Differences are of second order, and never reach
    /// across the end of the ramp, where the force on the added mass stops at once.
    /// </summary>
    public static Loads At(int step, IReadOnlyList<LoadParts> parts, Carriage carriage)
    {
        Loads Impulse(int offset) => parts[step + offset].Impulse;
        var looksAhead =
            step + 2 < parts.Count && (step == carriage.RampSteps || step <= Math.Min(1, carriage.RampSteps - 2));
        var change =
            step == parts.Count - 1 ? 1.5 * Impulse(0) - 2 * Impulse(-1) + 0.5 * Impulse(-2)
            : looksAhead ? 2 * Impulse(1) - 1.5 * Impulse(0) - 0.5 * Impulse(2)
            : 0.5 * (Impulse(1) - Impulse(-1));
        return parts[step].Convective + 1 / carriage.TimeStep * change;
    }
}
