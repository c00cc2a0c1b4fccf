using System.Numerics.Tensors;
using Towtank.Numerics;

namespace Towtank.Hydrodynamics.Panels;

/// <summary>
/// The check on <see cref="LatticeSolver"/>: every panel's influence on every point, one matrix, one LU. It knows
/// nothing of Toeplitz structure, sampling or iteration.
/// </summary>
internal static class DenseSolver
{
    private const int Batch = 256;

    public static PanelSolution Solve(PanelProblem problem, Forcing forcing)
    {
        var (panelling, measures, _) = problem;
        var lattice = panelling.Lattice;
        var images = panelling.Mirrors.Single();
        var active = new Window(panelling.ActiveColumns, new Extent(0, lattice.Width));
        var hullCount = panelling.HullPanels.Count;
        Singularity[] sources =
        [
            .. panelling.BorderSingularities().Take(hullCount),
            .. active.Each().Select(cell => panelling.Collar.Singularity(cell.Column, cell.Strip, images)),
        ];
        var points = new Probes(panelling.Points(active with { Columns = new Extent(0, lattice.Columns) }));
        var onHull = Influence.Of(
            sources,
            HullInfluence.Centroids(panelling.HullPanels),
            [FlowQuantity.Normal, .. measures.OnHull]
        );
        var own = HullInfluence.NormalVelocity(panelling.HullPanels, panelling.Mirrors.Doubled());

        var matrix = new Matrix(sources.Length, sources.Length);
        foreach (var (first, batch) in Batches())
        {
            for (var j = first; j < first + batch[0].Columns; j++)
            {
                (j < hullCount ? own : onHull[0]).Column(j).CopyTo(matrix.Column(j));
                var channels = Array.ConvertAll(batch, channel => channel.Column(j - first).ToArray());
                active.Read(Rows(channels), lattice.Width, matrix.Column(j)[hullCount..]);
            }
        }

        var rightSide = new float[sources.Length];
        forcing.Hull.CopyTo(rightSide, 0);
        float[][] noFlow = [.. measures.OnLattice.Select(_ => new float[lattice.Cells])];
        active.Read(Rows(noFlow, forcing.Lattice), lattice.Width, rightSide.AsSpan(hullCount));
        var (strengths, residual) = SolveAndRefine(matrix, rightSide);

        float[][] onLattice = [.. measures.OnLattice.Select(_ => new float[Lanes.Padded(lattice.Cells)])];
        foreach (var (first, batch) in Batches())
        {
            for (var channel = 0; channel < batch.Length; channel++)
                batch[channel].MultiplyAdd(strengths.AsSpan(first), onLattice[channel]);
        }

        var hullFlow = new HullFlow(measures.OnHull, [.. onHull.Skip(1).Select(each => Product(each, strengths))]);
        var straightPatch = new Probes([
            .. panelling.Collar.Patch.Each().Select(cell => lattice.Point(cell.Column, lattice.Strips[cell.Strip])),
        ]);
        return new PanelSolution(hullFlow, onLattice, 0, residual)
        {
            Strengths = Arranged(panelling, active, strengths),
            HullStrengths = strengths[..hullCount],
            OnStraightPatch = Array.ConvertAll(Influence.Of(sources, straightPatch, measures.OnLattice), each =>
                Product(each, strengths)
            ),
        };

        IEnumerable<(int First, Matrix[] OnLattice)> Batches()
        {
            for (var first = 0; first < sources.Length; first += Batch)
                yield return (
                    first,
                    Influence.Of(sources[first..Math.Min(first + Batch, sources.Length)], points, measures.OnLattice)
                );
        }

        float[] Rows(float[][] channels, float[]? start = null)
        {
            var rows = start?.ToArray() ?? new float[lattice.Cells];
            problem.AddRows(channels, rows);
            return rows;
        }
    }

    /// <summary>Moves the collar's strengths from among the lattice's to the border.</summary>
    private static Strengths Arranged(Panelling panelling, Window active, float[] solved)
    {
        var hullCount = panelling.HullPanels.Count;
        var width = panelling.Lattice.Width;
        var arranged = new Strengths(new float[panelling.BorderSize], new float[panelling.Lattice.Cells]);
        solved.AsSpan(0, hullCount).CopyTo(arranged.Border);
        active.Write(solved.AsSpan(hullCount), arranged.Lattice, width);
        panelling.Collar.Cells.Read(arranged.Lattice, width, arranged.Border.AsSpan(hullCount));
        panelling.Collar.Cells.Clear(arranged.Lattice, width);
        return arranged;
    }

    private static (float[] Solution, double Residual) SolveAndRefine(Matrix matrix, float[] rightSide)
    {
        var copy = new Matrix(matrix.Rows, matrix.Columns);
        matrix.Values.CopyTo(copy.Values, 0);
        var factors = new LuFactors(copy);
        float[] solution = new float[rightSide.Length];
        float[] missed = [.. rightSide];
        for (var pass = 0; pass < 2; pass++)
        {
            factors.Solve(missed);
            Vectors.AddScaled(solution, 1, missed);
            TensorPrimitives.Subtract(rightSide, Product(matrix, solution).AsSpan(0, missed.Length), missed);
        }

        return (solution, TensorPrimitives.Norm<float>(missed) / TensorPrimitives.Norm<float>(rightSide));
    }

    private static float[] Product(Matrix matrix, float[] x)
    {
        var product = new float[matrix.Stride];
        matrix.MultiplyAdd(x, product);
        return product;
    }
}
