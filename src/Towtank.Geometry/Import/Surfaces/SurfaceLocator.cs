using Towtank.Numerics;

namespace Towtank.Geometry.Import.Surfaces;

/// <summary>Finds the place (u, v) on a surface that is nearest to a point in space.</summary>
internal sealed class SurfaceLocator
{
    private const int SeedIntervals = 24;
    private const int SeedsTried = 3;
    private const int MaxIterations = 30;
    private const int MaxStepHalvings = 8;

    /// <summary>The step of the finite differences, as a share of each parameter's range.</summary>
    private const double DifferenceStep = 1e-6;

    /// <summary>In the surface's sizes: a search that ends this near has found the point.</summary>
    private const double Found = 1e-9;

    /// <summary>In the surface's sizes: a search that ends further away may have stopped in the wrong hollow.</summary>
    private const double Doubtful = 1e-4;

    private readonly Surface surface;
    private readonly WorkLimit work;
    private readonly List<Seed> seeds;

    public SurfaceLocator(Surface surface, WorkLimit work)
    {
        this.surface = surface;
        this.work = work;
        var places = Middles(surface.U).SelectMany(_ => Middles(surface.V), (u, v) => new Point3(u, v, 0));
        seeds = [.. places.Select(place => new Seed(place, surface.At(place)))];
    }

    private sealed record Seed(Point3 Place, Point3 Point);

    /// <param name="guess">The place of a point close by, if one is known.</param>
    public Point3 Locate(Point3 point, Point3? guess)
    {
        List<Point3> found = [];
        foreach (var start in Starts())
        {
            found.Add(Descend(start, point));
            if (Miss(found[^1], point) <= Doubtful * surface.Size)
                break;
        }

        return found.MinBy(place => Miss(place, point));

        IEnumerable<Point3> Starts()
        {
            if (guess is { } near)
                yield return near;
            work.Spend(seeds.Count);
            foreach (var seed in seeds.OrderBy(seed => (seed.Point - point).Length).Take(SeedsTried))
                yield return seed.Place;
        }
    }

    /// <summary>Seeds keep off the ends of the range, where a pole would give the search no direction.</summary>
    private static IEnumerable<double> Middles(SurfaceParameter parameter) =>
        Enumerable.Range(0, SeedIntervals).Select(i => parameter.Start + (i + 0.5) / SeedIntervals * parameter.Range);

    private double Miss(Point3 place, Point3 point) => (surface.At(place) - point).Length;

    /// <summary>The Gauss–Newton method, with each step halved until it brings the surface nearer.</summary>
    private Point3 Descend(Point3 place, Point3 point)
    {
        var miss = Miss(place, point);
        for (var iteration = 0; iteration < MaxIterations && miss > Found * surface.Size; iteration++)
        {
            var step = Step(place, point);
            var before = miss;
            for (var halving = 0; halving < MaxStepHalvings && miss == before; halving++)
            {
                var next = new Point3(surface.U.InRange(place.X + step.X), surface.V.InRange(place.Y + step.Y), 0);
                if (Miss(next, point) is var nextMiss && nextMiss < miss)
                {
                    place = next;
                    miss = nextMiss;
                }

                step /= 2;
            }

            if (before - miss <= Found * surface.Size)
                break;
        }

        return place;
    }

    private Point3 Step(Point3 place, Point3 point)
    {
        var here = surface.At(place);
        var alongU = Tangent(surface.U);
        var alongV = Tangent(surface.V);

        // The normal equations, damped slightly so that they can be solved at a pole.
        var damping = 1e-12 * surface.Size * surface.Size;
        var uu = alongU.Dot(alongU) + damping;
        var vv = alongV.Dot(alongV) + damping;
        var uv = alongU.Dot(alongV);
        var towardsU = alongU.Dot(point - here);
        var towardsV = alongV.Dot(point - here);
        var determinant = uu * vv - uv * uv;
        if (!(determinant > 0))
            return default;
        var shareU = (towardsU * vv - towardsV * uv) / determinant;
        var shareV = (towardsV * uu - towardsU * uv) / determinant;
        return new Point3(shareU * surface.U.Range, shareV * surface.V.Range, 0);

        // The derivative by the share of the parameter's range, taken towards the middle of that range.
        Point3 Tangent(SurfaceParameter parameter)
        {
            var isLow = parameter.Of(place) < parameter.Start + parameter.Range / 2;
            var share = isLow ? DifferenceStep : -DifferenceStep;
            return (surface.At(place + share * parameter.Range * parameter.Axis) - here) / share;
        }
    }
}
