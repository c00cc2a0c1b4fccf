using Towtank.Studies.Analysis;
using Towtank.Studies.Points;

namespace Towtank.Studies.Corrections;

/// <summary>
/// Finds the speed at which the model has, in open water, the resistance that it has in the tank. The corrected curve
/// is the computed one times a constant, so the measurement itself drops out. The model is solved at a second speed
/// near the answer, and the resistance is taken as a power of the speed between the two.
/// </summary>
/// <param name="solve">Gives a point's outcome, or null until it is solved.</param>
internal sealed class EquivalentSpeed(MeasuredRun run, Func<PointSpec, Outcome?> solve)
{
    /// <summary>Over a smaller change of speed, in per cent, the grid's noise would rule the slope.</summary>
    private const int MinStepPercent = 2;

    /// <summary>A larger change than this, in per cent, is another test and no correction.</summary>
    private const int MaxStepPercent = 30;

    private const int MaxSolves = 3;

    /// <summary>
    /// A curve that rises more slowly than this power of the speed is past a hump, and has no one answer.
    /// </summary>
    private const double MinExponent = 0.5;

    /// <summary>Null until the points that it needs are solved.</summary>
    public Answer? Find(ResistanceParts tank, ResistanceParts openWater, double formFactor)
    {
        var rise = tank.Total(formFactor) / openWater.Total(formFactor);
        if (rise == 1)
            return new Answer(0);

        // The first guess has the resistance go as the square of the speed.
        var percent = 100 * (Math.Sqrt(rise) - 1);
        var steps = new HashSet<int>();
        while (steps.Count < MaxSolves && StepNear(percent) is var step && steps.Add(step))
        {
            var ratio = 1 + step / 100.0;
            if (solve(run.InOpenWater.With(Axes.Speed, Rounding.Input(run.Tow.Speed * ratio))) is not { } other)
                return null;
            var riseOfCt = ResistanceParts.Of(other)?.Total(formFactor) / openWater.Total(formFactor);
            if (riseOfCt is not { } known || 2 + Math.Log(known, ratio) is not (>= MinExponent and var exponent))
                return new Answer(null);
            percent = 100 * (Math.Pow(rise, 1 / exponent) - 1);
        }

        return new Answer(Math.Abs(percent) <= MaxStepPercent ? percent : null);
    }

    private static int StepNear(double percent) =>
        Math.Sign(percent) * (int)Math.Clamp(Math.Round(Math.Abs(percent)), MinStepPercent, MaxStepPercent);

    /// <param name="Percent">ΔV/V; null where there is no such speed nearby.</param>
    public sealed record Answer(double? Percent);
}
