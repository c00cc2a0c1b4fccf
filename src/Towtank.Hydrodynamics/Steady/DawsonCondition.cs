using Towtank.Hydrodynamics.Panels;

namespace Towtank.Hydrodynamics.Steady;

/// <summary>
/// Dawson's free-surface condition, linearised about the flow V under a rigid surface. With φ′ the rest of the
/// potential, ζ₀ = (U² − V²) / 2g and ζ = ζ₀ − V·∇φ′ / g, it is φ′_z + ∂/∂x (V_x V·∇φ′) / g = V_x ∂ζ₀/∂x.
/// </summary>
/// <remarks>
/// As in Dawson's method, ∂/∂x is differenced along lines that stand for the streamlines, which here are the strips.
/// Keeping the flow across them would let water emerge from under a flat stern with no condition on it.
/// </remarks>
internal sealed class DawsonCondition
{
    /// <summary>
    /// In towing speeds. Where the stream nearly stops, at a blunt end, the local waves shorten and steepen without
    /// limit, and real ones break. They are carried at no less than this speed.
    /// </summary>
    private const float MinWaveSpeed = 0.7f;

    /// <summary>In towing speeds. Upwind differences need the stream to run aft.</summary>
    private const float MinStreamSpeed = 0.1f;

    // V / g, and ζ₀.
    private readonly float[] alongOverG;
    private readonly float[] acrossOverG;
    private readonly float[] rigidElevation;

    /// <param name="rigid">
    /// The flow under a rigid surface, with <see cref="NeumannKelvinCondition.AllVelocities"/> measured.
    /// </param>
    public DawsonCondition(Tow tow, Panelling panelling, NeumannKelvinCondition surface, PanelSolution rigid)
    {
        var speed = (float)tow.Speed;
        var gravity = (float)tow.Water.Gravity;
        var u = rigid.OnLattice[NeumannKelvinCondition.Along];
        var v = rigid.OnLattice[NeumannKelvinCondition.Across];
        var along = Array.ConvertAll(u, each => Math.Min(each - speed, -MinWaveSpeed * speed));
        alongOverG = Array.ConvertAll(along, each => each / gravity);
        acrossOverG = Array.ConvertAll(v, each => each / gravity);
        rigidElevation = [.. u.Zip(v, (x, y) => (speed * x - (x * x + y * y) / 2) / gravity)];

        var alongStrips = SurfaceDerivative.AlongStrips(panelling, _ => 1);
        Condition = new LatticeCondition([
            surface.ThroughSurface,
            .. alongStrips.Of(Times(along, alongOverG), NeumannKelvinCondition.Along),
            .. alongStrips.Of(Times(along, acrossOverG), NeumannKelvinCondition.Across),
            .. surface.Absorbers(),
        ]);

        var stream = Array.ConvertAll(u, each => Math.Min(each - speed, -MinStreamSpeed * speed));
        Forcing = new Forcing(new float[panelling.HullPanels.Count], Times(stream, alongStrips.Of(rigidElevation)));
        SpeedBesideHull = MeanBesideMiddleBody(panelling, along);
    }

    /// <summary>The condition on φ′.</summary>
    public LatticeCondition Condition { get; }

    /// <summary>The rigid flow already goes round the hull, so φ′ is driven at the surface alone.</summary>
    public Forcing Forcing { get; }

    /// <summary>The rigid flow's mean speed past the middle half of the hull, in m/s.</summary>
    public double SpeedBesideHull { get; }

    public float[] Elevation(PanelSolution waves)
    {
        var u = waves.OnLattice[NeumannKelvinCondition.Along];
        var v = waves.OnLattice[NeumannKelvinCondition.Across];
        return [.. rigidElevation.Select((rigid, i) => rigid - alongOverG[i] * u[i] - acrossOverG[i] * v[i])];
    }

    private static float[] Times(float[] first, float[] second) => [.. first.Zip(second, (a, b) => a * b)];

    private static double MeanBesideMiddleBody(Panelling panelling, float[] along)
    {
        var plan = panelling.Plan;
        var middle = Enumerable.Range(plan.ColumnsAhead + plan.HullColumns / 4, plan.HullColumns / 2);
        return -middle.Average(column => along[column * panelling.Lattice.Width + panelling.Collar.InnermostStrip]);
    }
}
