using Towtank.Geometry.Import.Surfaces;
using Towtank.Numerics;

namespace Towtank.Geometry.Import.Formats.Iges;

/// <summary>Reads the surfaces of an IGES file before they are trimmed, each after its own transformation.</summary>
internal sealed class IgesSurfaces(IgesCurves curves, WorkLimit work)
{
    private readonly Dictionary<IgesEntity, Surface> known = [];

    /// <summary>Whether the surface is given by an equation, and is known only through its boundary in space.</summary>
    public static bool IsAnalytic(IgesEntity entity) =>
        entity.Type is IgesType.Plane or (>= IgesType.PlaneSurface and <= IgesType.ToroidalSurface);

    /// <param name="rim">The points of the face's boundaries, which a surface without end is made to reach.</param>
    public Surface Read(IgesEntity entity, IReadOnlyList<Point3> rim)
    {
        if (IsAnalytic(entity))
            return new IgesAnalyticSurface(entity, rim, work).Read();
        if (!known.TryGetValue(entity, out var surface))
            known[entity] = surface = Untransformed(entity).Moved(entity.Transform);
        return surface;
    }

    private Surface Untransformed(IgesEntity entity) =>
        entity.Type switch
        {
            IgesType.RuledSurface => Ruled(entity),
            IgesType.SurfaceOfRevolution => Revolved(entity),
            IgesType.TabulatedCylinder => Extruded(entity),
            IgesType.NurbsSurface => IgesSplines.NurbsSurface(entity, work),
            _ => throw entity.Unreadable(),
        };

    /// <summary>Form 0 joins points at equal shares of the curves' lengths, and form 1 of their parameters.</summary>
    private Surface Ruled(IgesEntity entity)
    {
        var first = curves.Read(entity.Child(1));
        var second = curves.Read(entity.Child(2));
        var joinsFirstToLast = entity.Integer(3) == 1;
        second = joinsFirstToLast ? second.Reversed() : second;
        return entity.Form == 0
            ? Surface.Ruled(first.ByLength(), second.ByLength())
            : Surface.Ruled(first.Normalised(), second.Normalised());
    }

    private Surface Revolved(IgesEntity entity)
    {
        var line = curves.Read(entity.Child(1).Expect(IgesType.Line));
        var axis = line.At(1) - line.At(0);
        var start = entity.Real(3);
        var sweep = entity.Real(4) - start;
        if (axis.Length == 0)
            throw entity.Damaged("has an axis of no length");

        // A full turn may be written with as few as three digits.
        if (!(sweep > 0 && sweep < Math.Tau + 0.01 && Math.Abs(start) < 2 * Math.Tau))
            throw entity.Damaged($"turns from {start:G6} to {start + sweep:G6} radians, and should rise by at most 2π");
        var end = start + Math.Min(sweep, Math.Tau);
        return Surface.Revolved(curves.Read(entity.Child(2)), line.At(0), axis / axis.Length, start, end);
    }

    /// <summary>A curve moved along the line from its start to a given point.</summary>
    private Surface Extruded(IgesEntity entity)
    {
        var curve = curves.Read(entity.Child(1)).Normalised();
        var shift = entity.Checked(entity.Point(2)) - curve.At(0);
        return Surface.Ruled(curve, curve.Moved(Transform.Scaling(1, shift)));
    }
}
