using Towtank.Geometry;
using Towtank.Hydrodynamics;
using Towtank.Hydrodynamics.Bank;
using Towtank.Studies.Analysis;
using Towtank.Studies.Points;
using Towtank.Studies.Tables;

namespace Towtank.Studies.Problems.Bank;

/// <summary>The points of one bank study.</summary>
/// <param name="options">What all of its cases share.</param>
internal sealed class BankModel(StudySettings settings, TrackPlanner placing, BankCase options) : IProblemModel
{
    /// <summary>The name of the comparison that maps the bank's forces.</summary>
    public const string Bank = "bank";

    private const int UsualCells = 1500;
    private const int MinCells = 100;
    private const int MaxCells = 250_000;

    /// <summary>
    /// Below this depth Froude number a run would take thousands of wave periods to cover one ship length.
    /// </summary>
    private const double MinFroudeNumber = 0.02;

    private readonly BankSolver solver = BankSolver.All.First(known => known.Name == settings.Solver);
    private readonly string hullIdentity = settings.Facility.Hull.Identity;

    public IReadOnlyList<Column> Columns { get; } =
    [
        .. Facility.Columns.Where(column => column != Axes.BdOverBt.Column && column != Axes.FalseBottomBreadth.Column),
        BankAxes.Distance.Column,
        BankColumns.Proximity,
        BankAxes.CellsOnHull.Column,
        BankColumns.Current,
        Axes.Drift.Column,
        .. BankColumns.Values,
    ];

    public IReadOnlyList<Column> Quantities { get; } = [.. BankColumns.Values, BankColumns.Proximity];

    public IReadOnlyList<Comparison> Comparisons { get; } =
    [
        new Comparison(
            Bank,
            spec => spec,
            [
                Share("bank_percent", "bank effect", BankColumns.Effect, null),
                Share("sway_percent", "sway force", BankColumns.SwayCoefficient, BankColumns.SwayForce),
                Share("yaw_percent", "yaw moment", BankColumns.YawCoefficient, BankColumns.YawMoment),
            ]
        )
        {
            IsAgainstZero = true,
            MapAxes = BankAxes.OfMaps,
        },
        new Comparison(
            Comparison.Wall,
            spec => settings.Analysis.OpenWater is true ? spec.With(BankAxes.OpenWater, 1) : null,
            [ErrorMeasure.Relative("wall_sinkage_percent", "sinkage", BankColumns.Sinkage, 0)]
        )
        {
            MapAxes = BankAxes.OfMaps,
        },
    ];

    public CasePoint Resolve(PointSpec spec)
    {
        var track = placing.At(spec);
        var tow = CaseOn(track, spec);
        var kind = $"bank {solver.Name} {solver.Identity(tow)} {track.Identity} {hullIdentity}";
        var id = PointId.Of(kind, tow.Speed, tow.Current, tow.Drift.Degrees, tow.Water.Density, tow.Water.Gravity);
        return new BankPoint(spec, id, solver, tow, track, settings.Facility);
    }

    public static BankCase CaseAt(Study study, PointSpec spec) => ((BankPoint)study.Resolve(spec)).Case;

    private static ErrorMeasure Share(string name, string label, Column coefficient, Column? quantity) =>
        new(ErrorMeasure.PercentColumn(name, $"100 times {coefficient.Name}"), label, (point, _) =>
            100 * point[coefficient]
        )
        {
            Quantity = quantity,
        };

    private BankCase CaseOn(Track track, PointSpec spec)
    {
        var tow = options with
        {
            Drift = Drift.At(spec),
            Waterway = track.Waterway,
            LateralOffset = track.Offset,
            Speed = SpeedAt(spec, track),
            CellsOnHull = CellsAt(spec, settings.Facility.GridAt(spec)),
            Grid = settings.Facility.GridAt(spec),
            Gauges = spec.Has(BankAxes.OpenWater) ? [] : options.Gauges,
        };
        if (tow.Drift != default)
            CheckSweep(tow);
        return tow;
    }

