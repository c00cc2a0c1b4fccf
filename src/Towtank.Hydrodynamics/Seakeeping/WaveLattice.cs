using System.Numerics;
using Towtank.Hydrodynamics.Panels;
using Towtank.Numerics;

namespace Towtank.Hydrodynamics.Seakeeping;

/// <summary>What the conditions must come to: the normal velocity on the hull, and the collar's condition.</summary>
internal sealed record BorderForcing(Complex[] ThroughHull, Complex[] InCollar);

/// <summary>The tank set up for flows of one frequency and one symmetry, on an endless lattice.</summary>
internal sealed class WaveLattice
{
    // With more damping than this left in the lattice's inverse, the result is in doubt.
    private const double WorstRemainder = 1e-2;

    private readonly WaveCondition condition;
    private readonly OutgoingInverse inverse;
    private readonly EndlessSolver solver;
    private double residual;

    public WaveLattice(SeakeepingCase seakeeping, SeakeepingGrid grid, Symmetry symmetry, SolveContext context)
    {
        Panelling = grid.Panel(symmetry);
        Kernel = new LatticeKernel(Panelling);
        condition = new WaveCondition(seakeeping, Panelling, grid.Beach);
        inverse = new OutgoingInverse(Kernel, condition.InStraightCells, grid.FastestWave, context.Cancellation);
        solver = new EndlessSolver(
            new TankInfluence(Panelling, WaveCondition.Measures, context),
            condition.InStraightCells(0),
            condition.InCollar(),
            inverse,
            context.Cancellation
        );
    }

    public Panelling Panelling { get; }

    public LatticeKernel Kernel { get; }

    public int Steps => solver.Steps;

    /// <summary>Why the flows solved so far are not to be trusted, or null.</summary>
    public string? Doubt =>
        inverse.Remainder <= WorstRemainder
            ? PanelSolution.DoubtAbout(residual, Steps)
            : "waves linger at the ship at this frequency, which is near a cut-off of the tank or τ = 0.25, "
                + "and the linear solution does not settle";

    public OutgoingFlow[] Solve(IReadOnlyList<BorderForcing> forcings)
    {
        var solutions = solver.Solve([
            .. forcings.Select(forcing => ComplexArray.Of([.. forcing.ThroughHull, .. forcing.InCollar])),
        ]);
        residual = Math.Max(residual, solutions.Max(solution => solution.Residual));
        return Array.ConvertAll(solutions, solution => new OutgoingFlow(
            OnWholeHull(solution.OnHull),
            [(this, solution.Border)]
        ));
    }

    /// <summary>The flow on the whole hull from strengths on the lattice alone.</summary>
    public HarmonicFlow[] FlowFrom(ComplexArray strengths) => OnWholeHull(solver.OnHullFrom(strengths));

    /// <summary>The flow on the free surface that goes with these strengths of the border.</summary>
    public SurfaceFlow OnSurface(ComplexArray border) => solver.OnSurface(border, Kernel);

    public WaveField Pattern(string name, ComplexArray border)
    {
        var elevation = new ComplexArray(Panelling.Lattice.Cells);
        condition.Elevation().AddTo(elevation, OnSurface(border).Potential);
        return new SurfaceSampler(Panelling, elevation.Real.ToArray(), elevation.Imaginary.ToArray()).Pattern(name);
    }

    /// <param name="measured">Each of <see cref="Measures.OnHull"/>.</param>
    private HarmonicFlow[] OnWholeHull(ComplexArray[] measured) =>
        Panelling.OnWholeHull([
            .. Enumerable
                .Range(0, Panelling.HullPanels.Count)
                .Select(i => new HarmonicFlow(measured[0][i], new(measured[1][i], measured[2][i], measured[3][i]))),
        ]);
}
