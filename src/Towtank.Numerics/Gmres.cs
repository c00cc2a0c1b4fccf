using System.Numerics.Tensors;

namespace Towtank.Numerics;

internal delegate void LinearMap(ReadOnlySpan<float> x, Span<float> product);

/// <summary>A linear map that is quicker on several vectors at once. It returns their products.</summary>
internal delegate float[][] BatchMap(float[][] vectors);

internal enum Scalars
{
    Real,

    /// <summary>A vector holds all its real parts, then all its imaginary parts.</summary>
    Complex,
}

/// <summary>
/// GMRES that keeps its basis, so that each further right-hand side starts from all that the earlier ones found. The
/// directions Z are orthonormal, and so are the columns of Q in A Z = Q R; in single precision both are needed for
/// stability.
/// </summary>
internal sealed class Gmres(BatchMap map, Scalars scalars, int maxSteps, CancellationToken cancellation = default)
{
    // A residual that keeps more than this share of its size in a step has stalled.
    private const float Stalled = 0.9f;

    // A residual that has fallen to this share of its first size, and then keeps this share of its size in so many
    // steps running, is held up by rounding. Further steps would only spoil the basis.
    private const float RoundingFloor = 3e-4f;
    private const float Stuck = 0.99f;
    private const int MaxStuckSteps = 6;

    // Only when less than this share of a vector is left does rounding leave enough of the basis in it to need a
    // second pass.
    private const float Cancelled = 0.2f;

    private readonly List<float[]> directions = [];
    private readonly List<float[]> products = [];
    private readonly List<double[]> triangle = [];

    public Gmres(LinearMap map, Scalars scalars, int maxSteps, CancellationToken cancellation = default)
        : this(vectors => Array.ConvertAll(vectors, vector => ProductOf(map, vector)), scalars, maxSteps, cancellation)
    { }

    /// <summary>Products taken so far, over all right-hand sides.</summary>
    public int Steps { get; private set; }

    /// <summary>
    /// Goes on until the residual is under <paramref name="tolerance"/> of the right-hand side, or rounding holds it
    /// up, or the steps run out. The caller tells which from the true residual.
    /// </summary>
    public float[] Solve(ReadOnlySpan<float> rightSide, double tolerance) =>
        SolveTogether([rightSide.ToArray()], [tolerance])[0];

    /// <summary>The same for several right-hand sides. Each step takes one product for each that is unsolved.</summary>
    public float[][] SolveTogether(IReadOnlyList<float[]> rightSides, IReadOnlyList<double> tolerances)
    {
        RightSide[] sides = [.. rightSides.Zip(tolerances, (values, tolerance) => new RightSide(values, tolerance))];
        for (var step = 0; ; step++)
        {
            foreach (var side in sides)
                side.Reduce(products);
            var unsolved = Array.FindAll(sides, side => side.IsUnsolved);
            if (unsolved.Length == 0 || step == maxSteps)
                return Array.ConvertAll(sides, side => Combine(side.Shares, side.Length));

            cancellation.ThrowIfCancellationRequested();
            Extend(unsolved);
        }
    }

    private static float[] ProductOf(LinearMap map, float[] vector)
    {
        var product = new float[vector.Length];
        map(vector, product);
        return product;
    }

    private void Extend(RightSide[] unsolved)
    {
        var batch = Array.ConvertAll(unsolved, side => side.NextDirection());
        foreach (var direction in batch)
        {
            Orthonormalise(direction, directions);
            Keep(direction, directions);
        }

        foreach (var (side, product) in unsolved.Zip(map(batch)))
        {
            var column = Orthonormalise(product, products);
            Keep(product, products);
            triangle.Add(column);
            if (scalars == Scalars.Complex)
                triangle.Add(TimesI(column));
            side.LastProduct = product;
        }

        Steps += batch.Length;
    }

    /// <summary>A complex basis holds pairs (v, i v).</summary>
    private void Keep(float[] vector, List<float[]> basis)
    {
        basis.Add(vector);
        if (scalars == Scalars.Complex)
            basis.Add(TimesI(vector));
    }

    /// <summary>Times i, the shares (a, b) of each pair become (−b, a).</summary>
    private static double[] TimesI(double[] shares)
    {
        var turned = new double[shares.Length + 1];
        for (var k = 0; k < turned.Length; k += 2)
        {
            turned[k] = -shares.ElementAtOrDefault(k + 1);
            turned[k + 1] = shares[k];
        }

        return turned;
    }

    /// <summary>Z R⁻¹ times the shares, which are used up.</summary>
    private float[] Combine(List<double> shares, int length)
    {
        var solution = new float[length];
        for (var j = shares.Count - 1; j >= 0; j--)
        {
            var weight = shares[j] / triangle[j][j];
            for (var i = 0; i < j; i++)
                shares[i] -= weight * triangle[j][i];
            Vectors.AddScaled(solution, (float)weight, directions[j]);
        }

        return solution;
    }

    /// <summary>Returns the vector's shares of the basis, and last the size of what was left.</summary>
    private static double[] Orthonormalise(float[] vector, List<float[]> basis)
    {
        var shares = new double[basis.Count + 1];
        var size = TensorPrimitives.Norm<float>(vector);
        for (var pass = 0; pass < 2; pass++)
        {
            var before = size;
            for (var k = 0; k < basis.Count; k++)
                shares[k] += Remove(basis[k], vector);
            size = TensorPrimitives.Norm<float>(vector);
            if (size > Cancelled * before)
                break;
        }

        TensorPrimitives.Multiply(vector, 1 / size, vector);
        shares[^1] = size;
        return shares;
    }

    private static float Remove(float[] unit, float[] vector)
    {
        var share = TensorPrimitives.Dot<float>(unit, vector);
        Vectors.AddScaled(vector, -share, unit);
        return share;
    }

    private static float[] TimesI(float[] vector)
    {
        var half = vector.Length / 2;
        var turned = new float[vector.Length];
        TensorPrimitives.Negate(vector.AsSpan(half), turned.AsSpan(0, half));
        vector.AsSpan(0, half).CopyTo(turned.AsSpan(half));
        return turned;
    }

    /// <summary>One right-hand side, and what the basis leaves of it.</summary>
    private sealed class RightSide(float[] values, double tolerance)
    {
        private readonly float[] residual = [.. values];
        private readonly double goal = tolerance * TensorPrimitives.Norm<float>(values);
        private readonly double floor = RoundingFloor * TensorPrimitives.Norm<float>(values);
        private float size = float.PositiveInfinity;
        private float sizeBefore;
        private int stuckSteps;

        public int Length => residual.Length;

        public List<double> Shares { get; } = [];

        public float[]? LastProduct { get; set; }

        public bool IsUnsolved => size > goal && stuckSteps < MaxStuckSteps;

        public void Reduce(List<float[]> basis)
        {
            while (Shares.Count < basis.Count)
                Shares.Add(Remove(basis[Shares.Count], residual));
            sizeBefore = size;
            size = TensorPrimitives.Norm<float>(residual);
            stuckSteps = size < floor && size > Stuck * sizeBefore ? stuckSteps + 1 : 0;
        }

        /// <summary>A residual that has stalled is nearly the last direction again; the last product is new.</summary>
        public float[] NextDirection() => [.. size < Stalled * sizeBefore ? residual : LastProduct ?? residual];
    }
}
