using System.Numerics.Tensors;

namespace Towtank.Numerics;

internal delegate void LinearMap(ReadOnlySpan<float> x, Span<float> product);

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
internal sealed class Gmres(LinearMap map, Scalars scalars, int maxSteps, CancellationToken cancellation = default)
{
    private readonly List<float[]> directions = [];
    private readonly List<float[]> products = [];
    private readonly List<double[]> triangle = [];

    /// <summary>Products taken so far, over all right-hand sides.</summary>
    public int Steps { get; private set; }

    /// <summary>
    /// Goes on until the residual is under <paramref name="tolerance"/> of the right-hand side, or the steps run out.
    /// The caller tells which from the true residual.
    /// </summary>
    public float[] Solve(ReadOnlySpan<float> rightSide, double tolerance)
    {
        var residual = rightSide.ToArray();
        var goal = tolerance * TensorPrimitives.Norm(rightSide);
        var shares = new List<double>();
        var before = float.PositiveInfinity;
        for (var step = 0; ; step++)
        {
            while (shares.Count < products.Count)
                shares.Add(Remove(products[shares.Count], residual));
            var size = TensorPrimitives.Norm<float>(residual);
            if (!(size > goal) || step == maxSteps)
                return Combine(shares, rightSide.Length);

            // A residual that hardly fell is nearly the last direction again; the last product is new.
            cancellation.ThrowIfCancellationRequested();
            Extend([.. size < 0.9f * before ? residual : products[^1]]);
            before = size;
        }
    }

    private void Extend(float[] direction)
    {
        Orthonormalise(direction, directions);
        var product = new float[direction.Length];
        map(direction, product);
        Steps++;
        var column = Orthonormalise(product, products);
        Keep(direction, product, column);
        if (scalars == Scalars.Complex)
        {
            // The basis holds pairs (v, i v). Times i, the shares (a, b) of a pair become (−b, a).
            double[] turned = [.. column, 0];
            for (var k = 0; k < turned.Length; k += 2)
                (turned[k], turned[k + 1]) = (-turned[k + 1], turned[k]);
            Keep(TimesI(direction), TimesI(product), turned);
        }
    }

    private void Keep(float[] direction, float[] product, double[] column)
    {
        directions.Add(direction);
        products.Add(product);
        triangle.Add(column);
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

            // Only when most of the vector cancels does rounding leave enough of the basis in it to need a second pass.
            if (size > 0.2f * before)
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
}
