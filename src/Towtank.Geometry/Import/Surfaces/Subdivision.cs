using System.Runtime.CompilerServices;
using Towtank.Numerics;

namespace Towtank.Geometry.Import.Surfaces;

/// <summary>
/// Divides the range of a parameter until chords follow every one of some curves. It divides at knots first, so that a
/// knuckle stays sharp.
/// </summary>
/// <param name="tolerance">How far a curve may stand from its chord.</param>
/// <param name="maxChord">The greatest length of a chord, even on a straight curve.</param>
internal sealed class Subdivision(IReadOnlyList<Func<double, Point3>> curves, double tolerance, double maxChord)
{
    /// <summary>Halvings between two knots. It ends the division at a jump, which no chord can follow.</summary>
    private const int MaxHalvings = 9;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double DistanceToChord(Point3 point, Point3 from, Point3 to)
    {
        var chord = to - from;
        var square = chord.Dot(chord);
        var share = square > 0 ? Math.Clamp((point - from).Dot(chord) / square, 0, 1) : 0;
        return (from + share * chord - point).Length;
    }

    /// <summary>Rising values of the parameter, from the first knot to the last.</summary>
    public List<double> Of(ReadOnlySpan<double> knots)
    {
        List<double> values = [knots[0]];
        Divide(knots, MaxHalvings, values);
        return values;
    }

    private void Divide(ReadOnlySpan<double> knots, int halvings, List<double> values)
    {
        if (halvings == 0 || ChordsFit(knots))
        {
            values.Add(knots[^1]);
        }
        else if (knots.Length > 2)
        {
            var middle = knots.Length / 2;
            Divide(knots[..(middle + 1)], halvings, values);
            Divide(knots[middle..], halvings, values);
        }
        else
        {
            var middle = (knots[0] + knots[1]) / 2;
            Divide([knots[0], middle], halvings - 1, values);
            Divide([middle, knots[1]], halvings - 1, values);
        }
    }

    /// <summary>Each interval is tried at its thirds, since the middle of an S lies on its chord.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool ChordsFit(ReadOnlySpan<double> knots)
    {
        foreach (var curve in curves)
        {
            var from = curve(knots[0]);
            var to = curve(knots[^1]);
            if ((to - from).Length > maxChord)
                return false;
            for (var third = 1; third < 3 * (knots.Length - 1); third++)
            {
                var t = double.Lerp(knots[third / 3], knots[third / 3 + 1], third % 3 / 3.0);
                if (DistanceToChord(curve(t), from, to) > tolerance)
                    return false;
            }
        }

        return true;
    }
}
