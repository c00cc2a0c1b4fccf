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
    public static Point3? Find(string name) =>
        Named.TryGetValue(
            name.Trim() is { Length: 1 } axis ? "+" + axis : name.Trim().Replace('−', '-'),
            out var direction
        )
            ? direction
            : null;

    public static string NameOf(Point3 direction) => Named.First(named => named.Value.Dot(direction) > 0.5).Key;
}
