namespace Towtank.Studies.Designs;

/// <summary>
/// Sobol's sequence, with the direction numbers of Joe and Kuo (2008). A longer sample begins with the shorter one.
/// </summary>
internal static class Sobol
{
    private const int Bits = 32;

    // A primitive polynomial's inner coefficients as bits, and the first direction numbers, as many as its degree.
    private static readonly uint[][] Directions =
    [
        [.. Enumerable.Range(1, Bits).Select(bit => 1u << (Bits - bit))],
        Extend(0, 1),
        Extend(1, 1, 3),
        Extend(1, 1, 3, 1),
        Extend(2, 1, 1, 1),
        Extend(1, 1, 1, 3, 3),
        Extend(4, 1, 3, 5, 13),
        Extend(2, 1, 1, 5, 5, 17),
        Extend(4, 1, 1, 5, 5, 5),
        Extend(7, 1, 1, 7, 11, 19),
    ];

    public static int MaxDimensions => Directions.Length;

    public static double Fraction(int index, int dimension)
    {
        uint sum = 0;
        for (var gray = index ^ (index >> 1); gray != 0; gray &= gray - 1)
            sum ^= Directions[dimension][int.TrailingZeroCount(gray)];
        return sum / (double)(1UL << Bits);
    }

    private static uint[] Extend(uint coefficients, params uint[] first)
    {
        var degree = first.Length;
        var directions = new uint[Bits];
        for (var i = 0; i < Bits; i++)
        {
            directions[i] =
                i < degree ? first[i] << (Bits - 1 - i) : directions[i - degree] ^ (directions[i - degree] >> degree);
            for (var k = 1; i >= degree && k < degree; k++)
                directions[i] ^= ((coefficients >> (degree - 1 - k)) & 1) * directions[i - k];
        }

        return directions;
    }
}
