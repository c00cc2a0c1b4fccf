using Towtank.Geometry.Hulls;

namespace Towtank.Hydrodynamics.Steady;

/// <summary>
/// What follows from a hull's sinkage and trim: a new flow if it is free to take them up, and perhaps the bottom.
/// </summary>
internal static class Squat
{
    private const int MaxSolves = 10;

    /// <summary>
    /// The hull has settled when a new solve moves its ends by less than this share of their whole movement.
    /// </summary>
    private const double Settled = 0.01;

    /// <summary>
    /// A held hull stays clear, so its numbers stand; the remark is for the same run with the model free.
    /// </summary>
    public static SteadyResult OfHeldHull(Tow tow, SteadyResult result) =>
        result is { Sinkage: { } sinkage, Trim: { } trim }
        && Grounding(tow, new Attitude(sinkage, trim)) is { } grounding
            ? result with
            {
                Grounds = true,
                Remark = $"if it were free, {grounding}",
            }
            : result;

    /// <summary>Solves again in the attitude that the last forces give, until the two agree.</summary>
    public static SteadyResult OfFreeHull(Tow tow, Func<Attitude, SteadyResult> solveAt)
    {
        var attitude = default(Attitude);
        var steps = 0;
        for (var solves = 1; ; solves++)
        {
            var result = solveAt(attitude);
            result = result with { Iterations = steps += result.Iterations ?? 0 };
            if (result is not { Doubt: null, Sinkage: { } sinkage, Trim: { } trim })
                return result;

            var next = new Attitude(sinkage, trim);
            if (Grounding(tow, next) is { } grounding)
                return result with { Grounds = true, Doubt = grounding };
            if (!(Movement(next) < tow.Hull.Draught / 2))
                return result with
                {
                    Doubt = "an end of the hull would move by over half the draught, which is beyond linear theory",
                };
            if (Movement(new Attitude(sinkage - attitude.Sinkage, trim - attitude.Trim)) <= Settled * Movement(next))
                return result;
            if (solves == MaxSolves)
            {
                var doubt =
                    $"sinkage and trim had not settled after {MaxSolves} solves, as near the critical speed; "
                    + $"hold the hull fixed";
                return result with { Doubt = doubt };
            }
            attitude = next;
        }

        double Movement(Attitude by) => Math.Abs(by.Sinkage) + Math.Abs(by.Trim) * tow.Hull.Length / 2;
    }

    private static string? Grounding(Tow tow, Attitude attitude)
    {
        // Most points are far from the bottom, and need no sections cut to show it.
        var hull = tow.Hull;
        var depth = tow.Tank.DepthUnderShip;
        if (hull.Draught + Math.Max(attitude.SinkageAt(hull.Bow), attitude.SinkageAt(hull.Stern)) < depth)
            return null;
        var keel = attitude.DeepestOf(hull);
        return keel >= depth
            ? FormattableString.Invariant(
                $"the hull would ground: its keel squats to {keel:G4} m in {depth:G4} m of water"
            )
            : null;
    }
}
