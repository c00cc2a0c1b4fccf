using System.Numerics;
using System.Numerics.Tensors;
using Towtank.Numerics;

namespace Towtank.Hydrodynamics.Panels;

/// <summary>
/// Solves a problem on a lattice of finite length. The border is eliminated by its LU factors. What is left is the
/// lattice's block-Toeplitz matrix with a hole in it, which FFTs apply, and on which GMRES runs with the circulant as
/// its preconditioner.
/// </summary>
internal sealed class LatticeSolver
{
    private const double Tolerance = 2e-5;
    private const double Rounding = 1e-6;
    private const int MaxSteps = 300;
    private const int MaxPasses = 5;

    private readonly Panelling panelling;
    private readonly TankInfluence influence;
    private readonly LatticeSymbols symbols;
    private readonly Fields fields;
    private readonly float[][] straightPatch;
    private readonly Strengths strengths;
    private readonly Spectrum strengthSpectrum;
    private readonly Spectrum fieldSpectrum;
    private readonly CancellationToken cancellation;
    private PanelProblem problem;
    private LuFactors border;
    private Circulant circulant;

    /// <param name="damped">
    /// Like the problem's condition but the same in every column, and with damping: see <see cref="Circulant"/>.
    /// </param>
    public LatticeSolver(PanelProblem problem, LatticeCondition damped, SolveContext context)
        : this(problem, damped, new TankInfluence(problem.Panelling, problem.Measures, context), context) { }

    /// <summary>For one of several problems that share their panels and their measures.</summary>
    public LatticeSolver(PanelProblem problem, LatticeCondition damped, TankInfluence influence, SolveContext context)
    {
        this.problem = problem;
        this.influence = influence;
        panelling = problem.Panelling;
        cancellation = context.Cancellation;
        (border, (symbols, circulant)) = context.Both(
            () => influence.SharedBorderFactors(problem.Condition),
            () =>
            {
                var shared = context.Cache.GetOrBuild((panelling.Key, problem.Measures.Key), () =>
                    new LatticeSymbols(panelling, problem.Measures.OnLattice, PeriodFor(panelling.Lattice.Columns), _ =>
                        1
                    )
                );
                cancellation.ThrowIfCancellationRequested();
                return (shared, new Circulant(shared, damped));
            }
        );
        fields = influence.NewFields();
        straightPatch = Array.ConvertAll(fields.Lattice, _ => new float[panelling.Collar.Patch.Cells]);
        strengths = new Strengths(new float[panelling.BorderSize], new float[panelling.Lattice.Cells]);
        strengthSpectrum = new Spectrum(symbols.Fft, symbols.Width);
        fieldSpectrum = new Spectrum(symbols.Fft, symbols.Width);
    }

    /// <summary>The shortest period on which a convolution over the lattice does not wrap round.</summary>
    public static int PeriodFor(int columns) => (int)BitOperations.RoundUpToPowerOf2((uint)(2 * columns));

    public PanelSolution Solve(Forcing forcing)
    {
        float[] found = new float[panelling.Lattice.Cells];
        float[] missed = new float[panelling.Lattice.Cells];
        Array.Clear(strengths.Lattice);
        Respond(forcing, missed);
        var start = Math.Max(TensorPrimitives.Norm<float>(missed), float.Epsilon);
        var gmres = new Gmres(Product, Scalars.Real, MaxSteps, cancellation);
        var left = TensorPrimitives.Norm<float>(missed);

        // Rounding in the preconditioner can leave a true residual above GMRES's own, so what is missed is solved for
        // again.
        for (var pass = 0; pass < MaxPasses && left > 10 * Tolerance * start && gmres.Steps < MaxSteps; pass++)
        {
            Precondition(gmres.Solve(missed, Tolerance * start / left));
            Vectors.AddScaled(found, -1, strengths.Lattice);
            found.CopyTo(strengths.Lattice, 0);
            Respond(forcing, missed);
            left = TensorPrimitives.Norm<float>(missed);
        }

        // Under a rigid surface the hull's own image leaves the lattice next to nothing to do, so the hull's forcing
        // counts too.
        var residual = left / Math.Max(start, TensorPrimitives.Norm<float>(forcing.Hull));
        return new PanelSolution(influence.OnHull(strengths), CopyOfChannels(), gmres.Steps, residual)
        {
            Strengths = new Strengths([.. strengths.Border], [.. strengths.Lattice]),
            HullStrengths = strengths.Border[..panelling.HullPanels.Count],
            OnStraightPatch = [.. straightPatch.Select(channel => channel.ToArray())],
        };
    }

    /// <summary>Takes up another condition on the same panels and measures.</summary>
    public void Restate(PanelProblem restated, LatticeCondition damped)
    {
        problem = restated;
        border = influence.FactoriseBorder(problem.Condition);
        circulant = new Circulant(symbols, damped);
    }

