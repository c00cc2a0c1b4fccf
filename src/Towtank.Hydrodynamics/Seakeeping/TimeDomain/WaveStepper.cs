using System.Numerics.Tensors;
using Towtank.Hydrodynamics.Panels;
using Towtank.Numerics;

namespace Towtank.Hydrodynamics.Seakeeping.TimeDomain;

/// <summary>
/// Takes one implicit step of ψ = (∂t + ε − U ∂x) φ and (∂t + ε − U ∂x) ψ + g φ_z = 0, where ψ = −g ζ and ε is the
/// beaches' damping. Along x it has the differences of <see cref="WaveCondition"/>. Every step has the same matrices.
/// </summary>
internal sealed class WaveStepper
{
    // What may remain of the error of a step's guess, which itself vanishes as the run settles, and of a step with no
    // guess.
    private const double Reduction = 0.1;
    private const double FullReduction = 1e-4;

    private readonly TimeSteps clock;
    private readonly double gravity;
    private readonly (int Ahead, float Weight)[] convection;
    private readonly float[] rates;
    private readonly LatticeCondition transport;
    private readonly LatticeSolver solver;

    public WaveStepper(
        SeakeepingCase seakeeping,
        BeachedGrid grid,
        Symmetry symmetry,
        TimeSteps clock,
        SolveContext context
    )
    {
        this.clock = clock;
        gravity = seakeeping.Tow.Water.Gravity;
        Panelling = grid.Panel(symmetry);
        var lattice = Panelling.Lattice;
        convection = Array.ConvertAll(seakeeping.Scheme.Convected(seakeeping.Tow.Speed, lattice.Spacing), each =>
            (each.Ahead, (float)each.Weight)
        );
        float[] sideRates = [.. lattice.Strips.Select(strip => (float)(clock.Rate + grid.Damping(strip)))];
        var endDampings = Enumerable.Range(0, lattice.Columns).Select(grid.DampingIn);
        rates = [.. endDampings.SelectMany(_ => sideRates, (ends, side) => Math.Max(side, (float)(clock.Rate + ends)))];

        var onLevel = Transport(rates, seakeeping.FollowsHull);
        transport = new LatticeCondition(onLevel);
        var problem = new PanelProblem(Panelling, WaveCondition.Measures, OnPotential(onLevel, rates));
        solver = new LatticeSolver(problem, OnPotential(Transport(sideRates, followsHull: false), sideRates), context);
    }

    public Panelling Panelling { get; }

    /// <summary>The linear solver's steps so far.</summary>
    public int Iterations { get; private set; }

    /// <summary>The answer of still water to a sudden forcing.</summary>
    public WaterState Impulse(float[] throughHull, float[] wanted) =>
        Advance(new WaterHistory(rates.Length), throughHull, wanted, FullReduction);

    /// <param name="wanted">What the second condition, over g, must come to in each cell. It is used up.</param>
    public WaterState Advance(WaterHistory history, float[] throughHull, float[] wanted, double reduction = Reduction)
    {
        var level = clock.InDerivative(history.Potential);
        var strengths = TimeSteps.Guess(history.Strengths);
        transport.AddOnLattice(Panelling, [level], wanted, -1);
        Vectors.AddScaled(wanted, (float)(-1 / gravity), clock.InDerivative(history.Level));
        var flow = solver.Improve(new Forcing(throughHull, wanted), strengths, reduction);
        Iterations += flow.Iterations;

        var potential = flow.OnLattice[WaveCondition.Potential];
        var width = Panelling.Lattice.Width;
        TensorPrimitives.MultiplyAdd(rates, potential, level, level);
        foreach (var (ahead, weight) in convection)
        {
            var shift = ahead * width;
            var reached = level.AsSpan(Math.Max(0, shift), level.Length - Math.Abs(shift));
            Vectors.AddScaled(reached, weight, potential.AsSpan(Math.Max(0, -shift)));
        }
        for (var first = 0; first < level.Length; first += width)
            level.AsSpan(first + Panelling.PlateStrips.Start, Panelling.PlateStrips.Count).Clear();

        float[] onHull =
        [
            .. WaveCondition.Measures.OnHull.SelectMany(quantity => flow.OnHull[quantity].Take(throughHull.Length)),
        ];
        return new WaterState(
            potential,
            flow.OnLattice[WaveCondition.Vertical],
            level,
            strengths,
            onHull,
            flow.Residual <= Math.Max(2 * reduction, PanelSolution.WorstResidual)
        );
    }

    /// <summary>
    /// (rate + ε − U ∂x) / g on the surface. Strips that are streamlines carry the elevation as (1/w) ∂x(w ζ), for a
    /// width w.
    /// </summary>
    /// <param name="local">rate + ε, for each strip or for each cell.</param>
    private Term[] Transport(float[] local, bool followsHull)
    {
        var lattice = Panelling.Lattice;
        var collar = Panelling.Collar;
        bool IsSurface(int cell) => lattice.Strips[cell % lattice.Width].IsSurface;
        Term On(int ahead, Func<int, float> weight) =>
            new(0, [.. local.Select((_, cell) => IsSurface(cell) ? (float)(weight(cell) / gravity) : 0)], ahead);
        var along = Array.ConvertAll(convection, each => On(each.Ahead, _ => each.Weight));
        foreach (var (column, strip) in followsHull ? collar.Cells.Each() : [])
        {
            var cell = column * lattice.Width + strip;
            foreach (var term in along)
                term.Weights[cell] *= (float)(collar.Width(column - term.Ahead, strip) / collar.Width(column, strip));
        }

        return [On(0, cell => local[cell]), .. along];
    }

    /// <summary>Puts (rate + ε − U ∂x) φ for ψ, and adds φ_z, which alone is the condition on a false bottom.</summary>
    private LatticeCondition OnPotential(Term[] onLevel, float[] local)
    {
        var sums = new SortedDictionary<int, float[]>();
        var width = Panelling.Lattice.Width;
        float[] At(int ahead) => sums.TryGetValue(ahead, out var sum) ? sum : sums[ahead] = new float[local.Length];
        foreach (var (_, weights, ahead, _) in onLevel)
        {
            var sum = At(ahead);
            for (var cell = 0; cell < local.Length; cell++)
                sum[cell] +=
                    weights[cell] * local.ElementAtOrDefault(local.Length == width ? cell : cell - ahead * width);
            foreach (var inner in convection)
                Vectors.AddScaled(At(ahead + inner.Ahead), inner.Weight, weights);
        }

        var vertical = new Term(WaveCondition.Vertical, [.. Enumerable.Repeat(1f, width)]);
        return new([vertical, .. sums.Select(sum => new Term(WaveCondition.Potential, sum.Value, sum.Key))]);
    }
}
