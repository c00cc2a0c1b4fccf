using Towtank.Numerics;

namespace Towtank.Hydrodynamics.Panels;

/// <summary>A rectangle of a lattice's cells. Values on it are stored column after column.</summary>
internal readonly record struct Window(Extent Columns, Extent Strips)
{
    public int Cells => Columns.Count * Strips.Count;

    public int IndexOf(int column, int strip) => (column - Columns.Start) * Strips.Count + strip - Strips.Start;

    public IEnumerable<(int Column, int Strip)> Each()
    {
        for (var column = Columns.Start; column < Columns.End; column++)
        {
            for (var strip = Strips.Start; strip < Strips.End; strip++)
                yield return (column, strip);
        }
    }

    /// <summary>
    /// Copies the window's values out of those of a whole lattice that is <paramref name="width"/> strips wide.
    /// </summary>
    public void Read(ReadOnlySpan<float> lattice, int width, Span<float> values)
    {
        for (var i = 0; i < Columns.Count; i++)
            lattice
                .Slice((Columns.Start + i) * width + Strips.Start, Strips.Count)
                .CopyTo(values[(i * Strips.Count)..]);
    }

    /// <summary>The inverse of <see cref="Read"/>.</summary>
    public void Write(ReadOnlySpan<float> values, Span<float> lattice, int width)
    {
        for (var i = 0; i < Columns.Count; i++)
            values
                .Slice(i * Strips.Count, Strips.Count)
                .CopyTo(lattice[((Columns.Start + i) * width + Strips.Start)..]);
    }

    public void Clear(Span<float> lattice, int width)
    {
        for (var column = Columns.Start; column < Columns.End; column++)
            lattice.Slice(column * width + Strips.Start, Strips.Count).Clear();
    }
}
