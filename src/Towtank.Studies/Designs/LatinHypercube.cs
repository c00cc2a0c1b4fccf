namespace Towtank.Studies.Designs;

/// <summary>Points of which exactly one lies in each of <c>count</c> equal intervals of every dimension.</summary>
internal sealed class LatinHypercube
{
    private readonly double[][] fractions;

    public LatinHypercube(int dimensions, int count, int seed)
    {
        // SplitMix64, since a stored study must find the same points in every later release, and System.Random does not
        // promise that.
        var state = (ulong)seed;
        double Uniform()
        {
            var z = state += 0x9E3779B97F4A7C15;
            z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
            z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
            return ((z ^ (z >> 31)) >> 32) / (double)(1UL << 32);
        }

        fractions = new double[dimensions][];
        for (var dimension = 0; dimension < dimensions; dimension++)
        {
            var column = fractions[dimension] = new double[count];
            for (var i = 0; i < count; i++)
            {
                var other = (int)(Uniform() * (i + 1));
                column[i] = column[other];
                column[other] = (i + Uniform()) / count;
            }
        }
    }

    public double Fraction(int index, int dimension) => fractions[dimension][index];
}
