using Towtank.Geometry.Import.Formats.Offsets;
using Towtank.Geometry.Import.Orientation;
using Towtank.Geometry.Import.Repair;
using Towtank.Numerics;

namespace Towtank.Geometry.Import;

/// <summary>
/// Scales an upright body to metres, sets it afloat and turns its bow to +x, noting each thing that it detects or
/// assumes.
/// </summary>
/// <remarks>
/// A hull's identity is a hash of its wetted facets. So the arithmetic on them, here and in <see cref="UprightBody"/>,
/// must stay the same to the last bit, or stored studies are solved again.
/// </remarks>
internal sealed class BodyImport(string fileName, MeshFile file, UprightBody upright, ImportOptions options)
{
    /// <summary>No ship is longer, in metres.</summary>
    public const double LongestShip = 500;

    /// <summary>The length between perpendiculars differs from the waterline's by less than this share.</summary>
    public const double MaxLengthMismatch = 0.15;

    /// <summary>A body with less than this share of its height under water is not afloat.</summary>
    public const double MinWetHeight = 0.02;

    /// <summary>A draught fits a body if it is over this share of its height, and not above its top.</summary>
    private const double MinFittingDraught = 0.03;

    /// <summary>A draught may exceed the body's height by this factor, which allows for rounding.</summary>
    private const double MaxFittingDraught = 1.005;

    /// <summary>A facet within this share of the body's size of the waterplane is a lid.</summary>
    private const double LidDepth = 1e-6;

    /// <summary>A part that hangs less than this share of the draught below the baseline is not worth a note.</summary>
    private const double SlightHang = 0.02;

    // A wet part below any of these shares of the whole is a dome, a skeg or a sliver of the bottom. A yacht's
    // waterline is over half its length, and a barge floats light at about a tenth of its depth.
    private const double MinWetLength = 0.5;
    private const double MinWetBreadth = 0.4;
    private const double MinWetDepth = 0.08;

    private readonly Remarks remarks = upright.Remarks.Copy();
    private readonly double scale = options.Scale ?? 1;

    public static Body Read(byte[] content, string fileName, ImportOptions options) =>
        HullFile.Read(content, fileName).Afloat(options);

    public Body Afloat()
    {
        var numbers = StationNumbers();
        var factor = scale * Unit(numbers).Metres;
        var stretch = numbers is null ? 1 : options.Length!.Value / (factor * (numbers.Last - numbers.First));
        var keel = factor * upright.Bounds.Min.Z;
        var draught = Draught(factor, height: factor * upright.Bounds.Max.Z - keel);
        var whole = new Bounds(Place(upright.Bounds.Min), Place(upright.Bounds.Max));

        var lid = -LidDepth * whole.Size.Length;
        var wetted = upright.Skin.Changed(facets => facets.Moved(Place).UnderWater().FindAll(IsWetted));
        if (wetted.Facets.Count == 0)
        {
            remarks.Warnings.Add(
                "Nothing lies below the waterline; give draught, the waterline's height above the keel."
            );
        }
        else
        {
            var wet = Bounds.Of(wetted.Facets);
            CheckWaterline(wet, whole, HeightOf(upright.Midships.Baseline), HeightOf(upright.Midships.Deck));
            if (options.Bow is null && IsSternFirst(wetted, wet, whole))
                wetted = wetted.Changed(facets => facets.Moved(p => new Point3(2 * whole.Middle.X - p.X, -p.Y, p.Z)));
        }

        if (options.AcceptsGuesses)
            remarks.TurnQuestionsToWarnings();
        return new Body(fileName, file, whole, wetted, remarks) { IsOverlaid = upright.IsOverlaid };

        Point3 Place(Point3 point)
        {
            var scaled = factor * (point with { X = stretch * point.X });
            return draught is { } depth ? scaled with { Z = scaled.Z - keel - depth } : scaled;
        }

        double HeightOf(double z) => Place(new Point3(0, 0, z)).Z;

        bool IsWetted(Triangle facet) => facet.Minimum(UnitVectors.Z) < lid && facet.VectorArea.Length > 0;
    }

    /// <summary>The numbering of the stations, or null if they are taken as distances.</summary>
    private StationNumbers? StationNumbers()
    {
        if (file.StationNumbers is not { } numbers)
            return null;
        var stations = $"{numbers.First:G6} to {numbers.Last:G6}";
        var asDistance = scale * ((options.Units ?? file.Unit)?.Metres ?? 1) * (numbers.Last - numbers.First);
        if (!numbers.IsCertain && !(Math.Abs(asDistance / options.Length - 1 ?? 0) > MaxLengthMismatch))
        {
            remarks.Notes.Add(
                $"The stations {stations} were taken as distances; set length if they are station numbers."
            );
            return null;
        }

        if (options.Length is not { } length)
        {
            remarks.Questions.Add(
                $"the stations are numbered {stations}, which does not tell the hull's length; "
                    + "set length to the distance between those two, in metres after scaling. "
                    + "If they are distances already, head them x"
            );

            // Without its length the body has no figures that could be shown.
            return options.AcceptsGuesses ? null : throw new InputException($"{fileName}: {remarks.Questions[^1]}");
        }

        remarks.Notes.Add(
            $"The stations were taken as numbers, with the length of {length:G6} m from station {stations}; "
                + "head them x if they are distances."
        );
        return numbers;
    }

