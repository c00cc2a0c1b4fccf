using System.Numerics.Tensors;
using Towtank.Numerics;

namespace Towtank.Hydrodynamics.Panels;

/// <summary>A solved harmonic flow.</summary>
/// <param name="Border">The border's strengths, from which the lattice's follow.</param>
/// <param name="OnHull">Each of <see cref="Measures.OnHull"/>.</param>
internal sealed record HarmonicSolution(ComplexArray Border, ComplexArray[] OnHull, double Residual);

/// <summary>The amplitudes of φ and φ_z at a lattice's points.</summary>
internal sealed record SurfaceFlow(Panelling Panelling, ComplexArray Potential, ComplexArray Vertical);

/// <summary>
/// Solves harmonic problems on an endless lattice. The lattice is eliminated exactly, by <see cref="StraightCells"/>.
/// GMRES runs on the border alone, with the border's own LU factors as its preconditioner. Flows are solved in
/// batches, so that each matrix is read once for all of them. A batch has a column for each part of each flow.
/// </summary>
internal sealed class EndlessSolver
{
    /// <summary>The channels that the influence must measure on the lattice.</summary>
    public const int Potential = 0;
    public const int Vertical = 1;

    // Three modes of one symmetry and the diffraction.
    private const int MaxFlows = 4;

    private const double Tolerance = 1e-4;
    private const int MaxSteps = 150;

    // Rounding in the products can leave a true residual above GMRES's own. Above this, what is missed is solved for
    // again, up to so many times in all.
    private const double GoodResidual = 5 * Tolerance;
    private const int MaxPasses = 3;

    private readonly Panelling panelling;
    private readonly TankInfluence influence;
    private readonly ComplexStencil condition;
    private readonly CollarCondition inCollar;
    private readonly RowFft fft;
    private readonly LuFactors border;
    private readonly StraightCells straightCells;
    private readonly Gmres gmres;
    private readonly ComplexArray potential;

    /// <param name="influence">Its lattice's columns are the ring, with the hull in the middle.</param>
    /// <param name="condition">
    /// The stencil on φ that, with φ_z, holds in the straight cells. It is what <paramref name="inverse"/> inverts.
    /// </param>
    public EndlessSolver(
        TankInfluence influence,
        ComplexStencil condition,
        CollarCondition inCollar,
        OutgoingInverse inverse,
        CancellationToken cancellation
    )
    {
        this.influence = influence;
        this.condition = condition;
        this.inCollar = inCollar;
        panelling = influence.Panelling;
        fft = inverse.Fft;
        border = FactoriseBorder(cancellation);
        straightCells = new StraightCells(panelling, inverse, MaxFlows);
        gmres = new Gmres(directions => Apply(directions).Rows, Scalars.Complex, MaxSteps, cancellation);
        potential = new ComplexArray(panelling.Lattice.Cells);
    }

    public int Steps => gmres.Steps;

    private int HullPanels => panelling.HullPanels.Count;

    /// <param name="forcings">
    /// For each flow, the normal velocity on each hull panel and then the value of each of the collar's conditions.
    /// </param>
    public HarmonicSolution[] Solve(IEnumerable<ComplexArray> forcings) =>
        [.. forcings.Chunk(MaxFlows).SelectMany(SolveTogether)];

    /// <summary>Each of <see cref="Measures.OnHull"/>, from strengths on the lattice alone.</summary>
    public ComplexArray[] OnHullFrom(ComplexArray lattice)
    {
        var samples = influence.NewSamples(2);
        influence.Gather(lattice.Real, samples, 0);
        influence.Gather(lattice.Imaginary, samples, 1);
        var onHull = NewBatches(influence.Measures.OnHull.Count, HullPanels, 2);
        influence.AddSamplesOnHull(samples, onHull);
        return Array.ConvertAll(onHull, batch => FlowOf(batch, 0));
    }

    /// <summary>The whole flow that goes with these strengths of the border. It fades out far from the hull.</summary>
    public SurfaceFlow OnSurface(ComplexArray strengths, LatticeKernel kernel)
    {
        var sources = BatchOf([strengths.Values]);
        var onPatch = LatticeOnBorder(RespondOnLattice(sources)).OnPatch;
        influence.Border.AddOnPatch(sources.From(0), onPatch);

        var channels = kernel.FlowFrom(straightCells.Values(0), fft);
        foreach (var (channel, values) in channels.Index())
        {
            WriteBorderFlow(influence.BorderAtSamples(channel, sources.From(0), 2), 0, potential);
            Vectors.AddScaled(values.Values, 1, potential.Values);
            for (var part = 0; part < 2; part++)
                panelling.Collar.Patch.Write(onPatch[channel].Column(part), values.Part(part), panelling.Lattice.Width);
        }

        return new SurfaceFlow(panelling, channels[Potential], channels[Vertical]);
    }

    private static Matrix[] NewBatches(int count, int rows, int columns) =>
        [.. Enumerable.Range(0, count).Select(_ => new Matrix(rows, columns))];

    private static ComplexArray FlowOf(Matrix batch, int flow)
    {
        var values = new ComplexArray(batch.Rows);
        batch.Column(2 * flow).CopyTo(values.Real);
        batch.Column(2 * flow + 1).CopyTo(values.Imaginary);
        return values;
    }

