using Towtank.Hydrodynamics.Seakeeping;
using Towtank.Studies.Analysis;
using Towtank.Studies.Points;
using Towtank.Studies.Problems.Seakeeping;

namespace Towtank.Reports.Chapters;

/// <summary>The wave that a wavemaker must make for the model to meet it at a critical frequency.</summary>
/// <param name="Period">In seconds, at a fixed place in the tank.</param>
/// <param name="Length">In metres.</param>
/// <param name="IsOneOfSeveral">
/// In following seas shorter waves are met at the same frequency; this is the longest.
/// </param>
internal sealed record CriticalWave(double Period, double Length, double LambdaOverL, bool IsOneOfSeveral)
{
    private const double HeadSeas = 180;

    /// <summary>Null where the critical frequency is not known.</summary>
    public static CriticalWave? Of(StudyView view, CriticalLine line, CriticalPoint point)
    {
        if (point.OmegaE is not { } frequency)
            return null;
        var spec = line.Fixed.With(Axes.Fn, point.Fn);
        var tow = view.TowAt(spec);
        var gravity = tow.Water.Gravity;
        var meeting = new EncounterRelation(tow, double.DegreesToRadians(spec[Axes.Heading] ?? HeadSeas));
        var wavenumbers = meeting.Wavenumbers(frequency * Math.Sqrt(gravity / tow.Hull.Length));
        var period = Math.Tau / Dispersion.Frequency(wavenumbers[0], tow.Tank.DepthUnderShip, gravity);
        var length = Math.Tau / wavenumbers[0];
        return new CriticalWave(period, length, length / tow.Hull.Length, wavenumbers.Count > 1);
    }
}
