using Towtank.Geometry;
using Towtank.Numerics;

namespace Towtank.Hydrodynamics.Panels;

/// <summary>One element of the tank's cross-section, drawn out along x.</summary>
/// <param name="From">The y of the edge on the starboard side, as <paramref name="To"/> is on the port side.</param>
/// <param name="PanelZ">
/// The height of the singularities: above the water for the free surface, on the plate for a false bottom.
/// </param>
/// <param name="Point">The collocation point, with x in columns upstream of its panel's centre: 0 or ½.</param>
internal sealed record Strip(SingularityKind Kind, double From, double To, double PanelZ, Point3 Point)
{
    public bool IsSurface => PanelZ > 0;
}

/// <summary>
/// Strips cut into columns of one length. The influence of one column on another depends only on their distance.
/// Column 0 is the foremost. Values on the lattice are stored column after column, and a column's strips are a multiple
/// of eight.
/// </summary>
/// <param name="Front">The x at which column 0 begins.</param>
internal sealed record Lattice(double Spacing, double Front, int Columns, IReadOnlyList<Strip> Strips)
{
    /// <summary>Strips come in bands of this many, which are whole vectors.</summary>
    public const int Band = 8;

    public int Width => Strips.Count;

    public int Cells => Columns * Width;

    public double CentreOf(int column) => Front - (column + 0.5) * Spacing;

    /// <summary>The inverse of <see cref="CentreOf"/>.</summary>
    public double ColumnAt(double x) => (Front - x) / Spacing - 0.5;

    public Point3 Point(int column, Strip strip) => strip.Point with { X = CentreOf(column) + strip.Point.X * Spacing };

    public Singularity Singularity(int column, Strip strip, MirrorImage[] images)
    {
        double fore = CentreOf(column) + Spacing / 2;
        double aft = fore - Spacing;
        double z = strip.PanelZ;
        var panel = new Quad(
            new(fore, strip.From, z),
            new(fore, strip.To, z),
            new(aft, strip.To, z),
            new(aft, strip.From, z)
        );
        return new Singularity(panel, strip.Kind, images);
    }
}
