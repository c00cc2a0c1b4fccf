using Towtank.Numerics;

namespace Towtank.Geometry.Hulls;

/// <summary>
/// A hull that has sunk and trimmed a little. Each section moves straight down, and a thin layer under the waterline
/// stretches to follow it. That is exact for a wall-sided hull. The waterline and the layout of the panels stay as they
/// were, so the forces change smoothly with the attitude, and a flat stern gets no step.
/// </summary>
internal sealed class SunkenHull(Hull atRest, Attitude attitude) : Hull
{
    public Hull AtRest => atRest;

    public override string Identity =>
        FormattableString.Invariant($"{atRest.Identity} sunk {attitude.Sinkage:G12} {attitude.Trim:G12}");

    public override double Length => atRest.Length;

    public override double Breadth => atRest.Breadth;

    public override double Draught { get; } = attitude.DeepestOf(atRest);

    public override double Bow => atRest.Bow;

    public override double Stern => atRest.Stern;

    public override SectionPoint[] Section(double x, int segments) =>
        Array.ConvertAll(atRest.Section(x, segments), point => point with { Z = Lowered(x, point.Z) });

    public override double WaterlineHalfBreadth(double x) => atRest.WaterlineHalfBreadth(x);

    public override double AwashHalfBreadth(double x) => atRest.AwashHalfBreadth(x);

    public override HullMesh Panel(IReadOnlyList<double> stations, int girthPanels) =>
        new([
            .. atRest
                .Panel(stations, girthPanels)
                .Panels.Select(p => new Quad(Lowered(p.A), Lowered(p.B), Lowered(p.C), Lowered(p.D))),
        ]);

    private Point3 Lowered(Point3 point) => point with { Z = Lowered(point.X, point.Z) };

    private double Lowered(double x, double z)
    {
        var sinkage = attitude.SinkageAt(x);

        // The formula hulls are wall-sided at the waterline, so as they sink their top row of panels alone need
        // stretch.
        var layer = Math.Min(Math.Abs(sinkage) * (atRest is OutlinedHull || sinkage < 0 ? 3 : 0.1), atRest.Draught);
        return -z >= layer ? z - sinkage : z - sinkage * (1 - Math.Pow(1 + z / layer, 2));
    }
}
