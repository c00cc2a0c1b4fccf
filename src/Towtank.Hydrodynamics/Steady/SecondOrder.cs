using Towtank.Hydrodynamics.Panels;

namespace Towtank.Hydrodynamics.Steady;

/// <summary>
/// The second term of the expansion that begins with Neumann–Kelvin's, as in Tarafder and Suzuki's method. It meets the
/// same condition, driven by the first: (U²/g) φ₂_xx + φ₂_z = (U/g) ∂/∂x |∇φ₁|² − ζ₁ ∂/∂z ((U²/g) φ₁_xx + φ₁_z).
/// </summary>
internal sealed class SecondOrder
{
    private const int BlurringPasses = 12;

    private readonly float speedOverG;

    // The part of ζ₂ that the first order gives: (U ζ₁ φ₁_xz − |∇φ₁|² / 2) / g.
    private readonly float[] quadraticElevation;

    /// <param name="first">
    /// The Neumann–Kelvin flow, with <see cref="NeumannKelvinCondition.AllVelocities"/> measured.
    /// </param>
    public SecondOrder(Tow tow, Panelling panelling, PanelSolution first)
    {
        var speed = (float)tow.Speed;
        var gravity = (float)tow.Water.Gravity;
        speedOverG = speed / gravity;
        var (ddx, ddy) = SurfaceDerivative.Gradient(panelling);
        var channels = first.OnLattice;
        float[] u = channels[NeumannKelvinCondition.Along];
        float[] v = channels[NeumannKelvinCondition.Across];
        float[] w = channels[NeumannKelvinCondition.Vertical];
        var cells = Enumerable.Range(0, panelling.Lattice.Cells);
        float[] squared = [.. cells.Select(i => u[i] * u[i] + v[i] * v[i] + w[i] * w[i])];
        float[] squaredX = ddx.Of(squared);
        float[] ux = ddx.Of(u);
        float[] vy = ddy.Of(v);
        float[] wx = ddx.Of(w);
        float[] wxx = ddx.Of(wx);

        // Laplace's equation gives φ_zz = −φ_xx − φ_yy. The first order took φ_xx along the bent strips, which is put
        // right here.
        var alongStrips = SurfaceDerivative.AlongStrips(panelling, _ => 1).Of(u);
        float[] drive =
        [
            .. cells.Select(i =>
                speedOverG
                * (
                    squaredX[i]
                    + speed * (alongStrips[i] - ux[i])
                    - u[i] * (speed * speedOverG * wxx[i] - ux[i] - vy[i])
                )
            ),
        ];
        Forcing = new Forcing(new float[panelling.HullPanels.Count], WithoutRipples(drive, panelling.Lattice.Width));
        float[] quadratic = [.. cells.Select(i => (speed * speedOverG * u[i] * wx[i] - squared[i] / 2) / gravity)];
        quadraticElevation = WithoutRipples(quadratic, panelling.Lattice.Width);
    }

    public Forcing Forcing { get; }

    /// <param name="both">The sum of the two orders.</param>
    public float[] Elevation(PanelSolution both) =>
        [.. quadraticElevation.Zip(both.OnLattice[NeumannKelvinCondition.Along], (known, u) => known + speedOverG * u)];

    /// <summary>
    /// The expansion holds only for waves that are long beside the elevation, and its third derivatives magnify the
    /// ripples that the stem sheds on the scale of the grid. This filter along the strips passes a sixth of a wave 7
    /// columns long and 96 % of one of 24.
    /// </summary>
    private static float[] WithoutRipples(float[] values, int width)
    {
        var once = Blurred(values);
        return [.. once.Zip(Blurred(once), (a, b) => 2 * a - b)];

        float[] Blurred(float[] field)
        {
            for (var pass = 0; pass < BlurringPasses; pass++)
            {
                var sharp = field;
                field =
                [
                    .. sharp.Select(
                        (value, i) =>
                            i < width || i >= sharp.Length - width
                                ? value
                                : (sharp[i - width] + 2 * value + sharp[i + width]) / 4
                    ),
                ];
            }

            return field;
        }
    }
}
