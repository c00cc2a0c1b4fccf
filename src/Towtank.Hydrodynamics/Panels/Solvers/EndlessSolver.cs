using System.Numerics.Tensors;
using Towtank.Numerics;

namespace Towtank.Hydrodynamics.Panels;

/// <summary>A solved harmonic flow, as its real and imaginary parts.</summary>
internal sealed record HarmonicSolution(Strengths[] Strengths, HullFlow[] OnHull, double Residual);

/// <summary>
/// Solves harmonic problems on an endless lattice. The lattice is eliminated exactly, by its
/// <see cref="OutgoingInverse"/> and a small correction that empties the collar's cells. GMRES runs on the border
/// alone, with the border's own LU factors as its preconditioner.
/// </summary>
internal sealed class EndlessSolver
{
    private const double Tolerance = 1e-4;
    private const int MaxSteps = 150;
    private const int MaxPasses = 3;

    private readonly Panelling panelling;
    private readonly TankInfluence influence;
    private readonly HarmonicCondition condition;
    private readonly HarmonicCondition inCollar;
    private readonly OutgoingInverse inverse;
    private readonly LuFactors border;
    private readonly LuFactors hole;
    private readonly Gmres gmres;
    private readonly Fields[] fields;
    private readonly Spectrum rowSpectrum;
    private readonly Spectrum strengthSpectrum;
    private readonly ComplexArray onBorder;
    private readonly ComplexArray onLattice;
    private readonly ComplexArray rows;
    private readonly float[] taper;

    /// <param name="influence">Its lattice's columns are the ring, with the hull in the middle.</param>
    /// <param name="condition">Holds in the straight cells, and is what <paramref name="inverse"/> inverts.</param>
    /// <param name="inCollar">Holds in the collar's cells.</param>
    public EndlessSolver(
        TankInfluence influence,
        HarmonicCondition condition,
        HarmonicCondition inCollar,
        OutgoingInverse inverse,
        CancellationToken cancellation
    )
    {
        (this.influence, panelling) = (influence, influence.Panelling);
        this.condition = condition;
        this.inCollar = inCollar;
        this.inverse = inverse;
        var lattice = panelling.Lattice;
        border = inCollar.FactoriseBorder(influence, cancellation);
        hole = inverse.FactoriseWithin(panelling.Collar.Cells, cancellation);
        gmres = new Gmres(Product, Scalars.Complex, MaxSteps, cancellation);
        fields = [influence.NewFields(), influence.NewFields()];
        var fft = new RowFft(lattice.Columns);
        rowSpectrum = new Spectrum(fft, lattice.Width);
        strengthSpectrum = new Spectrum(fft, lattice.Width);
        onBorder = new(panelling.BorderSize);
        onLattice = new(lattice.Cells);
        rows = new(lattice.Cells);
        taper = TaperOver(lattice);
    }

    public int Steps => gmres.Steps;

    /// <summary>
    /// Every influence fades out on its way to the far side of the ring, given the part of that way. Between walls a
    /// source's potential hardly decays, and any kink in the fade would ripple the waves' speed. An error function
    /// leaves nothing at the waves' numbers if the ring holds a dozen of them.
    /// </summary>
    public static double Taper(double part) => MathNet.Numerics.SpecialFunctions.Erfc((part - 0.56) / 0.165) / 2;

    /// <summary><see cref="Taper"/> for each cell, as seen from the hull.</summary>
    public static float[] TaperOver(Lattice lattice)
    {
        var values = new float[lattice.Cells];
        for (var column = 0; column < lattice.Columns; column++)
            values
                .AsSpan(column * lattice.Width, lattice.Width)
                .Fill((float)Taper(Math.Abs(2 * (column + 0.5) / lattice.Columns - 1)));
        return values;
    }

