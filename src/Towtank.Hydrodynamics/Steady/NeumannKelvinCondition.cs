using System.Numerics.Tensors;
using Towtank.Hydrodynamics.Panels;
using Towtank.Numerics;

namespace Towtank.Hydrodynamics.Steady;

/// <summary>
/// The steady free-surface condition linearised about the uniform stream, (U²/g) φ_xx + φ_z = 0, and φ_z = 0 on a false
/// bottom. Differences are taken along the strips, which in the collar follow the waterline as the stream does.
/// </summary>
internal sealed class NeumannKelvinCondition(Tow tow, Panelling panelling, UpwindScheme scheme)
{
    // The channels on the lattice. Only the conditions built on this one measure the last.
    public const int Along = 0;
    public const int Vertical = 1;
    public const int Across = 2;

    // Waves fall by e to these powers: round the preconditioner's ring, across the beach, and, if they zigzag from
    // strip to strip, in a ship length.
    private const double RingFade = 3;
    private const double SupercriticalRingFade = 4;
    private const double BeachFade = 3;
    private const double SawtoothFade = 10;

    // The part of the lattice behind the stern that is beach.
    private const double BeachShare = 0.6;

    // A tank is a shallow channel if its depth is under this part of the lattice's length ahead of the bow.
    private const double ShallowShare = 0.3;

    private static readonly (int Ahead, double Weight)[] PaperFirst = [(0, -1.5), (1, 2), (2, -0.5)];
    private static readonly (int Ahead, double Weight)[] PaperSecond =
    [
        (0, 2.25),
        (1, -6),
        (2, 5.5),
        (3, -2),
        (4, 0.25),
    ];

    public static Measures AllVelocities { get; } =
        new([FlowQuantity.X, FlowQuantity.Z, FlowQuantity.Y], [FlowQuantity.X, FlowQuantity.Y, FlowQuantity.Z]);

    /// <summary>φ_z, on the surface and on a false bottom.</summary>
    public Term ThroughSurface => new(Vertical, [.. panelling.Lattice.Strips.Select(_ => 1f)]);

    private Measures Measures { get; } =
        new(
            [scheme == UpwindScheme.Paper ? FlowQuantity.Potential : FlowQuantity.X, FlowQuantity.Z],
            [FlowQuantity.X, FlowQuantity.Y, FlowQuantity.Z]
        );

    private double Spacing => panelling.Lattice.Spacing;

    /// <summary>U²/g.</summary>
    private double Head => tow.Speed * tow.Speed / tow.Water.Gravity;

    public static StencilReach ReachOf(UpwindScheme scheme) =>
        scheme == UpwindScheme.Paper ? new(4, 0) : LatticeCondition.UpwindReach;

    public PanelProblem Problem() =>
        new(panelling, Measures, new([.. Undamped(), .. Beach()])) { Constraint = StillWaterAhead() };

    /// <summary>The terms that take out waves which the lattice cannot carry away.</summary>
    public IEnumerable<Term> Absorbers() => [.. Sawtooth(), .. Beach()];

    public float[] OnSurface(double weight) =>
        [.. panelling.Lattice.Strips.Select(strip => strip.IsSurface ? (float)weight : 0)];

    /// <summary>At the lattice's downstream end, where waves cut short would disturb the flow far upstream.</summary>
    private IEnumerable<Term> Beach()
    {
        var lattice = panelling.Lattice;
        var length = BeachShare * panelling.Plan.ColumnsAstern;
        var beach = new float[lattice.Cells];

        // Damping changes the longest waves Fh² / |1 − Fh²| times as fast as the others, so near the critical speed it
        // must be weaker.
        var fade = BeachFade * Math.Min(1, Math.Abs(tow.Tank.Depth / Head - 1));
        for (var column = lattice.Columns - (int)length; column < lattice.Columns; column++)
        {
            var depthIn = 1 - (lattice.Columns - column) / length;
            beach
                .AsSpan(column * lattice.Width, panelling.SurfaceStrips.Count)
                .Fill((float)(3 * fade * depthIn * depthIn / (length * Spacing)));
        }

        return Rayleigh(beach);
    }

