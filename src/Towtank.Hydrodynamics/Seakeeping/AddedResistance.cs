using System.Numerics;
using Towtank.Geometry.Hulls;
using Towtank.Hydrodynamics.Panels;

namespace Towtank.Hydrodynamics.Seakeeping;

/// <summary>How the mean force astern is found from the first-order flow.</summary>
internal enum ResistanceMethod
{
    /// <summary>See <see cref="MeanPressure"/>.</summary>
    Pressure,

    /// <summary>See <see cref="WaveMomentum"/>.</summary>
    Momentum,
}

/// <summary>The mean force astern over the wave amplitude squared, by each method that was used, in N/m².</summary>
internal sealed record AddedResistance(double? ByPressure, double? ByMomentum)
{
    // Above this share of breadth times draught, a transom's face is several hull panels large, and its edge counts.
    private const double WetTransom = 0.02;

    /// <summary>The pressure where it was integrated, since the momentum is then only its check.</summary>
    public double? Value => ByPressure ?? ByMomentum;

    /// <summary>
    /// At the edge of a wet transom the stream's gradient is infinite, and the integral of the second-order pressure
    /// has no limit as the panels shrink. The choice rests on the hull alone, so a point and its reference share it.
    /// </summary>
    public static ResistanceMethod MethodFor(Hull hull)
    {
        var transomArea = hull is OutlinedHull ship ? 2 * ship.OutlineAt(ship.Stern).Area : 0;
        return transomArea > WetTransom * hull.Breadth * hull.Draught
            ? ResistanceMethod.Momentum
            : ResistanceMethod.Pressure;
    }

    /// <param name="outgoing">The diffracted and radiated flows together, on each panel.</param>
    /// <param name="waves">The same on the surface, one part for each symmetry. It is read only if needed.</param>
    public static AddedResistance Of(
        SeakeepingCase seakeeping,
        OscillatingHull hull,
        IReadOnlyList<Complex> motion,
        IncidentFlow incident,
        HarmonicFlow[] outgoing,
        IEnumerable<SurfaceFlow> waves
    )
    {
        var usesPressure = seakeeping.ResistanceMethod == ResistanceMethod.Pressure;

        // A hull given by a formula is smooth. A ship may have corners that spoil its pressure, so that is checked.
        var usesMomentum = !usesPressure || seakeeping.Tow.Hull is OutlinedHull;
        var onHull = HarmonicFlow.Sum(incident.OnHull, 1, outgoing);
        return new AddedResistance(
            usesPressure ? new MeanPressure(seakeeping, hull, onHull, motion).Resistance() : null,
            usesMomentum
                ? waves.Sum(part => WaveMomentum.Resistance(part, seakeeping, incident.WavenumberAlongX))
                : null
        );
    }
}
