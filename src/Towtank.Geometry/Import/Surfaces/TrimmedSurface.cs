using Towtank.Numerics;

namespace Towtank.Geometry.Import.Surfaces;

/// <summary>The part of a surface whose places (u, v) lie in a window and inside an odd number of loops.</summary>
internal sealed record TrimmedSurface(Surface Surface, IReadOnlyList<List<Point3>> Loops, Bounds Window)
{
    public static TrimmedSurface Whole(Surface surface) => Inside(surface, [surface.Rim]);

    public static TrimmedSurface Inside(Surface surface, IReadOnlyList<List<Point3>> loops)
    {
        var box = Bounds.Of(loops.SelectMany(loop => loop));
        var largest = Bounds.Of(loops.MaxBy(loop => Polygon.VectorArea(loop).Length)!);
        foreach (var parameter in (SurfaceParameter[])[surface.U, surface.V])
        {
            var low = parameter.InRange(parameter.Of(box.Min));
            var high = parameter.InRange(parameter.Of(box.Max));
            if (parameter.IsClosed)
            {
                // A loop may be given in any period of a closed parameter, so one period is cut from all of them.
                var isWider = box.Extent(parameter.Axis) > parameter.Range;
                low = parameter.Of(isWider ? largest.Min : box.Min);
                high = Math.Min(parameter.Of(box.Max), low + parameter.Range);
                loops = isWider ? [.. loops.SelectMany(loop => Repeats(loop, parameter, low))] : loops;
            }

            box = new Bounds(parameter.Set(box.Min, low), parameter.Set(box.Max, high));
        }

        return new TrimmedSurface(surface, loops, box);
    }

    /// <summary>A few points spread over the window, from which a model's size can be judged.</summary>
    public IEnumerable<Point3> RoughPoints()
    {
        const int Intervals = 3;
        return from u in Curve.EvenKnots(Window.Min.X, Window.Max.X, Intervals)
               from v in Curve.EvenKnots(Window.Min.Y, Window.Max.Y, Intervals)
               select Surface.At(new Point3(u, v, 0));
    }

    /// <summary>
    /// The two copies of a loop that can reach into the period that begins at <paramref name="low"/>.
    /// </summary>
    private static IEnumerable<List<Point3>> Repeats(List<Point3> loop, SurfaceParameter parameter, double low)
    {
        var period = Math.Floor((loop.Min(parameter.Of) - low) / parameter.Range);
        return
        [
            loop.ConvertAll(place => place - period * parameter.Range * parameter.Axis),
            loop.ConvertAll(place => place - (period + 1) * parameter.Range * parameter.Axis),
        ];
    }
}
