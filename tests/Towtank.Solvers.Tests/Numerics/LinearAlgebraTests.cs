using System.Numerics;
using CsCheck;
using MathNet.Numerics.IntegralTransforms;
using Towtank.Numerics;
using Oracle = MathNet.Numerics.LinearAlgebra;

namespace Towtank.Solvers.Tests.Numerics;

/// <summary>
/// Single precision is checked against MathNet's double, with tolerances that allow for rounding alone.
/// </summary>
public sealed class LinearAlgebraTests
{
    private const string Seed = "0000towtank1";

    [Fact]
    public void A_product_is_right_for_every_tail_length() =>
        Gen.Select(Gen.Int[1, 40], Gen.Int[1, 11])
            .Sample(
                (rows, columns) =>
                {
                    var matrix = RandomMatrix(rows, columns);
                    var x = RandomVector(columns);
                    var y = new float[matrix.Stride];
                    matrix.MultiplyAdd(x, y);
                    AssertClose([.. AsOracle(matrix) * AsOracle(x), .. new double[y.Length - rows]], y, 1e-5);
                },
                seed: Seed,
                threads: 1
            );

    [Fact]
    public void Both_vector_widths_give_the_product_with_a_batch_of_any_size() =>
        Gen.Select(Gen.Int[1, 300], Gen.Int[1, 60], Gen.Int[1, 17])
            .Sample(
                (rows, inner, vectors) =>
                {
                    var matrix = RandomMatrix(rows, inner);
                    var batch = RandomMatrix(inner, vectors);
                    var native = RandomMatrix(rows, vectors);
                    var wide = RandomMatrix(rows, vectors);
                    var expected = AsOracle(native) + AsOracle(matrix) * AsOracle(batch);
                    var product = new BatchProduct(matrix.Stride, inner, vectors);

                    product.Add<NativeLanes>(native.From(0), matrix.From(0), batch.From(0));
                    product.Add<WideLanes>(wide.From(0), matrix.From(0), batch.From(0));

                    Assert.InRange((AsOracle(native) - expected).InfinityNorm(), 0, 2e-5);
                    Assert.InRange((AsOracle(wide) - expected).InfinityNorm(), 0, 2e-5);
                },
                seed: Seed,
                iter: 30,
                threads: 1
            );

    [Fact]
    public void A_stencil_multiplies_a_harmonic_by_its_symbol()
    {
        const int Height = 8;
        const double Angle = 0.7;
        var stencil = new ComplexStencil(Height, Height);
        for (var place = 0; place < Height; place++)
        {
            stencil.Set(-1, place, new Complex(place, 1));
            stencil.Set(2, place, new Complex(-2, place));
        }

        var wave = ComplexArray.Of([
            .. Enumerable.Range(0, 6 * Height).Select(i => Complex.FromPolarCoordinates(1, Angle * (i / Height))),
        ]);
        var sums = new ComplexArray(wave.Count);
        var factors = new ComplexArray(Height);

        stencil.AddTo(sums, wave);
        stencil.WriteSymbol(Angle, factors);

        // The first two columns and the last have nothing to read, and stay empty.
        Assert.All(Enumerable.Range(0, wave.Count), i =>
        {
            var expected = i / Height is >= 2 and < 5 ? factors[i % Height] * wave[i] : 0;
            Assert.InRange((sums[i] - expected).Magnitude, 0, 1e-5);
        });
    }

    [Fact]
    public void Lu_factors_solve_a_system_of_any_size() =>
        Gen.Int[1, 120]
            .Sample(
                size =>
                {
                    var matrix = RandomMatrix(size, size);
                    var x = RandomVector(size);
                    var oracle = AsOracle(matrix);
                    var rightSide = AsOracle(x);
                    new LuFactors(matrix).Solve(x);
                    Assert.InRange(
                        (oracle * AsOracle(x) - rightSide).L2Norm(),
                        0,
                        1e-6 * oracle.FrobeniusNorm() * AsOracle(x).L2Norm()
                    );
                },
                seed: Seed,
                iter: 40,
                threads: 1
            );