    /// <summary>
    /// The flow with the given normal velocity on each hull panel, and then, if any are given, these values of the
    /// collar's condition.
    /// </summary>
    public HarmonicSolution Solve(IReadOnlyList<System.Numerics.Complex> forcing)
    {
        var wanted = new ComplexArray(panelling.BorderSize);
        for (var i = 0; i < forcing.Count; i++)
            wanted[i] = forcing[i];

        // Rounding in the products can leave a true residual above GMRES's own, so what is missed is solved for again.
        // Each pass adds its own strengths, because to find them all anew would bring the same rounding back.
        float[] reached = new float[wanted.Values.Length];
        float[] missed = [.. wanted.Values];
        ComplexArray borderSum = new(panelling.BorderSize);
        ComplexArray latticeSum = new(panelling.Lattice.Cells);
        var residual = 1.0;
        for (var pass = 0; pass < MaxPasses && residual > 5 * Tolerance; pass++)
        {
            Product(gmres.Solve(missed, Tolerance / residual), reached);
            Vectors.AddScaled(missed, -1, reached);
            Vectors.AddScaled(borderSum.Values, 1, onBorder.Values);
            Vectors.AddScaled(latticeSum.Values, 1, onLattice.Values);
            residual =
                TensorPrimitives.Norm<float>(missed)
                / Math.Max(TensorPrimitives.Norm<float>(wanted.Values), float.Epsilon);
        }

        Strengths[] strengths =
        [
            new(borderSum.Real.ToArray(), latticeSum.Real.ToArray()),
            new(borderSum.Imaginary.ToArray(), latticeSum.Imaginary.ToArray()),
        ];
        return new HarmonicSolution(strengths, influence.OnHull(strengths), residual);
    }

    /// <summary>
    /// The border's rows, for the strengths that would give <paramref name="direction"/> if there were no lattice.
    /// </summary>
    private void Product(ReadOnlySpan<float> direction, Span<float> product)
    {
        direction.CopyTo(onBorder.Values);
        border.Solve(onBorder);
        RespondOnLattice();

        var sum = new ComplexArray(panelling.BorderSize);
        direction.CopyTo(sum.Values);
        foreach (var part in fields)
            part.ClearBorder();
        influence.AddLatticeOnBorder(onLattice, fields);
        inCollar.AddOnBorder(influence, fields, sum);
        sum.Values.CopyTo(product);
    }

    /// <summary>
    /// The lattice's strengths that cancel the border's flow in the condition of every straight cell.
    /// </summary>
    private void RespondOnLattice()
    {
        var cells = panelling.Collar.Cells;
        var width = panelling.Lattice.Width;
        foreach (var part in fields)
            part.Clear();
        influence.AddBorderOnLattice(onBorder, fields);
        foreach (var channel in fields.SelectMany(part => part.Lattice))
            TensorPrimitives.Multiply(channel, taper, channel);

        Array.Clear(rows.Values);
        condition.AddOnLattice(panelling, fields, rows);
        EmptyCollar(rows);
        Invert();

        // The collar's straight cells have no condition, so they take whatever values leave them without strength.
        var inHole = new ComplexArray(cells.Cells);
        for (var part = 0; part < 2; part++)
            cells.Read(onLattice.Part(part), width, inHole.Part(part));
        hole.Solve(inHole);
        TensorPrimitives.Negate(rows.Values, rows.Values);
        for (var part = 0; part < 2; part++)
            cells.Write(inHole.Part(part), rows.Part(part), width);
        Invert();
        EmptyCollar(onLattice);
        for (var part = 0; part < 2; part++)
            TensorPrimitives.Multiply(onLattice.Part(part), taper, onLattice.Part(part));
    }

    private void Invert()
    {
        rowSpectrum.Analyse(rows.Real, rows.Imaginary);
        strengthSpectrum.Clear();
        inverse.MultiplyAdd(rowSpectrum, strengthSpectrum);
        strengthSpectrum.Synthesise(onLattice.Real, onLattice.Imaginary);
    }

    private void EmptyCollar(ComplexArray values)
    {
        panelling.Collar.Cells.Clear(values.Real, panelling.Lattice.Width);
        panelling.Collar.Cells.Clear(values.Imaginary, panelling.Lattice.Width);
    }
}
