using Towtank.Numerics;

namespace Towtank.Geometry.Import;

/// <summary>The three axes, as unit vectors.</summary>
internal static class UnitVectors
{
    public static Point3 X => new(1, 0, 0);

    public static Point3 Y => new(0, 1, 0);

    public static Point3 Z => new(0, 0, 1);

    public static IReadOnlyList<Point3> All { get; } = [X, Y, Z];

    public static string Choices => string.Join(", ", Named.Keys);

    private static Dictionary<string, Point3> Named { get; } =
        new(StringComparer.OrdinalIgnoreCase)
        {
            ["+x"] = X,
            ["-x"] = -X,
            ["+y"] = Y,
            ["-y"] = -Y,
            ["+z"] = Z,
            ["-z"] = -Z,
        };

    /// <summary>The direction that a user means by "-y", "+x" or plain "x".</summary>
    public static Point3? Find(string name)
    {
        var plain = name.Trim().Replace('−', '-');
        var signed = plain.Length == 1 ? "+" + plain : plain;
        return Named.TryGetValue(signed, out var direction) ? direction : null;
    }

    public static string NameOf(Point3 direction) => Named.MaxBy(named => named.Value.Dot(direction)).Key;
}
