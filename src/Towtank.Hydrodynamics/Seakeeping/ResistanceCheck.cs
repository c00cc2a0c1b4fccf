using static System.FormattableString;

namespace Towtank.Hydrodynamics.Seakeeping;

/// <summary>Leaves out an added resistance that physics does not allow, or that the other method contradicts.</summary>
internal static class ResistanceCheck
{
    // The next three are in ρ g B² / L, of which a ship at resonance has five to twenty. The terms of the pressure
    // integral are each that large, and on a smooth hull they cancel to within this.
    private const double Noise = 0.5;

    // A difference between the methods that is worth telling, and one that is as large as a whole added resistance.
    private const double NotableDifference = 0.1;
    private const double GrossDifference = 3;

    // The same two as shares of the larger value. A difference counts only if it passes in both senses.
    private const double NotableShare = 0.25;
    private const double GrossShare = 0.5;

    // Waves count as coming from ahead within 60° of the bow.
    private const double AheadCosine = -0.5;

    public static SeakeepingResult Apply(SeakeepingResult result, SeakeepingCase seakeeping, AddedResistance resistance)
    {
        var tow = seakeeping.Tow;
        var unit = tow.Water.Density * tow.Water.Gravity * tow.Hull.Breadth * tow.Hull.Breadth / tow.Hull.Length;
        result = result with { ResistanceByMomentum = resistance.ByMomentum };
        if (resistance.Value is not { } value)
            return result;
        if (Impossibility(value, seakeeping, unit) is { } reason)
            return LeftOut(reason);

        var byMomentum = resistance.ByMomentum ?? value;
        var difference = Math.Abs(value - byMomentum);
        var larger = Math.Max(Math.Abs(value), Math.Abs(byMomentum));
        var isNotable = difference > Math.Max(NotableDifference * unit, NotableShare * larger);
        var isGross = difference > Math.Max(GrossDifference * unit, GrossShare * larger);
        if (isGross || (isNotable && value * byMomentum < 0))
            return LeftOut(Invariant($"the pressure on the hull gives {value:F0} N/m²"));

        return (result with { AddedResistance = value }).Remarking(
            isNotable
                ? Invariant($"the added resistance is uncertain: the waves' momentum gives {byMomentum:F0} N/m²")
                : null
        );

        SeakeepingResult LeftOut(string why)
        {
            var remedy = resistance is { ByPressure: not null, ByMomentum: { } other }
                ? Invariant($", while the waves' momentum gives {other:F0} N/m²; ")
                    + "set added_resistance = \"momentum\" under [seakeeping] to use that"
                : "";
            return (result with { AddedResistance = null }).Remarking(
                $"the added resistance is left out, because {why}{remedy}"
            );
        }
    }

    /// <summary>
    /// The force on a wall that reflects all of the wave that the hull can reach: ρ g (c_g / c) for each metre of its
    /// width, times (1 + U / c_g)² for the shortening of a wave thrown back by a moving wall. In open water a body of
    /// length L scatters the angular orders up to k L / 2 + 1, and each order takes at most 4 / k of the wave's crest.
    /// </summary>
    public static double MaxResistance(SeakeepingCase seakeeping)
    {
        var tow = seakeeping.Tow;
        var wavenumber = seakeeping.Wave.Wavenumber;
        var depth = tow.Tank.DepthUnderShip;
        var groupVelocity = Dispersion.GroupVelocity(wavenumber, depth, tow.Water.Gravity);
        var phaseVelocity = Dispersion.Frequency(wavenumber, depth, tow.Water.Gravity) / wavenumber;
        var orders = 2 * (wavenumber * tow.Hull.Length / 2 + 1) + 1;
        var isInChannel = tow.Tank.HasWalls && seakeeping.Encounter.IsLongitudinal;
        var width = isInChannel ? tow.Tank.Breadth : orders * 4 / wavenumber;
        var shortening = Math.Pow(1 + tow.Speed / groupVelocity, 2);
        return tow.Water.Density * tow.Water.Gravity * groupVelocity / phaseVelocity * width * shortening;
    }

    private static string? Impossibility(double value, SeakeepingCase seakeeping, double unit)
    {
        if (Math.Cos(seakeeping.Wave.Heading) < AheadCosine && value < -Noise * unit)
            return "it comes out as a thrust from waves ahead";
        return Math.Abs(value) <= MaxResistance(seakeeping) + Noise * unit
            ? null
            : Invariant($"{value:F0} N/m² is more than the reflection of the whole wave could give");
    }
}
