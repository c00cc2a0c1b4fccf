using System.Numerics;
using Towtank.Hydrodynamics.Panels;
using Towtank.Numerics;

namespace Towtank.Hydrodynamics.Seakeeping;

/// <summary>
/// The conditions on a hull that oscillates in a steady stream W, and the forces on it: ∂φ/∂n = −iω n_j + m_j for a
/// unit motion in mode j, and p = −ρ (−iω φ + W·∇φ).
/// </summary>
internal sealed class OscillatingHull
{
    private readonly Tow tow;
    private readonly Complex rate;
    private readonly double[][] normals;
    private readonly SternOutflow? outflow;

    // With no flow across the waterline. They hold the waterline's share of Ogilvie and Tuck's theorem.
    private readonly double[][] closedMTerms;

    /// <param name="disturbance">
    /// The double-body flow at unit speed on each panel, or null for the uniform stream.
    /// </param>
    public OscillatingHull(Tow tow, double frequency, HullSurface surface, IReadOnlyList<Point3>? disturbance)
    {
        this.tow = tow;
        rate = new Complex(0, -frequency);
        Frequency = frequency;
        Surface = surface;
        normals = [.. Modes.All.Select(surface.ModeNormals)];
        var uniform = new Point3(-1, 0, 0);
        Stream = [.. surface.Normals.Select((_, i) => tow.Speed * (uniform + (disturbance?[i] ?? default)))];

        // Where W is tangential, m_j = −(n·∇)W or −(n·∇)(r × W) equals ∇ₛ·(n_j W), which needs no second derivatives.
        outflow = disturbance is null ? null : new SternOutflow(surface, Stream);
        closedMTerms = outflow is null
            ? [.. Modes.All.Select(UniformMTerms)]
            : [.. normals.Select(normal => surface.Divergence(normal, Stream))];
        MTerms = [.. closedMTerms.Select((terms, mode) => outflow?.Opened(terms, normals[mode]) ?? terms)];
    }

    /// <summary>The size of the encounter frequency.</summary>
    public double Frequency { get; }

    public HullSurface Surface { get; }

    /// <summary>W on each panel.</summary>
    public Point3[] Stream { get; }

    public double[][] MTerms { get; }

    public bool IsInDoubleBodyFlow => outflow is not null;

    /// <summary>
    /// The whole hull of a panelling, in the case's basis flow. Where only the port side is panelled, each panel is
    /// followed by its twin.
    /// </summary>
    public static OscillatingHull In(Panelling panelling, SeakeepingCase seakeeping, SolveContext context)
    {
        var tow = seakeeping.Tow;
        var frequency = seakeeping.Encounter.Frequency;
        var surface = new HullSurface(panelling.WholeHull());
        if (!seakeeping.FollowsHull)
            return new OscillatingHull(tow, frequency, surface, null);

        var plan = panelling.Plan;
        var key = (tow.Hull.Identity, tow.Tank, tow.LateralOffset, plan.HullColumns, plan.GirthPanels);
        var basis = context.Cache.GetOrBuild(key, () => new DoubleBodyFlow(tow, panelling.HullPanels));
        var disturbance = panelling.BothSides(basis.OnHull, velocity => velocity with { Y = -velocity.Y });
        return new OscillatingHull(tow, frequency, surface, disturbance);
    }

    public Complex[] NormalVelocity(int mode) =>
        [.. normals[mode].Select((normal, i) => rate * normal + MTerms[mode][i])];

    /// <summary>See <see cref="SternOutflow.OnCollar"/>.</summary>
    public double[] OnCollar(Panelling panelling, int mode) =>
        outflow?.OnCollar(panelling, normals[mode]) ?? new double[panelling.Collar.Cells.Cells];

    /// <summary>
    /// The restoring force from moving through the steady pressure, −ρ W² / 2: [i, j] is −ρ ∫ n_i X_j·∇(W² / 2) dS,
    /// where X_j is the displacement in mode j. Along the normal, that gradient is −W·m.
    /// </summary>
    public double[,] SteadyStiffness()
    {
        var stiffness = new double[Modes.Count, Modes.Count];
        if (!IsInDoubleBodyFlow)
            return stiffness;
        for (var panel = 0; panel < Stream.Length; panel++)
        {
            var gradient = KineticEnergyGradient(panel);
            foreach (var motion in Modes.All)
            {
                var change = HullSurface.InMode(motion, gradient, Surface.Centroids[panel]);
                foreach (var force in Modes.All)
                    stiffness[force, motion] -=
                        tow.Water.Density * Surface.Areas[panel] * normals[force][panel] * change;
            }
        }

        return stiffness;
    }

    /// <summary>The normal velocity that cancels a wave's.</summary>
    public Complex[] Against(HarmonicFlow[] wave) =>
        [.. wave.Select((flow, i) => -flow.Velocity.Dot(Surface.Normals[i]))];

    public Complex Pressure(HarmonicFlow flow, int panel) =>
        -tow.Water.Density * (rate * flow.Potential + flow.Velocity.Dot(Stream[panel]));

    /// <summary>
    /// −∫ p n_j dS in each mode. For a tangential stream, Ogilvie and Tuck's theorem puts −m_j φ in place of n_j W·∇φ.
    /// </summary>
    public Complex[] Forces(HarmonicFlow[] flow)
    {
        var forces = new Complex[Modes.Count];
        for (var i = 0; i < flow.Length; i++)
        {
            var pressure = Pressure(flow[i], i);
            var impulse = tow.Water.Density * flow[i].Potential;
            for (var mode = 0; mode < Modes.Count; mode++)
            {
                var load = IsInDoubleBodyFlow
                    ? (rate * normals[mode][i] - closedMTerms[mode][i]) * impulse
                    : -pressure * normals[mode][i];
                forces[mode] += Surface.Areas[i] * load;
            }
        }

        return forces;
    }

    /// <summary>In a uniform stream m₅ = U n₃ and m₆ = −U n₂, and the others are zero.</summary>
    private double[] UniformMTerms(int mode) =>
        mode switch
        {
            Modes.Pitch => Array.ConvertAll(normals[Modes.Heave], normal => tow.Speed * normal),
            Modes.Yaw => Array.ConvertAll(normals[Modes.Sway], normal => -tow.Speed * normal),
            _ => new double[Stream.Length],
        };

    /// <summary>∇(W² / 2).</summary>
    private Point3 KineticEnergyGradient(int panel)
    {
        var stream = Stream[panel];
        var mTerms = new Point3(MTerms[Modes.Surge][panel], MTerms[Modes.Sway][panel], MTerms[Modes.Heave][panel]);
        var gradient = -stream.Dot(mTerms) * Surface.Normals[panel];
        foreach (var (neighbour, weight) in Surface.GradientWeights[panel])
            gradient += (Stream[neighbour].Dot(Stream[neighbour]) - stream.Dot(stream)) / 2 * weight;
        return gradient;
    }
}
