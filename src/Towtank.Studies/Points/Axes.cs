namespace Towtank.Studies.Points;

/// <summary>The axes that the problems share.</summary>
internal static class Axes
{
    public static Axis Fn { get; } = Axis.Of("fn", "Fn", "", "Froude number, U/√(gL)") with { Quantity = "speed" };

    public static Axis Speed { get; } = Axis.Of("speed", "U (m/s)", "m/s", "Towing speed") with { Quantity = "speed" };

    public static Axis Fh { get; } =
        Axis.Of("fh", "Fh", "", "Depth Froude number, on the depth under the ship") with
        {
            Quantity = "speed",
        };

    public static Axis ShipSpeed { get; } =
        Axis.Of("ship_speed_kn", "Ship speed (kn)", "kn", "The full-size ship's speed, by Froude's law") with
        {
            Quantity = "speed",
        };

    public static Axis HOverD { get; } =
        Axis.Of("h_over_d", "H/D", "", "Depth under the ship over the draught") with
        {
            Quantity = "depth",
            AllowsInfinity = true,
        };

    public static Axis Depth { get; } =
        Axis.Of("depth_m", "H (m)", "m", "Depth of water under the ship; infinite in deep water") with
        {
            Quantity = HOverD.Quantity,
            AllowsInfinity = true,
        };

    public static Axis KeelClearance { get; } =
        Axis.Of("ukc_m", "UKC (m)", "m", "Under-keel clearance at rest: the depth under the ship less the draught") with
        {
            Quantity = HOverD.Quantity,
            AllowsInfinity = true,
        };

    public static Axis BdOverBt { get; } =
        Axis.Of("bd_over_bt", "Bd/Bt", "", "The false bottom's breadth over the tank's") with
        {
            Quantity = "false bottom's breadth",
        };

    public static Axis FalseBottomBreadth { get; } =
        Axis.Of("false_bottom_breadth_m", "Bd (m)", "m", "The false bottom's breadth; 0 where there is none") with
        {
            Quantity = BdOverBt.Quantity,
        };

    public static Axis DOverL { get; } =
        Axis.Of("d_over_l", "d/L", "", "Half the tank's breadth over the ship's length") with
        {
            Quantity = "tank's breadth",
            AllowsInfinity = true,
        };

    public static Axis TankBreadth { get; } =
        Axis.Of("tank_breadth_m", "Bt (m)", "m", "From wall to wall; infinite in open water") with
        {
            Quantity = DOverL.Quantity,
            AllowsInfinity = true,
        };

    public static Axis YOffset { get; } =
        Axis.Of("y_offset", "y (m)", "m", "From the tank's centre line to the ship's, to port");

    public static Axis Drift { get; } =
        Axis.Of(
            "drift_deg",
            "Drift (°)",
            "deg",
            "Drift angle, from the course to the bow; positive with the bow to port"
        );

    public static Axis Tau { get; } =
        Axis.Of("tau", "τ", "", "ω_e U/g") with
        {
            Quantity = "frequency",
            IsAmbiguous = true,
        };

    public static Axis OmegaE { get; } =
        Axis.Of("omega_e_nd", "ω_e √(L/g)", "", "Encounter frequency times √(L/g)") with
        {
            Quantity = "frequency",
            IsAmbiguous = true,
        };

    public static Axis LambdaOverL { get; } =
        Axis.Of("lambda_over_l", "λ/L", "", "Wavelength over the ship's length") with
        {
            Quantity = "frequency",
        };

    public static Axis Period { get; } =
        Axis.Of("period_s", "Period (s)", "s", "The waves' period at a fixed place in the tank") with
        {
            Quantity = "frequency",
        };

    public static Axis Wavelength { get; } =
        Axis.Of("wavelength_m", "λ (m)", "m", "Wavelength in the depth under the ship") with
        {
            Quantity = "frequency",
        };

    public static Axis Heading { get; } =
        Axis.Of("heading_deg", "Heading (°)", "deg", "The waves' direction of travel; 180 is head seas");

    /// <summary>The axes that <see cref="Problems.Facility.TowAt"/> reads.</summary>
    public static IReadOnlyList<Axis> OfTow { get; } =
    [
        Fn,
        Speed,
        Fh,
        HOverD,
        BdOverBt,
        DOverL,
        YOffset,
        TankBreadth,
        Depth,
        FalseBottomBreadth,
        ShipSpeed,
        KeelClearance,
    ];

    public static IReadOnlyList<Axis> OfSpeed { get; } = [Fn, Speed, Fh, ShipSpeed];

    public static IReadOnlyList<Axis> OfFrequency { get; } = [Tau, OmegaE, LambdaOverL, Period, Wavelength];
}
