using Towtank.Numerics;

namespace Towtank.Hydrodynamics.Panels;

/// <summary>
/// The condition of a harmonic flow in the collar's cells: φ_z plus a stencil on φ, which reads the collar's patch.
/// </summary>
internal sealed class CollarCondition(Collar collar)
{
    private readonly ComplexArray onPatch = new(collar.Patch.Cells);

    public ComplexStencil Stencil { get; } = new(collar.Patch.Cells, collar.Patch.Strips.Count);

    /// <summary>Where a cell's weights lie in <see cref="Stencil"/>.</summary>
    public int PlaceOf(int column, int strip) => collar.Patch.IndexOf(column, strip);

    /// <summary>Writes the condition's value in each cell, for a real or complex flow on the patch.</summary>
    public void Write(Parts potential, Parts vertical, Parts rows)
    {
        if (collar.Cells.Cells == 0)
            return;
        onPatch.Imaginary.Clear();
        for (var part = 0; part < vertical.Count; part++)
            vertical[part][..onPatch.Count].CopyTo(onPatch.Part(part));
        Stencil.AddTo(onPatch, potential);

        var patch = collar.Patch;
        var withinPatch = new Window(
            collar.Cells.Columns with
            {
                Start = collar.Cells.Columns.Start - patch.Columns.Start,
            },
            collar.Cells.Strips with
            {
                Start = collar.Cells.Strips.Start - patch.Strips.Start,
            }
        );
        withinPatch.Read(onPatch.Real, patch.Strips.Count, rows.Real);
        withinPatch.Read(onPatch.Imaginary, patch.Strips.Count, rows.Imaginary);
    }
}
