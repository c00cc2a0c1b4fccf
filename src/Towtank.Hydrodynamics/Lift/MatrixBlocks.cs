using Towtank.Numerics;

namespace Towtank.Hydrodynamics.Lift;

/// <summary>Joins the influences of a hull and its vortex sheet into one matrix.</summary>
internal static class MatrixBlocks
{
    /// <summary>Copies a block so that its first entry lands at the given row and column.</summary>
    public static void SetBlock(this Matrix matrix, int row, int column, Matrix block)
    {
        for (var j = 0; j < block.Columns; j++)
            block.Column(j).CopyTo(matrix.Column(column + j)[row..]);
    }
}
