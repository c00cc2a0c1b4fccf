using Towtank.Studies.Points;

namespace Towtank.Studies.Problems.Bank;

/// <summary>What a bank study may sweep.</summary>
internal static class BankAxes
{
    public static Axis Distance { get; } =
        Axis.Of(
            "bank_distance",
            "Bank distance (m)",
            "m",
            "From the ship's centre line to the bank, at half the draught"
        ) with
        {
            Quantity = Axes.YOffset.Quantity,
        };

    public static Axis CellsOnHull { get; } =
        Axis.Of(
            "cells_on_hull",
            "Cells on the hull",
            "",
            "Shallow-water cells in the rectangle of the hull's length and breadth"
        );

    /// <summary>No study file can give it: it marks a reference, which has no bank.</summary>
    public static Axis OpenWater { get; } = Axis.Of("open_water", "open water", "", "Towed far from any bank");

    public static IReadOnlyList<Axis> All { get; } =
    [
        .. Axes.OfSpeed,
        Axes.HOverD,
        Axes.DOverL,
        Axes.YOffset,
        Distance,
        CellsOnHull,
        Axes.TankBreadth,
        Axes.Depth,
        Axes.KeelClearance,
        Axes.Drift,
    ];

    public static IReadOnlyList<Axis> OfMaps { get; } =
    [Distance, Axes.YOffset, Axes.DOverL, Axes.HOverD, .. Axes.OfSpeed, Axes.Drift];
}
