using Towtank.Studies.Tables;

namespace Towtank.Studies.Points;

/// <summary>
/// The axes that replace a number of the study file, such as <c>hull.scale</c>. Any key can be one. A line here only
/// gives it a better label, unit and meaning, and lets a list of points name it by its column.
/// </summary>
internal static class SettingAxes
{
    private static readonly Dictionary<string, string> UnitsBySuffix = new()
    {
        ["_mm2_s"] = "mm²/s",
        ["_m"] = "m",
        ["_s"] = "s",
        ["_c"] = "°C",
        ["_deg"] = "deg",
        ["_percent"] = "%",
    };

    public static Axis HullScale { get; } = Describe("hull.scale", "Scale", "", "The model's size over the ship's");

    public static Axis HullDraught { get; } = Describe("hull.draught", "Draught (m)", "m", "The model's draught");

    public static Axis WaterTemperature { get; } =
        Describe("water.temperature_c", "Temperature (°C)", "°C", "The water's temperature");

    /// <summary>
    /// The keys of <c>[hull]</c> that follow its scale, and the power of the scale that each follows.
    /// </summary>
    public static IReadOnlyDictionary<string, int> ScalePowers { get; } =
        new Dictionary<string, int>
        {
            ["length"] = 1,
            ["breadth"] = 1,
            ["draught"] = 1,
            ["submergence"] = 1,
            ["kg"] = 1,
            ["kxx"] = 1,
            ["kyy"] = 1,
            ["kzz"] = 1,
            ["mass"] = 3,
        };

    public static IReadOnlyList<Axis> Described { get; } =
    [
        HullScale,
        Describe("hull.length", "L (m)", "m", "The model's length"),
        Describe("hull.breadth", "B (m)", "m", "The model's breadth"),
        HullDraught,
        Describe("hull.block_coefficient", "Cb", "", "Displaced volume over length × breadth × draught"),
        Describe("hull.submergence", "Submergence (m)", "m", "The depth of the body's centre"),
        Describe("hull.mass", "Mass (kg)", "kg", "The model's mass"),
        Describe("hull.kg", "KG (m)", "m", "The centre of gravity's height above the keel"),
        Describe("hull.kxx", "kxx (m)", "m", "Radius of gyration in roll"),
        Describe("hull.kyy", "kyy (m)", "m", "Radius of gyration in pitch"),
        Describe("hull.kzz", "kzz (m)", "m", "Radius of gyration in yaw"),
        Describe("tank.breadth", "Tank breadth (m)", "m", "From wall to wall"),
        Describe("tank.depth", "Tank depth (m)", "m", "The depth to the tank's real bottom"),
        Describe("water.density", "Density (kg/m³)", "kg/m³", "The water's density"),
        Describe("water.gravity", "Gravity (m/s²)", "m/s²", "The acceleration of gravity"),
        WaterTemperature,
        Describe("bank.current", "Current (m/s)", "m/s", "The undisturbed water's velocity"),
        Describe("bank.length", "Bank length (m)", "m", "The length of the bank"),
        Describe("bank.taper", "Bank taper (m)", "m", "The length over which each end of the bank rises"),
    ];

    /// <summary>The axis of a key, described or not.</summary>
    public static Axis Of(string table, string key)
    {
        var setting = new SettingKey(table, key);
        if (Described.FirstOrDefault(axis => axis.Setting == setting) is { } described)
            return described;
        var suffix = UnitsBySuffix.Keys.FirstOrDefault(end => key.EndsWith(end, StringComparison.Ordinal)) ?? "";
        var unit = UnitsBySuffix.GetValueOrDefault(suffix, "");
        var words = key[..^suffix.Length].Replace('_', ' ');
        return Create(setting, unit == "" ? words : $"{words} ({unit})", unit, $"The value of {key} under [{table}]");
    }

    private static Axis Describe(string dottedKey, string label, string unit, string meaning)
    {
        var parts = dottedKey.Split('.');
        return Create(new SettingKey(parts[0], parts[1]), label, unit, meaning);
    }

    private static Axis Create(SettingKey setting, string label, string unit, string meaning) =>
        new(Column.Number($"{setting.Table}_{setting.Key}", unit, meaning), label)
        {
            Setting = setting,
            AllowsInfinity = setting.Table == "tank",
        };
}
