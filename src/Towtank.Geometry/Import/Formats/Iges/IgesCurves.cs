using Towtank.Geometry.Import.Surfaces;
using Towtank.Numerics;

namespace Towtank.Geometry.Import.Formats.Iges;

/// <summary>Reads the curves that bound or generate an IGES file's surfaces. Each is read once.</summary>
internal sealed class IgesCurves(WorkLimit work)
{
    /// <summary>The most smooth pieces in one curve. A trimming curve has some hundreds.</summary>
    public const int MaxPieces = 100_000;

    /// <summary>The work of one point of a curve, apart from its splines.</summary>
    private const int StepsPerPoint = 8;

    private readonly Dictionary<IgesEntity, Curve> known = [];

    /// <summary>The curve after its own transformation.</summary>
    public Curve Read(IgesEntity entity, int depth = 0)
    {
        entity.CheckNesting(depth);
        if (known.TryGetValue(entity, out var curve))
            return curve;
        var moved = Untransformed(entity, depth).Moved(entity.Transform);
        CheckPieces(entity, moved.Knots.Length - 1);
        return known[entity] = moved with { At = At };

        Point3 At(double t)
        {
            work.Spend(StepsPerPoint);
            return entity.Checked(moved.At(t));
        }
    }

    /// <summary>The parts of a composite curve one by one, or any other curve alone.</summary>
    public IEnumerable<Curve> Parts(IgesEntity entity)
    {
        var whole = Read(entity);
        return entity.Type == IgesType.CompositeCurve
            ? Members(entity).Select(member => Read(member).Moved(entity.Transform))
            : [whole];
    }

    /// <summary>Points may stand among a composite curve's members, and add nothing to it.</summary>
    private static IEnumerable<IgesEntity> Members(IgesEntity composite) =>
        composite.Children(1, 2).Where(member => member.Type is not (IgesType.Point or IgesType.ConnectPoint));

    private static void CheckPieces(IgesEntity entity, long pieces)
    {
        if (pieces > MaxPieces)
            throw entity.Error(
                $"has over {MaxPieces:N0} pieces, which is the limit; export it with a coarser tolerance"
            );
    }

    /// <summary>Pairs x, y at one z; or triples; or triples that are each followed by a vector.</summary>
    private static Curve Polyline(IgesEntity entity)
    {
        var count = entity.Count(2);
        var stride = entity.Integer(1) switch
        {
            1 => 2,
            2 => 3,
            3 => 6,
            var other => throw entity.Damaged($"has {other} as its kind of data, which should be 1, 2 or 3"),
        };
        var first = stride == 2 ? 4 : 3;
        entity.ExpectParameters(first - 1 + (long)stride * Math.Max(1, count));
        CheckPieces(entity, count);
        return Curve.Polyline([.. Enumerable.Range(0, Math.Max(1, count)).Select(i => At(first + stride * i))]);

        Point3 At(int index) =>
            stride == 2 ? new Point3(entity.Real(index), entity.Real(index + 1), entity.Real(3)) : entity.Point(index);
    }

    private Curve Untransformed(IgesEntity entity, int depth) =>
        entity.Type switch
        {
            IgesType.CircularArc => IgesConics.CircularArc(entity),
            IgesType.CompositeCurve => Composite(entity, depth),
            IgesType.ConicArc => IgesConics.ConicArc(entity),
            IgesType.CopiousData => Polyline(entity),
            IgesType.Line => Curve.Line(entity.Point(1), entity.Point(4)),
            IgesType.ParametricSplineCurve => IgesSplines.CubicCurve(entity),
            IgesType.Point => Curve.Line(entity.Point(1), entity.Point(1)),
            IgesType.NurbsCurve => IgesSplines.NurbsCurve(entity, work),
            IgesType.CurveOnSurface when entity.OptionalChild(4) is { } inSpace => Read(inSpace, depth + 1),
            _ => throw entity.Unreadable(),
        };

    private Curve Composite(IgesEntity entity, int depth)
    {
        var parts = Members(entity).Select(member => Read(member, depth + 1)).ToList();
        var pieces = parts.Sum(part => part.Knots.Length - 1L);
        CheckPieces(entity, pieces);
        work.Spend(StepsPerPoint * pieces);
        return parts.Count > 0 ? Curve.Joined(parts) : throw entity.Damaged("holds no curves");
    }
}
