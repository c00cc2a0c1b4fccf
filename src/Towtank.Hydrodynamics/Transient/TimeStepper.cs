using System.Numerics.Tensors;
using Towtank.Hydrodynamics.Panels;
using Towtank.Numerics;

namespace Towtank.Hydrodynamics.Transient;

/// <summary>A flow, and the history that ends with it.</summary>
/// <param name="HasConverged">False if the linear solver or the nonlinear iteration gave up.</param>
internal sealed record TimeLevel(HullFlow OnHull, SurfaceHistory History, int Iterations, bool HasConverged);

/// <summary>
/// Takes the flow in one panelled tank from time level to time level. At constant speed every step has the same
/// matrices.
/// </summary>
internal sealed class TimeStepper(TransientCase run, Panelling panelling, IMovingBottom? bottom, SolveContext context)
{
    // What may remain of the guess's error, which is about the scheme's own.
    private const double Reduction = 0.04;

    // The nonlinear iteration ends when its last change to the surface is under this part of the waves' size.
    private const double NonlinearTolerance = 1e-3;
    private const int MaxNonlinearPasses = 20;

    private readonly NonlinearSurface? nonlinear = run.IsNonlinear ? new NonlinearSurface(panelling) : null;
    private (LatticeSolver Solver, SurfaceScheme Scheme)? current;

    public Panelling Panelling => panelling;

    /// <summary>The linear steady flow at full speed.</summary>
    public TimeLevel Steady()
    {
        var (solver, scheme) = SetUp(run.Tow.Speed, rate: 0);
        var flow = solver.Solve(new Forcing(ThroughHull(run.Tow.Speed)));
        var history = SurfaceHistory.Unchanging(
            PotentialOf(flow),
            scheme.Level(flow, new float[panelling.Lattice.Cells])
        );
        return new TimeLevel(flow.OnHull, history, flow.Iterations, flow.Residual <= PanelSolution.WorstResidual);
    }

    public TimeLevel Advance(SurfaceHistory history, Carriage carriage, int step)
    {
        var (solver, scheme) = SetUp(carriage.Speed(step), rate: 1.5 / carriage.TimeStep);
        bottom?.MoveTo(carriage.Distance(step));
        var past = history.On(panelling);
        var known = new SecondOrderTerms(
            past.Potential.InDerivative(scheme.Rate),
            past.Level.InDerivative(scheme.Rate)
        );
        var strengths = past.Strengths.Guess();
        var throughHull = ThroughHull(scheme.Speed);
        var terms = past.Nonlinear;

        // A start from the linear steady flow takes up the nonlinear terms over its first length.
        var weight = run.Ramp is null ? NonlinearSurface.Rise(carriage.Distance(step) / panelling.Hull.Length) : 1;
        float[]? lastLevel = null;
        for (int pass = 1, iterations = 0; ; pass++)
        {
            var inLevel = Sum(known.InLevel, terms.InLevel);
            var wanted = Sum(scheme.RightSide(inLevel, Sum(known.InFlux, terms.InFlux)), past.Owed);
            var flow = solver.Improve(new Forcing(throughHull, wanted), strengths, Reduction);
            var level = scheme.Level(flow, inLevel);
            iterations += flow.Iterations;
            terms = nonlinear?.Terms(flow.OnLattice, level, scheme.Speed, weight) ?? terms;
            var isDone =
                nonlinear is null
                || (
                    lastLevel is not null
                    && TensorPrimitives.Distance<float>(level, lastLevel)
                        <= NonlinearTolerance * TensorPrimitives.Norm<float>(level)
                );
            if (isDone || pass == MaxNonlinearPasses)
            {
                scheme.Condition.AddOnLattice(panelling, flow.OnLattice, wanted, -1);
                var owed = SurfaceHistory.SurfaceOf(wanted, panelling);
                var next = new SurfaceHistory(
                    past.Potential.Then(PotentialOf(flow)),
                    past.Level.Then(level),
                    past.Strengths.Then(strengths),
                    terms,
                    owed
                );
                return new TimeLevel(flow.OnHull, next, iterations, isDone && flow.Residual <= 2 * Reduction);
            }

            lastLevel = level;
        }
    }

    private static float[] Sum(float[] a, float[] b)
    {
        var sum = a.ToArray();
        Vectors.AddScaled(sum, 1, b);
        return sum;
    }

    private float[] PotentialOf(PanelSolution flow) =>
        SurfaceHistory.SurfaceOf(flow.OnLattice[SurfaceScheme.Potential], panelling);

    private float[] ThroughHull(double speed) =>
        [.. panelling.HullPanels.Select(panel => (float)(run.IsSource ? speed : speed * panel.Normal.X))];

    private (LatticeSolver Solver, SurfaceScheme Scheme) SetUp(double speed, double rate)
    {
        if (current is { } same && same.Scheme.Speed == speed && same.Scheme.Rate == rate)
            return same;
        var scheme = new SurfaceScheme(run.Tow, panelling, speed, rate);
        var problem = new PanelProblem(panelling, SurfaceScheme.MeasuresFor(run), scheme.Condition) { Bottom = bottom };
        current?.Solver.Restate(problem, scheme.Uniform());
        current = (current?.Solver ?? new LatticeSolver(problem, scheme.Uniform(), context), scheme);
        return current.Value;
    }
}