    /// <summary>The LU factors of the border's rows for its own sources. The hull's rows are real.</summary>
    private LuFactors FactoriseBorder(CancellationToken cancellation)
    {
        var size = panelling.BorderSize;
        var real = new Matrix(size, size);
        var imaginary = new Matrix(size, size);
        var own = influence.Border;
        for (var source = 0; source < size; source++)
        {
            own.ThroughHull(source).CopyTo(real.Column(source));
            var collarRows = new Parts(real.Column(source), imaginary.Column(source)).From(HullPanels);
            inCollar.Write(own.OnPatch(Potential, source), own.OnPatch(Vertical, source), collarRows);
        }

        return new LuFactors(real, imaginary, HullPanels, cancellation);
    }

    /// <summary>
    /// Each pass adds its own strengths, since to find them all anew would bring the same rounding back.
    /// </summary>
    private HarmonicSolution[] SolveTogether(ComplexArray[] forcings)
    {
        var missed = Array.ConvertAll(forcings, forcing => forcing.Values.ToArray());
        var residuals = Array.ConvertAll(forcings, _ => 1.0);
        var sources = new Matrix(panelling.BorderSize, 2 * forcings.Length);
        var onHull = NewBatches(influence.Measures.OnHull.Count, HullPanels, sources.Columns);
        for (var pass = 0; pass < MaxPasses && residuals.Max() > GoodResidual; pass++)
        {
            var tolerances = Array.ConvertAll(residuals, residual => Tolerance / Math.Max(residual, Tolerance));
            var step = Apply(gmres.SolveTogether(missed, tolerances));
            Vectors.AddScaled(sources.Values, 1, step.Sources.Values);
            influence.AddSamplesOnHull(step.Lattice, onHull);
            for (var flow = 0; flow < forcings.Length; flow++)
            {
                Vectors.AddScaled(missed[flow], -1, step.Rows[flow]);
                var forced = Math.Max(TensorPrimitives.Norm<float>(forcings[flow].Values), float.Epsilon);
                residuals[flow] = TensorPrimitives.Norm<float>(missed[flow]) / forced;
            }
        }

        influence.Border.AddOnHull(sources.From(0), onHull);
        return [.. residuals.Select(SolutionOf)];

        HarmonicSolution SolutionOf(double residual, int flow) =>
            new(FlowOf(sources, flow), Array.ConvertAll(onHull, batch => FlowOf(batch, flow)), residual);
    }

    /// <summary>The flows from the border's strengths that would give these rows if there were no lattice.</summary>
    private BatchFlow Apply(float[][] directions)
    {
        var sources = BatchOf(directions);
        border.Solve(sources);
        var lattice = RespondOnLattice(sources);
        var (onPatch, throughHull) = LatticeOnBorder(lattice);

        var rows = new float[directions.Length][];
        for (var flow = 0; flow < rows.Length; flow++)
        {
            var sum = new ComplexArray(panelling.BorderSize);
            throughHull.Column(2 * flow).CopyTo(sum.Real);
            throughHull.Column(2 * flow + 1).CopyTo(sum.Imaginary);
            var collarRows = ((Parts)sum).From(HullPanels);
            inCollar.Write(onPatch[Potential].ComplexColumn(flow), onPatch[Vertical].ComplexColumn(flow), collarRows);
            Vectors.AddScaled(sum.Values, 1, directions[flow]);
            rows[flow] = sum.Values;
        }

        return new BatchFlow(sources, lattice, rows);
    }

    /// <summary>
    /// Finds the lattice's strengths that cancel the border's flow in the condition of every straight cell, and returns
    /// the samples that stand in for them.
    /// </summary>
    private Matrix[] RespondOnLattice(Matrix sources)
    {
        var flows = sources.Columns / 2;
        var sampledPotential = influence.BorderAtSamples(Potential, sources.From(0), sources.Columns);
        var sampledVertical = influence.BorderAtSamples(Vertical, sources.From(0), sources.Columns);
        for (var flow = 0; flow < flows; flow++)
        {
            WriteBorderFlow(sampledPotential, flow, potential);
            WriteBorderFlow(sampledVertical, flow, straightCells.Values(flow));
            condition.AddTo(straightCells.Values(flow), potential);
        }

        straightCells.Cancel(flows);

        var strengths = influence.NewSamples(sources.Columns);
        for (var column = 0; column < sources.Columns; column++)
            influence.Gather(straightCells.Values(column / 2)[column % 2], strengths, column);
        return strengths;
    }

    private void WriteBorderFlow(Matrix[] samples, int flow, Parts onLattice)
    {
        for (var part = 0; part < 2; part++)
        {
            onLattice[part].Clear();
            influence.AddInterpolated(samples, 2 * flow + part, onLattice[part]);
            straightCells.Taper(onLattice[part]);
        }
    }

    private (Matrix[] OnPatch, Matrix ThroughHull) LatticeOnBorder(Matrix[] samples)
    {
        var columns = samples[0].Columns;
        var onPatch = NewBatches(influence.Measures.OnLattice.Count, panelling.Collar.Patch.Cells, columns);
        var throughHull = new Matrix(HullPanels, columns);
        influence.AddSamplesOnBorder(samples, onPatch, throughHull);
        return (onPatch, throughHull);
    }

    /// <param name="flows">Each as its real parts on the border and then its imaginary parts.</param>
    private Matrix BatchOf(float[][] flows)
    {
        var size = panelling.BorderSize;
        var batch = new Matrix(size, 2 * flows.Length);
        for (var column = 0; column < batch.Columns; column++)
            flows[column / 2].AsSpan(column % 2 * size, size).CopyTo(batch.Column(column));
        return batch;
    }

    /// <summary>A batch of flows: the border's strengths, the lattice's as samples, and the border's rows.</summary>
    private sealed record BatchFlow(Matrix Sources, Matrix[] Lattice, float[][] Rows);
}
