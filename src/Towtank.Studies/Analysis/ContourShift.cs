namespace Towtank.Studies.Analysis;

/// <summary>Estimates how far more points would move the contours in a cell of a map.</summary>
internal static class ContourShift
{
    /// <summary>
    /// As a fraction of the axes' ranges: the error of linear interpolation, h² f″/8, over the slope. It is zero where
    /// no contour can pass, and where a corner of the cell is NaN.
    /// </summary>
    public static double InCell(double[] xs, double[] ys, double[,] values, int i, int j)
    {
        double[] corners = [values[i, j], values[i + 1, j], values[i, j + 1], values[i + 1, j + 1]];
        if (Array.Exists(corners, double.IsNaN))
            return 0;
        var least = corners.Min();
        var most = corners.Max();
        var error =
            Math.Max(Sag(xs, i, k => values[k, j]), Sag(xs, i, k => values[k, j + 1]))
            + Math.Max(Sag(ys, j, k => values[i, k]), Sag(ys, j, k => values[i + 1, k]));
        if (!ErrorMap.Levels.Any(level => level >= least - error && level <= most + error))
            return 0;
        var size = Math.Max((xs[i + 1] - xs[i]) / (xs[^1] - xs[0]), (ys[j + 1] - ys[j]) / (ys[^1] - ys[0]));
        return size * (error >= most - least ? 1 : error / (most - least));
    }

    // Infinite where the interval has no solved neighbour from which to tell the curvature.
    private static double Sag(double[] at, int start, Func<int, double> value)
    {
        double Slope(int k) => (value(k + 1) - value(k)) / (at[k + 1] - at[k]);
        double Curvature(int k) =>
            k < 1 || k + 1 >= at.Length
                ? double.NaN
                : Math.Abs(2 * (Slope(k) - Slope(k - 1)) / (at[k + 1] - at[k - 1]));
        var curvature = double.MaxNumber(Curvature(start), Curvature(start + 1));
        return double.IsNaN(curvature)
            ? double.PositiveInfinity
            : curvature * Math.Pow(at[start + 1] - at[start], 2) / 8;
    }
}
