using Towtank.Geometry;

namespace Towtank.Hydrodynamics.Transient;

/// <summary>
/// Where the test section begins. Places along the tank are in metres ahead of where amidships starts.
/// </summary>
/// <param name="Edge">The place of a step, of the near end of a slope, or of a false bottom's near edge.</param>
/// <param name="ApproachDepth">The depth before <paramref name="Edge"/>.</param>
internal abstract record BottomChange(double Edge, double ApproachDepth)
{
    /// <summary>From here on the bottom is that of the test section.</summary>
    public virtual double Begins => Edge;

    public virtual double Ends => double.PositiveInfinity;

    public Tank Approach(Tank test) => new(test.Breadth, ApproachDepth);

    /// <summary>The even tank that has the same mirror images as the uneven one.</summary>
    public abstract Tank Plain(Tank test);

    /// <summary>Whether the tank differs from <see cref="Plain"/> anywhere between two places.</summary>
    public abstract bool Shows(Tank test, double from, double to);
}

/// <summary>A solid bottom that goes up or down to the test section's depth, from wall to wall.</summary>
/// <param name="SlopeLength">Zero for a vertical face.</param>
internal sealed record BottomStep(double Edge, double ApproachDepth, double SlopeLength = 0)
    : BottomChange(Edge, ApproachDepth)
{
    public override double Begins => Edge + SlopeLength;

    public override Tank Plain(Tank test) => new(test.Breadth, Math.Min(ApproachDepth, test.Depth));

    public override bool Shows(Tank test, double from, double to) =>
        ApproachDepth > test.Depth ? from < Begins : to > Edge;
}

/// <summary>A false bottom with ends, and water beneath it even where it reaches from wall to wall.</summary>
internal sealed record FinitePlate(double Edge, double ApproachDepth, double Length) : BottomChange(Edge, ApproachDepth)
{
    public override double Ends => Edge + Length;

    public override Tank Plain(Tank test) => Approach(test);

    public override bool Shows(Tank test, double from, double to) => to > Edge && from < Ends;

    /// <summary>The cross-section through the plate.</summary>
    public Tank Section(Tank test) =>
        new(test.Breadth, ApproachDepth, test.FalseBottom ?? new FalseBottom(test.Breadth, test.Depth));
}
