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

    public static Axis HOverD { get; } =
        Axis.Of("h_over_d", "H/D", "", "Depth under the ship over the draught") with
        {
            AllowsInfinity = true,
        };

    public static Axis BdOverBt { get; } =
        Axis.Of("bd_over_bt", "Bd/Bt", "", "The false bottom's breadth over the tank's");

    public static Axis DOverL { get; } =
        Axis.Of("d_over_l", "d/L", "", "Half the tank's breadth over the ship's length") with
        {
            AllowsInfinity = true,
        };

    public static Axis YOffset { get; } =
        Axis.Of("y_offset", "y (m)", "m", "From the tank's centre line to the ship's, to port");

    public static Axis Tau { get; } = Axis.Of("tau", "τ", "", "ω_e U/g") with { Quantity = "frequency" };

    public static Axis OmegaE { get; } =
        Axis.Of("omega_e_nd", "ω_e √(L/g)", "", "Encounter frequency times √(L/g)") with
        {
            Quantity = "frequency",
        };

    public static Axis LambdaOverL { get; } =
        Axis.Of("lambda_over_l", "λ/L", "", "Wavelength over the ship's length") with
        {
            Quantity = "frequency",
        };

    public static Axis Heading { get; } =
        Axis.Of("heading_deg", "Heading (°)", "deg", "The waves' direction of travel; 180 is head seas");

    /// <summary>The axes that <see cref="Problems.Facility.TowAt"/> reads.</summary>
    public static IReadOnlyList<Axis> OfTow { get; } = [Fn, Speed, Fh, HOverD, BdOverBt, DOverL, YOffset];

    public static IReadOnlyList<Axis> OfSpeed { get; } = [Fn, Speed, Fh];

    public static IReadOnlyList<Axis> OfFrequency { get; } = [Tau, OmegaE, LambdaOverL];
}