    /// <summary>The planner has placed the hull on a straight course. Turned, its ends reach further.</summary>
    private static void CheckSweep(BankCase tow)
    {
        var hull = tow.Hull;
        var offset = tow.LateralOffset;
        var shores = tow.Waterway.NarrowestReach(offset, 0);
        Drift.CheckRoom(hull, tow.Drift, offset - shores.Starboard, shores.Port - offset);

        var deepEnough = tow.Waterway.NarrowestReach(offset, -hull.Draught);
        var room = Math.Min(offset - deepEnough.Starboard, deepEnough.Port - offset);
        var sweep = hull.Breadth / 2 + Math.Max(hull.Bow, -hull.Stern) * Math.Abs(tow.Drift.Sin);
        if (room < sweep && new Clearance(tow).Minimum(default) <= 0)
            throw Drift.HitsSide("the bilge");
    }

    private int CellsAt(PointSpec spec, GridSettings grid)
    {
        if (spec[BankAxes.CellsOnHull] is not { } cells)
            return (int)Math.Round(UsualCells * grid.Refinement * grid.Refinement);
        if (cells is < MinCells or > MaxCells)
            throw new PointException(BankAxes.CellsOnHull, $"must be between {MinCells} and {MaxCells:N0}");
        return (int)Math.Round(cells * Math.Pow(grid.Refinement / settings.Facility.Grid.Refinement, 2));
    }

    private double SpeedAt(PointSpec spec, Track track)
    {
        var speed = settings.Facility.SpeedAt(spec, track.Depth);
        var least = MinFroudeNumber * Math.Sqrt(options.Water.Gravity * Math.Min(track.Depth, options.Hull.Length));
        if (speed - options.Current < least)
            throw new PointException(
                Facility.SpeedAxis(spec),
                $"is too slow; the ship must make {PointSpec.Show(least)} m/s through the water"
            );
        if (speed < least && !track.Waterway.IsUniform)
            throw new PointException(
                Facility.SpeedAxis(spec),
                $"is too slow to pass the bank; it must give {PointSpec.Show(least)} m/s"
            );
        return speed;
    }

    private sealed class BankPoint(
        PointSpec spec,
        PointId id,
        BankSolver solver,
        BankCase tow,
        Track track,
        Facility facility
    ) : CasePoint(spec, id, solver.Name)
    {
        public BankCase Case => tow;

        public override string GeometryKey => track.Identity;

        public override SolveCost Estimate() => solver.Estimate(tow);

        public override Row Inputs()
        {
            var banks = tow.Banks;
            var tank = new Tank(Rounding.Derived(track.Waterway.Stations[0].Section.Walls.Breadth), track.Depth);
            return facility
                .Cells(new Tow(tow.Hull, tank, tow.Water, tow.Speed, track.Offset), Spec)
                .Set(Axes.BdOverBt.Column, (double?)null)
                .Set(Axes.FalseBottomBreadth.Column, (double?)null)
                .Set(
                    BankAxes.Distance.Column,
                    Rounding.Derived(Math.Min(banks.Port - track.Offset, track.Offset - banks.Starboard))
                )
                .Set(BankColumns.Proximity, Rounding.Derived(tow.BankProximity))
                .Set(BankAxes.CellsOnHull.Column, solver == BankSolver.ShallowWater ? tow.CellsOnHull : (double?)null)
                .Set(Axes.Drift.Column, tow.Drift.Degrees)
                .Set(BankColumns.Current, tow.Current);
        }

        protected override Solution Compute(SolveContext context)
        {
            var result = solver.Solve(tow, context);
            return new Solution(BankColumns.Of(tow, result), result.Unknowns, result.Doubt)
            {
                Details = BankTables.Of(tow, result),
            };
        }
    }
}