    /// <summary>The condition with the same light damping everywhere, for the preconditioner.</summary>
    public LatticeCondition Damped()
    {
        var ring = LatticeSolver.PeriodFor(panelling.Lattice.Columns) * Spacing;
        return new([
            .. Undamped(),
            .. Rayleigh(OnSurface((Head > tow.Tank.Depth ? SupercriticalRingFade : RingFade) / ring)),
        ]);
    }

    /// <summary>ζ = U φ_x / g at the lattice's points.</summary>
    public float[] Elevation(PanelSolution solution)
    {
        var elevation = new float[panelling.Lattice.Cells];
        new LatticeCondition([.. Velocity(OnSurface(tow.Speed / tow.Water.Gravity))]).AddOnLattice(
            panelling,
            solution.OnLattice,
            elevation
        );
        return elevation;
    }

    /// <summary>
    /// In a shallow channel the hull drives a current through the lattice's open ends, which the endless tank does not
    /// have. So the mean velocity well ahead of the bow is held at zero, and a pump at the downstream end is left free
    /// to do that. Above the critical speed nothing travels upstream, and the upwind differences see to it.
    /// </summary>
    public Constraint? StillWaterAhead()
    {
        var lattice = panelling.Lattice;
        var ahead = panelling.Plan.ColumnsAhead;
        if (!tow.Tank.HasWalls || Head > tow.Tank.Depth || tow.Tank.Depth > ShallowShare * ahead * Spacing)
            return null;

        var pumpColumns = panelling.Plan.ColumnsAstern / 4;
        float[] gauge = Bump(ahead / 8, ahead / 2);
        float[] pump = Bump(panelling.ActiveColumns.End - pumpColumns, pumpColumns);
        TensorPrimitives.Divide(gauge, TensorPrimitives.Norm<float>(gauge), gauge);
        TensorPrimitives.Divide(pump, TensorPrimitives.Norm<float>(pump), pump);
        return new Constraint(new LatticeCondition([.. Velocity(gauge)]), pump);

        float[] Bump(int first, int count)
        {
            var weights = new float[lattice.Cells];
            foreach (var (column, strip) in new Window(new Extent(first, count), panelling.SurfaceStrips).Each())
            {
                var width = lattice.Strips[strip].To - lattice.Strips[strip].From;
                weights[column * lattice.Width + strip] = (float)(
                    width * Math.Pow(double.SinPi((column - first + 0.5) / count), 2)
                );
            }

            return weights;
        }
    }

    private IEnumerable<Term> Undamped() =>
        scheme == UpwindScheme.Paper
            ? [ThroughSurface, .. Term.Stencil(Along, OnSurface(Head / (Spacing * Spacing)), PaperSecond)]
            :
            [
                ThroughSurface,
                .. Term.Stencil(Along, OnSurface(Head / Spacing), LatticeCondition.Upwind),
                .. Sawtooth(),
            ];

    private IEnumerable<Term> Sawtooth() =>
        SawtoothFilter.Terms(panelling, Along, -2 * Head * SawtoothFade / tow.Hull.Length);

    /// <summary>Rayleigh's damping puts φ_xx − 2 μ φ_x in place of φ_xx, and waves fall as e^(−μ distance).</summary>
    private IEnumerable<Term> Rayleigh(float[] rates) =>
        Velocity(Array.ConvertAll(rates, rate => (float)(-2 * Head * rate)));

    /// <summary>The weights times φ_x.</summary>
    private IEnumerable<Term> Velocity(float[] weights) =>
        scheme == UpwindScheme.Paper
            ? Term.Stencil(Along, Array.ConvertAll(weights, weight => (float)(weight / Spacing)), PaperFirst)
            : [new Term(Along, weights)];
}
