using System.Runtime.CompilerServices;
using Towtank.Hydrodynamics.Panels;

namespace Towtank.Hydrodynamics.Transient;

/// <summary>What the nonlinear conditions add to ψ and to g φ_z in <see cref="SurfaceScheme"/>.</summary>
internal sealed record SecondOrderTerms(float[] InLevel, float[] InFlux);

/// <summary>
/// The quadratic terms of Li, Yuan and Yeung's conditions, taken on z = 0 as in their scheme: ½ |∇φ|² in the dynamic
/// one, and φ_x ζ_x + φ_y ζ_y in the kinematic one. They are smoothed over neighbouring cells, and fade out across the
/// beaches.
/// </summary>
internal sealed class NonlinearSurface
{
    private readonly int width;
    private readonly int strips;
    private readonly int firstPort;
    private readonly int columns;
    private readonly float spacing;
    private readonly float[] ys;
    private readonly float[] fades;

    public NonlinearSurface(Panelling panelling)
    {
        var lattice = panelling.Lattice;
        var plan = panelling.Plan;
        width = lattice.Width;
        strips = panelling.SurfaceStrips.Count;
        firstPort = panelling.Collar.InnermostStrip;
        columns = lattice.Columns;
        spacing = (float)lattice.Spacing;
        ys = [.. panelling.Points(new Window(new(0, columns), new(0, width))).Select(point => (float)point.Y)];
        double FromNearerEnd(int column) =>
            Math.Min((double)column / plan.ColumnsAhead, (columns - 1.0 - column) / plan.ColumnsAstern);
        fades =
        [
            .. Enumerable
                .Range(0, columns)
                .Select(column => (float)Rise(FromNearerEnd(column) / SurfaceScheme.BeachShare)),
        ];
    }

    /// <summary>Goes smoothly from 0 to 1 as its argument does.</summary>
    public static double Rise(double share) => Math.Pow(double.SinPi(Math.Clamp(share, 0, 1) / 2), 2);

    /// <param name="level">ψ, which is −g ζ.</param>
    /// <param name="weight">Scales both terms.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public SecondOrderTerms Terms(float[][] flow, float[] level, double speed, double weight)
    {
        float[] u = flow[SurfaceScheme.Along];
        float[] v = flow[SurfaceScheme.Across];
        float[] w = flow[SurfaceScheme.Vertical];
        float[] inLevel = new float[level.Length];
        float[] inFlux = new float[level.Length];
        for (var column = 1; column < columns - 1; column++)
        {
            var scale = (float)weight * fades[column];
            for (int strip = 0, cell = column * width; strip < strips; strip++, cell++)
            {
                // The linear term is a difference along the strip, which beside the hull already holds the part −U y′
                // of φ_y.
                var low = cell - Inwards(strip);
                var high = cell + Outwards(strip);
                var slope = (ys[cell - width] - ys[cell + width]) / (2 * spacing);
                var along = (level[cell - width] - level[cell + width]) / (2 * spacing);
                var across = (level[high] - level[low]) / (ys[high] - ys[low]);
                inLevel[cell] = scale * (u[cell] * u[cell] + v[cell] * v[cell] + w[cell] * w[cell]) / 2;
                inFlux[cell] = scale * (u[cell] * along + (v[cell] + ((float)speed - u[cell]) * slope) * across);
            }
        }

        return new SecondOrderTerms(Smoothed(inLevel), Smoothed(inFlux));
    }

    private int Inwards(int strip) => strip == 0 || strip == firstPort ? 0 : 1;

    private int Outwards(int strip) => strip == strips - 1 || strip == firstPort - 1 ? 0 : 1;

    /// <summary>With weights 1, 2, 1 each way, but never from one side of the hull to the other.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float[] Smoothed(float[] values)
    {
        float Along(int cell) => values[cell - width] + 2 * values[cell] + values[cell + width];
        var smooth = new float[values.Length];
        for (var column = 1; column < columns - 1; column++)
        {
            for (int strip = 0, cell = column * width; strip < strips; strip++, cell++)
                smooth[cell] = (Along(cell - Inwards(strip)) + 2 * Along(cell) + Along(cell + Outwards(strip))) / 16;
        }

        return smooth;
    }
}
