using System.Numerics.Tensors;
using Towtank.Hydrodynamics.Panels;
using Towtank.Numerics;

namespace Towtank.Hydrodynamics.Lift;

/// <summary>
/// The flow that is known before a lifting hull is solved: the stream in the hull's axes, and the flow of the walls'
/// <see cref="ShiftedSides"/>.
/// </summary>
internal sealed class OncomingFlow
{
    public OncomingFlow(PanelProblem problem, VortexSheet sheet, Point3 stream, ShiftedSides sides, SetupCache cache)
    {
        var panelling = problem.Panelling;
        var channels = problem.Measures.OnLattice;
        Stream = stream;
        Waterplane = new InnerWaterplane(panelling, sheet);
        OnLattice = [.. channels.Select(_ => new float[panelling.Lattice.Cells])];

        Point3[] centroids = [.. panelling.WholeHull().Select(panel => panel.Centroid)];
        var corners = sheet.NearCorners;
        Point3[] places = [.. centroids, .. sheet.Points, .. corners, .. Waterplane.Centres];
        var flow = Array.ConvertAll(places, _ => stream);
        if (double.IsFinite(panelling.Mirrors.Breadth))
        {
            var walls = cache.GetOrBuild((panelling.Key, problem.Measures.Key), () =>
                new WallPanels(panelling, channels, places)
            );
            var sources = sides.SourcesOn(walls);
            flow = flow.Plus(walls.VelocitiesOf(sources));
            walls.SetOnLattice(sources, OnLattice);
        }

        foreach (var (_, across) in channels.Zip(OnLattice).Where(channel => channel.First == FlowQuantity.Y))
            TensorPrimitives.Add(across, (float)stream.Y, across);

        var firstCorner = centroids.Length + sheet.Unknowns;
        OnHull = flow[..centroids.Length];
        AtSheetPoints = flow[centroids.Length..firstCorner];
        AtSheetCorners = flow[firstCorner..(firstCorner + corners.Length)];
        InWaterplane = flow[(firstCorner + corners.Length)..];
    }

    public Point3 Stream { get; }

    public InnerWaterplane Waterplane { get; }

    /// <summary>At the centroids of <see cref="Panelling.WholeHull"/>.</summary>
    public Point3[] OnHull { get; }

    public Point3[] AtSheetPoints { get; }

    public Point3[] AtSheetCorners { get; }

    public Point3[] InWaterplane { get; }

    /// <summary>By channel, less the stream along the hull, which the surface's condition already allows for.</summary>
    public float[][] OnLattice { get; }
}
