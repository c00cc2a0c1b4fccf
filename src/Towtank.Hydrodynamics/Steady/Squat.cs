using Towtank.Geometry.Hulls;

namespace Towtank.Hydrodynamics.Steady;

/// <summary>The flow round a hull that is held in one attitude, and the forces on it.</summary>
internal sealed record HeldSolution(Attitude Attitude, SteadyFlow Flow, SteadyResult Result)
{
    /// <summary>The attitude in which buoyancy would balance those forces; null for a submerged body.</summary>
    public Attitude? Balanced =>
        Result is { Sinkage: { } sinkage, Trim: { } trim } ? new Attitude(sinkage, trim) : null;
}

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

    private const string MovesTooFar =
        "an end of the hull would move by over half the draught, which is beyond linear theory";

    private static readonly string DidNotSettle =
        $"sinkage and trim had not settled after {MaxSolves} solves, as near the critical speed; hold the hull fixed";

    /// <summary>
    /// A held hull stays clear, so its numbers stand; the remark is for the same run with the model free.
    /// </summary>
    public static HeldSolution OfHeldHull(Tow tow, HeldSolution held) =>
        held.Balanced is { } attitude && Grounding(tow, attitude) is { } grounding
            ? held with
            {
                Result = held.Result with { Grounds = true, Remark = $"if it were free, {grounding}" },
            }
            : held;

    /// <summary>Solves again in the attitude that the last forces give, until the two agree.</summary>
    public static HeldSolution OfFreeHull(Tow tow, Func<Attitude, HeldSolution> solveAt)
    {
        var attitude = default(Attitude);
        var steps = 0;
        for (var solves = 1; ; solves++)
        {
            var held = solveAt(attitude);
            steps += held.Result.Iterations ?? 0;
            held = held with { Result = held.Result with { Iterations = steps } };
            if (held is not { Result.Doubt: null, Balanced: { } next })
                return held;

            var grounding = Grounding(tow, next);
            var change = new Attitude(next.Sinkage - attitude.Sinkage, next.Trim - attitude.Trim);
            var hasSettled = Movement(change) <= Settled * Movement(next);
            var doubt = grounding
                ?? (Movement(next) < tow.Hull.Draught / 2 ? null : MovesTooFar)
                ?? (hasSettled || solves < MaxSolves ? null : DidNotSettle);
            if (hasSettled || doubt is not null)
                return held with { Result = held.Result with { Grounds = grounding is not null, Doubt = doubt } };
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
