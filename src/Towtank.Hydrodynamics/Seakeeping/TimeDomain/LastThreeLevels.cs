using Towtank.Numerics;

namespace Towtank.Hydrodynamics.Seakeeping.TimeDomain;

/// <summary>An array's values at the last three time levels.</summary>
internal sealed class LastThreeLevels(int length)
{
    private float[][] levels = [new float[length], new float[length], new float[length]];

    public void Add(float[] latest) => levels = [latest, levels[0], levels[1]];

    /// <param name="weights">The latest level's first.</param>
    public float[] Sum(double[] weights)
    {
        var sum = new float[length];
        for (var k = 0; k < levels.Length; k++)
            Vectors.AddScaled(sum, (float)weights[k], levels[k]);
        return sum;
    }
}
