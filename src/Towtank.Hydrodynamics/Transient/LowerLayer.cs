using System.Numerics;
using System.Runtime.CompilerServices;
using Towtank.Hydrodynamics.Panels;
using Towtank.Numerics;

namespace Towtank.Hydrodynamics.Transient;

/// <summary>
/// The water below the top of a step. The panels' mirror bottom lies at the lesser depth, and sources on it carry the
/// flux to and from this layer, which ends at the step's face or slope. In it Laplace's equation is solved by finite
/// volumes: on the lattice's columns, in modes across the tank, and on levels whose spacing grows geometrically.
/// Staggered as by Ingerman, Druskin and Knizhnerman, "Optimal finite difference grids and rational approximations of
/// the square root", about ten levels serve every wavelength.
/// </summary>
internal sealed class LowerLayer : IMovingBottom
{
    private const double LevelGrowth = 1.5;

    // The sources lie this many columns above their own images, so that a point on one sees the other from above.
    private const double Lift = 2e-3;

    // Ties a cell within the solid to the one above, so that it has a value.
    private const float Trickle = 1e-5f;

    private readonly Panelling panelling;
    private readonly BottomStep step;
    private readonly double testDepth;
    private readonly CrossModes modes;
    private readonly BandedSystems[] systems;

    // Level l is the water between bounds l and l + 1, measured down from the top, and its node lies a gap below that
    // of level l − 1.
    private readonly double[] bounds;
    private readonly double[] gaps;

    // By column and level: the share that is water. The wet columns are contiguous.
    private readonly float[,] shares;
    private readonly Vector<float>[] unknowns;
    private readonly float[] tops;
    private readonly float[] fluxes;
    private Extent wet;

    public LowerLayer(Panelling panelling, BottomStep step, double testDepth)
    {
        this.panelling = panelling;
        this.step = step;
        this.testDepth = testDepth;
        var lattice = panelling.Lattice;
        (bounds, gaps) = Ladder(
            Math.Min(Math.Abs(step.ApproachDepth - testDepth), lattice.Columns * lattice.Spacing / 3),
            lattice.Spacing
        );
        modes = new CrossModes([.. lattice.Strips.Skip(panelling.PlateStrips.Start)]);
        systems =
        [
            .. Enumerable
                .Range(0, Strips / Vector<float>.Count)
                .Select(_ => new BandedSystems(lattice.Columns * Below, Below)),
        ];
        shares = new float[lattice.Columns, gaps.Length];
        unknowns = new Vector<float>[(lattice.Columns + 1) * Below];
        tops = new float[lattice.Columns * Strips + Lanes.Widest];
        fluxes = new float[lattice.Columns * Strips];
    }

    private int Strips => panelling.PlateStrips.Count;

    /// <summary>The levels under the top one, whose potential is given.</summary>
    private int Below => gaps.Length - 1;

    /// <summary>Strips of sources on the mirror bottom, about half as many as the surface has.</summary>
    public static Strip[] StripsUnder(Strip[] surface, double depth, double spacing)
    {
        var count = Lattice.Band * Math.Max(2, (surface.Length / Lattice.Band + 1) / 2);
        count = Math.Min(count, surface.Length);
        var z = Lift * spacing - depth;
        double Edge(int j)
        {
            var place = (double)j * surface.Length / count;
            var strip = Math.Min((int)place, surface.Length - 1);
            return double.Lerp(surface[strip].From, surface[strip].To, place - strip);
        }

        return
        [
            .. Enumerable
                .Range(0, count)
                .Select(j => new Strip(
                    SingularityKind.Source,
                    Edge(j),
                    Edge(j + 1),
                    z,
                    new Point3(0, (Edge(j) + Edge(j + 1)) / 2, z)
                )),
        ];
    }

    public void MoveTo(double distance)
    {
        var lattice = panelling.Lattice;
        var active = panelling.ActiveColumns;
        var first = active.End;
        var end = active.Start;
        Array.Clear(shares);
        for (var column = active.Start; column < active.End; column++)
        {
            for (var level = 0; level < gaps.Length; level++)
                shares[column, level] = (float)WaterShare(distance + lattice.CentreOf(column), level);
            if (shares[column, 0] > 0)
            {
                first = Math.Min(first, column);
                end = column + 1;
            }
        }

        wet = new Extent(first, Math.Max(0, end - first));
        for (var group = 0; group < systems.Length; group++)
            Assemble(systems[group], new Vector<float>(modes.Squares, group * Vector<float>.Count));
    }

    public void Restrict(Span<float> strengths)
    {
        for (var column = 0; column < panelling.Lattice.Columns; column++)
        {
            if (!wet.Contains(column))
                strengths.Slice(CellOf(column), Strips).Clear();
        }
    }

