namespace Towtank.Geometry.Import.Formats.Iges;

/// <summary>The unit and the scale that an IGES file's global section declares.</summary>
internal static class IgesUnits
{
    // Places among the global section's fields, counted from zero.
    private const int ScaleField = 12;
    private const int FlagField = 13;
    private const int NameField = 14;

    /// <summary>The flag that leaves the unit to be told by its name.</summary>
    private const int ByName = 3;

    private static readonly Dictionary<double, LengthUnit> ByFlag = new()
    {
        [1] = LengthUnit.Inch,
        [2] = LengthUnit.Millimetre,
        [4] = LengthUnit.Foot,
        [5] = new("mi", "miles", 1609.344),
        [6] = LengthUnit.Metre,
        [7] = new("km", "kilometres", 1000),
        [8] = new("mil", "thousandths of an inch", 2.54e-5),
        [9] = new("um", "micrometres", 1e-6),
        [10] = LengthUnit.Centimetre,
        [11] = new("uin", "millionths of an inch", 2.54e-8),
    };

    /// <summary>The unit of the real object that one unit of the file's coordinates stands for.</summary>
    public static LengthUnit? Read(IgesFile file, List<string> notes)
    {
        var name = Field(NameField);
        var named = LengthUnit.Find(name)
            ?? ByFlag.Values.FirstOrDefault(unit => unit.Symbol.Equals(name, StringComparison.OrdinalIgnoreCase));

        // The specification's default is inches.
        var flag = Number(FlagField);
        var unit = flag switch
        {
            0 => named ?? LengthUnit.Inch,
            ByName => named,
            _ => ByFlag.GetValueOrDefault(flag) ?? named,
        };
        if (unit is null)
        {
            notes.Add("The file's unit is not one that IGES defines.");
            return null;
        }

        if (named is not null && named != unit)
            notes.Add($"The file's unit flag means {unit.Name} but it names {named.Name}; the flag was followed.");

        // The scale is the model's size over the real object's.
        var scale = Number(ScaleField);
        return scale is >= ImportOptions.Minimum and <= ImportOptions.Maximum and not 1
            ? unit with
            {
                Name = $"{unit.Name} at a scale of {scale:G6}",
                Metres = unit.Metres / scale,
            }
            : unit;

        string Field(int index) => file.Global.ElementAtOrDefault(index) ?? "";

        double Number(int index) => IgesFields.TryNumber(Field(index), out var value) ? value : double.NaN;
    }
}
