using System.Numerics.Tensors;
using Towtank.Geometry;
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

    // Each damping is given as the exponent by which it shrinks a wave: 3 leaves e⁻³ of its height. The first two act
    // once round the preconditioner's ring, the next two across the beaches, and the last over a ship's length on waves
    // that zigzag from strip to strip.
    private const double RingFade = 3;
    private const double SupercriticalRingFade = 4;
    private const double BeachFade = 3;
    private const double BeachFadeAhead = 2;
    private const double SawtoothFade = 10;

    // The parts of the lattice behind the stern, and ahead of the bow, that are beach.
    private const double BeachShare = 0.6;
    private const double BeachShareAhead = 0.9;

    /// <summary>A stronger beach ahead takes GMRES many more steps, for waves that are long and weak.</summary>
    private const double MaxGainAhead = 2;

    private static readonly (int Ahead, double Weight)[] SecondDifferenceOverTwoColumns = [(-2, 1), (0, -2), (2, 1)];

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

    private int BeachStart => panelling.Lattice.Columns - (int)(BeachShare * panelling.Plan.ColumnsAstern);

    /// <summary>U²/g.</summary>
    private double Head => tow.Nu;

    public static StencilReach ReachOf(UpwindScheme scheme) =>
        scheme == UpwindScheme.Paper ? new(4, 0) : LatticeCondition.UpwindReach;

    /// <summary>The last quarter of the lattice behind the stern. See <see cref="StillWaterAhead"/>.</summary>
    public static Extent PumpColumns(Panelling panelling)
    {
        var count = panelling.Plan.ColumnsAstern / 4;
        return new Extent(panelling.ActiveColumns.End - count, count);
    }

    /// <summary>
    /// Between walls, the hull's own flow falls by e^π along about this distance: the depth, and a false bottom's
    /// breadth.
    /// </summary>
    public static double ReachOfOwnFlow(Tank tank) => tank.Depth + (tank.FalseBottom?.Breadth ?? 0);

    /// <summary>The condition with its beaches, and no other damping.</summary>
    public LatticeCondition Unfiltered() => new([.. Undamped(), .. Beach(), .. BeachAhead()]);

    /// <summary>The terms that damp waves which zigzag from strip to strip.</summary>
    public LatticeCondition Filter() => new([.. Sawtooth()]);

    public PanelProblem Problem() =>
        new(panelling, Measures, new([.. Undamped(), .. Absorbers()]))
        {
            Constraint = StillWaterAhead() ?? BalancedBeach(),
        };

    /// <summary>The terms that take out waves which the lattice cannot carry away.</summary>
    public IEnumerable<Term> Absorbers() => [.. Sawtooth(), .. Beach(), .. BeachAhead()];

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
        for (var column = BeachStart; column < lattice.Columns; column++)
        {
            var depthIn = 1 - (lattice.Columns - column) / length;
            SurfaceIn(beach, column).Fill((float)DampingRate(fade, depthIn, length));
        }

        return Rayleigh(beach);
    }

    /// <summary>
    /// The lattice's front end sheds a small transverse wave, which the hull would scatter. Rayleigh's damping would
    /// also bend the long flow ahead of the bow, so this damps −ν² φ_xxx in place of φ_x: they are alike for that wave.
    /// </summary>
    private IEnumerable<Term> BeachAhead()
    {
        if (scheme == UpwindScheme.Paper)
            return [];
        var lattice = panelling.Lattice;
        var length = BeachShareAhead * panelling.Plan.ColumnsAhead;
        var gain = Math.Min(Math.Pow(Head / (2 * Spacing), 2), MaxGainAhead);
        var weights = new float[lattice.Cells];
        for (var column = 0; column < (int)length; column++)
        {
            var rate = DampingRate(BeachFadeAhead, depthIn: 1 - column / length, length);
            SurfaceIn(weights, column).Fill((float)(2 * Head * rate * gain));
        }

        return Term.Stencil(Along, weights, SecondDifferenceOverTwoColumns);
    }

    /// <summary>μ grows as the square of the way into a beach, and its integral over the beach is the fade.</summary>
    private double DampingRate(double fade, double depthIn, double columns) =>
        3 * fade * depthIn * depthIn / (columns * Spacing);

    private Span<float> SurfaceIn(float[] cells, int column) =>
        cells.AsSpan(column * panelling.Lattice.Width, panelling.SurfaceStrips.Count);

    /// <summary>The condition with the same light damping everywhere, for the preconditioner.</summary>
    public LatticeCondition Damped()
    {
        var ring = LatticeSolver.PeriodFor(panelling.Lattice.Columns) * Spacing;
        return new([
            .. Undamped(),
            .. Sawtooth(),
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
    /// In a channel the hull drives a current through the lattice's open ends, which the endless tank does not
    /// have. So the mean velocity well ahead of the bow is held at zero, and a pump at the downstream end is left free
    /// to do that. Above the critical speed nothing travels upstream, and the upwind differences see to it.
    /// </summary>
    public Constraint? StillWaterAhead()
    {
        var lattice = panelling.Lattice;
        var ahead = panelling.Plan.ColumnsAhead;

        // Where the hull's own flow has not died out ahead, it cannot be told from a current, and the tank is too roomy
        // for one to matter.
        if (!tow.Tank.HasWalls || Head > tow.Tank.Depth || ReachOfOwnFlow(tow.Tank) > ahead * Spacing)
            return null;

        var gauge = Bump(new Extent(ahead / 8, ahead / 2));
        var pump = Bump(PumpColumns(panelling));
        TensorPrimitives.Divide(gauge, TensorPrimitives.Norm<float>(gauge), gauge);
        TensorPrimitives.Divide(pump, TensorPrimitives.Norm<float>(pump), pump);
        return new Constraint(new LatticeCondition([.. Velocity(gauge)]), pump);

        float[] Bump(Extent columns)
        {
            var weights = new float[lattice.Cells];
            foreach (var (column, strip) in new Window(columns, panelling.SurfaceStrips).Each())
            {
                var width = lattice.Strips[strip].To - lattice.Strips[strip].From;
                weights[column * lattice.Width + strip] = (float)(
                    width * Math.Pow(double.SinPi((column - columns.Start + 0.5) / columns.Count), 2)
                );
            }

            return weights;
        }
    }

    /// <summary>Above the critical speed there is no transverse wave, and nothing travels upstream.</summary>
    private Constraint? BalancedBeach() =>
        Head > tow.Tank.Depth ? null : BeachBalance.Of(panelling, BeachStart, Head, Velocity);

    private IEnumerable<Term> Undamped() =>
        scheme == UpwindScheme.Paper
            ? [ThroughSurface, .. Term.Stencil(Along, OnSurface(Head / (Spacing * Spacing)), PaperSecond)]
            : [ThroughSurface, .. Term.Stencil(Along, OnSurface(Head / Spacing), LatticeCondition.Upwind)];

    /// <summary>The papers' differences damp short waves enough by themselves.</summary>
    private IEnumerable<Term> Sawtooth() =>
        scheme == UpwindScheme.Paper
            ? []
            : SawtoothFilter.Terms(panelling, Along, -2 * Head * SawtoothFade / tow.Hull.Length);

    /// <summary>Rayleigh's damping puts φ_xx − 2 μ φ_x in place of φ_xx, and waves fall as e^(−μ distance).</summary>
    private IEnumerable<Term> Rayleigh(float[] rates) =>
        Velocity(Array.ConvertAll(rates, rate => (float)(-2 * Head * rate)));

    /// <summary>The weights times φ_x.</summary>
    private IEnumerable<Term> Velocity(float[] weights) =>
        scheme == UpwindScheme.Paper
            ? Term.Stencil(Along, Array.ConvertAll(weights, weight => (float)(weight / Spacing)), PaperFirst)
            : [new Term(Along, weights)];
}