    /// <summary>The flux that the sources give must be the one that the layer gives under their potential.</summary>
    public void Amend(float[][] channels, ReadOnlySpan<float> strengths, Span<float> rows)
    {
        Restrict(rows);
        Array.Clear(tops);
        for (var column = wet.Start; column < wet.End; column++)
            modes.ToModes.MultiplyAdd(
                channels[SurfaceScheme.Potential].AsSpan(CellOf(column)),
                tops.AsSpan(column * Strips)
            );
        for (var group = 0; group < systems.Length; group++)
            FindFluxes(group);
        Span<float> flux = stackalloc float[modes.ToStrips.Stride];
        for (var column = wet.Start; column < wet.End; column++)
        {
            flux.Clear();
            modes.ToStrips.MultiplyAdd(fluxes.AsSpan(column * Strips), flux);
            Vectors.AddScaled(rows.Slice(CellOf(column), Strips), -1, flux);
        }
    }

    private static (double[] Bounds, double[] Gaps) Ladder(double thickness, double spacing)
    {
        var root = Math.Sqrt(LevelGrowth);
        List<double> bounds = [0, 1 / (1 + root)];
        List<double> gaps = [0];
        while (gaps.Count < 3 || bounds[^1] * spacing < thickness)
        {
            gaps.Add(Math.Pow(LevelGrowth, gaps.Count - 1));
            bounds.Add(bounds[^1] + root * gaps[^1]);
        }

        var scale = thickness / bounds[^1];
        return ([.. bounds.Select(bound => scale * bound)], [.. gaps.Select(gap => scale * gap)]);
    }

    private int CellOf(int column) => column * panelling.Lattice.Width + panelling.PlateStrips.Start;

    /// <summary>Of the cell about a place along the tank, from a few heights within its level.</summary>
    private double WaterShare(double place, int level)
    {
        const int Heights = 4;
        var spacing = panelling.Lattice.Spacing;
        var sum = 0.0;
        for (var k = 0; k < Heights; k++)
        {
            var down =
                double.Lerp(bounds[level], bounds[level + 1], (k + 0.5) / Heights)
                / Math.Abs(step.ApproachDepth - testDepth);
            var intoWater =
                step.ApproachDepth > testDepth
                    ? step.Begins - down * step.SlopeLength - place
                    : place - step.Edge - down * step.SlopeLength;
            sum += Math.Clamp(0.5 + intoWater / spacing, 0, 1);
        }

        return sum < 1e-3 ? 0 : sum / Heights;
    }

    private float Volume(int column, int level) => shares[column, level] * (float)(bounds[level + 1] - bounds[level]);

    private float LinkUp(int column, int level) => Math.Max(shares[column, level], Trickle) / (float)gaps[level];

    private float LinkAft(int column, int level) =>
        Math.Min(Volume(column, level), Volume(column + 1, level))
        / (float)(panelling.Lattice.Spacing * panelling.Lattice.Spacing);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Assemble(BandedSystems system, Vector<float> squares)
    {
        system.Clear();
        for (int column = wet.Start, node = 0; column < wet.End; column++)
        {
            for (var level = 1; level <= Below; level++, node++)
            {
                float aft = LinkAft(column, level);
                float down = level < Below ? LinkUp(column, level + 1) : 0;
                system[node, 0] =
                    Volume(column, level) * squares
                    + new Vector<float>(LinkUp(column, level) + down + aft + LinkAft(column - 1, level));
                system[node, 1] = new Vector<float>(-down);
                system[node, Below] = new Vector<float>(-aft);
            }
        }

        system.Factorise(wet.Count * Below);
    }

    /// <summary>φ_z at the top, for one vector of modes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindFluxes(int group)
    {
        var first = group * Vector<float>.Count;
        Vector<float> Top(int column) => new(tops, column * Strips + first);
        var nodes = unknowns.AsSpan(0, (wet.Count + 1) * Below);
        nodes.Clear();
        for (var column = wet.Start; column < wet.End; column++)
            nodes[(column - wet.Start) * Below] = LinkUp(column, 1) * Top(column);
        systems[group].Solve(nodes);
        for (var column = wet.Start; column < wet.End; column++)
        {
            var top = Top(column);
            var flux =
                LinkUp(column, 1) * (top - nodes[(column - wet.Start) * Below])
                + Volume(column, 0) * new Vector<float>(modes.Squares, first) * top
                + LinkAft(column, 0) * (top - Top(column + 1))
                + LinkAft(column - 1, 0) * (top - Top(column - 1));
            flux.CopyTo(fluxes, column * Strips + first);
        }
    }
}
