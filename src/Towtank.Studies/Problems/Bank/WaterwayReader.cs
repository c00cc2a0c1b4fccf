using Towtank.Geometry.Hulls;
using Towtank.Hydrodynamics.Bank;
using Towtank.Studies.Points;
using Towtank.Studies.StudyFile;

namespace Towtank.Studies.Problems.Bank;

/// <summary>Reads the bed from <c>[tank]</c>, and the bank's length from <c>[bank]</c>.</summary>
internal static class WaterwayReader
{
    private const int MaxPoints = 10_000;

    /// <summary>The longest stretch that is run past, in ship lengths.</summary>
    private const int MaxLengths = 200;

    /// <summary>The waterway as the file gives it; null for a plain rectangular tank.</summary>
    public static Waterway? Read(Section file, StudySettings settings)
    {
        var tank = file.Table("tank");
        var bank = file.Table("bank");
        var longest = MaxLengths * settings.Facility.Hull.Length;
        var rows = tank.NumberRows("section");
        var grid = tank.File("depth_grid");
        var length = bank.Positive("length");
        var taper = bank.Between("taper", 0, longest);
        if (rows is not null && grid is not null)
            throw tank.Error("depth_grid", "gives the bed a second time; remove it or section");
        if (rows is null && length is not null)
            throw bank.Error("length", "needs the bank's shape; give section under [tank]");
        if (length is null && taper is not null)
            throw bank.Error("taper", "needs a bank that ends; give length as well");
        if (rows is null && grid is null)
            return CheckRectangle(tank, settings);

        var key = grid is null ? "section" : "depth_grid";
        if (settings.Axes.Contains(Axes.DOverL))
            throw tank.Error(key, "fixes the walls, so d_over_l cannot move them; sweep bank_distance or y_offset");
        var waterway = grid is not null
            ? new DepthGridReader(grid).Read()
            : Lay(ReadSection(tank, rows!), length, taper ?? 0);
        if (waterway.Stations[^1].X - waterway.Stations[0].X > longest)
        {
            var (table, culprit) = grid is null ? (bank, "length") : (tank, key);
            throw table.Error(
                culprit,
                $"is past the limit of {MaxLengths} ship lengths; check the unit, or give a bank with no end"
            );
        }

        var breadth = waterway.Stations[0].Section.Walls.Breadth;
        var depth = Deepest(waterway.Stations.Select(station => station.Section));
        if (depth <= 0)
            throw tank.Error(key, "has no water in it; z is up from the still surface, so the bed's z is negative");
        WarnIfDifferent(tank, "breadth", settings.Facility.Tank.Breadth, breadth, key);
        WarnIfDifferent(tank, "depth", settings.Facility.Tank.Depth, depth, key);
        return waterway;
    }

    private static Waterway? CheckRectangle(Section tank, StudySettings settings)
    {
        if (!settings.Facility.Tank.HasWalls && !settings.Axes.Contains(Axes.DOverL))
            throw tank.Missing(
                "section",
                "a bank study needs a bed, so give section = [[y, z], ...], or breadth and depth for vertical walls"
            );
        if (!settings.Facility.Tank.HasBottom && !settings.Axes.Contains(Axes.HOverD))
            throw tank.Missing("depth", "a bank study needs a bed, so give its depth in metres or sweep h_over_d");
        return null;
    }

    private static CrossSection ReadSection(Section tank, IReadOnlyList<double[]> rows)
    {
        if (rows.Count is < 2 or > MaxPoints || rows.Any(row => row.Length != 2))
            throw tank.Error(
                "section",
                $"must list from 2 to {MaxPoints:N0} points of the bed, each as [y, z] in metres"
            );
        var points = rows.Select(row => new SectionPoint(Rounding.Input(row[0]), Rounding.Input(row[1]))).ToList();
        if (points[0].Y > points[^1].Y)
            points.Reverse();
        foreach (var (a, b) in points.Zip(points.Skip(1)))
        {
            if (b.Y < a.Y)
                throw tank.Error(
                    "section",
                    $"turns back at y = {PointSpec.Show(a.Y)}; list the points in order from one wall to the other"
                );
        }

        return points[0].Y < points[^1].Y
            ? new CrossSection(points)
            : throw tank.Error("section", "has no breadth; each point is [y, z]");
    }

    /// <summary>
    /// A bank of finite length stands from x = 0 on a flat bed as deep as its section's deepest point.
    /// </summary>
    private static Waterway Lay(CrossSection bank, double? length, double taper)
    {
        if (length is not { } end)
            return Waterway.Uniform(bank);
        var flat = new CrossSection([
            new(bank.Walls.Starboard, -Deepest([bank])),
            new(bank.Walls.Port, -Deepest([bank])),
        ]);
        return new Waterway([new(-taper, flat), new(0, bank), new(end, bank), new(end + taper, flat)]);
    }

    private static double Deepest(IEnumerable<CrossSection> sections) =>
        -sections.Min(section => section.Points.Min(point => point.Z));

    private static void WarnIfDifferent(Section tank, string key, double given, double actual, string bed)
    {
        if (double.IsFinite(given) && Math.Abs(given - actual) > 1e-3 * actual)
            tank.Warn(key, $"is not used: {bed} gives {PointSpec.Show(actual)} m");
    }
}