    /// <summary>
    /// For a run of problems that each lie near the last. The answer depends on the arguments alone, and its residual
    /// is over the size of the lattice's forcing or of what the guess misses, whichever is larger.
    /// </summary>
    /// <param name="guess">The lattice's strengths, which are corrected in place.</param>
    /// <param name="reduction">The part of what the guess misses that may remain.</param>
    public PanelSolution Improve(Forcing forcing, float[] guess, double reduction)
    {
        var missed = new float[guess.Length];
        problem.Bottom?.Restrict(guess);
        guess.CopyTo(strengths.Lattice, 0);
        Respond(forcing, missed);
        double start = TensorPrimitives.Norm<float>(missed);
        double forced = TensorPrimitives.Norm<float>(forcing.Lattice);
        float[][] flow = [missed, guess, [.. strengths.Border], .. CopyOfChannels()];

        // GMRES's directions are orthonormal, so the flow of its answer is summed from theirs, which saves one product
        // of only a few.
        var tried = new List<(float[] Direction, float[][] Flow)>();
        var gmres = new Gmres(Recorded, Scalars.Real, MaxSteps, cancellation);
        var correction = gmres.Solve(missed, Math.Max(reduction, Rounding * forced / Math.Max(start, float.Epsilon)));
        foreach (var (direction, parts) in tried)
        {
            var share = TensorPrimitives.Dot<float>(direction, correction);
            for (var k = 0; k < flow.Length; k++)
                Vectors.AddScaled(flow[k], -share, parts[k]);
        }

        var residual = TensorPrimitives.Norm<float>(missed) / Math.Max(Math.Max(forced, start), float.Epsilon);
        return new PanelSolution(influence.OnHull(new Strengths(flow[2], guess)), flow[3..], gmres.Steps, residual);

        void Recorded(ReadOnlySpan<float> direction, Span<float> product)
        {
            Product(direction, product);
            tried.Add(
                (
                    [.. direction],
                    [
                        [.. product],
                        [.. strengths.Lattice],
                        [.. strengths.Border],
                        .. CopyOfChannels(),
                    ]
                )
            );
        }
    }

    private float[][] CopyOfChannels() => [.. fields.Lattice.Select(channel => channel.ToArray())];

    private void Product(ReadOnlySpan<float> direction, Span<float> product)
    {
        Precondition(direction);
        Respond(null, product);
    }

    private void Precondition(ReadOnlySpan<float> rows)
    {
        circulant.Solve(rows, strengths.Lattice);
        problem.Bottom?.Restrict(strengths.Lattice);
        KeepStraightCells(strengths.Lattice);
    }

    /// <summary>
    /// Given the lattice's strengths, sets the border's so that its own conditions hold,
    /// and gives what is then missed in the straight cells.
    /// </summary>
    private void Respond(Forcing? forcing, Span<float> missed)
    {
        fields.Clear();
        if (strengths.Lattice.AsSpan().ContainsAnyExcept(0))
            SetLatticesFlow();
        SolveBorder(forcing);
        influence.AddBorderOnLattice(strengths.Border, fields);
        for (var channel = 0; forcing is not null && channel < straightPatch.Length; channel++)
            panelling.Collar.Patch.Read(fields.Lattice[channel], panelling.Lattice.Width, straightPatch[channel]);
        fields.MergePatch();

        missed.Clear();
        if (forcing?.Lattice is { } wanted)
            TensorPrimitives.Negate(wanted, missed);
        problem.AddRows(fields.Lattice, missed);
        problem.Bottom?.Amend(fields.Lattice, strengths.Lattice, missed);
        KeepStraightCells(missed);
    }

    private void SetLatticesFlow()
    {
        strengthSpectrum.Analyse(strengths.Lattice);
        for (var channel = 0; channel < fields.Lattice.Length; channel++)
        {
            symbols.Multiply(channel, strengthSpectrum, fieldSpectrum);
            fieldSpectrum.Synthesise(fields.Lattice[channel]);
        }

        influence.AddLatticeOnBorder(strengths.Lattice, fields);
    }

    private void SolveBorder(Forcing? forcing)
    {
        var onHull = strengths.Border.AsSpan(0, panelling.BodySize);
        var onCollar = strengths.Border.AsSpan(onHull.Length);
        Array.Clear(strengths.Border);
        forcing?.Hull.CopyTo(onHull);
        if (forcing?.Lattice is { } wanted)
            panelling.Collar.Cells.Read(wanted, panelling.Lattice.Width, onCollar);
        Vectors.AddScaled(onHull, -1, fields.Hull);
        influence.AddCollarRows(problem.Condition, fields, onCollar, -1);
        border.Solve(strengths.Border);
    }

    private void KeepStraightCells(Span<float> values)
    {
        var width = panelling.Lattice.Width;
        values[..(panelling.ActiveColumns.Start * width)].Clear();
        values[(panelling.ActiveColumns.End * width)..].Clear();
        panelling.Collar.Cells.Clear(values, width);
    }
}
