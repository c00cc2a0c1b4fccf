namespace Towtank.Geometry;

/// <summary>A rectangular tank's cross-section, in metres.</summary>
/// <param name="Breadth">From wall to wall; infinite in open water.</param>
/// <param name="Depth">To the real bottom; infinite in deep water.</param>
/// <param name="FalseBottom">
/// A plate narrower than the tank. One of full breadth is simply <paramref name="Depth"/>.
/// </param>
internal sealed record Tank(double Breadth, double Depth, FalseBottom? FalseBottom = null)
{
    public static Tank OpenWater { get; } = new(double.PositiveInfinity, double.PositiveInfinity);

    public bool HasWalls => double.IsFinite(Breadth);

    public bool HasBottom => double.IsFinite(Depth);

    /// <summary>The depth of water on the centre line.</summary>
    public double DepthUnderShip => FalseBottom?.Depth ?? Depth;

    /// <summary>
    /// This tank with a plate in it. A plate of no breadth changes nothing, and one from wall to wall is a new bottom.
    /// </summary>
    public Tank With(FalseBottom plate) =>
        plate.Breadth <= 0 || plate.Depth >= Depth ? this
        : plate.Breadth >= Breadth ? new Tank(Breadth, plate.Depth)
        : this with { FalseBottom = plate };
}

/// <summary>A thin horizontal plate on the tank's centre line, with water beneath it.</summary>
internal sealed record FalseBottom(double Breadth, double Depth);
