using Towtank.Numerics;

namespace Towtank.Geometry.Import.Orientation;

/// <summary>How a body lies about a plane across one axis, as seen by an array of lines along that axis.</summary>
internal sealed class MirrorSymmetry
{
    /// <summary>A symmetric body's middle is on average within this share of its extent of its box's middle.</summary>
    private const double MaxLopsidedness = 0.01;

    private const int LinesPerSide = 32;

    /// <summary>Amidships is this share of the length, which holds a whole number of rows of lines.</summary>
    private const double MidshipShare = 6.0 / LinesPerSide;

    /// <summary>Places within this share of the extent of each other are the same.</summary>
    private const double SamePlace = 0.005;

    /// <summary>A side of the box within this share of the extent of zero is meant to lie at zero.</summary>
    private const double NearZero = 0.02;

    /// <summary>If no more than this share of the lines meet the surface only once, they pass through holes.</summary>
    private const double MaxHoleShare = 0.25;

    /// <summary>If more than this share of the lines find one side open or flat, the body is a half.</summary>
    private const double MinCutShare = 0.6;

    /// <summary>Zero is taken as the cut unless the box's other side touches this share more of the length.</summary>
    private const double ZeroPreference = 0.1;

    private readonly IReadOnlyList<Triangle> facets;
    private readonly Point3 length;
    private readonly Bounds bounds;
    private readonly List<(Point3 Through, List<double> Hits)> lines;
    private readonly double low;
    private readonly double extent;

    public MirrorSymmetry(IReadOnlyList<Triangle> facets, Point3 across, Point3 length)
    {
        this.facets = facets;
        this.length = length;
        Across = across;
        bounds = Bounds.Of(facets);
        low = bounds.Minimum(across);
        extent = bounds.Extent(across);
        lines = [.. new RayCaster(facets, across).Scan(LinesPerSide)];
        if (lines.Count == 0 || extent == 0)
            return;

        var hits = lines.ConvertAll(line => line.Hits);
        var throughBothSides = hits.FindAll(line => !IsSingle(line));
        OpenShare = 1 - (double)throughBothSides.Count / hits.Count;
        var telling = OpenShare <= MaxHoleShare ? throughBothSides : hits;
        Lopsidedness = telling.Average(line => Math.Abs((line[0] + line[^1]) / 2 - Middle)) / extent;
        if (IsSymmetric)
            return;

        // A half is open on its cut side, or is closed there by a flat wall at zero.
        var plane = LikeliestCut();
        var isWall = (List<double> line) => plane == 0 && line.Exists(hit => Math.Abs(hit) < SamePlace * extent);
        if (hits.Count(line => IsSingle(line) || isWall(line)) > MinCutShare * hits.Count)
        {
            CutPlane = plane;
            CutSpan = Span(plane);
        }
    }

    public Point3 Across { get; }

    /// <summary>The mean distance of the body's middle from that of its box, over its extent.</summary>
    public double Lopsidedness { get; }

    public bool IsSymmetric => Lopsidedness < MaxLopsidedness;

    /// <summary>Whether most lines meet the surface only once.</summary>
    public bool IsOpen => OpenShare > MinCutShare;

    /// <summary>Where the body seems to have been cut in two, or null.</summary>
    public double? CutPlane { get; }

    /// <summary>The share of the body's length that reaches the cut.</summary>
    public double CutSpan { get; }

    /// <summary>The plane of symmetry that the body would have if this axis ran across it.</summary>
    public double Centre => CutPlane ?? Middle;

    /// <summary>The mean width of the body's silhouette, over its width amidships.</summary>
    public double Fullness => MidshipShare * lines.Count / Math.Max(1, Amidships.Count());

    private IEnumerable<(Point3 Through, List<double> Hits)> Amidships =>
        lines.Where(line =>
            Math.Abs((line.Through - bounds.Middle).Dot(length)) < MidshipShare / 2 * bounds.Extent(length)
        );

    private double OpenShare { get; }

    private double Middle => low + extent / 2;

    /// <summary>
    /// How far the surface stands from a plane amidships, on average and over the extent.
    /// </summary>
    public double DistanceAmidships(double plane)
    {
        var distances = Amidships.Select(line => line.Hits.Max(hit => Math.Abs(hit - plane)) / extent);
        return distances.DefaultIfEmpty(0.5).Average();
    }

    private bool IsSingle(List<double> hits) => hits[^1] - hits[0] < SamePlace * extent;

    private double LikeliestCut()
    {
        double[] sides = [low, low + extent];
        var side = sides.MaxBy(at => IsZero(at) ? Span(0) + ZeroPreference : Span(at));
        return IsZero(side) ? 0 : side;

        bool IsZero(double at) => Math.Abs(at) < NearZero * extent;
    }

    /// <summary>The share of the length over which the body touches a plane.</summary>
    private double Span(double plane)
    {
        var tolerance = (plane == 0 ? NearZero : SamePlace) * extent;
        var first = double.PositiveInfinity;
        var last = double.NegativeInfinity;
        foreach (var facet in facets)
        {
            foreach (var corner in (ReadOnlySpan<Point3>)[facet.A, facet.B, facet.C])
            {
                if (Math.Abs(corner.Dot(Across) - plane) < tolerance)
                {
                    first = Math.Min(first, corner.Dot(length));
                    last = Math.Max(last, corner.Dot(length));
                }
            }
        }

        return last > first ? (last - first) / bounds.Extent(length) : 0;
    }
}
