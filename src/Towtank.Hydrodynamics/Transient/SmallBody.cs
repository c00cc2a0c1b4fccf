using Towtank.Geometry;
using Towtank.Geometry.Hulls;
using Towtank.Hydrodynamics.Panels;

namespace Towtank.Hydrodynamics.Transient;

/// <summary>
/// A submerged body with empty water before and behind it, counted as part of its length. The lattice is cut to that
/// length, so it need only follow the waves, while the body keeps panels of its own size.
/// </summary>
internal sealed class SmallBody(Hull body, double length) : Hull
{
    private const int Columns = 16;

    public override string Identity => FormattableString.Invariant($"{body.Identity} within {length:G12}");

    public override double Length => length;

    public override double Breadth => body.Breadth;

    public override double Draught => body.Draught;

    public override bool PiercesSurface => false;

    public override SectionPoint[] Section(double x, int segments) =>
        body.Section(Math.Clamp(x, body.Stern, body.Bow), segments);

    public override double WaterlineHalfBreadth(double x) => 0;

    public override HullMesh Panel(IReadOnlyList<double> stations, int girthPanels) =>
        body.Panel(HullStations.For(body, Columns), girthPanels);
}
