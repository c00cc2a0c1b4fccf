using Towtank.Geometry.Hulls;
using Towtank.Hydrodynamics.Lift;
using Towtank.Numerics;

namespace Towtank.Hydrodynamics.Bank;

/// <summary>
/// Where both solvers measure the water that crosses under the stern: the centre plane between the keel and the bed,
/// over the last tenth of the length ahead of the sternpost. The measure is the mean flow to port, in m²/s.
/// </summary>
internal sealed class SternCrossFlow
{
    private const double Stretch = 0.1;
    private const int Stations = 8;
    private const int Levels = 4;
    private const int SectionSegments = 8;

    private readonly Hull hull;

    public SternCrossFlow(Hull hull)
    {
        this.hull = hull;
        Aft = new SheetOutline(hull).Sternpost;
        Fore = Aft + Stretch * hull.Length;
    }

    public double Aft { get; }

    public double Fore { get; }

    /// <summary>The measure of a three-dimensional flow, by the midpoint rule.</summary>
    public double Of(Func<Point3[], Point3[]> velocities, double depth)
    {
        var places = new List<Point3>();
        var weights = new List<double>();
        for (var station = 0; station < Stations; station++)
        {
            var x = double.Lerp(Aft, Fore, (station + 0.5) / Stations);
            var gap = new VerticalSpan(hull.Section(x, SectionSegments)[0].Z, -depth);
            places.AddRange(
                Enumerable.Range(0, Levels).Select(level => new Point3(x, 0, gap.At((level + 0.5) / Levels)))
            );
            weights.AddRange(Enumerable.Repeat(gap.Height / (Levels * Stations), Levels));
        }

        return velocities([.. places]).Zip(weights, (velocity, weight) => velocity.Y * weight).Sum();
    }
}
