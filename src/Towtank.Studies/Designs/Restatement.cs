using Towtank.Studies.Points;

namespace Towtank.Studies.Designs;

/// <summary>
/// An axis on which the user gave a point's quantity a second time, as a Froude number beside a speed. It is checked,
/// and takes no other part in the study.
/// </summary>
internal sealed record Restatement(Axis Axis, TypedValue Value, string Place)
{
    /// <summary>
    /// Of the axes that give one quantity, that with the lowest rank is solved: the one given to the most digits,
    /// unless its values are ambiguous.
    /// </summary>
    public static (bool IsAmbiguous, double Rounding) Rank(Axis axis, IEnumerable<TypedValue> values) =>
        (axis.IsAmbiguous, values.Average(value => value.RelativeHalfDigit));
}
