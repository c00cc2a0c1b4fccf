using System.Numerics.Tensors;
using Towtank.Hydrodynamics.Panels;

namespace Towtank.Hydrodynamics.Steady;

/// <summary>
/// Dawson's free-surface condition, linearised about the flow V under a rigid surface. With φ′ the rest of the
/// potential, ζ₀ = (U² − V²) / 2g and ζ = ζ₀ − V·∇φ′ / g, it is φ′_z = V·∇ζ + ∇φ′·∇ζ₀.
/// </summary>
/// <remarks>
/// As in Dawson's method, V·∇ is differenced along lines that stand for the streamlines, which here are the strips.
/// Keeping the flow across them would let water emerge from under a flat stern with no condition on it, and the
/// resistance would fall without limit as the grid is refined.
/// </remarks>
internal sealed class DawsonCondition
{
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
        float[] u = rigid.OnLattice[NeumannKelvinCondition.Along];
        float[] v = rigid.OnLattice[NeumannKelvinCondition.Across];

        // Upwind differences need the stream to run aft, which just ahead of a blunt bow it barely does.
        var along = Array.ConvertAll(u, each => Math.Min(each - speed, -0.1f * speed));
        alongOverG = Array.ConvertAll(along, a => a / gravity);
        acrossOverG = Array.ConvertAll(v, b => b / gravity);
        rigidElevation = [.. u.Zip(v, (x, y) => (speed * x - (x * x + y * y) / 2) / gravity)];

        var downstream = SurfaceDerivative.AlongStrips(panelling, cell => along[cell]);
        var (ddx, ddy) = SurfaceDerivative.Gradient(panelling);
        Condition = new LatticeCondition([
            surface.ThroughSurface,
            .. downstream.Of(alongOverG, NeumannKelvinCondition.Along),
            .. downstream.Of(acrossOverG, NeumannKelvinCondition.Across),
            new Term(NeumannKelvinCondition.Along, Negated(ddx.Of(rigidElevation))),
            new Term(NeumannKelvinCondition.Across, Negated(ddy.Of(rigidElevation))),
            .. surface.Absorbers(),
        ]);
        var fastest = -along.Min();
        var critical = Math.Sqrt(gravity * tow.Tank.Depth);
        if (speed < critical && fastest >= critical)
        {
            Doubt =
                "the flow beside the hull passes the critical speed, so it is not steady; "
                + "surface = \"neumann-kelvin\" gives linear theory's answer";
        }
        Forcing = new Forcing(new float[panelling.HullPanels.Count], downstream.Of(rigidElevation));
    }

    /// <summary>The condition on φ′.</summary>
    public LatticeCondition Condition { get; }

    /// <summary>The rigid flow already goes round the hull, so φ′ is driven at the surface alone.</summary>
    public Forcing Forcing { get; }

    /// <summary>Why the condition does not hold, or null.</summary>
    public string? Doubt { get; }

    public float[] Elevation(PanelSolution waves)
    {
        float[] u = waves.OnLattice[NeumannKelvinCondition.Along];
        float[] v = waves.OnLattice[NeumannKelvinCondition.Across];
        return [.. rigidElevation.Select((rigid, i) => rigid - alongOverG[i] * u[i] - acrossOverG[i] * v[i])];
    }

    private static float[] Negated(float[] values)
    {
        TensorPrimitives.Negate(values, values);
        return values;
    }
}
