namespace Towtank.Hydrodynamics.Panels;

/// <summary>
/// On an endless lattice every influence fades out on its way to the far side of the ring. Between walls a source's
/// potential hardly decays, and any kink in the fade would ripple the waves' speed. An error function leaves nothing at
/// the waves' numbers if the ring holds a dozen of them.
/// </summary>
internal static class RingTaper
{
    /// <summary>Where the fade is half done, as a part of the way to the far side.</summary>
    public const double Middle = 0.56;

    // With this width both ends of the fade are flat to within 1e-4.
    private const double Width = 0.165;

    public static double At(double partOfWay) =>
        MathNet.Numerics.SpecialFunctions.Erfc((partOfWay - Middle) / Width) / 2;

    /// <summary>The fade in one column, as seen from the hull in the middle of the ring.</summary>
    public static double From(Lattice lattice, int column) => At(Math.Abs(2 * (column + 0.5) / lattice.Columns - 1));

    /// <summary>The same for each cell.</summary>
    public static float[] Over(Lattice lattice)
    {
        var values = new float[lattice.Cells];
        for (var column = 0; column < lattice.Columns; column++)
            values.AsSpan(column * lattice.Width, lattice.Width).Fill((float)From(lattice, column));
        return values;
    }
}
