namespace Towtank.Studies.Problems.Seakeeping;

internal static class Bisection
{
    /// <summary>
    /// Where a function changes sign between two values. By default to the last bit, which MathNet's absolute
    /// tolerances do not give at every scale, and which a wavenumber needs in order to give one point id however it was
    /// reached.
    /// </summary>
    public static double Root(Func<double, double> function, double from, double to, double relativeTolerance = 1e-15)
    {
        var startsNegative = function(from) < 0;
        while (to - from > relativeTolerance * to)
        {
            var middle = (from + to) / 2;
            (from, to) = function(middle) < 0 == startsNegative ? (middle, to) : (from, middle);
        }

        return (from + to) / 2;
    }
}
