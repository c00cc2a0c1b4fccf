using Towtank.Geometry.Import.Surfaces;
using Towtank.Numerics;

namespace Towtank.Geometry.Import.Formats.Iges;

/// <summary>
/// Reads a plane, cylinder, cone, sphere or torus: types 108 and 190 to 198. Its parameters are our own, since its
/// boundaries are always taken from their curves in space. Its normal is the one that IGES gives it.
/// </summary>
/// <param name="rim">The points of the face's boundaries, which a surface without end is made to reach.</param>
internal sealed class IgesAnalyticSurface(IgesEntity entity, IReadOnlyList<Point3> rim, WorkLimit work)
{
    /// <summary>The work of one point of the surface.</summary>
    private const int StepsPerPoint = 8;

    private readonly Transform transform = entity.Transform;

    /// <summary>Types 190 to 198 begin with a pointer to a point.</summary>
    private Point3 Location
    {
        get
        {
            var point = entity.Child(1).Expect(IgesType.Point);
            return transform.OfPoint(point.Transform.OfPoint(point.Point(1)));
        }
    }

    public Surface Read()
    {
        if (rim.Count == 0 && entity.Type is not (IgesType.SphericalSurface or IgesType.ToroidalSurface))
            throw entity.Error("has no end, and no boundary in space; export the hull with its 3D trimming curves");
        return entity.Type switch
        {
            IgesType.Plane => PlaneOfEquation(),
            IgesType.PlaneSurface => Plane(Location, Direction(2)),
            IgesType.CylindricalSurface => Cone(slope: 0),
            IgesType.ConicalSurface => Cone(Math.Tan(double.DegreesToRadians(entity.Real(4)))),
            IgesType.SphericalSurface => Sphere(),
            IgesType.ToroidalSurface => Torus(),
            _ => throw entity.Unreadable(),
        };
    }

    private static Point3 Perpendicular(Point3 unit)
    {
        var leastParallel = UnitVectors.All.MinBy(axis => Math.Abs(axis.Dot(unit)));
        var across = unit.Cross(leastParallel);
        return across / across.Length;
    }

    private Point3 Direction(int index) => Unit(entity.Child(index).Expect(IgesType.Direction).Point(1));

    private Point3 Unit(Point3 direction)
    {
        var turned = transform.OfDirection(direction);
        return entity.Checked(turned / turned.Length);
    }

    /// <summary>Ax + By + Cz = D.</summary>
    private Surface PlaneOfEquation()
    {
        var normal = entity.Point(1);
        var nearestToOrigin = entity.Real(4) / normal.Dot(normal) * normal;
        return Plane(transform.OfPoint(nearestToOrigin), Unit(normal));
    }

    private Surface Plane(Point3 origin, Point3 normal)
    {
        var first = Perpendicular(normal);
        var second = normal.Cross(first);
        return new Surface(At, Reach(origin, first), Reach(origin, second));

        Point3 At(double u, double v) => Counted(origin + u * first + v * second);
    }

    /// <param name="slope">The growth of the radius with distance along the axis.</param>
    private Surface Cone(double slope)
    {
        var origin = Location;
        var axis = Direction(2);
        var radius = entity.Real(3);
        var outwards = Perpendicular(axis);
        var reach = Reach(origin, axis);

        // A cone that is bounded by one ring ends at its apex.
        var apex = slope > 0 ? -radius / slope : double.NegativeInfinity;
        var isOneRing = reach[1] - reach[0] <= 1e-3 * Bounds.Of(rim).Size.Length;
        var low = isOneRing && slope > 0 ? apex : Math.Max(apex, reach[0]);
        return Revolved(Curve.Line(At(reach[1]), At(low)), origin, axis);

        Point3 At(double distance) => origin + distance * axis + (radius + slope * distance) * outwards;
    }

    private Surface Sphere()
    {
        var radius = entity.Real(2);
        var axis = entity.Form == 1 ? Direction(3) : Unit(UnitVectors.Z);
        var meridian = Curve.Ellipse(Location, radius * axis, radius * Perpendicular(axis), 0, Math.PI);
        return Revolved(meridian, Location, axis);
    }

    private Surface Torus()
    {
        var axis = Direction(2);
        var outwards = Perpendicular(axis);
        var tubeRadius = entity.Real(4);
        var tubeCentre = Location + entity.Real(3) * outwards;
        var tube = Curve.Ellipse(tubeCentre, -tubeRadius * outwards, tubeRadius * axis, 0, Math.Tau);
        return Revolved(tube, Location, axis);
    }

    private Surface Revolved(Curve curve, Point3 origin, Point3 axis) =>
        Surface.Revolved(curve with { At = t => Counted(curve.At(t)) }, origin, axis, 0, Math.Tau);

    /// <summary>The least and the greatest distance of the rim along a direction, never quite equal.</summary>
    private double[] Reach(Point3 origin, Point3 direction)
    {
        var distances = rim.Select(point => (point - entity.Checked(origin)).Dot(direction)).ToList();
        var margin = 1e-9 * (1 + distances.Max(Math.Abs));
        return [distances.Min() - margin, distances.Max() + margin];
    }

    private Point3 Counted(Point3 point)
    {
        work.Spend(StepsPerPoint);
        return entity.Checked(point);
    }
}
