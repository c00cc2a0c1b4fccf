using Towtank.Geometry;
using Towtank.Hydrodynamics.Panels;
using Towtank.Numerics;

namespace Towtank.Hydrodynamics.Lift;

/// <summary>The edge between two neighbouring panels of a wall.</summary>
/// <param name="Side">1 on the port wall, and −1 on the starboard one.</param>
internal readonly record struct WallEdge(int From, int To, int Side, double X, double Length);

/// <summary>
/// Coarse source panels on the port wall, and on the starboard one where that side is panelled, with what they induce.
/// They carry the flow of <see cref="ShiftedSides"/>.
/// </summary>
internal sealed class WallPanels : ISetup
{
    /// <summary>A panel's size over its distance from the hull.</summary>
    private const double Fineness = 0.2;

    /// <summary>In ship lengths.</summary>
    private const double MinPanelLength = 0.03;

    /// <summary>Between walls the ship's field fades as exp(−πx/breadth): to 1 % in this many breadths.</summary>
    private const double FadingBreadths = 1.5;

    // Panels grow by this ratio downwards, and end this many times the wall's distance below the surface.
    private const double LevelGrowth = 1.7;
    private const double DeepestLevel = 6;

    private readonly Panelling panelling;
    private readonly List<Quad> panels = [];
    private readonly List<WallEdge> edges = [];
    private readonly SampledBands bands;
    private readonly Matrix[] onBands;
    private readonly Matrix[] onPatch;
    private readonly Matrix[] nearHull;

    /// <param name="channels">What the lattice's conditions read.</param>
    /// <param name="places">Where velocities are wanted.</param>
    public WallPanels(Panelling panelling, IReadOnlyList<FlowQuantity> channels, Point3[] places)
    {
        this.panelling = panelling;
        AddWall(1);
        if (panelling.Sides == 1)
            AddWall(-1);
        Centres = [.. panels.Select(panel => panel.Centroid)];

        var lattice = panelling.Lattice;
        var images = panelling.Mirrors.Doubled();
        Singularity[] sources = [.. panels.Select(panel => new Singularity(panel, SingularityKind.Source, images))];
        bands = ProbeInfluence.Bands(lattice, Centres);
        var sampled = new Probes([
            .. bands.Cells.Select(cell => lattice.Point(cell.Column, lattice.Strips[cell.Strip])),
        ]);
        onBands = Influence.Of(sources, sampled, channels);
        onPatch = Influence.Of(sources, new Probes(panelling.Points(panelling.Collar.Patch)), channels);
        nearHull = Influence.Of(sources, new Probes(places), Velocities.Components);
    }

    public IReadOnlyList<Quad> Panels => panels;

    public Point3[] Centres { get; }

    public IReadOnlyList<WallEdge> Edges => edges;

    public long Bytes => onBands.Concat(onPatch).Concat(nearHull).Sum(matrix => matrix.Bytes);

    /// <summary>At the places that were given.</summary>
    public Point3[] VelocitiesOf(float[] strengths) => Velocities.Of(nearHull, strengths);

    /// <summary>Puts the flow at every point of the lattice into channels that hold zeros.</summary>
    public void SetOnLattice(float[] strengths, float[][] channels)
    {
        foreach (var (k, channel) in channels.Index())
        {
            bands.Interpolate(onBands[k].Times(strengths), channel);
            panelling.Collar.Patch.Write(onPatch[k].Times(strengths), channel, panelling.Lattice.Width);
        }
    }

    /// <summary>The far ends of growing steps that fill a span, the first no longer than the one given.</summary>
    private static IEnumerable<double> Graded(double from, double to, double first)
    {
        var count = (int)Math.Ceiling(Math.Log(1 + (LevelGrowth - 1) * Math.Abs(to - from) / first, LevelGrowth));
        double Reach(int steps) => Math.Pow(LevelGrowth, steps) - 1;
        return Enumerable.Range(1, count).Select(steps => double.Lerp(from, to, Reach(steps) / Reach(count)));
    }

    private void AddWall(int side)
    {
        var y = side * panelling.Mirrors.Breadth / 2 - panelling.Mirrors.Offset;
        var xs = Stations(Math.Abs(y));
        var zs = Levels(Math.Abs(y));
        foreach (var (column, (aft, fore)) in xs.Zip(xs.Skip(1)).Index())
        {
            foreach (var (row, (top, bottom)) in zs.Zip(zs.Skip(1)).Index())
            {
                var index = panels.Count;
                panels.Add(new Quad(new(aft, y, top), new(fore, y, top), new(fore, y, bottom), new(aft, y, bottom)));
                if (column > 0)
                    edges.Add(new WallEdge(index - (zs.Count - 1), index, side, aft, top - bottom));
                if (row > 0)
                    edges.Add(new WallEdge(index - 1, index, side, (aft + fore) / 2, fore - aft));
            }
        }
    }

    /// <summary>From aft forwards: even along the hull, and growing beyond it.</summary>
    private List<double> Stations(double distance)
    {
        var length = panelling.Hull.Length;
        var reach = Math.Min(length / 2 + FadingBreadths * panelling.Mirrors.Breadth, ShiftedSides.Reach(panelling));
        List<double> ahead = [0];
        while (ahead[^1] < reach)
        {
            var fromHull = double.Hypot(distance, Math.Max(0, ahead[^1] - length / 2));
            ahead.Add(Math.Min(reach, ahead[^1] + Math.Max(MinPanelLength * length, Fineness * fromHull)));
        }

        return [.. ahead.Skip(1).Reverse().Select(x => -x), .. ahead];
    }

    /// <summary>
    /// From the surface down. Water squeezes between a false bottom and the wall, so the levels close up at its depth.
    /// </summary>
    private List<double> Levels(double distance)
    {
        var depth = panelling.Mirrors.Depth;
        var step = Fineness * distance;
        if (panelling.PlateStrips.Count == 0)
            return [0, .. Graded(0, -Math.Min(depth, DeepestLevel * distance), step)];

        var edge = panelling.Lattice.Strips[^1];
        var gap = panelling.Mirrors.Breadth / 2 - panelling.Mirrors.Offset - edge.To;
        var nearPlate = Math.Min(step, Math.Max(gap, edge.To - edge.From) / 2);
        var bottom = Math.Max(-depth, edge.PanelZ - DeepestLevel * distance);
        return [.. Graded(edge.PanelZ, 0, nearPlate).Reverse(), edge.PanelZ, .. Graded(edge.PanelZ, bottom, nearPlate)];
    }
}
