using System.Globalization;
using System.Numerics;
using Towtank.Geometry;

namespace Towtank.Hydrodynamics.Steady.ThinShip;

/// <summary>
/// Wave resistance by thin-ship theory: sources on the hull's centre plane, in a tank with walls, a bottom and a false
/// bottom. It needs no grid, so it serves as a preview and at speeds whose waves are too short to panel. It gives Cw
/// alone.
/// </summary>
internal static class ThinShipSolver
{
    public const int Revision = 1;

    // Below this the waves are shorter than a few of the spectrum's cells.
    public const double MinFroudeNumber = 0.03;
    private const double CriticalBand = 0.005;

    public static SteadyResult Solve(SteadyCase steady, SolveContext context)
    {
        var tow = Simplified(steady.Tow);
        RequireWaterAround(tow);
        if (tow.FroudeNumber < MinFroudeNumber)
        {
            return new SteadyResult(double.NaN)
            {
                Doubt = string.Create(
                    CultureInfo.InvariantCulture,
                    $"The waves at Fn {tow.FroudeNumber:G3} are too short for thin-ship theory; "
                        + $"tow at Fn {MinFroudeNumber} or more."
                ),
            };
        }

        var hull = HullSpectrum.Of(tow.Hull, context.Cache);
        var resistance = new FreeWaves(hull, tow, tow.Tank.Depth).Resistance(context.Cancellation);
        var plate = PlateOf(tow);
        if (plate is not null)
            resistance += PlateCorrection(hull, tow, plate, context);
        return new SteadyResult(2 * resistance / tow.Hull.Hydrostatics.WettedArea)
        {
            Unknowns = plate is null ? 0 : plate.Terms * plate.Parities.Count,
            Doubt = DoubtAbout(steady.Tow, plate),
        };
    }

    public static SolveCost Estimate(SteadyCase steady)
    {
        var tow = Simplified(steady.Tow);
        var seconds = 5e-5 + 5e-6 / Math.Pow(Math.Max(tow.FroudeNumber, MinFroudeNumber), 2);
        if (PlateOf(tow) is not { } plate)
            return new SolveCost(0, HullSpectrum.Size, seconds);

        var terms = (double)plate.Terms;
        var modes = plate.Modes(Parity.Even).Count;
        var flows = plate.Parities.Count;
        var perWavenumber = 3e-5 + modes * (9e-7 + 4e-10 * terms * terms) + 5e-10 * terms * terms * terms;
        var bytes = HullSpectrum.Size + (long)(8 * terms * (modes + 12 * terms));
        return new SolveCost(plate.Terms * flows, bytes, seconds + flows * plate.Path().Count * perWavenumber);
    }

    // A plate whose edges are eight ship lengths away is a bottom.
    private static Tow Simplified(Tow tow) =>
        tow.Tank.FalseBottom is { } plate && plate.Breadth / 2 - Math.Abs(tow.LateralOffset) > 8 * tow.Hull.Length
            ? tow with
            {
                Tank = new Tank(tow.Tank.Breadth, plate.Depth),
            }
            : tow;

    private static PlateGrid? PlateOf(Tow tow) =>
        tow.Tank.FalseBottom is { } plate
        && tow.FroudeNumber >= MinFroudeNumber
        && new PlateGrid(tow, plate) is { IsOutOfReach: false } grid
            ? grid
            : null;

    // The change of resistance over ρU² is −(2/π) Im ∫ k v(k)ᵀ S⁻¹ v(−k) dk. Only the poles, the free waves,
    // contribute.
    private static double PlateCorrection(HullSpectrum hull, Tow tow, PlateGrid grid, SolveContext context)
    {
        var path = grid.Path();
        var integral = Complex.Zero;
        foreach (var parity in grid.Parities)
        {
            var system = new PlateSystem(hull, tow, grid, parity);
            foreach (var (along, weight) in path)
            {
                context.Cancellation.ThrowIfCancellationRequested();
                integral += weight * along * system.Reaction(along);
            }
        }

        return -2 / Math.PI * integral.Imaginary;
    }

    private static void RequireWaterAround(Tow tow)
    {
        if (
            tow.Hull.Draught >= tow.Tank.DepthUnderShip
            || Math.Abs(tow.LateralOffset) + tow.Hull.Breadth / 2 >= tow.Tank.Breadth / 2
        )
            throw new ArgumentException("The hull touches the bottom or a wall.", nameof(tow));
    }

    private static string? DoubtAbout(Tow tow, PlateGrid? plate)
    {
        foreach (var depth in (ReadOnlySpan<double>)[tow.Tank.DepthUnderShip, tow.Tank.Depth])
        {
            var froude = tow.Speed / Math.Sqrt(tow.Water.Gravity * depth);
            if (Math.Abs(froude - 1) < CriticalBand)
                return FormattableString.Invariant(
                    $"Fh = {froude:F3} in {depth:G4} m of water is the critical speed, where linear theory fails."
                );
        }

        return plate?.TermsNeeded > PlateGrid.MaxTerms
            ? $"The false bottom is too wide for its depth: it needs {plate.TermsNeeded} terms, "
                + $"and the limit is {PlateGrid.MaxTerms}."
            : null;
    }
}
