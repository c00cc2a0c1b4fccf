using Towtank.Geometry.Hulls;
using Towtank.Geometry.Import.Orientation;

namespace Towtank.Geometry.Import;

/// <summary>A body that has passed as a ship, with all that the user should be told about it.</summary>
internal sealed record ImportedShip(MeshHull Hull, IReadOnlyList<string> Notes, IReadOnlyList<string> Warnings)
{
    /// <summary>Beyond this difference in volume, the hull that we can panel is not the body in the file.</summary>
    private const double MaxMismatch = 0.03;

    /// <summary>Panelling alone changes the volume by less than this share.</summary>
    private const double SlightMismatch = 0.01;

    /// <summary>Bridges that change the hull's volume and area by less than this share are not needed.</summary>
    private const double SlightBridging = 1e-3;

    /// <summary>
    /// Beyond this share of the wetted area, too much of the hull is guessed to pass without a warning.
    /// </summary>
    private const double MuchBridging = 0.06;

    // The proportions of a ship under water, set well outside those of real ones.
    private const double MinLengthInBreadths = 2;
    private const double MinLengthInDraughts = 3;
    private const double MaxLengthInBreadths = 100;
    private const double MaxLengthInDraughts = 500;

    /// <summary>A body whose top is more than this share of its draught under water is submerged.</summary>
    private const double Submerged = 0.005;

    /// <param name="import">Gives the same body again, so that its facets need not be kept.</param>
    /// <exception cref="InputException">The body is no ship, or not one that can be panelled truly.</exception>
    public static ImportedShip From(Body body, double? length, Func<Body>? import = null)
    {
        if (Objection(body) is { } objection)
            throw Refusal(objection);
        var hull = HullOf(body, length, import);
        if (HasBrokenWaterline(hull, body))
            throw Refusal(
                "its waterline is short or in several pieces, as a platform's or a submarine's is; check draught"
            );
        if (Math.Abs(hull.Length / hull.WaterlineLength - 1) > BodyImport.MaxLengthMismatch)
        {
            throw Refusal(
                $"length is {hull.Length:G6} m, but its waterline is {hull.WaterlineLength:G4} m long. length names "
                    + "the length between perpendiculars and does not resize the hull; scale and units do"
            );
        }

        var mismatch = Math.Abs(hull.Hydrostatics.Volume / body.Displacement.Volume - 1);
        var difference =
            $"its outer skin encloses {hull.Hydrostatics.Volume:G4} m³ and its facets {body.Displacement.Volume:G4} m³";
        if (!(mismatch < MaxMismatch))
            throw Refusal(
                $"{difference}, so it has several hulls, tunnels or large holes; export the outer skin of a single hull"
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
        List<string> warnings = [.. body.Warnings];
        if (mismatch >= SlightMismatch)
            warnings.Add($"Tunnels or holes were filled: {difference}.");
        if (body.BridgedShare > MuchBridging)
            warnings.Add(
                $"{100 * body.BridgedShare:F0} % of the wetted skin is missing; look at the picture, "
                    + $"and check the volume."
            );
        return new ImportedShip(hull, notes, warnings);

        InputException Refusal(string reason) => new($"{body.FileName} cannot be a study's hull: {reason}");
    }

    /// <summary>
    /// A section passes over many holes by itself. The hull then keeps the identity of the file's own facets, and with
    /// it the results that are stored for it.
    /// </summary>
    private static MeshHull HullOf(Body body, double? length, Func<Body>? import)
    {
        var asGiven = new MeshHull(body, length, import);
        if (!body.HasBridges)
            return asGiven;
        var bridged = new MeshHull(body.Bridged(), length, import is null ? null : () => import().Bridged());
        var isSame =
            IsClose(asGiven.Hydrostatics.Volume, bridged.Hydrostatics.Volume)
            && IsClose(asGiven.Hydrostatics.WettedArea, bridged.Hydrostatics.WettedArea)
            && IsClose(asGiven.WaterlineLength, bridged.WaterlineLength);
        return isSame ? asGiven : bridged;

        static bool IsClose(double one, double other) => Math.Abs(one / other - 1) < SlightBridging;
    }

    /// <summary>
    /// Whether the waterline is under half the wetted length, or has a gap in its middle four fifths.
    /// </summary>
    private static bool HasBrokenWaterline(MeshHull hull, Body body)
    {
        const int StationsEachWay = 8;
        const double Spacing = 0.05;

        // The waterline's forward end is half of the given length ahead of amidships.
        var middle = (hull.Length - hull.WaterlineLength) / 2;
        var stations = Enumerable.Range(-StationsEachWay, 2 * StationsEachWay + 1);
        return hull.WaterlineLength < body.Immersed.Size.X / 2
            || stations.Any(i => hull.WaterlineHalfBreadth(middle + Spacing * i * hull.WaterlineLength) == 0);
    }

    private static string? Objection(Body body)
    {
        var (length, breadth, _) = body.Immersed.Size;
        var draught = -body.Immersed.Min.Z;
        var minDraught = Math.Max(length / MaxLengthInDraughts, BodyImport.MinWetHeight * body.Whole.Size.Z);
        if (body.Skin.Outer.Count == 0 || draught < minDraught)
            return "next to nothing lies below its waterline; give draught, "
                + "the waterline's height above the keel, and check units";
        if (body.Questions is [var question, ..])
            return question;
        if (length < MinLengthInBreadths * breadth || length < MinLengthInDraughts * draught)
        {
            return $"under water it is {length:G4} m long, {breadth:G4} m wide and {draught:G4} m deep, and a ship is "
                + $"at least {MinLengthInBreadths} breadths and {MinLengthInDraughts} draughts long. "
                + "If it is a ship, set bow, up or draught";
        }

        if (body.Immersed.Max.Z < -Submerged * draught)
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
        if (length > MaxLengthInBreadths * breadth)
            return $"it is {length:G4} m long and only {breadth:G4} m wide, which is a plate";
        return new MirrorSymmetry(body.Skin.Closed, UnitVectors.Y, UnitVectors.X) switch
        {
            { CutPlane: not null } => "it seems to be one side of a hull only; set half to true",
            { IsSymmetric: false } => "its port and starboard sides differ; if they should not, set up, "
                + "or take the heel and the drift out of the file",
            _ => null,
        };
    }
}
