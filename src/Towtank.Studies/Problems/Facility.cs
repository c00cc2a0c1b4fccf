using System.Globalization;
using Towtank.Geometry;
using Towtank.Geometry.Hulls;
using Towtank.Hydrodynamics;
using Towtank.Studies.Points;
using Towtank.Studies.Tables;

namespace Towtank.Studies.Problems;

/// <summary>A study's hull, tank, water and grid settings, and what the shared axes make of them.</summary>
internal sealed record Facility(Hull Hull, Tank Tank, Water Water, GridSettings Grid)
{
    private const double MaxFroudeNumber = 5;

    // Two lengths that differ by this share were typed as equal.
    private const double RoundingOfLengths = 1e-9;

    private static readonly Column GridName = Column.Text("resolution", "coarse, default or fine");

    /// <summary>The columns that <see cref="Cells"/> fills.</summary>
    public static IReadOnlyList<Column> Columns { get; } = [.. Axes.OfTow.Select(axis => axis.Column), GridName];

    public string HullName { get; init; } = "";

    public string? TankName { get; init; }

    /// <summary>The model's size over the full-size ship's, where the study gives it.</summary>
    public double? ShipScale { get; init; }

    /// <summary>k of the viscous resistance (1 + k) Cf; null where it is to be estimated from the hull.</summary>
    public double? FormFactor { get; init; }

    /// <summary>The numbers of a tow that go into a point's id.</summary>
    public static double[] IdInputs(Tow tow) =>
        [
            tow.Speed,
            tow.LateralOffset,
            tow.Tank.Breadth,
            tow.Tank.Depth,
            tow.Tank.FalseBottom?.Breadth ?? 0,
            tow.Tank.FalseBottom?.Depth ?? 0,
            tow.Water.Density,
            tow.Water.Gravity,
        ];

    /// <summary>The grid settings as text for a point's id.</summary>
    public static string IdText(GridSettings grid)
    {
        double?[] numbers =
        [
            grid.ColumnsPerLength,
            grid.GirthPanels,
            grid.StripGrowth,
            grid.LengthsAhead,
            grid.LengthsAstern,
        ];
        var texts = numbers.Select(number => number?.ToString(CultureInfo.InvariantCulture));
        return $"{grid.Resolution} {string.Join('/', texts)}";
    }

    public GridSettings GridAt(PointSpec spec) =>
        spec[Variants.Grid] is { } level ? Grid with { Resolution = (Resolution)level } : Grid;

    /// <summary>The tow at a point, with every number rounded. Its speed may be zero.</summary>
    public Tow TowAt(PointSpec spec)
    {
        spec = this.Convert(spec);
        var tank = TankAt(spec);
        return new Tow(Hull, tank, Water, SpeedAt(spec, DepthMeant(spec)), OffsetAt(spec, tank));
    }

    /// <summary>
    /// The speed that a point gives in any of its three ways; <paramref name="depth"/> is that on which Fh is based.
    /// </summary>
    public double SpeedAt(PointSpec spec, double depth)
    {
        var axis = SpeedAxis(spec);
        var given = spec[axis]!.Value;
        if (given < 0)
            throw new PointException(axis, "is a negative speed; the model is towed bow first, so give a positive one");
        if (axis == Axes.Fh && double.IsInfinity(depth))
            throw new PointException(
                axis,
                "has no meaning in deep water; give a finite h_over_d or the tank's depth, or use fn"
            );
        var speedAtUnitFn = Math.Sqrt(Water.Gravity * Hull.Length);
        var unit =
            axis == Axes.Fn ? speedAtUnitFn
            : axis == Axes.Fh ? Math.Sqrt(Water.Gravity * depth)
            : 1;
        var speed = Rounding.Input(given * unit);
        return speed <= MaxFroudeNumber * speedAtUnitFn
            ? speed
            : throw new PointException(
                axis,
                $"is past the limit of Fn = {MaxFroudeNumber}; check the unit, and write decimals with a point"
            );
    }

    public static Axis SpeedAxis(PointSpec spec) =>
        spec.Has(Axes.Fn) ? Axes.Fn
        : spec.Has(Axes.Speed) ? Axes.Speed
        : spec.Has(Axes.Fh) ? Axes.Fh
        : throw new PointException(Axes.Fn, "is missing; give the speed as fn, speed or fh, or as ship_speed_kn");

