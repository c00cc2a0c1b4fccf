using System.Numerics;
using Towtank.Numerics;

namespace Towtank.Hydrodynamics.Panels;

/// <summary>A <see cref="Term"/> with complex weights.</summary>
internal sealed record HarmonicTerm(int Channel, Complex[] Weights, int Ahead = 0);

/// <summary>
/// A condition with complex weights, for a flow that is harmonic in time. Fields come as their real and imaginary
/// parts.
/// </summary>
internal sealed class HarmonicCondition
{
    private readonly LatticeCondition real;
    private readonly LatticeCondition imaginary;

    public HarmonicCondition(IReadOnlyList<HarmonicTerm> terms)
    {
        (real, imaginary) = (Part(weight => weight.Real), Part(weight => weight.Imaginary));

        LatticeCondition Part(Func<Complex, double> part) =>
            new([
                .. terms
                    .Select(term => new Term(
                        term.Channel,
                        Array.ConvertAll(term.Weights, weight => (float)part(weight)),
                        term.Ahead
                    ))
                    .Where(term => term.Weights.Any(weight => weight != 0)),
            ]);
    }

    public void AddOnLattice(Panelling panelling, Fields[] parts, ComplexArray rows)
    {
        real.AddOnLattice(panelling, parts[0].Lattice, rows.Real);
        imaginary.AddOnLattice(panelling, parts[1].Lattice, rows.Real, -1);
        real.AddOnLattice(panelling, parts[1].Lattice, rows.Imaginary);
        imaginary.AddOnLattice(panelling, parts[0].Lattice, rows.Imaginary);
    }

    /// <summary>Adds the border's rows, the hull's and then the collar's, for a flow on the border.</summary>
    public void AddOnBorder(TankInfluence influence, Fields[] parts, ComplexArray rows)
    {
        var hull = influence.Panelling.HullPanels.Count;
        for (var part = 0; part < 2; part++)
        {
            Vectors.AddScaled(rows.Part(part)[..hull], 1, parts[part].Hull);
            influence.AddCollarRows(real, parts[part], rows.Part(part)[hull..]);
            influence.AddCollarRows(imaginary, parts[1 - part], rows.Part(part)[hull..], 2 * part - 1);
        }
    }

    /// <summary>The LU factors of the border's rows for its own sources. The hull's rows are real.</summary>
    public LuFactors FactoriseBorder(TankInfluence influence, CancellationToken cancellation)
    {
        var size = influence.Panelling.BorderSize;
        var hull = influence.Panelling.HullPanels.Count;
        Matrix re = new(size, size);
        Matrix im = new(size, size);
        for (var source = 0; source < size; source++)
        {
            influence.Border.ThroughHull(source).CopyTo(re.Column(source));
            influence.AddCollarRows(real, source, re.Column(source)[hull..]);
            influence.AddCollarRows(imaginary, source, im.Column(source)[hull..]);
        }

        return new LuFactors(re, im, hull, cancellation);
    }

    /// <summary>See <see cref="LatticeCondition.AddSymbol"/>.</summary>
    public void AddSymbol(LatticeSymbols symbols, int harmonic, SmallComplexMatrix sum)
    {
        real.AddSymbol(symbols, harmonic, 1, sum);
        imaginary.AddSymbol(symbols, harmonic, Complex.ImaginaryOne, sum);
    }
}
