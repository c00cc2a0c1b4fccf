using Towtank.Geometry.Hulls;
using Towtank.Hydrodynamics.Lift;
using Towtank.Studies.Points;

namespace Towtank.Studies.Problems;

/// <summary>Reads a point's drift angle, for the problems that have one.</summary>
internal static class Drift
{
    private const int Stations = 100;

    /// <summary>Zero where the point gives none.</summary>
    public static DriftAngle At(PointSpec spec)
    {
        var degrees = Rounding.Input(spec[Axes.Drift] ?? 0);
        if (Math.Abs(degrees) > DriftAngle.MaxDegrees)
        {
            throw new PointException(
                Axes.Drift,
                $"is past the limit of ±{DriftAngle.MaxDegrees}°, beyond which the flow separates all along the hull; "
                    + "give a smaller angle, in degrees"
            );
        }

        return degrees == 0 ? default : new DriftAngle(degrees);
    }

    /// <summary>Refuses an angle that swings the waterline into a wall or a shore.</summary>
    /// <param name="starboard">
    /// Metres of water to starboard of the track, as <paramref name="port"/> is to port.
    /// </param>
    public static void CheckRoom(Hull hull, DriftAngle drift, double starboard, double port)
    {
        if (drift == default || Math.Min(starboard, port) > hull.Breadth + hull.Length * Math.Abs(drift.Sin))
            return;
        for (var station = 0; station <= Stations; station++)
        {
            var x = double.Lerp(hull.Stern, hull.Bow, (double)station / Stations);
            var centre = x * drift.Sin;
            var half = hull.WaterlineHalfBreadth(x) * drift.Cos;
            if (centre + half >= port || half - centre >= starboard)
                throw HitsSide(x > 0 ? "the bow" : "the stern");
        }
    }

    public static PointException HitsSide(string part) =>
        new(Axes.Drift, $"swings {part} into the tank's side; give a smaller angle, or move the hull away from it");
}
