using Towtank.Numerics;

namespace Towtank.Hydrodynamics.Lift;

/// <summary>Joins the influences of a hull and its vortex sheet into one matrix, and applies it.</summary>
internal static class MatrixBlocks
{
    /// <summary>The product with the first of the strengths, one for each column.</summary>
    public static float[] Times(this Matrix matrix, float[] strengths)
    {
        var product = new float[matrix.Stride];
        matrix.MultiplyAdd(strengths, product);
        return product[..matrix.Rows];
    }

    /// <summary>Copies a block so that its first entry lands at the given row and column.</summary>
    public static void SetBlock(this Matrix matrix, int row, int column, Matrix block)
    {
        for (var j = 0; j < block.Columns; j++)
            block.Column(j).CopyTo(matrix.Column(column + j)[row..]);
    }

    /// <summary>A new matrix, with a block of as many rows put in before one of the columns.</summary>
    public static Matrix WithColumnsAt(this Matrix matrix, int column, Matrix block)
    {
        var joined = new Matrix(matrix.Rows, matrix.Columns + block.Columns);
        for (var j = 0; j < matrix.Columns; j++)
            matrix.Column(j).CopyTo(joined.Column(j < column ? j : j + block.Columns));
        joined.SetBlock(0, column, block);
        return joined;
    }
}
