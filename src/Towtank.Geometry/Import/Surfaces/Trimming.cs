using Towtank.Numerics;

namespace Towtank.Geometry.Import.Surfaces;

/// <summary>Turns the boundaries of a face into polygons in its surface's parameters.</summary>
internal sealed class Trimming(Surface surface, WorkLimit work)
{
    /// <summary>The two forms of a boundary agree if they lie within this share of its size of each other.</summary>
    private const double Agreement = 0.01;

    /// <summary>A boundary in space belongs to a surface if it lies within this share of its size of it.</summary>
    private const double MaxDistance = 0.05;

    /// <summary>The number of a boundary's points at which its two forms are compared.</summary>
    private const int PointsCompared = 16;

    /// <summary>A share of a period that is too small to be a real turn about a closed surface.</summary>
    private const double NoTurn = 1e-3;

    /// <summary>
    /// The curves in parameters are used where they agree with those in space. Programs scale the parameters of lines
    /// and angles in different ways, so otherwise the curves in space are laid on the surface.
    /// </summary>
    /// <returns>Null if a boundary is given only in space, and does not lie on the surface.</returns>
    public List<List<Point3>>? Polygons(IReadOnlyList<BoundaryLoop> loops)
    {
        var given = loops.Select(loop => loop.Places(surface)).ToList();
        var isTrusted = loops.Zip(given, (loop, places) => Agree(loop.Points, places)).ToList();
        if (!isTrusted.Contains(false))
            return given;

        var locator = new SurfaceLocator(surface, work);
        List<List<Point3>> polygons = [];
        foreach (var (index, loop) in loops.Index())
        {
            var located = isTrusted[index] ? null : Locate(loop.Points, locator);
            if (located is null && given[index].Count == 0)
                return null;
            polygons.Add(located is null ? given[index] : Continuous(Continuous(located, surface.U), surface.V));
        }

        CloseRings(polygons, surface.U);
        CloseRings(polygons, surface.V);
        return polygons;
    }

    /// <summary>The direction along a parameter in which an anticlockwise loop runs at the other's high end.</summary>
    private int ForwardAtHighEnd(SurfaceParameter along) => along == surface.U ? -1 : 1;

    private bool Agree(List<Point3> points, List<Point3> places)
    {
        if (points.Count == 0 || places.Count == 0)
            return places.Count > 0;
        var tolerance = Agreement * Bounds.Of(points).Size.Length;
        var mapped = OnSurface(places);
        var chords = mapped.Zip(mapped.Skip(1)).ToList();
        var compared = points.Where((_, index) => index % (1 + points.Count / PointsCompared) == 0);
        return compared.All(point =>
            chords.Exists(chord => Subdivision.DistanceToChord(point, chord.First, chord.Second) <= tolerance)
        );
    }

    /// <summary>A closed polygon in parameters as a polyline in space, with its long sides divided.</summary>
    private List<Point3> OnSurface(List<Point3> places)
    {
        const int ChordsAcross = 48;
        var size = Bounds.Of(places).Size;
        List<Point3> points = [surface.At(places[^1])];
        var from = places[^1];
        foreach (var to in places)
        {
            var shareU = size.X > 0 ? Math.Abs(to.X - from.X) / size.X : 0;
            var shareV = size.Y > 0 ? Math.Abs(to.Y - from.Y) / size.Y : 0;
            var chords = 1 + (int)(ChordsAcross * Math.Max(shareU, shareV));
            for (var i = 1; i <= chords; i++)
                points.Add(surface.At(from + (double)i / chords * (to - from)));
            from = to;
        }

        return points;
    }

    private List<Point3>? Locate(List<Point3> points, SurfaceLocator locator)
    {
        var size = Bounds.Of(points).Size.Length;
        var tolerance = MaxDistance * (size > 0 ? size : surface.Size);
        List<Point3> places = [];
        foreach (var point in points)
        {
            places.Add(locator.Locate(point, places.Count > 0 ? places[^1] : null));
            if ((surface.At(places[^1]) - point).Length > tolerance)
                return null;
        }

        return places.Count > 0 ? places : null;
    }

    /// <summary>
    /// Takes the jumps out of one parameter. A loop that crosses a seam goes on into the next period, and one that
    /// passes a pole runs along the pole's side of the rectangle.
    /// </summary>
    private List<Point3> Continuous(List<Point3> places, SurfaceParameter along)
    {
        var isPole = places.ConvertAll(place => surface.IsPole(place, along));
        if (!isPole.Contains(false))
            return places;

        // A loop with a pole starts just after it, so that the pole's side makes up whatever the loop has turned.
        var start = Enumerable.Range(0, places.Count).FirstOrDefault(i => !isPole[i] && isPole[i == 0 ? ^1 : i - 1]);
        List<Point3> line = [places[start]];
        Point3? pole = null;
        for (var step = 1; step < places.Count; step++)
        {
            var index = (start + step) % places.Count;
            if (isPole[index])
            {
                pole = places[index];
                continue;
            }

            var previous = along.Of(line[^1]);
            var value = previous + Advance(along, along.Of(places[index]) - previous, pole);
            if (pole is { } passed)
                line.AddRange(along.Set(passed, previous), along.Set(passed, value));
            line.Add(along.Set(places[index], value));
            pole = null;
        }

        if (pole is { } last)
            line.AddRange(along.Set(last, along.Of(line[^1])), along.Set(last, along.Of(line[0])), line[0]);
        return line;
    }

    /// <summary>
    /// The change of a parameter between neighbouring points: the shorter way round a closed surface. Across a pole, no
    /// turn and half a turn could be either way, and then the face is taken to lie to the left.
    /// </summary>
    private double Advance(SurfaceParameter along, double difference, Point3? pole)
    {
        if (!along.IsClosed)
            return difference;
        var turns = Math.IEEERemainder(difference / along.Range, 1);
        if (pole is not { } passed || Math.Abs(turns) is > NoTurn and < 0.5 - NoTurn)
            return turns * along.Range;
        var across = surface.Other(along);
        var isHigh = across.Of(passed) > across.Start + across.Range / 2;
        var direction = isHigh ? ForwardAtHighEnd(along) : -ForwardAtHighEnd(along);
        return direction * along.Range * (Math.Abs(turns) <= NoTurn ? 1 : Math.Abs(turns));
    }

    /// <summary>
    /// A ring goes once round a closed surface, and so is an open line in the parameters. Each is closed along one end
    /// of the other parameter. Two rings then enclose the band between them, and one alone encloses a cap.
    /// </summary>
    private void CloseRings(List<List<Point3>> polygons, SurfaceParameter along)
    {
        var across = surface.Other(along);
        var rings = polygons.FindAll(polygon => along.IsClosed && Turns(polygon) != 0);
        foreach (var ring in rings)
        {
            var hasLowPole = surface.IsPole(across.Set(ring[0], across.Start), along);
            var hasHighPole = surface.IsPole(across.Set(ring[0], across.End), along);
            var highIsLeft = Turns(ring) != ForwardAtHighEnd(along);
            var capsHighEnd = rings.Count == 1 && (hasLowPole == hasHighPole ? highIsLeft : hasHighPole);
            var end = capsHighEnd ? across.End : across.Start;
            var again = ring[0] + Turns(ring) * along.Range * along.Axis;
            ring.AddRange(again, across.Set(again, end), across.Set(ring[0], end));
        }

        int Turns(List<Point3> polygon) => (int)Math.Round(along.Of(polygon[^1] - polygon[0]) / along.Range);
    }
}
