using System.Collections.Concurrent;
using Towtank.Hydrodynamics.Bank;
using Towtank.Studies.Points;

namespace Towtank.Studies.Problems.Bank;

/// <summary>A waterway filled to a point's depth, and the ship's track in it.</summary>
internal sealed record Track(Waterway Waterway, double Offset)
{
    /// <summary>Equal exactly when two tracks are.</summary>
    public string Identity { get; } =
        PointId.Of("track", [Offset, .. Waterway.Stations.SelectMany(NumbersOf)]).ToString();

    public double Depth { get; } = Rounding.Input(Waterway.MinDepth(Offset));

    private static IEnumerable<double> NumbersOf(Station station) =>
        station
            .Section.Points.SelectMany(point => new[] { point.Y, point.Z })
            .Append(station.X)
            .Append(station.Section.Points.Count);
}

/// <summary>Works out the track that a point's axes ask for, and checks that the hull floats all along it.</summary>
/// <param name="given">Null for a rectangular tank.</param>
/// <param name="side">
/// Where <c>bank_distance</c> is measured to: 1 for port, −1 for starboard, null for the half with less water.
/// </param>
internal sealed class TrackPlanner(Facility facility, Waterway? given, int? side)
{
    /// <summary>Ship lengths to walls that stand in for open water. They add less than 1 % to the sinkage.</summary>
    private const double FarWalls = 5;

    /// <summary>The narrowest strip of water beside the hull, in its breadths.</summary>
    private const double MinRoom = 0.02;

    /// <summary>The deepest track is looked for on this many steps from wall to wall.</summary>
    private const int FairwaySteps = 200;

    // The track and the level are found in turn, until the track moves by less than this share of the breadth.
    private const int MaxTurns = 50;
    private const double Settled = 1e-10;

    private readonly ConcurrentDictionary<Request, Track> tracks = [];

    public Track At(PointSpec spec)
    {
        var track = tracks.GetOrAdd(
            new Request(spec[Axes.HOverD], spec[Axes.DOverL], spec[Axes.YOffset], spec[BankAxes.Distance]),
            Place
        );
        return spec.Has(BankAxes.OpenWater)
            ? new Track(Rectangle(2 * FarWalls * facility.Hull.Length, track.Depth), 0)
            : track;
    }

    private static Waterway Rectangle(double breadth, double depth) =>
        Waterway.Uniform(CrossSection.Rectangle(Rounding.Input(breadth), depth));

    private static int SideWithLessWater(Waterway waterway)
    {
        var walls = waterway.Stations[0].Section.Walls;
        var middle = (walls.Starboard + walls.Port) / 2;
        var starboard = walls with { Port = middle };
        var port = walls with { Starboard = middle };
        double Water(Reach half) => waterway.Stations.Sum(station => station.Section.Area(half));
        return Water(port) < (1 - 1e-9) * Water(starboard) ? 1 : -1;
    }

    private Track Place(Request request)
    {
        var hull = facility.Hull;
        if (request.HOverD <= 1)
            throw Refusals.Aground();
        if (request.HOverD is double.PositiveInfinity)
            throw new PointException(Axes.HOverD, "leaves no bed; give a finite depth");
        if (request.DOverL is double.PositiveInfinity)
            throw new PointException(
                Axes.DOverL,
                "leaves no bank; give a finite distance, and open_water = true under [analysis] to compare"
            );
        if (2 * request.DOverL * hull.Length <= hull.Breadth)
            throw Refusals.WiderThanTank(hull);
        var depth = request.HOverD is { } ratio ? Rounding.Input(ratio * hull.Draught) : (double?)null;
        var waterway = given
            ?? Rectangle(2 * request.DOverL * hull.Length ?? facility.Tank.Breadth, depth ?? facility.Tank.Depth);
        var track = request.Distance is { } distance
            ? Beside(waterway, distance, depth)
            : Along(waterway, request.Offset ?? 0, depth);
        var placedBy = request switch
        {
            { Distance: not null } => BankAxes.Distance,
            { Offset: null, DOverL: not null } => Axes.DOverL,
            _ => Axes.YOffset,
        };
        Check(track, placedBy);
        return track;
    }

    /// <summary>Fills or drains the tank until the water on the track is <paramref name="depth"/> deep.</summary>
    private static Track Along(Waterway waterway, double offset, double? depth)
    {
        var rise = depth - waterway.MinDepth(offset) ?? 0;
        return new Track(
            double.IsFinite(rise) && Math.Abs(rise) > 1e-12 ? waterway.Flooded(rise) : waterway,
            Rounding.Input(offset)
        );
    }

    /// <summary>
    /// The level moves a sloping bank, and over a sloping bed the track moves the level, so they are found in turn.
    /// </summary>
    private Track Beside(Waterway waterway, double distance, double? depth)
    {
        var towards = side ?? SideWithLessWater(waterway);
        var walls = waterway.Stations[0].Section.Walls;
        var fairway = Enumerable
            .Range(1, FairwaySteps - 1)
            .Select(n => double.Lerp(walls.Starboard, walls.Port, (double)n / FairwaySteps))
            .OrderBy(y => Math.Abs(y - (walls.Starboard + walls.Port) / 2))
            .MaxBy(y => Rounding.Derived(waterway.MinDepth(y)));
        var track = Along(waterway, fairway, depth);
        for (var turn = 0; turn < MaxTurns; turn++)
        {
            var banks = track.Waterway.NarrowestReach(fairway, -facility.Hull.Draught / 2);
            var next = Along(waterway, towards > 0 ? banks.Port - distance : banks.Starboard + distance, depth);
            if (Math.Abs(next.Offset - track.Offset) < Settled * walls.Breadth)
                return next;
            track = next;
        }

        throw new PointException(
            BankAxes.Distance,
            "puts the ship over the bank's slope, where h_over_d and the distance cannot both hold; give y_offset"
        );
    }

    private void Check(Track track, Axis axis)
    {
        var hull = facility.Hull;
        var offset = track.Offset;
        var where = axis == Axes.YOffset ? "" : $" (y_offset {PointSpec.Show(offset)} m)";
        var shores = track.Waterway.NarrowestReach(offset, 0);
        var room = (0.5 + MinRoom) * hull.Breadth;
        if (track.Depth <= 0 || offset - shores.Starboard < room || shores.Port - offset < room)
        {
            throw new PointException(
                axis,
                $"puts the hull on the bank or through the wall{where}; "
                    + $"its centre line needs {PointSpec.Show(room)} m of water to each side"
            );
        }

        var deepEnough = track.Waterway.NarrowestReach(offset, -hull.Draught);
        if (track.Depth > hull.Draught && offset - deepEnough.Starboard > room && deepEnough.Port - offset > room)
            return;
        var clearance = new Clearance(new BankCase(hull, track.Waterway, facility.Water, 0, offset)).Minimum(default);
        if (clearance <= 0 || track.Depth <= hull.Draught)
        {
            throw new PointException(
                axis,
                $"puts the hull {PointSpec.Show(Math.Round(Math.Max(0, -clearance), 4))} m into the bed{where}; "
                    + "move it away from the bank, or deepen the water"
            );
        }
    }

    private sealed record Request(double? HOverD, double? DOverL, double? Offset, double? Distance);
}