    private LengthUnit Unit(StationNumbers? numbers)
    {
        if (options.Units is { } given)
            return given;
        if (file.Unit is { } declared)
        {
            remarks.Notes.Add($"The file says that it is in {declared.Name}; set units if it is not.");
            return declared;
        }

        // No ship is wider than it is long, or over LongestShip long even in feet.
        var size = numbers is null ? upright.Bounds.Size.X : upright.Bounds.Size.Y;
        var maxSize = numbers is null ? LongestShip / LengthUnit.Foot.Metres : options.Length;
        var unit = size * scale > maxSize ? LengthUnit.Millimetre : LengthUnit.Metre;
        var scaled = scale == 1 ? "" : " and then scaled";
        remarks.Notes.Add(
            $"The body is {size:G5} units {(numbers is null ? "long" : "wide")}, "
                + $"which were taken as {unit.Name}{scaled}; set units if they are not."
        );
        return unit;
    }

    /// <summary>In metres, or null to leave the waterline at the file's zero.</summary>
    private double? Draught(double factor, double height)
    {
        if (options.Draught is not { } draught)
        {
            var level = file.Waterline == 0 ? "zero height" : $"z = {file.Waterline:G6}";
            remarks.Notes.Add($"The waterline was taken at the file's {level}; set draught if it is elsewhere.");
            return null;
        }

        // The draught may have been given for the unscaled ship, in metres or in the file's unit.
        double[] conversions = [1, scale, factor];
        var conversion = conversions.FirstOrDefault(tried => Fits(draught * tried), 1);
        if (conversion != 1)
        {
            remarks.Notes.Add(
                $"A draught of {draught:G6} m does not fit a hull {height:G4} m high, "
                    + $"so it was scaled with the hull, to {draught * conversion:G5} m."
            );
        }
        else if (draught > MaxFittingDraught * height)
        {
            remarks.Warnings.Add(
                $"The draught of {draught:G6} m is above the top of the body, which is {height:G4} m high; "
                    + "check draught, scale and units."
            );
        }

        return draught * conversion;

        bool Fits(double depth) => depth > MinFittingDraught * height && depth <= MaxFittingDraught * height;
    }

    /// <summary>All heights are in metres above the waterline.</summary>
    private void CheckWaterline(Bounds wet, Bounds whole, double baseline, double deck)
    {
        var draught = -wet.Min.Z;
        var hang = baseline - wet.Min.Z;
        var hangs = hang > SlightHang * draught;
        var isSmallPart =
            wet.Size.X < MinWetLength * whole.Size.X
            || wet.Size.Y < MinWetBreadth * whole.Size.Y
            || (options.Draught is null && -baseline < MinWetDepth * (deck - baseline));
        if (isSmallPart)
        {
            var part = hangs
                ? $"Its lowest point, on a dome or a skeg perhaps, is {hang:G4} m below the baseline. "
                : "";
            remarks.Questions.Add(
                $"only a small part lies below its waterline, {wet.Size.X:G4} m long and {wet.Size.Y:G4} m wide in a "
                    + $"body of {whole.Size.X:G4} m by {whole.Size.Y:G4} m. {part}"
                    + "Set draught, the waterline's height above the lowest point, and check units"
            );
        }
        else if (hangs && options.Draught is not null)
        {
            remarks.Notes.Add(
                $"A dome, a skeg or a sloping keel hangs {hang:G4} m below the baseline amidships. The draught was "
                    + $"measured from its lowest point, which puts the baseline {-baseline:G4} m under water; "
                    + $"if you meant the draught from the baseline, set draught to {draught + hang:G5}."
            );
        }
    }

    private bool IsSternFirst(Skin wetted, Bounds wet, Bounds whole)
    {
        if (wet.Size.X < AxisDetection.Slenderness * wet.Size.Y || wet.Size.Z < MinWetHeight * whole.Size.Z)
            return false;
        var bow = upright.Bow.Find(wetted.Closed);
        var forward = bow.Direction.X * upright.Forward;
        var name = UnitVectors.NameOf(forward);
        switch (bow.Support)
        {
            case Support.Found:
                remarks.Notes.Add($"The bow was found to point to {name}; set bow if it does not.");
                break;
            case Support.Assumed:
                remarks.Notes.Add(
                    $"The ends are too alike to tell the bow, so it was taken to point to {name}; "
                        + $"set bow if it does not."
                );
                break;
            case Support.Weak:
                remarks.Warnings.Add(
                    $"The ends differ, but neither has a transom or a bulb. "
                        + $"The bow was taken to point to {name}; look at the picture, and set bow."
                );
                break;
            default:
                remarks.Questions.Add(
                    $"its shape does not settle which end is the bow; set bow, to \"{name}\" if that is the end "
                        + $"on the right of the picture from towtank hull, "
                        + $"or else to \"{UnitVectors.NameOf(-forward)}\""
                );
                break;
        }

        return bow.Direction.X < 0;
    }
}