    /// <summary>The depth that a test is meant to represent, whether or not its false bottom has any breadth.</summary>
    public double DepthMeant(PointSpec spec)
    {
        spec = this.Convert(spec);
        return spec[Axes.HOverD] is { } ratio && (double.IsFinite(ratio) || !spec.Has(Axes.BdOverBt))
            ? Rounding.Input(ratio * Hull.Draught)
            : TankDepth(spec);
    }

    /// <summary>A new row with every axis of a tow, as it physically is.</summary>
    public Row Cells(Tow tow, PointSpec spec)
    {
        var tank = tow.Tank;
        var cover =
            tank.FalseBottom?.Breadth / tank.Breadth
            ?? (spec[Axes.BdOverBt] >= 1 && tank.Depth < TankDepth(spec) ? 1 : 0);
        var knots = tow.Speed * AxisConversions.KnotsPerModelSpeed(this);
        return new Row()
            .Set(Axes.Fn.Column, Rounding.Derived(tow.FroudeNumber))
            .Set(Axes.Speed.Column, tow.Speed)
            .Set(Axes.Fh.Column, Rounding.Derived(tow.DepthFroudeNumber))
            .Set(Axes.HOverD.Column, Rounding.Derived(tank.DepthUnderShip / Hull.Draught))
            .Set(Axes.BdOverBt.Column, Rounding.Derived(cover))
            .Set(Axes.DOverL.Column, Rounding.Derived(tank.Breadth / 2 / Hull.Length))
            .Set(Axes.YOffset.Column, tow.LateralOffset)
            .Set(Axes.TankBreadth.Column, tank.Breadth)
            .Set(Axes.Depth.Column, tank.DepthUnderShip)
            .Set(Axes.KeelClearance.Column, Rounding.Derived(tank.DepthUnderShip - Hull.Draught))
            .Set(Axes.FalseBottomBreadth.Column, tank.FalseBottom?.Breadth ?? (cover == 1 ? tank.Breadth : 0))
            .Set(Axes.ShipSpeed.Column, knots is { } known ? Rounding.Derived(known) : null)
            .Set(
                GridName,
                GridAt(spec).Resolution switch
                {
                    Resolution.Coarse => "coarse",
                    Resolution.Fine => "fine",
                    _ => "default",
                }
            );
    }

    private double TankDepth(PointSpec spec) => Rounding.Input(Tank.Depth / (spec[Variants.Scale] ?? 1));

    private Tank TankAt(PointSpec spec)
    {
        var breadth = Rounding.Input(
            (2 * spec[Axes.DOverL] * Hull.Length ?? Tank.Breadth) / (spec[Variants.Scale] ?? 1)
        );
        if (breadth <= Hull.Breadth)
            throw Refusals.WiderThanTank(Hull);

        if (spec[Axes.HOverD] <= 1 || DepthMeant(spec) <= Hull.Draught)
            throw Refusals.Aground();
        var depth = DepthMeant(spec);
        if (spec[Axes.BdOverBt] is not { } cover)
            return new Tank(breadth, depth);

        if (cover is < 0 or > 1)
            throw new PointException(
                Axes.BdOverBt,
                "is not a fraction of the tank's breadth; it must be between 0 and 1"
            );
        if (cover > 0 && !spec.Has(Axes.HOverD))
            throw new PointException(Axes.BdOverBt, "needs the false bottom's depth; give h_over_d or depth_m as well");
        if (cover is > 0 and < 1 && double.IsInfinity(breadth))
            throw new PointException(
                Axes.BdOverBt,
                "has no meaning in open water; give breadth under [tank], or a finite d_over_l"
            );
        if (depth > TankDepth(spec) * (1 + RoundingOfLengths))
            throw Refusals.PlateBelowBottom(Hull, Tank.Depth);

        return new Tank(breadth, TankDepth(spec)).With(
            new FalseBottom(cover == 0 ? 0 : Rounding.Input(cover * breadth), depth)
        );
    }

    private double OffsetAt(PointSpec spec, Tank tank)
    {
        var offset = spec[Axes.YOffset] ?? 0;
        var room = (tank.Breadth - Hull.Breadth) / 2;
        if (Math.Abs(offset) >= room * (1 - RoundingOfLengths))
            throw new PointException(
                Axes.YOffset,
                $"puts the hull through the wall; it must be within ±{PointSpec.Show(room)} m"
            );
        return tank.HasWalls ? offset : 0;
    }
}