    [Fact]
    public void Lu_factors_solve_a_complex_system_with_any_number_of_real_rows() =>
        Gen.Select(Gen.Int[1, 120], Gen.Double[0, 1])
            .Sample(
                (size, share) =>
                {
                    var realRows = (int)(share * (size + 1)) % (size + 1);
                    Matrix real = RandomMatrix(size, size);
                    Matrix imaginary = new(size, size);
                    for (var j = 0; j < size; j++)
                    {
                        real.Column(size - 1 - j)[realRows..].CopyTo(imaginary.Column(j)[realRows..]);
                        real[j, j] += j < realRows ? 3 : 0;
                    }

                    var oracle = Oracle.Matrix<Complex>.Build.Dense(size, size, (i, j) =>
                        new Complex(real[i, j], imaginary[i, j])
                    );
                    var x = new ComplexArray(size);
                    RandomVector(2 * size).CopyTo(x.Values, 0);
                    var rightSide = Oracle.Vector<Complex>.Build.Dense(size, i => x[i]);

                    new LuFactors(real, imaginary, realRows).Solve(x);

                    var solution = Oracle.Vector<Complex>.Build.Dense(size, i => x[i]);
                    Assert.InRange(
                        (oracle * solution - rightSide).L2Norm(),
                        0,
                        1e-6 * oracle.FrobeniusNorm() * solution.L2Norm()
                    );
                },
                seed: Seed,
                iter: 40,
                threads: 1
            );

    [Fact]
    public void Both_vector_widths_give_the_block_product_and_touch_nothing_else()
    {
        Extent rows = new(203, 297);
        Extent inner = new(3, 200);
        Extent columns = new(210, 13);
        Matrix native = RandomMatrix(500, 230);
        Matrix wide = RandomMatrix(500, 230);
        var expected = AsOracle(native);
        expected.SetSubMatrix(
            rows.Start,
            columns.Start,
            Block(rows, columns) - Block(rows, inner) * Block(inner, columns)
        );

        new BlockProduct(rows, inner, columns).Add<NativeLanes>(native, -1, native, native);
        new BlockProduct(rows, inner, columns).Add<WideLanes>(wide, -1, wide, wide);

        Assert.InRange((AsOracle(native) - expected).InfinityNorm(), 0, 1e-4);
        Assert.InRange((AsOracle(wide) - expected).InfinityNorm(), 0, 1e-4);

        Oracle.Matrix<double> Block(Extent down, Extent across) =>
            expected.SubMatrix(down.Start, down.Count, across.Start, across.Count);
    }

    [Theory]
    [InlineData(8, false)]
    [InlineData(40, false)]
    [InlineData(96, false)]
    [InlineData(24, true)]
    public void A_small_complex_matrix_times_its_inverse_is_the_identity(int size, bool isNarrow)
    {
        var values = RandomVector(SmallComplexMatrix.Floats(size));
        SmallComplexMatrix matrix = new(values, size);
        SmallComplexMatrix inverse = new(values.ToArray(), size);
        SmallComplexMatrix product = new(new float[values.Length], size);
        if (isNarrow)
            inverse.Invert<NativeLanes>();
        else
            inverse.Invert();
        product.SetProduct(matrix, inverse, new float[2 * values.Length], Accumulation.Add);

        for (var j = 0; j < size; j++)
        {
            AssertClose([.. Enumerable.Range(0, size).Select(i => i == j ? 1.0 : 0)], product.Real(j).ToArray(), 1e-4);
            AssertClose(new double[size], product.Imaginary(j).ToArray(), 1e-4);
        }
    }

    [Theory]
    [InlineData(2)]
    [InlineData(64)]
    [InlineData(512)]
    public void The_transform_of_rows_is_that_of_each_sequence_and_can_be_undone(int period)
    {
        const int Width = 24;
        const int Lane = 17;
        float[] real = RandomVector(period * Width);
        float[] imaginary = [.. real.Reverse()];
        float[] back = new float[real.Length];
        Complex[] sequence =
        [
            .. Enumerable
                .Range(0, period)
                .Select(n => new Complex(real[n * Width + Lane], imaginary[n * Width + Lane])),
        ];
        Fourier.Forward(sequence, FourierOptions.Matlab);
        var spectrum = new Spectrum(new RowFft(period), Width);

        spectrum.Analyse(real, imaginary);

        AssertClose(
            [.. sequence.Select(value => value.Real)],
            [.. sequence.Select((_, k) => spectrum.Real(k)[Lane])],
            2e-5
        );
        AssertClose(
            [.. sequence.Select(value => value.Imaginary)],
            [.. sequence.Select((_, k) => spectrum.Imaginary(k)[Lane])],
            2e-5
        );
        spectrum.Synthesise(back);
        AssertClose([.. AsOracle(real)], back, 1e-6);
    }

