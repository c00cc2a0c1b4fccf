using Towtank.Geometry;
using Towtank.Hydrodynamics.Panels;
using Towtank.Numerics;

namespace Towtank.Hydrodynamics.Lift;

/// <summary>What each unknown of a vortex sheet induces, with its images and its part of the wake.</summary>
internal sealed class SheetInfluence
{
    private readonly VortexSheet sheet;
    private readonly Singularity[] rings;
    private readonly int[] unknowns;

    public SheetInfluence(VortexSheet sheet, MirrorImage[] images)
    {
        this.sheet = sheet;

        // Single precision fails close beside a very long edge, so there the far wake is cut into growing rings.
        var beyondWalls = Array.FindAll(images, image => image.ShiftY != 0);
        var betweenWalls = Array.FindAll(images, image => image.ShiftY == 0);
        (Singularity Ring, int Unknown)[] all =
        [
            .. WithImages(sheet.NearRings(), images),
            .. WithImages(sheet.FarWakeInPieces(), betweenWalls),
            .. WithImages(sheet.FarWakeWhole(), beyondWalls),
        ];
        rings = Array.ConvertAll(all, each => each.Ring);
        unknowns = Array.ConvertAll(all, each => each.Unknown);

        static IEnumerable<(Singularity, int)> WithImages(IEnumerable<SheetRing> rings, MirrorImage[] images) =>
            rings.Select(ring => (new Singularity(ring.Panel, SingularityKind.Ring, images), ring.Unknown));
    }

    /// <summary>The mirrors of a lattice, whose <see cref="OverheadWake"/> is then added.</summary>
    public Mirrors? Tank { get; init; }

    /// <summary>With all of a lattice's images.</summary>
    public static SheetInfluence In(Mirrors tank, VortexSheet sheet) => new(sheet, tank.Doubled()) { Tank = tank };

    /// <summary>One matrix for each quantity, with a row for each probe and a column for each unknown.</summary>
    public Matrix[] At(Probes probes, IReadOnlyList<FlowQuantity> quantities)
    {
        var matrices = Array.ConvertAll(Influence.Of(rings, probes, quantities), ByUnknown);
        if (Tank is { } tank)
            OverheadWake.Add(sheet, tank, probes, quantities, matrices);
        return matrices;
    }

    /// <summary>
    /// The same on a hull's panels. Close to the sheet its separate vortices give the smooth sheet's flow only midway
    /// between them, so there the flow is interpolated from such places. Without that a thin hull's sources would
    /// answer each vortex.
    /// </summary>
    public Matrix[] OnHull(IReadOnlyList<Quad> panels, IReadOnlyList<FlowQuantity> quantities)
    {
        var samples = panels.SelectMany((panel, index) => SamplesFor(panel.Centroid, index)).ToList();
        var probes = new Probes(
            [.. samples.Select(sample => sample.Place)],
            [.. samples.Select(sample => panels[sample.Panel].Normal)]
        );
        return Array.ConvertAll(At(probes, quantities), Interpolated);

        Matrix Interpolated(Matrix sampled)
        {
            var onPanels = new Matrix(panels.Count, sampled.Columns);
            for (var j = 0; j < sampled.Columns; j++)
            {
                for (var i = 0; i < samples.Count; i++)
                    onPanels[samples[i].Panel, j] += samples[i].Weight * sampled[i, j];
            }

            return onPanels;
        }
    }

    /// <summary>On a hull's panels, and then at the sheet's own points.</summary>
    public Matrix[] OnBody(IReadOnlyList<Quad> panels, IReadOnlyList<FlowQuantity> quantities)
    {
        var onSheet = At(new Probes(sheet.Points, sheet.Normals), quantities);
        return [.. OnHull(panels, quantities).Zip(onSheet, Stacked)];

        static Matrix Stacked(Matrix above, Matrix below)
        {
            var both = new Matrix(above.Rows + below.Rows, above.Columns);
            both.SetBlock(0, 0, above);
            both.SetBlock(above.Rows, 0, below);
            return both;
        }
    }

    /// <summary>
    /// The four places round a centroid that lie abreast of the sheet's points. They close in on the centroid as it
    /// stands further from the sheet, and reach it at one column's length.
    /// </summary>
    private IEnumerable<Sample> SamplesFor(Point3 centroid, int panel)
    {
        var nearness = 1 - Math.Abs(centroid.Y) / sheet.Spacing;
        var place = sheet.ColumnAt(centroid.X);
        if (nearness <= 0 || place < -1)
        {
            yield return new Sample(panel, centroid, 1);
            yield break;
        }

        foreach (var (column, along) in Neighbours(Math.Max(place, 0)))
        {
            foreach (var (row, down) in Neighbours(Math.Clamp(sheet.RowAt(column, centroid.Z), 0, sheet.Rows - 1)))
            {
                var abreast = sheet.Point(column, row) with { Y = centroid.Y };
                yield return new Sample(panel, centroid + nearness * (abreast - centroid), (float)(along * down));
            }
        }
    }

    /// <summary>The whole numbers on each side of a fraction, with the weights of linear interpolation.</summary>
    private static (int Index, double Weight)[] Neighbours(double place)
    {
        var below = (int)place;
        return place > below ? [(below, below + 1 - place), (below + 1, place - below)] : [(below, 1)];
    }

    private Matrix ByUnknown(Matrix byRing)
    {
        var summed = new Matrix(byRing.Rows, sheet.Unknowns);
        for (var ring = 0; ring < rings.Length; ring++)
            Vectors.AddScaled(summed.Column(unknowns[ring]), 1, byRing.Column(ring));
        return summed;
    }

    private readonly record struct Sample(int Panel, Point3 Place, float Weight);
}
