namespace Towtank.Hydrodynamics.Bank.ShallowWater;

/// <summary>The faces that one direction crosses. Face k is the low side of cell k.</summary>
/// <param name="Step">From an index to the next along the direction.</param>
/// <param name="Width">Each face's extent across the direction.</param>
/// <param name="InverseGap">One over the distance between the centres on either side.</param>
internal sealed record FaceDirection(bool IsX, int Step, Field Width, Field InverseGap);

/// <summary>
/// Columns from <paramref name="Left"/> and rows from <paramref name="Bottom"/>, up to but without the other two.
/// </summary>
internal readonly record struct CellBlock(int Left, int Right, int Bottom, int Top)
{
    public int Columns => Right - Left;

    public bool HasRow(int j) => j >= Bottom && j < Top;
}

/// <summary>
/// A staggered rectangular grid in the ship's axes: levels in the cells, velocities on their faces. Rows run along x
/// and hold a whole number of vectors, and a halo surrounds them.
/// </summary>
internal sealed class Grid
{
    /// <summary>The floats in the widest vector of any processor. The number of columns is a multiple of it.</summary>
    public const int ColumnMultiple = 16;

    private const int HaloRows = 4;

    public Grid(GridAxis x, GridAxis y)
    {
        if (x.Count % ColumnMultiple != 0)
            throw new ArgumentException($"{x.Count} columns are not a multiple of {ColumnMultiple}.", nameof(x));
        X = x;
        Y = y;
        Stride = x.Count + 2 * ColumnMultiple;
        Area = NewField((i, j) => x.Width(i) * y.Width(j));
        InverseArea = NewField((i, j) => 1 / (x.Width(i) * y.Width(j)));
        AlongX = new FaceDirection(true, 1, NewField((_, j) => y.Width(j)), NewField((i, _) => 1 / x.Gap(i)));
        AlongY = new FaceDirection(false, Stride, NewField((i, _) => x.Width(i)), NewField((_, j) => 1 / y.Gap(j)));
        Directions = [AlongX, AlongY];
    }

    public GridAxis X { get; }

    public GridAxis Y { get; }

    public int Stride { get; }

    public Field Area { get; }

    public Field InverseArea { get; }

    public FaceDirection AlongX { get; }

    public FaceDirection AlongY { get; }

    public IReadOnlyList<FaceDirection> Directions { get; }

    public CellBlock Cells => new(0, X.Count, 0, Y.Count);

    public int Index(int i, int j) => (j + HaloRows) * Stride + ColumnMultiple + i;

    public FaceDirection Across(FaceDirection direction) => direction.IsX ? AlongY : AlongX;

    /// <summary>
    /// The faces of a block's cells whose velocity is unknown: those on the starboard wall are left out.
    /// </summary>
    public static CellBlock Faces(CellBlock cells, FaceDirection direction) =>
        direction.IsX ? cells : cells with { Bottom = Math.Max(1, cells.Bottom) };

    public Field NewField() => new(new float[Stride * (Y.Count + 2 * HaloRows)]);

    /// <summary>A field with a value for each column and row, the halo's too.</summary>
    public Field NewField(Func<int, int, double> value)
    {
        var field = NewField();
        for (var j = -HaloRows; j < Y.Count + HaloRows; j++)
        {
            for (var i = -ColumnMultiple; i < X.Count + ColumnMultiple; i++)
                field.Values[Index(i, j)] = (float)value(i, j);
        }

        return field;
    }

    public FaceField NewFaceField() => new(NewField(), NewField());

    /// <summary>Copies the rows beside the walls into the halo, so that nothing varies across a wall.</summary>
    public void MirrorAtWalls(Field field)
    {
        Array.Copy(field.Values, Index(-ColumnMultiple, 0), field.Values, Index(-ColumnMultiple, -1), Stride);
        Array.Copy(
            field.Values,
            Index(-ColumnMultiple, Y.Count - 1),
            field.Values,
            Index(-ColumnMultiple, Y.Count),
            Stride
        );
    }
}
