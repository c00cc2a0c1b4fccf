using System.Numerics.Tensors;
using Towtank.Numerics;

namespace Towtank.Hydrodynamics.Panels;

/// <summary>
/// Solves for the strengths in an endless lattice's straight cells, a batch of flows at a time. The lattice's inverse
/// knows no collar. The cells that lie under the collar have no condition, so they take whatever values leave them
/// without strength. Those come from the LU factors of that hole in the lattice.
/// </summary>
internal sealed class StraightCells
{
    private readonly OutgoingInverse inverse;
    private readonly LuFactors holeFactors;
    private readonly Window hole;
    private readonly int width;
    private readonly int cells;
    private readonly float[] taper;

    // A band of strips that holds the hole's and is whole vectors wide, and the hole within it.
    private readonly int band;
    private readonly Extent bandOnLattice;
    private readonly Window holeInBand;

    // A column for each part of each flow, on the whole lattice and on the hole's strips. Each is a little longer than
    // it need be, since columns that lie a power of two apart would compete for the same lines of cache.
    private readonly Matrix onLattice;
    private readonly Matrix onBand;

    public StraightCells(Panelling panelling, OutgoingInverse inverse, int maxFlows)
    {
        this.inverse = inverse;
        hole = panelling.Collar.Cells;
        holeFactors = inverse.FactoriseWithin(hole);
        width = panelling.Lattice.Width;
        cells = panelling.Lattice.Cells;
        taper = RingTaper.Over(panelling.Lattice);
        band = (hole.Strips.Count + Lattice.Band - 1) / Lattice.Band * Lattice.Band;
        bandOnLattice = new Extent(Math.Min(hole.Strips.Start, width - band), band);
        holeInBand = hole with { Strips = hole.Strips with { Start = hole.Strips.Start - bandOnLattice.Start } };
        onLattice = Matrix.Unfilled(cells + Lanes.Widest, 2 * maxFlows);
        onBand = new Matrix(Ring * band + Lanes.Widest, 2 * maxFlows);
    }

    private int Ring => inverse.Fft.Period;

    /// <summary>
    /// One flow's values on the lattice. Before <see cref="Cancel"/> they are what the border's flow leaves of the
    /// condition, and after it the strengths.
    /// </summary>
    public Parts Values(int flow) => new(onLattice.Column(2 * flow)[..cells], onLattice.Column(2 * flow + 1)[..cells]);

    /// <summary>Fades values on the lattice out towards the far side of the ring.</summary>
    public void Taper(Span<float> values) => TensorPrimitives.Multiply(values, taper, values);

    /// <summary>Replaces each flow's <see cref="Values"/> by the strengths that cancel them.</summary>
    public void Cancel(int flows)
    {
        var spectra = onLattice.Leading(2 * flows);
        for (var flow = 0; flow < flows; flow++)
        {
            var values = Values(flow);
            EmptyHole(values);
            inverse.Fft.Forward(values.Real, values.Imaginary);
        }

        inverse.Multiply(new Extent(0, width), spectra, spectra, Accumulation.Replace);
        if (hole.Cells > 0)
            inverse.Multiply(bandOnLattice, SpectraThatEmptyHole(spectra), spectra, Accumulation.Add);

        for (var flow = 0; flow < flows; flow++)
        {
            var values = Values(flow);
            inverse.Fft.Backward(values.Real, values.Imaginary);
            EmptyHole(values);
            for (var part = 0; part < 2; part++)
            {
                TensorPrimitives.Multiply(values[part], -1f / Ring, values[part]);
                Taper(values[part]);
            }
        }
    }

    /// <summary>The spectra of the values in the hole that cancel these spectra's strengths there.</summary>
    private Matrix SpectraThatEmptyHole(Matrix strengths)
    {
        var inHole = new Matrix(hole.Cells, strengths.Columns);
        var bandStrips = new Window(new Extent(0, Ring), bandOnLattice);
        for (var flow = 0; flow < strengths.Columns / 2; flow++)
        {
            var values = OnBand(flow);
            for (var part = 0; part < 2; part++)
                bandStrips.Read(Values(flow)[part], width, values[part]);
            inverse.Fft.Backward(values.Real, values.Imaginary);
            for (var part = 0; part < 2; part++)
                holeInBand.Read(values[part], band, inHole.Column(2 * flow + part));
        }

        TensorPrimitives.Negate(inHole.Values, inHole.Values);
        holeFactors.Solve(inHole);

        var spectra = onBand.Leading(strengths.Columns);
        spectra.Clear();
        for (var flow = 0; flow < strengths.Columns / 2; flow++)
        {
            var values = OnBand(flow);
            for (var part = 0; part < 2; part++)
                holeInBand.Write(inHole.Column(2 * flow + part), values[part], band);
            inverse.Fft.Forward(values.Real, values.Imaginary);
        }

        return spectra;
    }

    private Parts OnBand(int flow) =>
        new(onBand.Column(2 * flow)[..(Ring * band)], onBand.Column(2 * flow + 1)[..(Ring * band)]);

    private void EmptyHole(Parts values)
    {
        hole.Clear(values.Real, width);
        hole.Clear(values.Imaginary, width);
    }
}
