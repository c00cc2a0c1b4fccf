using Towtank.Hydrodynamics.Panels;
using Towtank.Numerics;

namespace Towtank.Hydrodynamics.Transient;

/// <summary>
/// The free-surface conditions at one time level. With ψ = −g ζ they are ψ = φ_t − U φ_x and ψ_t − U ψ_x + ν ψ + g φ_z
/// = 0, where ν is the beaches' damping. The three-level scheme writes f_t as <paramref name="rate"/> f plus a part
/// that is known from the past, which leaves one condition on φ. At a rate of zero it is the steady solver's.
/// </summary>
/// <param name="speed">At this time level, while the tow's is the full speed.</param>
internal sealed class SurfaceScheme(Tow tow, Panelling panelling, double speed, double rate)
{
    public const int Potential = 0;
    public const int Along = 1;
    public const int Vertical = 2;

    /// <summary>Measured for the nonlinear terms alone.</summary>
    public const int Across = 3;

    /// <summary>
    /// The part of the lattice beyond each end of the hull, and to its side in open water, that is beach.
    /// </summary>
    public const double BeachShare = 0.65;

    // ∫ ν dx over the towing speed, across each beach. Steady waves fall by e to that power.
    private const double ForeFade = 3;
    private const double AftFade = 5;
    private const double SideFade = 2;

    // The same for waves that zigzag from strip to strip, over a ship length, and for the steady preconditioner, round
    // its ring.
    private const double SawtoothFade = 20;
    private const double RingFade = 10;

    private LatticeCondition? condition;
    private LatticeCondition? transport;

    public double Speed => speed;

    public double Rate => rate;

    private Lattice Lattice => panelling.Lattice;

    public static Measures MeasuresFor(TransientCase run) =>
        new(
            run.IsNonlinear
                ? [FlowQuantity.Potential, FlowQuantity.X, FlowQuantity.Z, FlowQuantity.Y]
                : [FlowQuantity.Potential, FlowQuantity.X, FlowQuantity.Z],
            [FlowQuantity.Potential, FlowQuantity.X, FlowQuantity.Y, FlowQuantity.Z]
        );

    public LatticeCondition Condition => condition ??= OnPotential(Transport(Beaches()));

    /// <summary>The same in every column, for the preconditioner.</summary>
    public LatticeCondition Uniform()
    {
        var light = RingFade * tow.Speed / (LatticeSolver.PeriodFor(Lattice.Columns) * Lattice.Spacing);
        return OnPotential(Transport([.. Lattice.Strips.Select(strip => light + SideBeach(strip))]));
    }

    /// <summary>
    /// The condition's right side, where ψ = rate φ − U φ_x + <paramref name="inLevel"/> and <paramref name="inFlux"/>
    /// is added to g φ_z.
    /// </summary>
    public float[] RightSide(float[] inLevel, float[] inFlux)
    {
        var rows = new float[Lattice.Cells];
        transport ??= new LatticeCondition([.. Transport(Beaches())]);
        transport.AddOnLattice(panelling, [inLevel], rows, -1);
        Vectors.AddScaled(rows, (float)(-1 / tow.Water.Gravity), inFlux);
        return rows;
    }

    /// <summary>ψ on the surface's cells, and zero on the others.</summary>
    public float[] Level(PanelSolution solution, float[] inLevel)
    {
        var level = inLevel.ToArray();
        for (var first = 0; first < level.Length; first += Lattice.Width)
        {
            var surface = level.AsSpan(first, panelling.SurfaceStrips.Count);
            Vectors.AddScaled(surface, (float)rate, solution.OnLattice[Potential].AsSpan(first));
            Vectors.AddScaled(surface, (float)-speed, solution.OnLattice[Along].AsSpan(first));
        }

        return level;
    }

    /// <summary>Puts rate φ − U φ_x for ψ, and adds φ_z, which alone is the condition below the surface.</summary>
    private LatticeCondition OnPotential(IEnumerable<Term> onLevel)
    {
        Term Scaled(Term term, int channel, double factor) =>
            term with
            {
                Channel = channel,
                Weights = Array.ConvertAll(term.Weights, weight => (float)(factor * weight)),
            };
        return new LatticeCondition([
            new Term(Vertical, [.. Lattice.Strips.Select(_ => 1f)]),
            .. onLevel.SelectMany(term => new[] { Scaled(term, Potential, rate), Scaled(term, Along, -speed) }),
        ]);
    }

    /// <summary>(rate + ν − U ∂/∂x) / g, with ν given for each strip or each cell.</summary>
    private IEnumerable<Term> Transport(double[] damping)
    {
        var gravity = tow.Water.Gravity;
        float Local(double nu, int cell) =>
            Lattice.Strips[cell % Lattice.Width].IsSurface ? (float)((rate + nu) / gravity) : 0;
        float[] stream =
        [
            .. Lattice.Strips.Select(strip => strip.IsSurface ? (float)(-speed / Lattice.Spacing / gravity) : 0),
        ];
        return
        [
            new Term(0, [.. damping.Select(Local)]),
            .. Term.Stencil(0, stream, LatticeCondition.Upwind),
            .. SawtoothFilter.Terms(panelling, 0, SawtoothFade * tow.Speed / panelling.Hull.Length / gravity),
        ];
    }

    /// <summary>
    /// ν in each cell. It acts on the elevation and not on φ, which in a channel differs between the ends. The aft
    /// beach takes up that difference, so that it drives no current past the hull.
    /// </summary>
    private double[] Beaches()
    {
        var plan = panelling.Plan;
        var sides = Lattice.Strips.Select(SideBeach).ToArray();
        var damping = new double[Lattice.Cells];
        for (var column = 0; column < Lattice.Columns; column++)
        {
            var ends =
                Beach(ForeFade, (column + 0.5) * Lattice.Spacing, plan.ColumnsAhead * Lattice.Spacing)
                + Beach(
                    AftFade,
                    (Lattice.Columns - column - 0.5) * Lattice.Spacing,
                    plan.ColumnsAstern * Lattice.Spacing
                );
            for (var strip = 0; strip < sides.Length; strip++)
                damping[column * sides.Length + strip] = ends + sides[strip];
        }

        return damping;
    }

    private double SideBeach(Strip strip) =>
        tow.Tank.HasWalls
            ? 0
            : Beach(SideFade, panelling.Plan.HalfWidth - Math.Abs(strip.Point.Y), panelling.Plan.HalfWidth);

    private double Beach(double fade, double fromEdge, double margin)
    {
        var length = BeachShare * margin;
        var depthIn = Math.Max(0, 1 - fromEdge / length);
        return 3 * fade * tow.Speed * depthIn * depthIn / length;
    }
}
