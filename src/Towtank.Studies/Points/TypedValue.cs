using System.Globalization;

namespace Towtank.Studies.Points;

/// <summary>A number as someone wrote it, and half a unit of its last digit.</summary>
internal readonly record struct TypedValue(double Value, double HalfDigit)
{
    // A spreadsheet saves 0.30 as 0.3 and 2.0 as 2, and nobody rounds a test's condition to one digit.
    private const int MinSignificantDigits = 2;

    public double RelativeHalfDigit => HalfDigit > 0 ? HalfDigit / Math.Abs(Value) : 0;

    /// <param name="text">The number as it was written; null for the fewest digits that give it.</param>
    public static TypedValue Of(double value, string? text = null)
    {
        if (value == 0 || !double.IsFinite(value))
            return new TypedValue(value, 0);
        var mantissa = (text ?? value.ToString("G12", CultureInfo.InvariantCulture)).Split('e', 'E')[0];
        var digits = mantissa.Where(char.IsDigit).SkipWhile(digit => char.GetNumericValue(digit) == 0).Count();
        var lastPlace = Math.Floor(Math.Log10(Math.Abs(value))) - (Math.Max(digits, MinSignificantDigits) - 1);
        return new TypedValue(value, Math.Pow(10, lastPlace) / 2);
    }
}
