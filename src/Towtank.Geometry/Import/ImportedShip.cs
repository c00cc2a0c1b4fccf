using Towtank.Geometry.Hulls;

namespace Towtank.Geometry.Import;

/// <summary>A body that has passed as a ship, with all that the user should be told about it.</summary>
internal sealed record ImportedShip(MeshHull Hull, IReadOnlyList<string> Notes, IReadOnlyList<string> Warnings)
{
    /// <summary>Beyond this difference in volume, the hull that we can panel is not the body in the file.</summary>
    private const double GreatestMismatch = 0.03;

    /// <exception cref="InputException">The body is no ship, or not one that can be panelled truly.</exception>
    public static ImportedShip From(Body body, double? length, Func<Body>? import = null)
    {
        if (Objection(body) is { } objection)
            throw Refusal(objection);
        var hull = new MeshHull(body, length, import);
        if (hull.WaterlineLength < 0.5 * body.Immersed.Size.X || HasBrokenWaterline(hull))
            throw Refusal("its waterline is short or in several pieces, as a platform's or a submarine's is");
        if (Math.Abs(hull.Length / hull.WaterlineLength - 1) > 0.15)
        {
            throw Refusal(
                $"length is {hull.Length:G6} m, but its waterline is {hull.WaterlineLength:G4} m long. "
                    + "length names the length between perpendiculars and does not resize the hull; scale does"
            );
        }

        var mismatch = hull.Hydrostatics.Volume / body.Displacement.Volume - 1;
        var difference =
            $"its outer skin encloses {hull.Hydrostatics.Volume:G4} m³ and its facets {body.Displacement.Volume:G4} m³";
        if (!(Math.Abs(mismatch) < GreatestMismatch))
            throw Refusal(
                $"{difference}, so it has several hulls, tunnels, inner surfaces or large holes; "
                    + $"export the outer skin of a single hull"
            );

        List<string> notes = [.. body.Notes, .. body.Repairs()];
        if (length is null)
        {
            notes.Add(
                $"Froude numbers are based on the waterline's length, {hull.Length:G5} m; "
                    + "set length to use that between perpendiculars."
            );
        }

        if (hull.HadRudder)
            notes.Add("The rudder was left off.");
        return new ImportedShip(
            hull,
            notes,
            Math.Abs(mismatch) < 0.01
                ? body.Warnings
                : [.. body.Warnings, $"Tunnels or holes were filled: {difference}."]
        );

        InputException Refusal(string reason) => new($"{body.FileName} cannot be a study's hull: {reason}");
    }

    private static bool HasBrokenWaterline(MeshHull hull)
    {
        // The waterline's forward end is half of the given length ahead of amidships.
        var middle = (hull.Length - hull.WaterlineLength) / 2;
        return Enumerable
            .Range(-8, 17)
            .Any(i => hull.WaterlineHalfBreadth(middle + 0.05 * i * hull.WaterlineLength) == 0);
    }

    private static string? Objection(Body body)
    {
        var (length, breadth, _) = body.Immersed.Size;
        var draught = -body.Immersed.Min.Z;
        if (body.Wetted.Count == 0 || draught < Math.Max(0.002 * length, 0.02 * body.Whole.Size.Z))
            return "next to nothing lies below its waterline; give draught, "
                + "the waterline's height above the keel, and check units";
        if (length < 2 * breadth || length < 3 * draught)
        {
            return $"under water it is {length:G4} m long, {breadth:G4} m wide and {draught:G4} m deep, "
                + "and a ship is at least 2 breadths and 3 draughts long. If it is a ship, set bow, up or draught";
        }

        if (body.Immersed.Max.Z < -0.005 * draught)
        {
            return $"its top is {-body.Immersed.Max.Z:G4} m below the waterline, and a ship floats; "
                + "check draught, which is measured from the keel, and up";
        }

        if (length > BodyImport.LongestShip)
        {
            return $"it would be {length:G4} m long, and no ship exceeds {BodyImport.LongestShip} m; "
                + "set units, to \"ft\" or \"mm\" perhaps";
        }

        if (body.IsOverlaid)
            return "it is declared a half but holds both sides; set half to false";
        if (breadth < 0.01 * length)
            return $"it is {length:G4} m long and only {breadth:G4} m wide, which is a plate";
        return MirrorSymmetry.Across(body.Wetted, UnitVectors.Y, UnitVectors.X) switch
        {
            { CutPlane: not null } => "it seems to be one side of a hull only; set half to true",
            { IsSymmetric: false } => "its port and starboard sides differ; if they should not, set up, "
                + "or take the heel and the drift out of the file",
            _ => null,
        };
    }
}
