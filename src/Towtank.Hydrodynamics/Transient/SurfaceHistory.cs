using System.Numerics.Tensors;
using Towtank.Hydrodynamics.Panels;
using Towtank.Numerics;

namespace Towtank.Hydrodynamics.Transient;

/// <summary>Values on a lattice's cells at the last two time levels.</summary>
internal sealed record TwoLevels(float[] Last, float[] Before)
{
    public TwoLevels(float[] both)
        : this(both, both) { }

    public TwoLevels Then(float[] next) => new(next, Last);

    /// <summary>
    /// What the past adds to the time derivative (3 f − 4 last + before) / 2Δt, given its <paramref name="rate"/>, 3 /
    /// 2Δt.
    /// </summary>
    public float[] InDerivative(double rate)
    {
        var part = new float[Last.Length];
        TensorPrimitives.Multiply(Last, (float)(-4 * rate / 3), part);
        Vectors.AddScaled(part, (float)(rate / 3), Before);
        return part;
    }
}

/// <summary>The lattice's strengths at the last three time levels.</summary>
internal sealed record StrengthTrend(float[] Last, float[] Before, float[] Earlier)
{
    public StrengthTrend(float[] all)
        : this(all, all, all) { }

    public StrengthTrend Then(float[] next) => new(next, Last, Before);

    /// <summary>Along a parabola, which errs at third order in the time step, as one step of the scheme does.</summary>
    public float[] Guess()
    {
        var next = Earlier.ToArray();
        Vectors.AddScaled(next, 3, Last);
        Vectors.AddScaled(next, -3, Before);
        return next;
    }
}

/// <summary>All that a time step needs of the past. Only the strengths have values below the surface.</summary>
/// <param name="Potential">φ on the surface.</param>
/// <param name="Level">−g ζ.</param>
/// <param name="Nonlinear">The last step's nonlinear terms, from which the next are guessed.</param>
/// <param name="Owed">
/// The flux through the surface that the last solve fell short by. The next makes it good, so that it cannot add up.
/// </param>
internal sealed record SurfaceHistory(
    TwoLevels Potential,
    TwoLevels Level,
    StrengthTrend Strengths,
    SecondOrderTerms Nonlinear,
    float[] Owed
)
{
    public IEnumerable<float[]> Arrays =>
        [
            Potential.Last,
            Potential.Before,
            Level.Last,
            Level.Before,
            Strengths.Last,
            Strengths.Before,
            Strengths.Earlier,
            Nonlinear.InLevel,
            Nonlinear.InFlux,
            Owed,
        ];

    /// <summary>Water that has long been as it is.</summary>
    public static SurfaceHistory Unchanging(float[] potential, float[] level)
    {
        var zeros = new float[level.Length];
        return new(
            new TwoLevels(potential),
            new TwoLevels(level),
            new StrengthTrend(zeros),
            new SecondOrderTerms(zeros, zeros),
            zeros
        );
    }

    /// <summary>The inverse of <see cref="Arrays"/>.</summary>
    public static SurfaceHistory Of(IReadOnlyList<float[]> arrays) =>
        new(
            new TwoLevels(arrays[0], arrays[1]),
            new TwoLevels(arrays[2], arrays[3]),
            new StrengthTrend(arrays[4], arrays[5], arrays[6]),
            new SecondOrderTerms(arrays[7], arrays[8]),
            arrays[9]
        );

    /// <summary>
    /// A copy of the surface's values in a lattice's array, for one that has the same surface and perhaps other strips
    /// below.
    /// </summary>
    public static float[] SurfaceOf(float[] values, Panelling panelling)
    {
        var lattice = panelling.Lattice;
        float[] copy = new float[lattice.Cells];
        for (int column = 0, width = values.Length / lattice.Columns; column < lattice.Columns; column++)
            values.AsSpan(column * width, panelling.SurfaceStrips.Count).CopyTo(copy.AsSpan(column * lattice.Width));
        return copy;
    }

    public SurfaceHistory On(Panelling panelling) =>
        Level.Last.Length == panelling.Lattice.Cells
            ? this
            : Of([.. Arrays.Select(values => SurfaceOf(values, panelling))]);
}
