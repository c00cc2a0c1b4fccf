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
    public const int Modes = 6;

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
        Surface = surface;
        normals = [.. Enumerable.Range(0, Modes).Select(surface.ModeNormals)];
        Stream =
        [
            .. surface.Normals.Select((_, i) => tow.Speed * ((disturbance?[i] ?? default) - new Point3(1, 0, 0))),
        ];

        // Where W is tangential, m_j = −(n·∇)W or −(n·∇)(r × W) equals ∇ₛ·(n_j W), which needs no second derivatives.
        var none = new double[Stream.Length];
        outflow = disturbance is null ? null : new SternOutflow(surface, Stream);
        closedMTerms = outflow is null
            ?
            [
                none,
                none,
                none,
                none,
                [.. normals[2].Select(n => tow.Speed * n)],
                [.. normals[1].Select(n => -tow.Speed * n)],
            ]
            : [.. normals.Select(normal => surface.Divergence(normal, Stream))];
        MTerms = [.. closedMTerms.Select((terms, mode) => outflow?.Opened(terms, normals[mode]) ?? terms)];
    }

    public HullSurface Surface { get; }

    /// <summary>W on each panel.</summary>
    public Point3[] Stream { get; }

    public double[][] MTerms { get; }

    public bool IsInDoubleBodyFlow => outflow is not null;

    /// <summary>
    /// The whole hull of a panelling, in the case's basis flow. Where only the port side is panelled, each panel is
    /// followed by its twin.
    /// </summary>
    public static OscillatingHull In(
        Panelling panelling,
        SeakeepingCase seakeeping,
        double frequency,
        SolveContext context
    )
    {
        var tow = seakeeping.Tow;
        var key = (
            tow.Hull.Identity,
            tow.Tank,
            tow.LateralOffset,
            panelling.Plan.HullColumns,
            panelling.Plan.GirthPanels
        );
        var basis = seakeeping.FollowsHull
            ? context.Cache.GetOrBuild(key, () => new DoubleBodyFlow(tow, panelling.HullPanels))
            : null;
        var disturbance = basis is null
            ? null
            : panelling.BothSides(basis.OnHull, velocity => velocity with { Y = -velocity.Y });
        return new OscillatingHull(tow, frequency, new HullSurface(panelling.WholeHull()), disturbance);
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
        var stiffness = new double[Modes, Modes];
        foreach (var (panel, neighbours) in outflow is null ? [] : Surface.GradientWeights().Index())
        {
            var stream = Stream[panel];
            var gradient = neighbours.Aggregate(
                -stream.Dot(new(MTerms[0][panel], MTerms[1][panel], MTerms[2][panel])) * Surface.Normals[panel],
                (sum, each) =>
                    sum + (Stream[each.Neighbour].Dot(Stream[each.Neighbour]) - stream.Dot(stream)) / 2 * each.Weight
            );
            var turning = Surface.Centroids[panel].Cross(gradient);
            foreach (
                var (j, change) in new[] { gradient.X, gradient.Y, gradient.Z, turning.X, turning.Y, turning.Z }.Index()
            )
            {
                for (var i = 0; i < Modes; i++)
                    stiffness[i, j] -= tow.Water.Density * Surface.Areas[panel] * normals[i][panel] * change;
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
        var forces = new Complex[Modes];
        for (var i = 0; i < flow.Length; i++)
        {
            for (var mode = 0; mode < Modes; mode++)
            {
                forces[mode] +=
                    Surface.Areas[i]
                    * (
                        outflow is null
                            ? -Pressure(flow[i], i) * normals[mode][i]
                            : tow.Water.Density * (rate * normals[mode][i] - closedMTerms[mode][i]) * flow[i].Potential
                    );
            }
        }

        return forces;
    }
}
