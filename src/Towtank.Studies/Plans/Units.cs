using System.Text;

namespace Towtank.Studies.Plans;

/// <summary>
/// The units in which one kind of quantity may be written, each with its way into the unit that we use.
/// </summary>
/// <param name="Shown">The usual spellings, for a message.</param>
internal sealed record Units(string Shown, IReadOnlyDictionary<string, Func<double, double>> Conversions)
{
    private const double Foot = 0.3048;
    private const double Inch = 0.0254;
    private const double Knot = 1852.0 / 3600;
    private const double KilometrePerHour = 1 / 3.6;
    private const double KilogramForce = 9.80665;
    private const double PoundForce = 4.4482216152605;
    private const double Degree = Math.PI / 180;

    public static Units Pure { get; } = Scaled("a pure number", ("- 1 nd", 1));

    public static Units Ratio { get; } = Scaled("a pure number or %", ("- 1 nd m/m", 1), ("% percent", 0.01));

    public static Units Length { get; } =
        Scaled(
            "m, cm, mm, ft or in",
            ("m metres meters", 1),
            ("cm", 0.01),
            ("mm", 0.001),
            ("ft feet", Foot),
            ("in inch inches", Inch)
        );

    public static Units Speed { get; } =
        Scaled(
            "m/s, cm/s, mm/s, ft/s or km/h",
            ("m/s ms-1 m/sec mps ms", 1),
            ("cm/s", 0.01),
            ("mm/s", 0.001),
            ("ft/s fps", Foot),
            ("km/h kmh", KilometrePerHour)
        );

    public static Units Knots { get; } = Scaled("kn", ("kn kt kts knot knots", 1));

    public static Units KnotsAsSpeed { get; } = Knots.Times(Knot);

    public static Units SpeedAsKnots { get; } = Speed.Times(1 / Knot);

    public static Units Time { get; } = Scaled("s or ms", ("s sec seconds", 1), ("ms", 0.001));

    public static Units FrequencyAsPeriod { get; } =
        Of("Hz or rad/s", ("hz", hertz => 1 / hertz), ("rad/s rads-1 rad/sec", omega => 2 * Math.PI / omega));

    public static Units Radians { get; } =
        Scaled(
            "deg, rad, mrad or arcmin",
            ("rad radians", 1),
            ("° deg degree degrees", Degree),
            ("mrad", 0.001),
            ("arcmin min", Degree / 60)
        );

    public static Units Degrees { get; } = Radians.Times(1 / Degree);

    public static Units Temperature { get; } =
        Of(
            "°C, °F or K",
            ("°c c degc celsius ° deg", celsius => celsius),
            ("°f f degf", fahrenheit => (fahrenheit - 32) / 1.8),
            ("k", kelvin => kelvin - 273.15)
        );

    public static Units Density { get; } = Scaled("kg/m³ or t/m³", ("kg/m3 kgm-3", 1), ("t/m3", 1000));

    public static Units Mass { get; } = Scaled("kg or t", ("kg", 1), ("t", 1000));

    public static Units Force { get; } =
        Scaled(
            "N, kN, mN, kgf, gf or lbf",
            ("n newton newtons", 1),
            ("kn", 1000),
            ("mn", 0.001),
            ("kgf kg kp", KilogramForce),
            ("gf g", KilogramForce / 1000),
            ("lbf lb", PoundForce)
        );

    public static Units Moment { get; } =
        Scaled("N m, kN m, N mm or kgf m", ("nm", 1), ("knm", 1000), ("nmm", 0.001), ("kgfm kgm", KilogramForce));

    /// <summary>A coefficient is tabled times a thousand, whether its heading says 10³ or 10⁻³.</summary>
    public static Units Coefficient { get; } =
        Scaled(
            "a pure number or × 1000",
            ("- 1 nd", 1),
            ("1000 x1000 103 x103 10-3 x10-3 1e3 x1e3 1e-3 x1e-3 e3 e-3 ‰", 0.001)
        );

    /// <summary>The clearance under the keel in per cent of the draught, as H/D.</summary>
    public static Units ClearanceAsDepth { get; } =
        Of(
            "% of the draught",
            ("% percent %t %oft %d %draught %draft %ofdraught %ofdraft", percent => 1 + percent / 100)
        );

    /// <summary>Lower case, with no brackets, spaces or signs of multiplication, and with plain digits.</summary>
    public static string Plain(string unit)
    {
        var text = unit.Replace('º', '°').Replace('˚', '°').Normalize(NormalizationForm.FormKC).ToLowerInvariant();
        var kept = text.Where(letter => !char.IsWhiteSpace(letter) && !"()[]{}^·⋅*._".Contains(letter));
        return string.Concat(kept).Replace('×', 'x').Replace('−', '-').Replace('–', '-').Replace('—', '-');
    }

    private static Units Scaled(string shown, params (string Spellings, double Factor)[] units) =>
        Of(shown, [.. units.Select(unit => (unit.Spellings, (Func<double, double>)(value => value * unit.Factor)))]);

    private static Units Of(string shown, params (string Spellings, Func<double, double> Convert)[] units) =>
        new(
            shown,
            units
                .SelectMany(
                    unit => unit.Spellings.Split(' '),
                    (unit, spelling) => KeyValuePair.Create(spelling, unit.Convert)
                )
                .ToDictionary()
        );

    private Units Times(double factor) =>
        this with
        {
            Conversions = Conversions.ToDictionary(
                unit => unit.Key,
                unit => (Func<double, double>)(value => factor * unit.Value(value))
            ),
        };
}
