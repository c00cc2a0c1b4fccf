using System.Numerics;
using Towtank.Hydrodynamics.Panels;
using Towtank.Numerics;

namespace Towtank.Hydrodynamics.Seakeeping;

/// <summary>
/// The tank set up for flows of one frequency and one symmetry, on a ring long enough for their waves to leave the
/// ship.
/// </summary>
internal sealed class WaveLattice
{
    // The ring is doubled until the damping left in it is under the first; above the second the result is in doubt.
    private const double GoodRemainder = 2e-3;
    private const double WorstRemainder = 1e-2;

    private readonly WaveCondition condition;
    private readonly HarmonicCondition? streamlined;
    private readonly TankInfluence influence;
    private readonly EndlessSolver solver;
    private readonly double remainder;
    private double residual;

    public WaveLattice(
        SeakeepingCase seakeeping,
        WaveEncounter encounter,
        SeakeepingGrid grid,
        Symmetry symmetry,
        SolveContext context
    )
    {
        OutgoingInverse inverse;
        var ring = grid.ShortestRing;
        while (true)
        {
            Panelling = grid.Panel(ring, symmetry);
            condition = new WaveCondition(seakeeping, encounter.Frequency, Panelling.Lattice, grid.Beach);
            Symbols = context.Cache.GetOrBuild((Panelling.Key, nameof(EndlessSolver)), () =>
                new LatticeSymbols(
                    Panelling,
                    WaveCondition.Measures.OnLattice,
                    Panelling.Lattice.Columns,
                    EndlessSolver.Taper
                )
            );
            var damping = OutgoingInverse.Fade * grid.FastestWave / (ring * Panelling.Lattice.Spacing);
            inverse = new OutgoingInverse(
                Symbols,
                condition.With(damping),
                condition.ChangeBy(damping),
                context.Cancellation
            );
            remainder = inverse.Remainder(
                Panelling.Collar.InnermostStrip + Lattice.Band / 2,
                Panelling.Plan.HullColumns
            );
            if (remainder <= GoodRemainder || !SeakeepingGrid.Affords(2 * ring, Symbols.Width))
                break;
            ring *= remainder > 8 * GoodRemainder && SeakeepingGrid.Affords(4 * ring, Symbols.Width) ? 4 : 2;
        }

        inverse.RemoveDamping(context.Cancellation);
        influence = new TankInfluence(Panelling, WaveCondition.Measures, context);
        var straight = condition.With(0);
        streamlined = seakeeping.FollowsHull ? condition.AlongStreamlines(Panelling.Collar) : null;
        solver = new EndlessSolver(influence, straight, streamlined ?? straight, inverse, context.Cancellation);
    }

    public Panelling Panelling { get; }

    public LatticeSymbols Symbols { get; }

    public int Steps => solver.Steps;

    /// <summary>Why the flows solved so far are not to be trusted, or null.</summary>
    public string? Doubt =>
        remainder <= WorstRemainder
            ? PanelSolution.DoubtAbout(residual, Steps)
            : "waves linger at the ship at this frequency, which is near a cut-off of the tank or τ = 0.25, "
                + "and the linear solution does not settle";

    /// <param name="wave">
    /// A wave that obeys the uniform stream's surface condition. The flow makes up what it misses in a stream that goes
    /// round the hull.
    /// </param>
    /// <param name="onCollar">What the condition must come to in the collar's cells, if not zero.</param>
    public HarmonicSolution Solve(
        IReadOnlyList<Complex> normalVelocity,
        Func<Point3, HarmonicFlow>? wave,
        double[]? onCollar
    )
    {
        var missed = new ComplexArray(Panelling.BorderSize);
        if (wave is not null && streamlined is not null)
        {
            Fields[] parts = [influence.NewFields(), influence.NewFields()];
            foreach (var (i, flow) in Panelling.Points(Panelling.Collar.Patch).Select(wave).Index())
                WaveCondition.Record(flow, parts[0].Patch, parts[1].Patch, i);

            streamlined.AddOnBorder(influence, parts, missed);
        }

        var inCollar = Enumerable
            .Range(0, Panelling.Collar.Cells.Cells)
            .Select(i => (onCollar?[i] ?? 0) - missed[normalVelocity.Count + i]);
        var solution = solver.Solve([.. normalVelocity, .. inCollar]);
        residual = Math.Max(residual, solution.Residual);
        return solution;
    }

    public static HarmonicFlow[] Flows(HullFlow[] parts, int count)
    {
        float[][] potential = Both(FlowQuantity.Potential);
        float[][] x = Both(FlowQuantity.X);
        float[][] y = Both(FlowQuantity.Y);
        float[][] z = Both(FlowQuantity.Z);
        return
        [
            .. Enumerable
                .Range(0, count)
                .Select(i => new HarmonicFlow(At(potential, i), new(At(x, i), At(y, i), At(z, i)))),
        ];

        float[][] Both(FlowQuantity quantity) => [parts[0][quantity], parts[1][quantity]];

        static Complex At(float[][] values, int i) => new(values[0][i], values[1][i]);
    }

    /// <summary>The flow on the hull's panels from strengths on the lattice alone.</summary>
    public HarmonicFlow[] FlowFrom(ComplexArray strengths)
    {
        var none = new float[Panelling.BorderSize];
        return Flows(
            influence.OnHull([new(none, [.. strengths.Real]), new(none, [.. strengths.Imaginary])]),
            Panelling.HullPanels.Count
        );
    }

    public WaveField Pattern(string name, HarmonicSolution solution)
    {
        Spectrum strengths = new(Symbols.Fft, Symbols.Width);
        Spectrum potential = new(Symbols.Fft, Symbols.Width);
        var parts = Array.ConvertAll(solution.Strengths, part =>
        {
            var fields = influence.NewFields();
            strengths.Analyse(part.Lattice);
            Symbols.Multiply(WaveCondition.Potential, strengths, potential);
            potential.Synthesise(fields.Lattice[WaveCondition.Potential]);
            influence.AddLatticeOnBorder(part.Lattice, fields);
            influence.AddBorderOnLattice(part.Border, fields);
            fields.MergePatch();
            return fields;
        });
        var elevation = new ComplexArray(Panelling.Lattice.Cells);
        condition.Elevation().AddOnLattice(Panelling, parts, elevation);
        return new SurfaceSampler(Panelling, elevation.Real.ToArray(), elevation.Imaginary.ToArray()).Pattern(name);
    }
}