    [Fact]
    public void Gmres_solves_a_complex_system_and_a_related_right_side_costs_no_more_steps()
    {
        const int Size = 48;
        var matrix = new Matrix(2 * Size, 2 * Size);
        var column = new ComplexArray(Size);
        var random = new Random(1);
        for (var j = 0; j < Size; j++)
        {
            for (var i = 0; i < Size; i++)
                column[i] =
                    new Complex(random.NextDouble() - 0.5, random.NextDouble() - 0.5)
                    + (i == j ? new Complex(4, 3) : 0);

            // The real form, [[Re, −Im], [Im, Re]].
            column.Values.CopyTo(matrix.Column(j));
            Vectors.AddScaled(matrix.Column(Size + j)[..Size], -1, column.Imaginary);
            column.Real.CopyTo(matrix.Column(Size + j)[Size..]);
        }

        var gmres = new Gmres((x, product) => matrix.MultiplyAdd(x, product), Scalars.Complex, 100);
        var rightSide = RandomVector(2 * Size);
        float[] timesI = [.. rightSide[Size..].Select(value => -value), .. rightSide[..Size]];

        AssertClose([.. AsOracle(matrix).Solve(AsOracle(rightSide))], gmres.Solve(rightSide, 1e-5), 1e-5);
        var steps = gmres.Steps;
        AssertClose([.. AsOracle(matrix).Solve(AsOracle(timesI))], gmres.Solve(timesI, 1e-4), 1e-5);
        Assert.Equal(steps, gmres.Steps);

        float[][] others =
        [
            [.. rightSide.Reverse()],
            new float[2 * Size],
            [.. rightSide.Order()],
        ];
        var together = new Gmres((x, product) => matrix.MultiplyAdd(x, product), Scalars.Complex, 100);
        foreach (var (side, solution) in others.Zip(together.SolveTogether(others, [1e-5, 1e-5, 1e-5])))
            AssertClose([.. AsOracle(matrix).Solve(AsOracle(side))], solution, 1e-5);
    }

    [Fact]
    public void Graded_samples_carry_a_source_field_and_gathering_is_their_transpose() =>
        Gen.Select(Gen.Double[0, 40], Gen.Int[200, 1500])
            .Sample(
                (gap, length) =>
                {
                    int[] positions = [.. Enumerable.Range(0, length)];
                    var sampling = new GradedSampling(positions, new SourceRange(95, 105, gap), 0.3);
                    float[] Field(IEnumerable<int> at) =>
                        [
                            .. at.SelectMany(x =>
                                Enumerable.Range(0, 8).Select(k => (float)(1 / double.Hypot(x - 96.5 - k, gap + 1)))
                            ),
                        ];
                    float[] sampled = Field(sampling.Samples);
                    float[] exact = Field(positions);
                    float[] rows = new float[exact.Length];
                    float[] gathered = new float[sampled.Length];
                    var strengths = RandomVector(exact.Length);

                    sampling.Interpolate(sampled, 8, rows, 8);
                    sampling.Gather(strengths, 8, gathered, 8);

                    Assert.InRange(sampling.Samples.Count, 7, 70);
                    Assert.InRange(rows.Zip(exact, (a, b) => Math.Abs(a - b)).Max(), 0, 2e-4 * exact.Max());
                    Assert.Equal(AsOracle(rows) * AsOracle(strengths), AsOracle(sampled) * AsOracle(gathered), 1e-4);
                },
                seed: Seed,
                iter: 30,
                threads: 1
            );

    private static void AssertClose(double[] expected, float[] actual, double tolerance)
    {
        Assert.Equal(expected.Length, actual.Length);
        Assert.All(expected.Zip(actual), pair =>
            Assert.InRange(pair.Second, pair.First - tolerance, pair.First + tolerance)
        );
    }

    private static float[] RandomVector(int length)
    {
        var random = new Random(length);
        return [.. Enumerable.Range(0, length).Select(_ => random.NextSingle() - 0.5f)];
    }

    private static Matrix RandomMatrix(int rows, int columns)
    {
        var matrix = new Matrix(rows, columns);
        var values = RandomVector(rows * columns + 1);
        for (var j = 0; j < columns; j++)
            values.AsSpan(j * rows, rows).CopyTo(matrix.Column(j));
        return matrix;
    }

    private static Oracle.Matrix<double> AsOracle(Matrix matrix) =>
        Oracle.CreateMatrix.Dense<double>(matrix.Rows, matrix.Columns, (i, j) => matrix[i, j]);

    private static Oracle.Vector<double> AsOracle(float[] vector) =>
        Oracle.CreateVector.Dense<double>(vector.Length, i => vector[i]);
}
